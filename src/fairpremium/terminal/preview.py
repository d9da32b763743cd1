"""`fairpremium check`: what was read, and what a run could price. dbt's own models decide that."""

from pathlib import Path

import duckdb

from fairpremium.answers.input_findings import by_check, described, refuse_errors
from fairpremium.config.project import OWN_SCHEMA
from fairpremium.errors import settings_text
from fairpremium.formatting import counted
from fairpremium.inputs.contract import input_tables
from fairpremium.inputs.load_report import LoadReport
from fairpremium.quoting import identifier
from fairpremium.records import Record, records
from fairpremium.terminal.summary import REASONS

MODELS = ("int_bank_years", "int_book_merton_fits", "int_member_ratios", "input_checks")
BUILD = ["build", "--select", *(f"+{model}" for model in MODELS), "--resource-type", "model", "seed"]
ROWS_SHOWN, WIDEST_CELL, WIDEST_LINE = 3, 28, 116
FINDINGS_SHOWN = 5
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


def _cell(value: object) -> str:
    text = "" if value is None else f"{value:.10g}" if isinstance(value, float) else str(value)
    return text if len(text) <= WIDEST_CELL else f"{text[: WIDEST_CELL - 1]}…"


def sample_lines(loaded: duckdb.DuckDBPyConnection, table: str) -> list[str]:
    """The first and last rows by key, in the columns that hold anything. Wide tables wrap."""
    key = [identifier(name) for name in input_tables()[table].key]
    rows = records(loaded, f"from raw.{table} order by {', '.join(key)} limit {ROWS_SHOWN - 1}")
    rows += [
        row
        for row in records(loaded, f"from raw.{table} order by {' desc, '.join(key)} desc limit 1")
        if row not in rows
    ]
    blocks: list[list[str]] = []
    for name in rows[0] if rows else ():
        cells = [name, *(_cell(row[name]) for row in rows)]
        if any(cells[1:]):
            width = max(map(len, cells)) + 2
            if not blocks or len(blocks[-1][0]) + width > WIDEST_LINE:
                blocks.append(["    | "] * len(cells))
            blocks[-1] = [line + cell.ljust(width) for line, cell in zip(blocks[-1], cells, strict=True)]
    return [line.rstrip() for block in blocks for line in block]


def print_guesses(report: LoadReport) -> None:
    guessed = {table.name: table.guesses[0] if len(table.guesses) == 1 else table.guesses for table in report.tables}
    if guessed := {name: entries for name, entries in guessed.items() if entries}:
        print("\nSome of this was guessed. To state it, or to change it, paste this into fairpremium.yml:\n")
        print(settings_text(guessed))


def print_findings(database: Path) -> None:
    """Raises if one would stop a run."""
    with duckdb.connect(database, read_only=True) as build:
        for check in by_check(build, FINDINGS_SHOWN, "true"):
            label = "Waived" if check["is_waived"] else "Error" if check["n_errors"] else "Warning"
            counts = f"{counted(check['n'], 'finding')}, {check['n_touching']:,} on the latest figures"
            print(f"{label}: {check['check_name']}, {counts}.")
            if not check["is_waived"]:
                print(*(f"  {described(finding)}." for finding in check["examples"]), sep="\n")
                print(*(f"  {remedy}." for remedy in dict.fromkeys(f["remedy"] for f in check["examples"])), sep="\n")
        refuse_errors(build)


def print_outlook(database: Path) -> bool:
    """Returns whether anything can be priced."""
    with duckdb.connect(database, read_only=True) as build:
        build.execute(f"use {OWN_SCHEMA}")
        rows = records(build, OUTLOOK)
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
