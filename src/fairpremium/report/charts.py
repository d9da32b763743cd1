"""What the report's charts share. Shape and dash tell series apart, so that none depends on colour."""

from typing import Any

import altair as alt

from fairpremium.records import Record

INK, ACCENT, FAINT, ALERT = "#1d2733", "#1f5f8b", "#a9b4bf", "#b3401e"
WIDTH = 620
PREMIUM_TICKS = [0, 1, 3, 10, 30, 100, 300, 1000, 3000, 10000]
PREMIUM_TITLE = "Premium (basis points)"
ROWS = alt.NamedData("rows")


def vega_lite_version() -> str:
    return ".".join(alt.SCHEMA_VERSION.removeprefix("v").split(".")[:2])


def premium_axis(channel: Any, field: str, title: str = PREMIUM_TITLE, highest: float | None = None) -> Any:
    """Linear near zero and logarithmic above, so that 0 and 5,000 bp fit on one axis."""
    domain = {} if highest is None else {"domain": [0, next(tick for tick in PREMIUM_TICKS[1:] if tick >= highest)]}
    scale = alt.Scale(type="symlog", zero=True, **domain)
    return channel(f"{field}:Q", title=title, scale=scale, axis=alt.Axis(values=PREMIUM_TICKS, format=",d"))


def highest_of(rows: list[Record], *fields: str) -> float:
    return max(row[field] or 0 for row in rows for field in fields)


def year_axis() -> alt.X:
    return alt.X("year:Q", title=None, scale=alt.Scale(zero=False, nice=False, padding=8)).axis(
        format="d", tickMinStep=1, grid=False
    )


def styled_spec(chart: Any) -> Record:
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
