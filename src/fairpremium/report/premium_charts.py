"""The charts of premiums by country, owner and intervention, and the rows that they draw."""

from typing import Any

import altair as alt

from fairpremium.answers.papers import ratio_text
from fairpremium.formatting import words
from fairpremium.records import Record
from fairpremium.report.charts import ACCENT, FAINT, INK, ROWS, WIDTH, highest_of, premium_axis

MOST_GROUPS = 80
# An interval is cut at this ratio either way, so that one lone bank's does not squeeze the others.
WIDEST = 30
RATIO_TICKS = [0.03, 0.1, 0.2, 0.5, 1, 2, 5, 10, 30]
SERIES = ["Intervened banks", "Their peers"]


def comparison_rows(comparisons: list[Record]) -> list[Record]:
    def held(ratio: float) -> float:
        return round(min(max(ratio, 1 / WIDEST), WIDEST), 4)

    clearest = sorted(row["p_value"] for row in comparisons)[:MOST_GROUPS]
    return [
        {
            "group": f"{row['by']}: {row['label']}",
            **{end: held(row[end]) for end in ("ratio", "ratio_low", "ratio_high")},
            "verdict": words(row["verdict"]),
            "text": ratio_text(row),
        }
        for row in comparisons
        if row["p_value"] <= clearest[-1]
    ]


def comparisons(rows: list[Record]) -> Any:
    ends = [min(0.5, *(row["ratio_low"] for row in rows)), max(2, *(row["ratio_high"] for row in rows))]
    x = alt.X("ratio_low:Q", title="1 + bp over that of like banks").scale(type="log", domain=ends, nice=False)
    x = x.axis(values=RATIO_TICKS, format="~g")
    groups = alt.Chart(ROWS).encode(alt.Y("group:N", title=None, sort=None).axis(labelLimit=210))
    shapes = alt.Shape("verdict:N", title=None).scale(
        domain=["higher", "lower", "not shown"], range=["triangle-right", "triangle-left", "circle"]
    )
    return alt.layer(
        groups.mark_rule(color=ACCENT, strokeWidth=2).encode(x, x2="ratio_high:Q"),
        groups.mark_point(filled=True, color=INK, size=70, opacity=1).encode(
            alt.X("ratio:Q"), shapes, tooltip=["group:N", "text:N"]
        ),
        alt.Chart(alt.Data(values=[{"one": 1}])).mark_rule(color=FAINT, strokeWidth=1.5).encode(x="one:Q"),
    ).properties(width=WIDTH - 120, height=alt.Step(20))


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
