"""Fills a database's raw schema from an input folder."""

from collections.abc import Callable
from functools import cache
from pathlib import Path

import duckdb

from fairpremium.assumptions import Value, resolve
from fairpremium.errors import InputError
from fairpremium.inputs import cross_checks, numbers
from fairpremium.inputs.cells import stage_cells
from fairpremium.inputs.contract import Column, Table, input_tables, raw_tables
from fairpremium.inputs.discovery import InputFolder
from fairpremium.inputs.layouts import Banks, Layout
from fairpremium.inputs.load_report import LoadReport, TableReport, describe_layout, describe_rejected
from fairpremium.inputs.merging import merge_rows
from fairpremium.inputs.typed_rows import type_rows
from fairpremium.output_folder import checksum
from fairpremium.quoting import identifier, literal
from fairpremium.settings import Settings, SourceSettings, read_settings

# Past this DuckDB spills to disk, which keeps memory bounded however long a file is.
LOADER_MEMORY = "400MB"
LOADER_THREADS = 2


def _columns_read(table: Table, layouts: list[Layout]) -> list[Column]:
    names = set().union(*(layout.fields for layout in layouts))
    files = ", ".join(layout.source.sheet.label for layout in layouts[:3])
    wanted = [" and ".join(group) for group in table.one_of if not names >= set(group)]
    absent = [f"{prefix}*" for prefix in table.prefixes if not any(name.startswith(prefix) for name in names)]
    if absent or (wanted and len(wanted) == len(table.one_of)):
        raise InputError(
            f"{files}: {table.name} needs {', or '.join(absent or wanted)}. Add the column, or map one with "
            f"`columns` in fairpremium.yml under inputs.{table.name}."
        )
    if any(layout.indicator is not None for layout in layouts):
        names |= {column.name for column in table.columns if column.is_number}
    declared = [column for column in table.columns if column.name in names]
    return declared + [c for name in sorted(names) if (c := table.column(name)) and c not in declared]


class Loader:
    """`report` holds what was understood so far, also after an InputError."""

    def __init__(self, folder: InputFolder, settings: Settings, max_rejected_share: float) -> None:
        self.folder, self.settings, self.max_rejected_share = folder, settings, max_rejected_share
        self.report = LoadReport()
        self._checksum = cache(checksum)

    def load(self, database: Path, on_table: Callable[[str], None] = lambda _: None) -> None:
        """Create `database`. Working files go beside it."""
        scratch = database.with_name("scratch.duckdb")
        config = {
            "memory_limit": LOADER_MEMORY,
            "threads": str(LOADER_THREADS),
            "preserve_insertion_order": "false",
        }
        with duckdb.connect(scratch, config={**config}) as connection:
            connection.execute(f"set enable_progress_bar = false; attach {literal(database)} as warehouse")
            connection.execute("create schema warehouse.raw")
            numbers.create_macros(connection)
            for table in raw_tables().values():
                columns = ", ".join(f"{identifier(column.name)} {column.data_type}" for column in table.columns)
                connection.execute(f"create table warehouse.raw.{table.name} ({columns})")
            banks = Banks()
            for table in input_tables().values():
                on_table(table.name)
                self._load_table(connection, table, banks)
                if table.name == "banks":
                    banks = self._read_banks(connection)
            self._cross_check(connection)
        scratch.unlink()
        self.report.warnings += [
            f"{label} is not read. If it holds input, name it after a table or set `file` in fairpremium.yml"
            for label in self.folder.unread()
        ]

    @staticmethod
    def _read_banks(connection: duckdb.DuckDBPyConnection) -> Banks:
        ids = connection.execute("select bank_id from warehouse.raw.banks").fetchall()
        names = connection.execute(
            "select lower(bank_name), min(bank_id) from warehouse.raw.banks group by all having count(*) = 1"
        ).fetchall()
        return Banks(frozenset(bank for (bank,) in ids), {name.casefold(): bank for name, bank in names if name})

    def _load_table(self, connection: duckdb.DuckDBPyConnection, table: Table, banks: Banks) -> None:
        layouts = self.folder.layouts(table, self.settings.inputs.get(table.name) or [SourceSettings()], banks)
        if not layouts:
            if table.required or table.name in self.settings.inputs:
                raise InputError(
                    f"{self.folder.root}: no {table.name} table. Add {table.name}.csv (or .xlsx, .parquet, or a sheet "
                    f"of that name), or name its file in fairpremium.yml as `inputs: {{{table.name}: {{file: ...}}}}`."
                )
            return
        columns = _columns_read(table, layouts)
        for column in columns:
            if column not in table.columns:
                connection.execute(f"alter table warehouse.raw.{table.name} add {identifier(column.name)} double")
        labels = [layout.source.sheet.label for layout in layouts]
        counts = stage_cells(connection, table, columns, layouts, banks)
        if table.required and not sum(counts):
            raise InputError(f"{labels[0]}: no rows under the header. Export it again.")
        type_rows(connection, table, columns, layouts)
        n_used, n_duplicates = merge_rows(connection, table, columns, labels)

        understood = [describe_layout(layout) for layout in layouts]
        connection.execute(
            "insert into warehouse.raw.input_tables values (?, ?, ?)", [table.name, n_used, n_duplicates]
        )
        connection.execute(
            "insert into warehouse.raw.input_files select ?, unnest(?), unnest(?), unnest(?), unnest(?), ?",
            [
                table.name,
                labels,
                [self._checksum(layout.source.sheet.path) for layout in layouts],
                ["; ".join(lines) for lines in understood],
                counts,
                self.settings.simulated,
            ],
        )
        for label, layout, count in zip(labels, layouts, counts, strict=True):
            doubts = layout.source.sheet.warnings + layout.warnings + ["no rows"] * (not count)
            self.report.warnings += [f"{label}: {text}" for text in doubts]
        files = dict(zip(labels, understood, strict=True))
        rejected = describe_rejected(connection, table)
        self.report.tables.append(TableReport(table.name, files, sum(counts), n_used, n_duplicates, *rejected))

    def _cross_check(self, connection: duckdb.DuckDBPyConnection) -> None:
        connection.execute("use warehouse")
        self.report.leverage = cross_checks.median_leverage(connection)
        self.report.warnings += cross_checks.gdp_warnings(connection) + cross_checks.country_warnings(connection)

    def refuse_wrong_data(self) -> None:
        """Stop on too many rejected rows or on mixed units."""
        for table in self.report.tables:
            if table.n_rejected > self.max_rejected_share * table.n_read:
                raise InputError(
                    f"{table.name}: {table.n_rejected:,} of {table.n_read:,} rows were rejected, more than "
                    f"{self.max_rejected_share * 100:g}%.\n"
                    + "".join(f"  {row}\n" for row in table.first_rejected)
                    + "Mend them (`fairpremium check INPUT --rejected FILE` lists them all), "
                    "or go on without them by raising max_rejected_share with --set."
                )
        cross_checks.refuse_mixed_units(self.report.leverage, {t.name: next(iter(t.files)) for t in self.report.tables})


def prepare_loader(path: Path, preset: str | None, pairs: list[str]) -> tuple[Loader, dict[str, Value]]:
    """A loader for an input folder, and the run's assumptions."""
    folder = InputFolder(path)
    settings = read_settings(folder.root)
    assumptions = resolve(settings.assumptions, preset, pairs)
    return Loader(folder, settings, float(assumptions["max_rejected_share"])), assumptions
