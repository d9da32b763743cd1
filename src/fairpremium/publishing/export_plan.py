"""`fairpremium export`: which tables go where, and which are left out."""

from collections.abc import Callable
from pathlib import Path

import duckdb

from fairpremium.config.addresses import is_postgres
from fairpremium.errors import InputError
from fairpremium.publishing.export import PATHS, cut_cells, export_tables, table_file
from fairpremium.publishing.export_source import empty_tables, unbuilt_tables
from fairpremium.publishing.panel import PANEL, SOURCES, offer_panel
from fairpremium.publishing.postgres import export_to_postgres
from fairpremium.publishing.warehouse import chosen_tables
from fairpremium.quoting import identifier
from fairpremium.records import Record


def _to_files(
    warehouse: duckdb.DuckDBPyConnection,
    tables: list[str],
    to: Path,
    force: bool,
    unbuilt: list[str],
    optional: list[str],
) -> Record:
    if is_workbook := to.suffix.lower() == ".xlsx":
        # A workbook is written whole, so an earlier one's sheets cannot be left alone.
        left_out = optional if set(tables) - set(optional) else []
    else:
        left_out = [name for name in tables if name in (unbuilt if table_file(to, name).exists() else optional)]
    written = [name for name in tables if name not in left_out]
    files = export_tables(warehouse, written, to, force) if written else []
    counts = {name: warehouse.execute(f"select count(*) from {identifier(name)}").fetchall()[0][0] for name in written}
    cut = {place: count for name in written if is_workbook for place, count in cut_cells(warehouse, name).items()}
    return {"tables": counts, "files": list(map(str, files)), "cut_cells": cut}


def export(
    warehouse: duckdb.DuckDBPyConnection,
    named: list[str],
    to: str,
    schema: str,
    force: bool,
    skips_empty: bool,
    on_table: Callable[[str], None],
    on_wait: Callable[[str], None],
) -> Record:
    """A table that the run did not build never replaces an earlier export's. One that it found empty always does."""
    if PANEL in named:
        if is_postgres(to):
            raise InputError(f"{PANEL} is for a file. In a database, join its tables: {', '.join(SOURCES)}.")
        offer_panel(warehouse)
    tables = chosen_tables(warehouse, named)
    unbuilt, optional = unbuilt_tables(warehouse, tables), empty_tables(warehouse, tables) if skips_empty else []
    if is_postgres(to):
        counts = export_to_postgres(warehouse, tables, to, schema, on_table, on_wait, unbuilt, optional)
        done: Record = {"tables": counts, "schema": schema}
    else:
        if not named and to.lower().endswith(".xlsx"):
            tables = [name for name in tables if name != PATHS]
        done = _to_files(warehouse, tables, Path(to), force, unbuilt, optional)
    return done | {
        "not_built": unbuilt,
        "skipped_empty": [name for name in optional if name not in done["tables"] and name not in unbuilt],
    }
