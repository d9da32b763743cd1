"""The report's charts. Shape and dash tell series apart, so that none depends on colour."""

from typing import Any

import altair as alt
import duckdb

from fairpremium.formatting import words
from fairpremium.records import Record
from fairpremium.report import chart_data

INK, ACCENT, FAINT = "#1d2733", "#1f5f8b", "#a9b4bf"
WIDTH, PANEL_WIDTH, PANELS_PER_ROW = 620, 142, 4
PREMIUM_TICKS = [0, 1, 3, 10, 30, 100, 300, 1000, 3000, 10000]
PREMIUM_TITLE = "Premium (basis points)"
ROWS = alt.NamedData("rows")


def vega_lite_version() -> str:
    return ".".join(alt.SCHEMA_VERSION.removeprefix("v").split(".")[:2])


def _premium(channel: Any, field: str, title: str = PREMIUM_TITLE, highest: float | None = None) -> Any:
    """Linear near zero and logarithmic above, so that 0 and 5,000 bp fit on one axis."""
    domain = {} if highest is None else {"domain": [0, next(tick for tick in PREMIUM_TICKS[1:] if tick >= highest)]}
    scale = alt.Scale(type="symlog", zero=True, **domain)
    return channel(f"{field}:Q", title=title, scale=scale, axis=alt.Axis(values=PREMIUM_TICKS, format=",d"))


def _highest(rows: list[Record], *fields: str) -> float:
    return max(row[field] or 0 for row in rows for field in fields)


def _years() -> alt.X:
    return alt.X("year:Q", title=None, scale=alt.Scale(zero=False, nice=False, padding=8)).axis(
        format="d", tickMinStep=1, grid=False
    )


def _by_country(rows: list[Record]) -> Any:
    has_one_method = len({row["method"] for row in rows}) == 1
    for row in rows:
        row["country"] += "" if has_one_method else f" ({words(row['method'])})"
    count = len({row["country"] for row in rows})
    columns = min(count, PANELS_PER_ROW)
    base = alt.Chart(width=WIDTH // columns - 14, height=240 if count == 1 else 105).encode(
        _years(), _premium(alt.Y, "premium", "bp", _highest(rows, "premium"))
    )
    lines = base.mark_line(color=ACCENT).encode(alt.StrokeDash("statistic:N", title=None, sort=["Median"]))
    points = base.mark_circle(color=ACCENT, size=16, opacity=1).encode(
        detail="statistic:N", tooltip=["year:Q", "statistic:N", alt.Tooltip("premium:Q", format=",.2f")]
    )
    return alt.layer(lines, points, data=ROWS).facet(alt.Facet("country:N", title=None), columns=columns, spacing=14)


def _by_ownership(rows: list[Record]) -> Any:
    return (
        alt.Chart(ROWS, width=WIDTH - 120, height=alt.Step(28))
        .mark_point(filled=True, size=90, color=ACCENT, opacity=0.9)
        .encode(
            _premium(alt.X, "premium", highest=_highest(rows, "premium")),
            alt.Y("owner:N", title=None, sort="-x").axis(grid=True),
            alt.Shape("statistic:N", title=None).scale(domain=["Median", "Mean"], range=["circle", "triangle-up"]),
            tooltip=["statistic:N", alt.Tooltip("premium:Q", format=",.2f")],
        )
    )


def _before_intervention(rows: list[Record]) -> Any:
    series = ["Median of intervened banks", "Median of their peers"]
    base = alt.Chart(ROWS, width=WIDTH, height=260).encode(
        alt.X("years_before:Q", title="Fiscal years before the intervention")
        .scale(reverse=True)
        .axis(tickMinStep=1, format="d"),
        _premium(alt.Y, "premium", highest=_highest(rows, "premium")),
        tooltip=["series:N", "bank:N", alt.Tooltip("premium:Q", format=",.2f")],
    )
    is_median = "datum.bank == null"
    dashes = alt.StrokeDash("series:N", title=None).scale(domain=series, range=[[1, 0], [6, 4]])
    return alt.layer(
        base.transform_filter(f"!({is_median})").mark_line(color=FAINT, strokeWidth=1).encode(detail="bank:N"),
        base.transform_filter(is_median).mark_line(color=INK, strokeWidth=2.5).encode(dashes),
        base.transform_filter(is_median).mark_circle(color=INK, opacity=1),
    )


def _two_methods(rows: list[Record]) -> Any:
    highest = _highest(rows, "ronn_verma", "duan")
    axes = (
        _premium(alt.X, "ronn_verma", "Ronn-Verma (bp)", highest),
        _premium(alt.Y, "duan", "Duan (bp)", highest),
    )
    equal = alt.Data(values=[{"ronn_verma": end, "duan": end} for end in (0, highest)])
    points = alt.Chart(ROWS).mark_circle(color=ACCENT, opacity=0.45, size=22)
    return alt.layer(
        alt.Chart(equal).mark_line(color=INK, strokeDash=[4, 4], strokeWidth=1).encode(*axes),
        points.encode(*axes, tooltip=["bank:N", "year:Q", "ronn_verma:Q", "duan:Q"]),
    ).properties(width=340, height=340)


def _coefficients(rows: list[Record]) -> Any:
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


def _roc_curves(rows: list[Record]) -> Any:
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
    return layers.facet(facet, columns=PANELS_PER_ROW, spacing=14)


def _coverage_curve() -> Any:
    base = alt.Chart(ROWS, width=WIDTH, height=260).encode(
        alt.X("ratio:Q", title="Fund as a share of the insured amount").axis(format="~%", tickCount=8),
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


def _bank_history() -> Any:
    base = alt.Chart(ROWS, width=WIDTH, height=240).encode(_years())
    premiums = base.encode(_premium(alt.Y, "premium"))
    shapes = alt.Shape("caution:N", title=None).scale(domain=["No warning", "Warning"], range=["circle", "cross"])
    return alt.layer(
        # Keeps 1 bp on the axis, so that a premium of 0.001 does not look large.
        base.mark_point(opacity=0).encode(y=alt.datum(1)),
        base.mark_rule(color=FAINT, strokeWidth=5).encode(_premium(alt.Y, "low"), y2="high:Q"),
        premiums.mark_line(color=ACCENT),
        premiums.transform_calculate(caution="datum.note ? 'Warning' : 'No warning'")
        .mark_point(filled=True, color=INK, size=70, opacity=1)
        .encode(shapes, tooltip=["year:Q", "premium:Q", "low:Q", "high:Q", "method:N", "note:N"]),
    )


def _spec(chart: Any) -> Record:
    styled = (
        chart.configure(font="system-ui, sans-serif")
        .configure_view(stroke=None)
        .configure_axis(
            gridColor="#e8ecf0", labelFontSize=11, titleFontSize=11, titleFontWeight="normal", labelLimit=220
        )
        .configure_axisY(labelOverlap="greedy")
        .configure_header(labelFontSize=11, labelFontWeight="bold", labelAnchor="start", labelPadding=4)
        .configure_legend(orient="top", labelFontSize=11, labelLimit=260, symbolSize=220)
    )
    return styled.to_dict(validate=False)


def draw_figures(warehouse: duckdb.DuckDBPyConnection, findings: Record) -> dict[str, Record]:
    """Each figure that has data: its Vega-Lite spec, and its rows or the groups of rows to pick from."""
    plain = {
        "countries": (_by_country, chart_data.by_country(warehouse)),
        "ownership": (_by_ownership, chart_data.by_ownership(warehouse, findings["method"])),
        "paths": (_before_intervention, chart_data.before_intervention(warehouse, findings["method"])),
        "methods": (_two_methods, chart_data.two_methods(warehouse)),
        "coefficients": (_coefficients, chart_data.coefficients(warehouse)),
        "roc": (_roc_curves, chart_data.roc_curves(warehouse)),
    }
    figures: dict[str, Record] = {
        name: {"spec": _spec(draw(rows)), "rows": rows} for name, (draw, rows) in plain.items() if rows
    }
    if curves := chart_data.coverage_curves(warehouse, findings["funds"]):
        figures["coverage"] = {
            "spec": _spec(_coverage_curve()),
            "columns": ["ratio", "coverage", "mark"],
            "groups": curves,
        }
    if banks := chart_data.bank_histories(warehouse):
        columns = ["year", "premium", "low", "high", "note"]
        figures["bank"] = {"spec": _spec(_bank_history()), "columns": columns, "groups": banks}
    return figures
