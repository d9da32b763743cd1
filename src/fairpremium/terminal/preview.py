"""`fairpremium check`: what a run could price. dbt's own models decide that."""

from pathlib import Path

import duckdb

from fairpremium.config.project import OWN_SCHEMA
from fairpremium.formatting import counted
from fairpremium.records import Record, records
from fairpremium.terminal.input_findings import print_findings  # noqa: F401 (a released import path)
from fairpremium.terminal.samples import print_guesses, sample_lines  # noqa: F401 (released import paths)
from fairpremium.terminal.summary import REASONS

MODELS = ("int_bank_years", "int_book_merton_fits", "int_member_ratios", "input_checks")
BUILD = ["build", "--select", *(f"+{model}" for model in MODELS), "--resource-type", "model", "seed"]
OUTLOOK = """
    with market as (
        select has_quotes, coalesce(shortage_cause, window_status) as status from int_bank_years
    )
    select method, status, count(*) as n_bank_years
    from (
        select 'accounts' as method, if(ratio_set is null, 'no_core_ratios', 'ok') as status from int_member_ratios
        union all select 'loan_book, ronn_verma, marcus_shaked', status from market
        union all select 'duan', status from market where has_quotes
        union all select 'book_merton', replace(window_status, 'too_few_returns', 'too_few_sheets')
            from int_book_merton_fits
    )
    group by method, status order by method, status != 'ok', n_bank_years desc
"""


def outlook(build: duckdb.DuckDBPyConnection) -> list[Record]:
    """By method and status, the number of bank-years."""
    build.execute(f"set search_path = '{OWN_SCHEMA}'")
    return records(build, OUTLOOK)


def print_outlook(database: Path) -> bool:
    """Returns whether anything can be priced."""
    with duckdb.connect(database, read_only=True) as build:
        rows = outlook(build)
        doubts = records(
            build,
            """select warning, count(*) as n, min(bank_id) as bank_id
            from (select bank_id, unnest(string_split(window_warnings, ',')) as warning from int_bank_years)
            where warning in ('many_returns_dropped', 'not_trading', 'implausible_leverage') group by all
                order by all""",
        )
    by_method: dict[str, list[Record]] = {}
    for row in rows:
        by_method.setdefault(row["method"], []).append(row)
    for method, found in by_method.items():
        n_priced = sum(row["n_bank_years"] for row in found if row["status"] == "ok")
        print(
            f"{method}: {n_priced:,} of {counted(sum(row['n_bank_years'] for row in found), 'bank-year')} can be priced"
        )
        for row in (row for row in found if row["status"] != "ok"):
            print(f"  {row['n_bank_years']:,} cannot: {REASONS[row['status']]}")
    for doubt in doubts:
        print(
            f"Warning: {doubt['warning']} in {counted(doubt['n'], 'bank-year')}, as for {doubt['bank_id']}: "
            f"{REASONS[doubt['warning']]}."
        )
    return any(row["status"] == "ok" for row in rows)
