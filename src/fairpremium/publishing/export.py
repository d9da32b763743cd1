"""Tables as CSV files or an Excel workbook, in which text stays text."""

import io
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from datetime import date, datetime
from pathlib import Path
from typing import Any

import duckdb

from fairpremium.config.addresses import refuse_address
from fairpremium.errors import InputError
from fairpremium.publishing.access import give_access, least_open
from fairpremium.publishing.stata import write_stata
from fairpremium.publishing.warehouse import chosen_tables, holds_simulated_data, warehouse_files
from fairpremium.quoting import identifier, literal
from fairpremium.scratch import Scratch

EXCEL_ROWS = 1_048_576
EXCEL_SHEET_NAME_LENGTH = 31
EXCEL_CELL_CHARACTERS = 32_767
# Made for SQL, and too long for a sheet with many countries, so a workbook has it only if it is named.
PATHS = "fund_loss_paths"
# A spreadsheet runs a CSV cell that starts with one of these; a leading apostrophe stops it.
FORMULA_START = r"^([\s]*[-=+@]|[\t\r])"


@contextmanager
def whole_or_not_at_all(target: Path, sources: Iterable[Path]) -> Iterator[Path]:
    target.parent.mkdir(parents=True, exist_ok=True)
    with Scratch(target.parent) as scratch:
        draft = scratch / f"draft{target.suffix}"
        yield draft
        give_access(draft, target, least_open(sources))
        draft.replace(target)


def refuse_existing(targets: list[Path], force: bool) -> None:
    for target in targets:
        refuse_address(target, "The file to write")
        if target.is_dir() or (target.exists() and not force):
            raise InputError(f"{target}: already exists, so it is left alone. Name a new file, or add --force.")


def write_csv(rows: duckdb.DuckDBPyRelation, target: Path, sources: Iterable[Path] = ()) -> None:
    """A new file is no more open to others than its sources."""
    columns = [
        f"regexp_replace({identifier(name)}, {literal(FORMULA_START)}, '''\\1') as {identifier(name)}"
        if str(kind) == "VARCHAR"
        else identifier(name)
        for name, kind in zip(rows.columns, rows.types, strict=True)
    ]
    with whole_or_not_at_all(target, sources) as draft:
        rows.project(", ".join(columns)).write_csv(str(draft), header=True)


@contextmanager
def _workbook(path: Path) -> Iterator[Any]:
    """Zipped in memory, because an archive left open on a full disk fails again when it is collected."""
    import xlsxwriter  # Here, since every command loads this module.

    options = {"constant_memory": True, "nan_inf_to_errors": True, "tmpdir": path.parent}
    book = xlsxwriter.Workbook(zipped := io.BytesIO(), options)
    try:
        yield book
        book.close()
    except xlsxwriter.exceptions.FileCreateError as error:
        raise error.args[0] from None
    finally:
        for sheet in book.worksheets():
            for file in filter(None, (sheet.row_data_fh, sheet.fh)):
                with suppress(OSError):
                    file.close()
    path.write_bytes(zipped.getbuffer())


def _write_workbook(warehouse: duckdb.DuckDBPyConnection, tables: list[str], target: Path) -> None:
    for table in tables:
        ((count,),) = warehouse.execute(f"select count(*) from {identifier(table)}").fetchall()
        if count >= EXCEL_ROWS:
            raise InputError(f"{table} has {count:,} rows, more than a worksheet holds. Export it to a folder, as CSV.")
    with whole_or_not_at_all(target, warehouse_files(warehouse)) as draft, _workbook(draft) as book:
        bold = book.add_format({"bold": True})
        formats = {
            date: book.add_format({"num_format": "yyyy-mm-dd"}),
            datetime: book.add_format({"num_format": "yyyy-mm-dd hh:mm"}),
        }
        for table in tables:
            sheet = book.add_worksheet(table[:EXCEL_SHEET_NAME_LENGTH])
            cursor = warehouse.execute(f"from {identifier(table)}")
            for place, (name, *_) in enumerate(cursor.description):
                sheet.set_column(place, place, max(len(name) + 2, 12))
                sheet.write_string(0, place, name, bold)
            sheet.freeze_panes(1, 0)
            for number, row in enumerate(iter(cursor.fetchone, None), 1):
                for place, value in enumerate(row):
                    if isinstance(value, str):
                        sheet.write_string(number, place, value)
                    else:
                        sheet.write(number, place, value, formats.get(type(value)))
        if holds_simulated_data(warehouse):
            book.add_worksheet("SIMULATED DATA").write_string(0, 0, "No bank or economy in this workbook is real.")


def cut_cells(warehouse: duckdb.DuckDBPyConnection, table: str) -> dict[str, int]:
    """By column, the number of texts that are too long for a cell of a workbook."""
    rows = warehouse.sql(f"from {identifier(table)}")
    texts = [name for name, kind in zip(rows.columns, rows.types, strict=True) if str(kind) == "VARCHAR"]
    tests = [f"count(*) filter (length({identifier(name)}) > {EXCEL_CELL_CHARACTERS})" for name in texts]
    (counts,) = warehouse.execute(f"select {', '.join([*tests, 'count(*)'])} from {identifier(table)}").fetchall()
    return {f"{table}.{name}": count for name, count in zip(texts, counts, strict=False) if count}


def table_file(to: Path, table: str) -> Path:
    return to if to.suffix.lower() in (".xlsx", ".csv", ".dta") else to / f"{table}.csv"


def export_tables(warehouse: duckdb.DuckDBPyConnection, tables: list[str], to: Path, force: bool) -> list[Path]:
    """A path ending in .xlsx is a workbook, one ending in .csv or .dta a single table, and any other a folder."""
    suffix, is_all = to.suffix.lower(), not tables
    if suffix in (".tex", ".docx", ".html") and not to.is_dir():
        raise InputError(
            f"{to}: export writes no such file. `fairpremium tables PAPER --to {to.name}` writes a paper's tables."
        )
    tables = [name for name in chosen_tables(warehouse, tables) if not (is_all and suffix == ".xlsx" and name == PATHS)]
    if suffix in (".csv", ".dta") and len(tables) > 1:
        kind = "CSV" if suffix == ".csv" else "Stata"
        raise InputError(f"{to}: a {kind} file holds one table. Name one, or a folder or an .xlsx file instead.")
    targets = list(dict.fromkeys(table_file(to, table) for table in tables))
    refuse_existing(targets, force)
    if suffix == ".xlsx":
        _write_workbook(warehouse, tables, to)
    elif suffix == ".dta":
        with whole_or_not_at_all(to, warehouse_files(warehouse)) as draft:
            write_stata(warehouse, tables[0], draft)
    else:
        for table, target in zip(tables, targets, strict=True):
            write_csv(warehouse.sql(f"from {identifier(table)}"), target, warehouse_files(warehouse))
    return targets
