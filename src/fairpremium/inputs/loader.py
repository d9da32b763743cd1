"""Fills a database's raw schema from an input folder."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import duckdb

from fairpremium.config.assumptions import Value, resolve
from fairpremium.config.settings import Input, Settings, SourceSettings, read_settings, settings_path
from fairpremium.errors import InputError
from fairpremium.inputs.columns import check_columns, check_names, columns_read, with_named_figures
from fairpremium.inputs.contract import Table, bank_columns, input_tables, raw_tables, with_bank_columns
from fairpremium.inputs.databases import open_input
from fairpremium.inputs.discovery import InputFolder
from fairpremium.inputs.layouts import Banks, Layout
from fairpremium.inputs.layouts.idle_settings import idle_settings
from fairpremium.inputs.load_report import LoadReport, TableReport, describe_layout, describe_rejected, guessed_settings
from fairpremium.inputs.provenance import Provenance, rule_files
from fairpremium.inputs.rows import bank_list, cross_checks, own_rules
from fairpremium.inputs.rows.any_rows import Loaded, load_rows
from fairpremium.inputs.rows.share_counts import complete_share_counts
from fairpremium.inputs.rows.tidy_quotes import load_tidy_quotes
from fairpremium.inputs.scorecards.loading import load_scorecards
from fairpremium.inputs.units import scale
from fairpremium.inputs.units.money import Money
from fairpremium.inputs.units.settling import settle_units
from fairpremium.inputs.values import numbers
from fairpremium.inputs.values.cells import Reading
from fairpremium.quoting import identifier, literal

# Past this DuckDB spills to disk, which keeps memory bounded however long a file is.
LOADER_MEMORY = "400MB"
LOADER_THREADS = 2


class Loader:
    """`report` holds what was understood so far, also after an InputError."""

    def __init__(self, folder: InputFolder, settings: Settings, max_rejected_share: float) -> None:
        check_names(settings, settings_path(folder.root))
        self.folder, self.settings, self.max_rejected_share = folder, folder.completed(settings), max_rejected_share
        self.report = LoadReport()
        self._money = Money()
        self._are_sheets_moved = False
        self._layouts: dict[str, list[Layout]] = {}

    def load(self, database: Path, on_table: Callable[[str], None] = lambda _: None) -> None:
        """Create the schema `raw` in `database`. Working files go beside it."""
        config = {
            "memory_limit": LOADER_MEMORY,
            "threads": str(LOADER_THREADS),
            "preserve_insertion_order": "false",
            "temp_directory": str(database.with_name("spilled")),
        }
        with duckdb.connect(config={**config}) as connection, ThreadPoolExecutor(1) as meanwhile:
            self._provenance = Provenance(self.settings, meanwhile)
            connection.execute(f"set enable_progress_bar = false; attach {literal(database)} as warehouse")
            numbers.create_macros(connection)
            definitions = [
                f"create table warehouse.raw.{name} "
                f"({', '.join(f'{identifier(c.name)} {c.data_type}' for c in table.columns)})"
                for name, table in raw_tables().items()
            ]
            connection.execute(";".join(["begin", "create schema warehouse.raw", *definitions, "commit"]))
            banks = Banks()
            # Last, so that the regressions can say which of its other columns are wanted.
            for table in sorted(input_tables().values(), key=lambda table: table.name == "country_years"):
                on_table(table.name)
                self._load_table(connection, table, banks)
                if table.name == "banks" or banks.is_open:
                    listing = self._layouts.get(table.name)
                    banks = bank_list.read_banks(connection, listing[0].source.sheet.label if listing else None)
            self._cross_check(connection)
        self.folder.refuse_changed()
        self.report.warnings += self.folder.unread()

    def possible_files(self, out: Path) -> dict[str, Path | None]:
        """By label, all that could change what is loaded. The output folder may lie among it."""
        root = self.folder.root
        rules = {str(path.relative_to(root)): path for path in rule_files(root)}
        return self.folder.possible_files(self.settings.inputs, out) | rules

    def _find_layouts(self, table: Table, banks: Banks) -> list[Layout]:
        layouts = self.folder.layouts(table, self.settings.inputs.get(table.name) or [SourceSettings()], banks)
        if not layouts and (table.required or table.name in self.settings.inputs):
            raise InputError(
                f"{self.folder.root}: no {table.name} table. Add {table.name}.csv (or .xlsx, .parquet, or a worksheet "
                f"of that name), or name its file in fairpremium.yml as `inputs: {{{table.name}: {{file: ...}}}}`."
            )
        if table.name == "balance_sheets":
            self._money = Money.of_sheets(layouts, self.settings.money_unit)
            self.report.money_unit = self._money.name
        self._money.price = next((m for layout in layouts for name, m in layout.readings if name == "price"), None)
        self._layouts[table.name] = layouts
        for layout in layouts:
            self._provenance.checksum(layout.source.sheet.path)
        return layouts

    def _load_table(self, connection: duckdb.DuckDBPyConnection, table: Table, banks: Banks) -> None:
        if table.name == "balance_sheets" and (banks.is_open or self._sets_bank_columns(table)):
            table = with_bank_columns(table)
        declared = table.columns
        if table.name == "country_years":
            table = with_named_figures(connection, table)
            check_columns(table, self.settings, settings_path(self.folder.root))
        if not (layouts := self._find_layouts(table, banks)):
            return
        columns = columns_read(table, layouts)
        if added := [f"null::{c.data_type} as {identifier(c.name)}" for c in columns if c not in declared]:
            raw = f"warehouse.raw.{table.name}"
            connection.execute(f"create or replace table {raw} as select *, {', '.join(added)} from {raw}")
        reading = Reading(table, columns, layouts, banks, self._money)
        if counts := load_tidy_quotes(connection, reading):
            loaded = Loaded(counts, sum(counts))
        else:
            loaded = load_rows(connection, reading, self._are_sheets_moved)
        self._are_sheets_moved |= loaded.are_dates_moved and table.name == "balance_sheets"
        self.report.warnings += idle_settings(
            table, self.settings.inputs.get(table.name, []), layouts, not banks.is_open
        )
        self.report.warnings += [f"{table.name}: {warning}" for warning in loaded.warnings]
        self._fill_zeros(connection, table)
        counts, n_used, n_duplicates, n_left_out, *_ = loaded
        rejected = describe_rejected(connection, table)
        self.report.tables.append(
            TableReport(table.name, {}, sum(counts), n_used, n_duplicates, *rejected, n_left_out, counts)
        )
        self._describe(self.report.tables[-1])

    def _fill_zeros(self, connection: duckdb.DuckDBPyConnection, table: Table) -> None:
        """After merging, since another file may fill a cell that one leaves empty."""
        raw = f"warehouse.raw.{table.name}"
        for name in sorted(
            {name for entry in self.settings.inputs.get(table.name, ()) for name in entry.empty_is_zero}
        ):
            column = identifier(name)
            connection.execute(f"alter table {raw} add if not exists {column} double")
            connection.execute(f"update {raw} set {column} = 0 where {column} is null")

    def _sets_bank_columns(self, table: Table) -> bool:
        named = {name for entry in self.settings.inputs.get(table.name, ()) for name in entry.columns | entry.values}
        return bool(named & {column.name for column in bank_columns()})

    def _describe(self, table: TableReport) -> None:
        layouts = self._layouts[table.name]
        table.files = {layout.source.sheet.label: describe_layout(layout) for layout in layouts}
        table.guesses = guessed_settings(layouts, has_conflicts=table.n_rejected > 0)

    def _cross_check(self, connection: duckdb.DuckDBPyConnection) -> None:
        connection.execute("use warehouse")
        files = {table.name: next(iter(table.files)) for table in self.report.tables}
        own_rules.refuse_unsound(connection, files)
        has_unit = bool(self._money.unit.size)
        self.report.warnings += load_scorecards(connection, self.folder.root, files.get("schemes", ""), has_unit)
        report, quotes = self.report, self._layouts["market_data"]
        warnings = bank_list.name_missing_countries(connection) + complete_share_counts(connection, quotes)
        for name, layouts in self._layouts.items():
            cross_checks.refuse_other_currencies(connection, input_tables()[name], layouts, self._money.unit.currency)
        report.leverage, unit_warnings = settle_units(connection, quotes, self._money)
        report.intervention_kinds, unknown_kinds = cross_checks.intervention_kinds(connection)
        for table in report.tables:
            self._describe(table)
            report.warnings += self._provenance.record_table(connection, table, self._layouts[table.name], self._money)
        self._provenance.record_rules(connection, self.folder.root, self._money)
        report.warnings += warnings + unit_warnings + unknown_kinds
        report.warnings += cross_checks.gdp_warnings(connection) + cross_checks.country_warnings(connection)

    def refuse_wrong_data(self) -> None:
        """Stop on too many rejected rows or on mixed units."""
        for table in self.report.tables:
            if table.n_rejected > self.max_rejected_share * (table.n_read - table.n_left_out):
                raise InputError(
                    f"{table.name}: {table.n_rejected:,} of {table.n_read:,} rows were rejected, more than "
                    f"{self.max_rejected_share * 100:g}%.\n"
                    + "".join(f"  {row}\n" for row in table.first_rejected)
                    + "Correct them (`fairpremium check INPUT --rejected FILE` lists them all), "
                    "or go on without them by raising max_rejected_share with --set."
                )
        files = {table.name: next(iter(table.files)) for table in self.report.tables}
        scaled = {name for name, entries in self.settings.inputs.items() if any(entry.scale for entry in entries)}
        scale.refuse_mixed_units(self.report.leverage, files, scaled)


def prepare_loader(
    path: Input, preset: str | None, pairs: list[str], schema: str | None = None
) -> tuple[Loader, dict[str, Value]]:
    """A loader for an input, and the run's assumptions."""
    folder = open_input(path, schema)
    settings = read_settings(folder.root)
    assumptions = resolve(settings.assumptions, preset, pairs)
    return Loader(folder, settings, float(assumptions["max_rejected_share"])), assumptions
