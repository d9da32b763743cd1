"""The report's facts and tables."""

import json

import duckdb

from fairpremium.records import Record, records
from fairpremium.summary import unpriced

ROWS_SHOWN = 20
# Where several methods have a result, the report shows the first.
PREFERENCE = "list_position(['duan', 'ronn_verma', 'marcus_shaked', 'book_merton'], method)"


def _headline_method(warehouse: duckdb.DuckDBPyConnection) -> str | None:
    """The preferred method among those that price at least half as much as Ronn-Verma."""
    found = records(
        warehouse,
        f"""select method from bank_year_premiums where status = 'ok' group by method
        qualify 2 * count(*) >= coalesce(max(count(*)) filter (method = 'ronn_verma') over (), 0)
        order by {PREFERENCE} limit 1""",
    )
    return found[0]["method"] if found else None


def _funds(warehouse: duckdb.DuckDBPyConnection) -> list[Record]:
    """Each country's latest fund, unless that year has only begun for a few banks with early fiscal years."""
    return records(
        warehouse,
        f"""
        with worst_stress as (
            select country, fiscal_year, method, arg_max(scenario, expected_loss) as scenario,
                arg_max(fund_coverage, expected_loss) as stressed_coverage
            from stress_funds group by all
        ),
        funds as (
            from fund_adequacy
            qualify 2 * n_banks >= max(n_banks) over (partition by country order by fiscal_year range 1 preceding)
        )
        select *, fund_balance / insured_amount as fund_ratio
        from funds join (select * exclude (n_banks) from dim_countries) using (country)
        left join worst_stress using (country, fiscal_year, method)
        where status = 'ok'
        qualify row_number() over (partition by country order by fiscal_year desc, n_banks desc, {PREFERENCE}) = 1
        order by fund_coverage nulls last, reserve_ratio_99 desc
        """,
    )


def gather_findings(warehouse: duckdb.DuckDBPyConnection) -> Record:
    (info,) = records(warehouse, "from run_info")
    (scope,) = records(
        warehouse,
        """select count(*) as n_banks, count(distinct country) as n_countries, min(first_priced_year) as first_year,
            max(last_priced_year) as last_year, count(*) - count(last_priced_year) as n_never_priced,
            (select coalesce(sum(n_rejected), 0) from input_row_counts) as n_rejected
        from dim_banks""",
    )
    banks = "(select bank_id, bank_name, country_name from dim_banks join dim_countries using (country))"
    watch = records(
        warehouse,
        f"from watch_list join {banks} using (bank_id) "
        "order by is_flagged desc, method = 'book_merton', premium_bps desc, bank_id",
    )
    subsidies = records(
        warehouse,
        f"""from bank_subsidies semi join watch_list using (bank_id, fiscal_year, method) join {banks} using (bank_id)
        where is_explicit is not false order by subsidy_bps desc, bank_id""",
    )
    (coverage,) = records(
        warehouse,
        """select count(*) as n_bank_years, count(*) filter (not is_priced) as n_unpriced
        from (
            select bool_or(status = 'ok') as is_priced from bank_year_premiums group by bank_id, fiscal_year
            qualify bool_or(method != 'book_merton') or not bool_or(bool_or(method != 'book_merton')) over ()
        )""",
    )
    method = _headline_method(warehouse)
    return {
        **info,
        **scope,
        **coverage,
        "assumptions": json.loads(info["assumptions"]),
        "method": method,
        "rows_shown": ROWS_SHOWN,
        "watch": watch,
        "flagged": [bank for bank in watch if bank["is_flagged"]],
        "funds": _funds(warehouse),
        "subsidies": subsidies,
        "undercharged": [bank for bank in subsidies if bank["subsidy_bps"] > 0],
        "unpriced": unpriced(warehouse),
        "monitor": records(warehouse, f"from monitor_performance order by {PREFERENCE}, band desc"),
    }
