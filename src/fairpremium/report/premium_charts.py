"""The charts of premiums by country, owner and intervention, and the rows that they draw."""

from collections.abc import Callable
from typing import Any

import altair as alt

from fairpremium.answers.papers import ratio_text
from fairpremium.answers.riskier_groups import VERDICTS, difference_text
from fairpremium.records import Record
from fairpremium.report.charts import ACCENT, FAINT, INK, ROWS, WIDTH, highest_of, premium_axis

MOST_GROUPS = 80
# An interval is cut at this ratio either way, so that one lone bank's does not squeeze the others.
WIDEST = 30
# The same for a difference in distance to default.
FARTHEST = 5
NO_DIFFERENCE = VERDICTS["not_shown"]
RATIO_TICKS = [0.03, 0.1, 0.2, 0.5, 1, 2, 5, 10, 30]
SERIES = ["Intervened banks", "Their peers"]


def _interval_rows(
    groups: list[Record], field: str, least: float, most: float, text: Callable[[Record], str]
) -> list[Record]:
    """The groups that differ most clearly, with each interval cut to the chart's range."""
    clearest = sorted(group["p_value"] for group in groups)[:MOST_GROUPS]
    return [
        {
            "group": f"{group['by']}: {group['label']}",
            **{end: round(min(max(group[end], least), most), 4) for end in (field, f"{field}_low", f"{field}_high")},
            "verdict": VERDICTS.get(group["verdict"], group["verdict"]),
            "text": text(group),
        }
        for group in groups
        if group["p_value"] <= clearest[-1]
    ]


def comparison_rows(comparisons: list[Record]) -> list[Record]:
    return _interval_rows(comparisons, "ratio", 1 / WIDEST, WIDEST, ratio_text)


def _intervals(x: alt.X, field: str, shapes: dict[str, str], neutral: int) -> Any:
    groups = alt.Chart(ROWS).encode(alt.Y("group:N", title=None, sort=None).axis(labelLimit=210))
    shape = alt.Shape("verdict:N", title=None).scale(domain=list(shapes), range=list(shapes.values()))
    return alt.layer(
        groups.mark_rule(color=ACCENT, strokeWidth=2).encode(x, x2=f"{field}_high:Q"),
        groups.mark_point(filled=True, color=INK, size=70, opacity=1).encode(
            alt.X(f"{field}:Q"), shape, tooltip=["group:N", "text:N"]
        ),
        alt.Chart(alt.Data(values=[{"one": neutral}])).mark_rule(color=FAINT, strokeWidth=1.5).encode(x="one:Q"),
    ).properties(width=WIDTH - 120, height=alt.Step(20))


def comparisons(rows: list[Record]) -> Any:
    ends = [min(0.5, *(row["ratio_low"] for row in rows)), max(2, *(row["ratio_high"] for row in rows))]
    x = alt.X("ratio_low:Q", title="Premium plus one basis point, as a multiple of the peer banks'")
    x = x.scale(type="log", domain=ends, nice=False).axis(values=RATIO_TICKS, format="~g")
    return _intervals(x, "ratio", {"higher": "triangle-right", "lower": "triangle-left", NO_DIFFERENCE: "circle"}, 1)


def distance_rows(groups: list[Record]) -> list[Record]:
    """Empty unless the distance to default is the headline over all years."""
    groups = [group for group in groups if (group["period"], group["measure"]) == ("all", "distance_to_default")]
    return _interval_rows(groups, "difference", -FARTHEST, FARTHEST, difference_text)


def distances(rows: list[Record]) -> Any:
    ends = [min(-1, *(row["difference_low"] for row in rows)), max(1, *(row["difference_high"] for row in rows))]
    x = alt.X("difference_low:Q", title="Distance to default less the peer banks', in standard deviations")
    shapes = {"riskier": "triangle-left", "safer": "triangle-right", NO_DIFFERENCE: "circle"}
    return _intervals(x.scale(domain=ends, nice=False), "difference", shapes, 0)


def path_rows(paths: list[Record]) -> list[Record]:
    return [
        {"year": row["event_year"], "series": series, "premium": row[column], "banks": row[count]}
        for row in paths
        for series, column, count in zip(
            SERIES, ("median_premium_bps", "peer_median_premium_bps"), ("n_banks", "n_peers"), strict=True
        )
        if row[column] is not None
    ]


def event_paths(rows: list[Record]) -> Any:
    base = alt.Chart(ROWS, width=WIDTH, height=220).encode(
        alt.X("year:Q", title="Fiscal years from the first intervention")
        .scale(domain=[-3, 3], padding=10)
        .axis(values=list(range(-3, 4)), format="d"),
        premium_axis(alt.Y, "premium", "Median premium (bp)", highest_of(rows, "premium")),
    )
    dashes = alt.StrokeDash("series:N", title=None).scale(domain=SERIES, range=[[1, 0], [6, 4]])
    return alt.layer(
        base.mark_line(color=INK, strokeWidth=2).encode(dashes),
        base.mark_circle(color=INK, opacity=1).encode(
            tooltip=["series:N", "banks:Q", alt.Tooltip("premium:Q", format=",.2f")]
        ),
    )
