"""The charts that answer the board's questions."""

import json
from typing import Any

import altair as alt

from fairpremium.report.charts import ACCENT, ALERT, FAINT, INK, ROWS, WIDTH, premium_axis, year_axis

SOLID, DASHED, DOTTED = [1, 0], [7, 4], [2, 3]


def _lines(base: Any, series: dict[str, tuple[str, str, list[int]]], y: Any) -> Any:
    """A line per column, each with its name, colour and dash in one legend."""
    names, colours, dashes = (list(part) for part in zip(*series.values(), strict=True))
    label = " : ".join(f"datum.key == '{key}' ? {json.dumps(name)}" for key, name in zip(series, names, strict=True))
    return (
        base.transform_fold(list(series))
        .transform_calculate(series=f"{label} : ''")
        .transform_filter("isValid(datum.value)")
        .mark_line(strokeWidth=2)
        .encode(
            y,
            alt.Color("series:N", title=None).scale(domain=names, range=colours),
            alt.StrokeDash("series:N", title=None).scale(domain=names, range=dashes),
        )
    )


def _share_axis(field: str, title: str) -> alt.Y:
    return alt.Y(f"{field}:Q", title=title).axis(format="~%")


def fund_fan() -> Any:
    base, title = alt.Chart(ROWS, width=WIDTH, height=270).encode(year_axis()), "Fund ratio"
    series = {
        "p50": ("Median", INK, SOLID),
        "target": ("Target", ACCENT, DASHED),
    }
    return alt.layer(
        base.mark_area(color=ACCENT, opacity=0.15).encode(_share_axis("p05", title), y2="p95:Q"),
        base.mark_area(color=ACCENT, opacity=0.28).encode(_share_axis("p25", title), y2="p75:Q"),
        _lines(base, series, _share_axis("value", title)),
    )


def past_outlooks() -> Any:
    base = alt.Chart(ROWS, width=WIDTH, height=270).encode(year_axis())
    title = "Loss, as a share of deposits"
    series = {
        "long_run": ("Long run: 99%", INK, DOTTED),
        "p99": ("Accounts: 99%", ACCENT, DASHED),
        "expected": ("Accounts: expected", ACCENT, SOLID),
    }
    followed = base.transform_filter("isValid(datum.realised)").transform_calculate(kind="'The loss that followed'")
    return alt.layer(
        _lines(base, series, _share_axis("value", title)),
        followed.mark_point(filled=True, color=ALERT, size=55, opacity=1).encode(
            _share_axis("realised", title),
            alt.Shape("kind:N", title=None).scale(range=["diamond"]),
            tooltip=["year:Q", alt.Tooltip("realised:Q", format=".3%"), alt.Tooltip("p99:Q", format=".2%")],
        ),
    )


def replays() -> Any:
    base, title = alt.Chart(ROWS, width=WIDTH, height=240).encode(year_axis()), "Fund ratio"
    series = {
        "lowest": ("Lowest in the decade", ALERT, SOLID),
        "last": ("At its end", INK, DOTTED),
        "target": ("Target", ACCENT, DASHED),
    }
    return alt.layer(
        base.mark_line(color=FAINT).encode(y=alt.datum(0)), _lines(base, series, _share_axis("value", title))
    )


def failures_by_year() -> Any:
    base, title = (
        alt.Chart(ROWS, width=WIDTH, height=250).encode(year_axis()),
        "Closures that followed the year's balance sheets",
    )
    series = {
        "real_time": ("Expected in real time", INK, SOLID),
        "in_use": ("Expected by the coefficients in use", ALERT, DASHED),
    }
    bars = base.transform_calculate(kind="'Actual'").mark_bar(size=12)
    return alt.layer(
        bars.encode(
            alt.Y("actual:Q", title=title),
            alt.Fill("kind:N", title=None).scale(range=[FAINT]),
            tooltip=[
                "year:Q",
                "actual:Q",
                alt.Tooltip("real_time:Q", format=".1f"),
                alt.Tooltip("in_use:Q", format=".1f"),
            ],
        ),
        _lines(base, series, alt.Y("value:Q", title=title)),
    )


def run_exposures() -> Any:
    fates = ["Other banks", "Closed within two years"]
    base = alt.Chart(ROWS, width=WIDTH, height=290)
    ticks = alt.Axis(values=[0, 0.5, 1, 2, 5, 10, 20], format="~%")
    y = alt.Y("share:Q", title="Share of uninsured deposits that can leave", axis=ticks)
    points = base.encode(
        alt.X("capital:Q", title="Capital after hidden losses on securities, over assets").axis(format="~%"),
        y.scale(type="symlog", domain=[0, 20], clamp=True),
        alt.Color("fate:N", title=None).scale(domain=fates, range=[ACCENT, ALERT]),
        alt.Shape("fate:N", title=None).scale(domain=fates, range=["circle", "diamond"]),
        tooltip=["bank:N", alt.Tooltip("capital:Q", format=".1%"), alt.Tooltip("share:Q", format=".0%")],
    )
    limit = alt.Chart(alt.Data(values=[{"share": 1}])).mark_rule(color=INK, strokeDash=DASHED).encode(y)
    return alt.layer(
        points.mark_point(filled=True, size=28, opacity=0.6),
        points.transform_filter(f"datum.fate == '{fates[1]}'").mark_point(filled=True, size=130, opacity=1),
        limit,
    )


def bank_views() -> Any:
    """The page passes only the views that the bank has, so the legend names no other."""
    base = alt.Chart(ROWS, width=WIDTH, height=240).encode(year_axis())
    views = base.encode(premium_axis(alt.Y, "premium", "Basis points a year"))
    colours = [ACCENT, ALERT, INK]
    return alt.layer(
        # Keeps 3 bp on the axis, so that a premium of 0.001 does not look large.
        base.mark_point(opacity=0).encode(y=alt.datum(3)),
        views.mark_line().encode(alt.Stroke("view:N", legend=None).scale(range=colours)),
        views.mark_point(filled=True, size=50, opacity=1).encode(
            alt.Fill("view:N", title=None).scale(range=colours),
            alt.Shape("view:N", title=None),
            tooltip=["year:Q", "view:N", alt.Tooltip("premium:Q", format=",.2f")],
        ),
    )
