"""What a run found, for people and for schedulers."""

import duckdb

from fairpremium.answers import Answer
from fairpremium.records import Record, records

RISKIEST_SHOWN = 5
WHAT_PRICING_NEEDS = "A bank needs market_data or equity_summaries, or total_assets and book_equity."
# Statuses, the causes of too few returns, and some warnings, in words.
REASONS = {
    "no_balance_sheet": "no recent balance sheet with positive debt (or deposits, if debt_basis is deposits)",
    "short_history": "too few quotes in the fiscal year; see min_returns",
    "not_trading": "the share stopped trading, and its last quote is only repeated",
    "share_changes": "most returns were dropped, because the price and the market cap do not move together",
    "many_returns_dropped": "the price and the market cap often do not move together, so those returns are dropped",
    "excluded_days": "too few returns are left after excluded_days",
    "choices": "too few returns are left under return_days, debt_path or exclude_intervention_days",
    "closed_dates": "most dates count as holidays, because the country's other shares did not move",
    "sparse_quotes": "quotes are weekly or monthly, which gives fewer returns than min_returns",
    "too_few_sheets": "too few balance sheets yet; see min_book_changes",
    "stale_quotes": "the share price did not move on most days",
    "currency_mismatch": "quotes and balance sheet are in different currencies",
    "implausible_leverage": "the market cap is too large for the balance sheet, which suggests another unit",
    "not_converged": "the equations have no solution, as when dividends exceed the market cap",
    "incomplete_summary": "the equity summary lacks a market cap or a volatility",
    "no_deposits": "the balance sheet gives no deposits",
    "no_core_ratios": "most of that year's balance sheets lack assets or equity, so the bank gets a long-run mean",
    "constant_growth": "book assets grew at a constant rate, so they show no volatility",
    "dividends_exceed_assets": "dividends are larger than the fitted assets",
    "invalid_input": "a value is too large or too small to compute with",
}


def unpriced(warehouse: duckdb.DuckDBPyConnection) -> list[Record]:
    rows = records(
        warehouse,
        """select premiums.status, string_agg(distinct method, ', ' order by method) as methods,
            count(distinct (bank_id, fiscal_year)) as n_bank_years,
            case when premiums.status != 'too_few_returns' then premiums.status
                when method = 'book_merton' then 'too_few_sheets'
                    else coalesce(shortage_cause, 'short_history') end as cause
        from bank_year_premiums as premiums left join bank_year_quality using (bank_id, fiscal_year)
        where premiums.status != 'ok' group by premiums.status, cause, method = 'book_merton' order by 3 desc, 1, 4""",
    )
    return [{**row, "meaning": REASONS.get(row["cause"], "")} for row in rows]


def regression_warnings(build: duckdb.DuckDBPyConnection) -> list[str]:
    """For each of the user's own regressions that no method could fit, and each method that does not exist."""
    failed = records(
        build,
        """select spec_id, arg_max(note, (status = 'unknown_method', n_rows, method)) as note
        from regression_fits semi join raw.regression_specs using (spec_id) group by spec_id
        having not bool_or(status = 'ok') or bool_or(status = 'unknown_method') order by spec_id""",
    )
    return [
        f"regression_specs, {row['spec_id']}: {row['note']}. So it is not fitted; see regression_fits" for row in failed
    ]


def summarise(warehouse: duckdb.DuckDBPyConnection, answers: list[Answer]) -> Record:
    (info,) = records(
        warehouse, "select version, is_simulated, digest, string_split(rooms, ',') as rooms from run_info"
    )
    (rows,) = records(
        warehouse,
        """select sum(n_rows_read) as read, sum(n_rows_used) as used, sum(n_duplicates) as duplicates,
            sum(n_rejected) as rejected, sum(n_left_out) as left_out from input_row_counts""",
    )
    (banks,) = records(
        warehouse,
        """select (select coalesce(sum(n_banks), 0) from dim_countries) as n_banks,
            count(first_priced_year) as n_banks_priced,
            (select count(distinct bank_id) from bank_year_premiums where status = 'ok' and method != 'book_merton')
                as n_banks_listed,
            (select count(distinct bank_id) from member_risk where ratio_set is not null) as n_banks_scored
        from dim_banks""",
    )
    priced = records(
        warehouse,
        "select method, count(*) as n from bank_year_premiums where status = 'ok' group by 1 order by 1",
    )
    riskiest = records(
        warehouse,
        """select bank_id, bank_name, watch_list.country, fiscal_year, method, premium_bps, warnings
        from watch_list join dim_banks using (bank_id)
        order by method = 'accounts', if(method = 'accounts', failure_probability_3y, premium_bps) desc,
            bank_id limit ?""",
        RISKIEST_SHOWN,
    )
    return {
        **info,
        **banks,
        "input_rows": rows,
        "priced": {row["method"]: row["n"] for row in priced},
        "not_priced": unpriced(warehouse),
        "riskiest": riskiest,
        "answers": [answer._asdict() for answer in answers],
    }
