"""The charts of the papers' studies."""

from typing import Any

import altair as alt

from fairpremium.formatting import words
from fairpremium.records import Record
from fairpremium.report.charts import ACCENT, FAINT, INK, ROWS, WIDTH, highest_of, premium_axis, year_axis

PANEL_WIDTH, PANELS_PER_ROW = 142, 4


def by_country(rows: list[Record]) -> Any:
    has_one_method = len({row["method"] for row in rows}) == 1
    for row in rows:
        row["country"] += "" if has_one_method else f" ({words(row['method'])})"
    count = len({row["country"] for row in rows})
    columns = min(count, PANELS_PER_ROW)
    base = alt.Chart(width=WIDTH // columns - 14, height=240 if count == 1 else 105).encode(
        year_axis(), premium_axis(alt.Y, "premium", "bp", highest_of(rows, "premium"))
    )
    lines = base.mark_line(color=ACCENT).encode(alt.StrokeDash("statistic:N", title=None, sort=["Median"]))
    points = base.mark_circle(color=ACCENT, size=16, opacity=1).encode(
        detail="statistic:N", tooltip=["year:Q", "statistic:N", alt.Tooltip("premium:Q", format=",.2f")]
    )
    panels = alt.layer(lines, points, data=ROWS).facet(alt.Facet("country:N", title=None), columns=columns, spacing=14)
    # A shared axis would also be drawn under the last row's empty places.
    return panels.resolve_axis(x="independent")


def by_ownership(rows: list[Record]) -> Any:
    return (
        alt.Chart(ROWS, width=WIDTH - 120, height=alt.Step(28))
        .mark_point(filled=True, size=90, color=ACCENT, opacity=0.9)
        .encode(
            premium_axis(alt.X, "premium", highest=highest_of(rows, "premium")),
            alt.Y("owner:N", title=None, sort="-x").axis(grid=True),
            alt.Shape("statistic:N", title=None).scale(domain=["Median", "Mean"], range=["circle", "triangle-up"]),
            tooltip=["statistic:N", alt.Tooltip("premium:Q", format=",.2f")],
        )
    )


def before_intervention(rows: list[Record]) -> Any:
    series = ["Median of intervened banks", "Median of their peers"]
    base = alt.Chart(ROWS, width=WIDTH, height=260).encode(
        alt.X("years_before:Q", title="Fiscal years before the intervention")
        .scale(reverse=True)
        .axis(tickMinStep=1, format="d"),
        premium_axis(alt.Y, "premium", highest=highest_of(rows, "premium")),
        tooltip=["series:N", "bank:N", alt.Tooltip("premium:Q", format=",.2f")],
    )
    is_median = "datum.bank == null"
    dashes = alt.StrokeDash("series:N", title=None).scale(domain=series, range=[[1, 0], [6, 4]])
    return alt.layer(
        base.transform_filter(f"!({is_median})").mark_line(color=FAINT, strokeWidth=1).encode(detail="bank:N"),
        base.transform_filter(is_median).mark_line(color=INK, strokeWidth=2.5).encode(dashes),
        base.transform_filter(is_median).mark_circle(color=INK, opacity=1),
    )


def two_methods(rows: list[Record]) -> Any:
    highest = highest_of(rows, "ronn_verma", "duan")
    axes = (
        premium_axis(alt.X, "ronn_verma", "Ronn-Verma (bp)", highest),
        premium_axis(alt.Y, "duan", "Duan (bp)", highest),
    )
    equal = alt.Data(values=[{"ronn_verma": end, "duan": end} for end in (0, highest)])
    points = alt.Chart(ROWS).mark_circle(color=ACCENT, opacity=0.45, size=22)
    return alt.layer(
        alt.Chart(equal).mark_line(color=INK, strokeDash=[4, 4], strokeWidth=1).encode(*axes),
        points.encode(*axes, tooltip=["bank:N", "year:Q", "ronn_verma:Q", "duan:Q"]),
    ).properties(width=340, height=340)


def coefficients(rows: list[Record]) -> Any:
    studies = list(dict.fromkeys(row["study"] for row in rows))
    panels = []
    for study in studies:
        axis_title = "Effect on ln(1 + premium in bp), with 95% interval" if study == studies[-1] else None
        terms = alt.Chart().encode(alt.Y("term:N", title=None))
        layers = alt.layer(
            alt.Chart().mark_rule(color=FAINT).encode(x=alt.datum(0)),
            terms.mark_rule(color=ACCENT, strokeWidth=2).encode(alt.X("low:Q", title=axis_title), x2="high:Q"),
            terms.mark_circle(color=INK, size=50, opacity=1).encode(
                alt.X("coefficient:Q", title=axis_title), tooltip=[alt.Tooltip("coefficient:Q", format=".3f")]
            ),
            data=alt.Data(values=[row for row in rows if row["study"] == study]),
        )
        title = alt.Title(study, anchor="start", frame="group", fontSize=11)
        panels.append(layers.properties(width=WIDTH - 100, height=alt.Step(19), title=title))
    return alt.vconcat(*panels, spacing=10).resolve_scale(x="shared")


def roc_curves(rows: list[Record]) -> Any:
    base = alt.Chart(width=PANEL_WIDTH, height=PANEL_WIDTH)
    axis = alt.Axis(format="%", values=[0, 0.5, 1])
    x = alt.X("false_alarms:Q", title="False alarms", axis=axis)
    layers = alt.layer(
        base.mark_line(color=FAINT, strokeDash=[3, 3], strokeWidth=1).encode(x, y="false_alarms:Q"),
        base.mark_line(color=ACCENT).encode(x, alt.Y("caught:Q", axis=axis), order="point_number:Q"),
        data=ROWS,
    ).encode(alt.Y(title="Interventions caught"))
    order = list(dict.fromkeys(row["title"] for row in rows))
    facet = alt.Facet(
        "title:N",
        title=None,
        sort=order,
        header=alt.Header(labelExpr="split(datum.value, '|')", labelFontSize=10),
    )
    columns = 3 if len(order) % 3 == 0 else PANELS_PER_ROW
    return layers.facet(facet, columns=columns, spacing=14).resolve_axis(x="independent")


def coverage_curve() -> Any:
    base = alt.Chart(ROWS, width=WIDTH, height=260).encode(
        alt.X("ratio:Q", title="Size of the fund, as a share of what it guarantees").axis(format="~%", tickCount=8),
        alt.Y("coverage:Q", title="Share of the expected loss paid").scale(domain=[0, 1]).axis(format="%"),
    )
    marks = base.transform_filter("datum.mark != null")
    shapes = alt.Shape("mark:N", title=None).scale(domain=["Actual fund", "Target"], range=["circle", "triangle-up"])
    return alt.layer(
        base.mark_line(color=ACCENT),
        marks.mark_point(filled=True, size=130, color=INK, opacity=1).encode(
            shapes,
            tooltip=["mark:N", alt.Tooltip("ratio:Q", format=".2%"), alt.Tooltip("coverage:Q", format=".1%")],
        ),
    )
