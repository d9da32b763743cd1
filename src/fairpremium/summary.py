"""What a run found, for people and for schedulers."""

import duckdb

from fairpremium.records import Record, records

RISKIEST_SHOWN = 5
STATUS_HELP = {
    "no_balance_sheet": "no recent balance sheet with positive debt (or deposits, if debt_basis is deposits)",
    "too_few_returns": "too short a history: see min_returns for quotes, min_book_changes for book assets",
    "stale_quotes": "the share price did not move on most days",
    "currency_mismatch": "quotes and balance sheet are in different currencies",
    "not_converged": "the equations have no solution, as when dividends exceed the market cap",
    "incomplete_summary": "the equity summary lacks a market cap or a volatility",
    "no_deposits": "the balance sheet gives no deposits",
    "constant_growth": "book assets grew at a constant rate, so they show no volatility",
    "dividends_exceed_assets": "dividends are larger than the fitted assets",
    "invalid_input": "a value is too large or too small to compute with",
}


def unpriced(warehouse: duckdb.DuckDBPyConnection) -> list[Record]:
    rows = records(
        warehouse,
        """select status, string_agg(distinct method, ', ' order by method) as methods,
            count(distinct (bank_id, fiscal_year)) as n_bank_years
        from bank_year_premiums where status != 'ok' group by status, method = 'book_merton' order by 3 desc, 1""",
    )
    return [{**row, "meaning": STATUS_HELP.get(row["status"], "")} for row in rows]


def summarise(warehouse: duckdb.DuckDBPyConnection) -> Record:
    (info,) = records(warehouse, "select version, is_simulated from run_info")
    (rows,) = records(
        warehouse,
        """select sum(n_rows_read) as read, sum(n_rows_used) as used, sum(n_duplicates) as duplicates,
            sum(n_rejected) as rejected from input_row_counts""",
    )
    (banks,) = records(
        warehouse, "select count(*) as n_banks, count(first_priced_year) as n_banks_priced from dim_banks"
    )
    priced = records(
        warehouse,
        "select method, count(*) as n from bank_year_premiums where status = 'ok' group by 1 order by 1",
    )
    riskiest = records(
        warehouse,
        """select bank_id, bank_name, watch_list.country, fiscal_year, method, premium_bps, warnings
        from watch_list join dim_banks using (bank_id)
        order by method = 'book_merton', premium_bps desc, bank_id limit ?""",
        RISKIEST_SHOWN,
    )
    return {
        **info,
        **banks,
        "input_rows": rows,
        "priced": {row["method"]: row["n"] for row in priced},
        "not_priced": unpriced(warehouse),
        "riskiest": riskiest,
    }
