"""The published run that a new one would replace, and the guard against a failed download."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb

from fairpremium.errors import InputError
from fairpremium.publishing.warehouse import WAREHOUSE_NAME
from fairpremium.quoting import literal
from fairpremium.records import records

LAST = "last_run"
LARGE_LOSS = 0.1
ROWS = f"""
    with before as (
        select table_name, file, sum(n_rows_read) as n_before from {LAST}.input_files group by all
    ),
    now as (select table_name, file, sum(n_rows_read) as n_now from raw.input_files group by all)
    from before full join now using (table_name, file)
"""


@contextmanager
def attached_last_run(build: duckdb.DuckDBPyConnection, out: Path, warnings: list[str]) -> Iterator[bool]:
    """Yields whether there is one."""
    is_attached = False
    if (path := out / WAREHOUSE_NAME).exists():
        try:
            build.execute(f"attach {literal(path)} as {LAST} (read_only)")
            is_attached = True
        except duckdb.Error:
            warning = f"{path} is open for writing elsewhere, so this run is not compared with it"
            warnings += [warning] * (warning not in warnings)
    try:
        yield is_attached
    finally:
        build.execute(f"detach database if exists {LAST}")


def lost_rows(build: duckdb.DuckDBPyConnection, is_forced: bool) -> list[str]:
    """Refuses a file that has lost all its rows, and warns of a table that has lost many. Not for other banks' run."""
    if not build.execute(f"from raw.banks semi join {LAST}.dim_banks using (bank_id) limit 1").fetchall():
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
