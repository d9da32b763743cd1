"""The one small table that the terminal shows after a run: the best that the input has on who is risky."""

import duckdb

from fairpremium.answers.facts import NAMES, Facts
from fairpremium.answers.papers import headline_method
from fairpremium.formatting import NOTHING, bps, chance, words
from fairpremium.records import Record, records

ROWS_SHOWN = 5
FEWEST_COUNTRIES = 3


def _by_country(warehouse: duckdb.DuckDBPyConnection, method: str) -> Record | None:
    rows = records(
        warehouse,
        """select country_name, premiums.* from premiums_by_country as premiums join dim_countries using (country)
        where method = ? order by mean_premium_bps desc, country""",
        method,
    )
    if len(rows) < FEWEST_COUNTRIES:
        return None
    which = f"The {ROWS_SHOWN} of {len(rows)} countries with the highest" if rows[ROWS_SHOWN:] else "Each country's"
    return {
        "title": f"{which} fair premiums over all years, by the {words(method)} method:",
        "headings": ["Country", "Banks", "Mean (bp)", "Median (bp)"],
        "rows": [
            [row["country_name"], f"{row['n_banks']:,}", bps(row["mean_premium_bps"]), bps(row["median_premium_bps"])]
            for row in rows[:ROWS_SHOWN]
        ],
    }


def _by_premium(warehouse: duckdb.DuckDBPyConnection, method: str) -> Record | None:
    """Of the latest year, unless that was too calm to tell the banks apart. Each bank's worst year is then shown."""
    rows = records(
        warehouse,
        f"""with priced as (
            select *, fiscal_year = max(fiscal_year) over () as is_latest
            from bank_year_premiums where method = ? and status = 'ok'
        ),
        calm as (select max(premium_bps) filter (is_latest) < 1 and not bool_and(is_latest) as is_calm from priced)
        from priced join {NAMES} using (bank_id) cross join calm where is_latest or is_calm
        qualify row_number() over (partition by bank_id order by premium_bps desc, fiscal_year) = 1
        order by premium_bps desc, bank_id limit {ROWS_SHOWN}""",
        method,
    )
    if not rows:
        return None

    def interval(row: Record) -> str:
        return (
            NOTHING
            if row["premium_low_bps"] is None
            else f"{bps(row['premium_low_bps'])} to {bps(row['premium_high_bps'])}"
        )

    source = (
        "from book values, which are only a rough guide"
        if method == "book_merton"
        else f"by the {words(method)} method"
    )
    when = "of any year (all are under 1 bp in the latest)" if rows[0]["is_calm"] else "of the latest year"
    n_columns = 4 if any(row["premium_low_bps"] is not None for row in rows) else 3
    return {
        "title": f"The highest fair premiums {when}, {source}:",
        "headings": ["Bank", "Year", "Premium (bp)", "95% confidence interval"][:n_columns],
        "rows": [
            [row["bank_name"], str(row["fiscal_year"]), bps(row["premium_bps"]), interval(row)][:n_columns]
            for row in rows
        ],
    }


def _by_accounts(facts: Facts) -> Record | None:
    banks = sorted((b for b in facts.leading_banks if b["is_scored"]), key=lambda bank: -bank["failure_probability_3y"])
    if not banks:
        return None
    return {
        "title": f"The riskiest banks{facts.where(banks[0])}, judged by their balance sheets:",
        "headings": ["Bank", "Fair premium (bp a year)", "Chance of closure in three years"],
        "rows": [
            [bank["bank_name"], bps(bank["fair_rate_bps"]), chance(bank["failure_probability_3y"])]
            for bank in banks[:ROWS_SHOWN]
        ],
    }


def overview(warehouse: duckdb.DuckDBPyConnection, facts: Facts) -> Record | None:
    """Share prices come first, then scores from the balance sheets, and book values only if there is nothing else."""
    if method := headline_method(warehouse):
        return _by_country(warehouse, method) or _by_premium(warehouse, method)
    if by_accounts := _by_accounts(facts):
        return by_accounts
    is_scored = records(warehouse, "from member_risk where ratio_set is not null limit 1")
    return None if is_scored else _by_premium(warehouse, "book_merton")
