"""Faults that show only between tables: money in different units, and countries that do not join."""

import duckdb

from fairpremium.errors import InputError

EQUITY_TO_DEBT = (0.0001, 20)
DEBT_TO_GDP = (0.00001, 100)

_YEARLY_DEBT = """
    select bank_id, year(date) as year, avg(debt) as debt, max(currency) as currency
    from (select *, coalesce(total_liabilities, total_assets - book_equity) as debt from raw.balance_sheets)
    where debt > 0 group by all
"""


def median_leverage(connection: duckdb.DuckDBPyConnection) -> list[tuple[str, str, float]]:
    """Market table, country and median E/D over bank-years. Banks in two currencies go unpriced instead."""
    return connection.execute(f"""
        with caps as (
            select 'market_data' as origin, bank_id, date,
                coalesce(market_cap, price * shares_outstanding) as cap, currency
            from raw.market_data
            union all
            select 'equity_summaries', bank_id, date, market_cap, null from raw.equity_summaries
        ),
        yearly as (
            select origin, bank_id, year(date) as year, avg(cap) as cap, max(currency) as currency
            from caps where cap > 0 group by all
        )
        select origin, country, median(cap / debt)
        from yearly
        asof join ({_YEARLY_DEBT}) as sheets on yearly.bank_id = sheets.bank_id and yearly.year >= sheets.year
        join raw.banks on yearly.bank_id = banks.bank_id
        where coalesce(coalesce(yearly.currency, banks.currency) = coalesce(sheets.currency, banks.currency), true)
        group by all order by all
    """).fetchall()


def refuse_mixed_units(leverage: list[tuple[str, str, float]], files: dict[str, str]) -> None:
    low, high = EQUITY_TO_DEBT
    for table, country, ratio in leverage:
        if not low <= ratio <= high:
            factor = min((1000.0**power for power in range(-4, 5)), key=lambda f: max(ratio * f / 0.1, 0.1 / ratio / f))
            raise InputError(
                f"{files[table]} and {files['balance_sheets']}: in {country}, market cap is typically {ratio:.3g} "
                f"times the liabilities, where banks lie between {low:g} and {high:g}. The units differ. Set `scale` "
                f"in fairpremium.yml, probably `scale: {factor:g}` under inputs.{table}."
            )


def gdp_warnings(connection: duckdb.DuckDBPyConnection) -> list[str]:
    rows = connection.execute(f"""
        select country, median(debt / gdp) as ratio
        from (select country, year, sum(debt) as debt from ({_YEARLY_DEBT}) join raw.banks using (bank_id) group by all)
        join raw.country_years using (country, year)
        where gdp > 0 group by all having ratio not between {DEBT_TO_GDP[0]} and {DEBT_TO_GDP[1]} order by all
    """).fetchall()
    return [
        f"country_years: in {country} the banks' debt is {ratio:.2g} times GDP, so the units seem to differ. "
        "Set `scale: {gdp: ...}`, or shares of GDP will be left empty"
        for country, ratio in rows
    ]


def country_warnings(connection: duckdb.DuckDBPyConnection) -> list[str]:
    """A country spelled two ways joins nothing, and would otherwise only leave results empty."""
    warnings = []
    for table in ("country_years", "schemes"):
        absent = connection.execute(
            f"select distinct country from raw.banks anti join raw.{table} using (country) "
            f"where exists (from raw.{table}) order by country"
        ).fetchall()
        if absent:
            warnings.append(f"{table}: no row for {', '.join(name for (name,) in absent)}. Check the spelling")
    return warnings
