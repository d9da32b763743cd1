"""Oda's (1999) figures, for one country and by Ronn-Verma."""

from collections.abc import Iterator
from typing import Any

import altair as alt

from fairpremium.config.project import read_seed
from fairpremium.records import Record
from fairpremium.report.charts import ACCENT, FAINT, INK, ROWS, WIDTH, highest_of, premium_axis, year_axis
from fairpremium.report.papers.exhibits import Figure, Run
from fairpremium.report.papers.schedules import CAPITAL_CLASSES

PANEL = 145
JUDGED = """select fiscal_year as year, capital_class, {judgement} as judgement, premiums.annual_premium_bps as premium
    from bank_indicators join {premiums} as premiums using (bank_id, fiscal_year)
    where bank_indicators.country = $1 and bank_indicators.method = 'ronn_verma' and judgement is not null {more}
    qualify dense_rank() over (order by fiscal_year desc) <= 4 order by year, judgement"""
JUDGEMENTS = {"grade": "supervisory_grade", "rating": "rating_notch"}
STANDS_IN = {
    "grade": " The supervisory grade stands for the paper's danger points, which are a magazine's.",
    "rating": "",
}


def _premiums(is_calibrated: bool) -> str:
    return (
        "calibrated_premiums"
        if is_calibrated
        else "(from bank_year_premiums where method = 'ronn_verma' and status = 'ok')"
    )


def _bps(rows: list[Record]) -> Any:
    return premium_axis(alt.Y, "premium", "Premium (bp)", min(highest_of(rows, "premium"), 10_000))


def _judged(run: Run, judgement: str, is_calibrated: bool, more: str = "") -> tuple[list[Record], Any]:
    rows = run.at_home(JUDGED.format(judgement=JUDGEMENTS[judgement], premiums=_premiums(is_calibrated), more=more))
    ratings = {int(row["notch"]): row["moodys"] for row in read_seed("rating_scale")}
    order = [ratings.get(value, value) for value in sorted({row["judgement"] for row in rows})]
    named = [row | {"judgement": ratings.get(row["judgement"], row["judgement"])} for row in rows]
    return named, alt.X("judgement:N", title=judgement.capitalize(), sort=order).axis(
        labelAngle=-90 * (judgement == "rating")
    )


def _by_year(chart: Any) -> Any:
    return chart.properties(width=PANEL, height=PANEL * 1.2).facet(
        alt.Facet("year:O", title=None), columns=4, data=ROWS, spacing=12
    )


def by_forbearance(run: Run) -> Iterator[Figure]:
    rows = run.at_home(
        """select bank_name as bank, forbearance, premium_sensitivity.premium_bps as premium, fiscal_year, rating_notch
        from premium_sensitivity join bank_indicators using (bank_id, fiscal_year, method, country)
        join dim_banks using (bank_id, country)
        where country = $1 and method = 'ronn_verma' and horizon = 1 and status = 'ok'
        qualify fiscal_year = max(fiscal_year) over () order by rating_notch, base_premium_bps, bank_id"""
    )
    if rows:
        chart = alt.Chart(ROWS, width=WIDTH, height=260).mark_line(point=True, strokeWidth=1)
        banks = alt.X("bank:N", sort=None, title=None).axis(labelOverlap=True, labelLimit=110)
        colours = alt.Color("forbearance:O", title="Forbearance", sort="descending").scale(scheme="viridis")
        note = f"The banks of {rows[0]['fiscal_year']}, in order of any rating and then of premium."
        yield Figure(chart.encode(banks, _bps(rows), colours), rows, note)


def capital_against(run: Run, judgement: str) -> Iterator[Figure]:
    rows, x = _judged(run, judgement, False, "and capital_class is not null")
    rows = [row | {"capital": CAPITAL_CLASSES[min(row["capital_class"], 3) - 1]} for row in rows]
    chart = (
        alt.Chart()
        .mark_circle(color=ACCENT, opacity=1)
        .encode(x, alt.Y("capital:N", title=None).scale(domain=CAPITAL_CLASSES), alt.Size("count():Q", title="Banks"))
    )
    yield Figure(
        _by_year(chart), rows, f"The latest four years, in the capital classes of table 1.{STANDS_IN[judgement]}"
    )


def premium_against(run: Run, judgement: str, is_calibrated: bool = False) -> Iterator[Figure]:
    rows, x = _judged(run, judgement, is_calibrated)
    if rows:
        chart = alt.Chart().mark_circle(color=ACCENT, size=35).encode(x, _bps(rows))
        if is_calibrated:
            chart = alt.layer(
                chart,
                *(alt.Chart().mark_rule(color=INK, strokeDash=[3, 3]).encode(y=alt.datum(bps)) for bps in (20, 100)),
            )
        bands = " The dashed lines are the bands of figure 11." if is_calibrated else ""
        yield Figure(
            _by_year(chart), rows, f"A dot for each bank, in the latest four years.{STANDS_IN[judgement]}{bands}"
        )


def two_windows(run: Run) -> Iterator[Figure]:
    rows = run.at_home(
        """with chosen as (
            select bank_id from window_comparison where country = $1
            group by bank_id order by stddev_pop(premium_12m_bps) desc nulls last, bank_id limit 6
        )
        select bank_name as bank, fiscal_year as year, unnest(['Six months', 'Twelve months']) as months,
            unnest([premium_6m_bps, premium_12m_bps]) as premium
        from window_comparison semi join chosen using (bank_id) join dim_banks using (bank_id) order by all"""
    )
    if rows:
        chart = alt.Chart(ROWS, width=195, height=130).mark_line(color=INK, strokeWidth=1.5)
        chart = chart.encode(year_axis(), _bps(rows), alt.StrokeDash("months:N", title=None))
        note = (
            "The six banks whose premium moves most. premium_changes splits each year's change into price, "
            "volatility and debt."
        )
        yield Figure(chart.facet(alt.Facet("bank:N", title=None), columns=3), rows, note)


def before_intervention(run: Run) -> Iterator[Figure]:
    rows = run.at_home(
        """select bank_name as bank, fiscal_year as year, premium_bps as premium
        from premiums_before_intervention join dim_banks using (bank_id, country)
        where country = $1 and method = 'ronn_verma' and years_before > 0
        qualify dense_rank() over (order by intervention_date desc, bank_id) <= 10 order by all"""
    )
    if rows:
        chart = alt.Chart(ROWS, width=WIDTH, height=260).mark_line(point=True)
        colours = alt.Color("bank:N", title=None).legend(columns=3)
        yield Figure(
            chart.encode(year_axis(), _bps(rows), colours),
            rows,
            "Up to the last year before the intervention, for the latest ten banks.",
        )


def over_time(run: Run, is_calibrated: bool) -> Iterator[Figure]:
    rows = run.at_home(
        f"select bank_id as bank, fiscal_year as year, premium_bps as premium from "
        f"{_premiums(is_calibrated)} where country = $1 and premium is not null order by all"
    )
    if rows:
        base = alt.Chart(ROWS, width=WIDTH, height=260).encode(year_axis(), _bps(rows), detail="bank:N")
        chart = alt.layer(base.mark_line(color=FAINT, strokeWidth=1), base.mark_circle(color=ACCENT, size=14))
        fixed = f" Forbearance is {run.info['assumptions']['forbearance']:g}." if not is_calibrated else ""
        yield Figure(chart, rows, f"A line for each bank. The axis is linear near zero and logarithmic above.{fixed}")


def share_index(run: Run) -> Iterator[Figure]:
    rows = run.at_home(
        """select quote_date::varchar as date, bank_index as banks,
            market_index * first(bank_index / nullif(market_index, 0) ignore nulls) over (order by quote_date) as market
        from bank_share_index where country = $1 order by quote_date"""
    )
    base = alt.Chart(ROWS, width=WIDTH, height=240).encode(alt.X("date:T", title=None))
    market = base.transform_filter("datum.market != null").mark_line(color=INK, strokeDash=[5, 4], point={"color": INK})
    chart = alt.layer(
        base.mark_line(color=ACCENT, strokeWidth=1).encode(alt.Y("banks:Q", title="Index")), market.encode(y="market:Q")
    )
    has_market = any(row["market"] for row in rows)
    broad = (
        "The dashed line is the broad market at each year's end, set level at its start."
        if has_market
        else "For the broad market, give market_index in country_years."
    )
    yield Figure(chart, rows, f"The listed banks, weighted by market cap, from 100. {broad}")


def burdens(run: Run) -> Iterator[Figure]:
    rows = run.at_home(
        """select schedule, fiscal_year, annual_premium_bps as premium, profit_burden as burden from schedule_charges
        where country = $1 and method = 'ronn_verma' and schedule in ('flat', 'fair', 'banded') and burden is not null
        qualify fiscal_year = max(fiscal_year) over () order by all"""
    )
    if rows:
        chart = alt.Chart(ROWS, width=195, height=170).mark_circle(color=ACCENT, size=35)
        x = premium_axis(alt.X, "premium", "Premium (bp)", min(highest_of(rows, "premium"), 10_000))
        chart = chart.encode(x, alt.Y("burden:Q", title="Of operating profit").axis(format="~%"))
        note = (
            f"Payments over operating profit, each averaged over the three years to {rows[0]['fiscal_year']}, "
            f"under three schedules."
        )
        yield Figure(
            chart.facet(alt.Facet("schedule:N", title=None, sort=["flat", "fair", "banded"]), columns=3), rows, note
        )
