"""The published run that a new one would replace, and the guards against a failed download."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

import duckdb

from fairpremium.answers.facts import rooms_run
from fairpremium.errors import InputError
from fairpremium.formatting import counted, listed
from fairpremium.publishing.warehouse import WAREHOUSE_NAME, attach_published
from fairpremium.records import Record, records

LAST = "last_run"
LARGE_LOSS = 0.1
BANKS_NAMED = 5
ROWS = f"""
    with before as (
        select table_name, file, sum(n_rows_read) as n_before from {LAST}.input_files group by all
    ),
    now as (select table_name, file, sum(n_rows_read) as n_now from raw.input_files group by all)
    from before full join now using (table_name, file)
"""


@contextmanager
def attached_last_run(build: duckdb.DuckDBPyConnection, out: Path, _warnings: object = None) -> Iterator[bool]:
    """Yields whether there is one."""
    if is_there := (path := out / WAREHOUSE_NAME).exists():
        attach_published(build, path, LAST)
    try:
        yield is_there
    finally:
        build.execute(f"detach database if exists {LAST}")


def _is_same_system(build: duckdb.DuckDBPyConnection) -> bool:
    """By its banks, or by its countries after a run of rooms that list no banks."""
    has_banks = build.execute(f"from {LAST}.dim_banks limit 1").fetchall()
    listing, key = ("dim_banks", "bank_id") if has_banks else ("dim_countries", "country")
    return bool(build.execute(f"from raw.banks semi join {LAST}.{listing} using ({key}) limit 1").fetchall())


def lost_rows(build: duckdb.DuckDBPyConnection, is_forced: bool) -> list[str]:
    """Refuses a file that has lost all its rows, and warns of a table that has lost many. Not for other banks' run."""
    if not _is_same_system(build):
        return []
    tables = records(
        build,
        f"""select table_name, sum(n_before) as n_before, coalesce(sum(n_now), 0) as n_now,
            min(file) filter (n_now = 0 and n_before > 0) as emptied, min(file) filter (n_now = 0) as empty
        from ({ROWS}) group by table_name having sum(n_before) > 0 order by table_name""",
    )
    warnings = []
    for table in tables:
        counts = f"{table['table_name']} has {table['n_now']:,} rows, and had {table['n_before']:,} in the last run"
        if (file := table["emptied"] or (not table["n_now"] and table["empty"])) and not is_forced:
            raise InputError(
                f"{file}: no rows under the header, so {counts}, which is left as it is. "
                "Fetch the file again, or publish without its rows with --force."
            )
        if table["n_now"] < (1 - LARGE_LOSS) * table["n_before"]:
            warnings.append(f"{counts}. If a download failed, fetch it again")
    return warnings


def _priced_years(build: duckdb.DuckDBPyConnection, place: str) -> dict[str, int] | None:
    """By bank, its years with a premium from share prices. None if that run left the premiums out."""
    if "premiums" not in rooms_run(records(build, f"from {place}.run_info")[0]):
        return None
    counts = f"""select bank_id, count(distinct fiscal_year) from {place}.bank_year_premiums
        where status = 'ok' and method != 'book_merton' group by bank_id order by bank_id"""
    return dict(build.execute(counts).fetchall())


def _lost_premiums(before: Mapping[str, int], now: Mapping[str, int]) -> list[str]:
    if not (lost := {bank: count - now.get(bank, 0) for bank, count in before.items() if now.get(bank, 0) < count}):
        return []
    names = [
        f"{bank} ({lost[bank]} of its {before[bank]})"
        for bank in sorted(lost, key=lambda bank: (bank in now, -lost[bank], bank))[:BANKS_NAMED]
    ]
    if len(lost) > BANKS_NAMED:
        names.append(counted(len(lost) - BANKS_NAMED, "other bank"))
    return [
        f"The last run had premiums for {counted(sum(lost.values()), 'bank-year')} that this one lacks: "
        f"{listed(names)}. If quotes or balance sheets are missing or zero, fetch them again"
    ]


def compare_losses(
    build: duckdb.DuckDBPyConnection, has_last_run: bool, row_losses: list[str], earlier: Record
) -> Record:
    """What this run has lost, and what the next is to be held against. `earlier` is the last run's result of this.

    A warning is repeated for as long as the data stays as it is, or a retry would make a failed download look sound.
    """
    files = (
        "select string_agg(distinct sha256, '' order by sha256) from main.input_files where table_name != 'settings'"
    )
    ((data,),) = build.execute(f"select sha256(({files}))").fetchall()
    priced, warnings = _priced_years(build, "main"), list(row_losses)
    if has_last_run and _is_same_system(build):
        if (before := _priced_years(build, LAST)) is None:
            before = earlier.get("priced_years") or {}
        warnings += earlier.get("warnings", []) if earlier.get("data") == data else []
        warnings += [] if priced is None else _lost_premiums(before, priced)
        priced = before if priced is None else priced
    return {"data": data, "priced_years": priced, "warnings": list(dict.fromkeys(warnings))}
