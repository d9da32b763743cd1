"""Which columns the settings may name, and which a table's files give."""

import re
from dataclasses import replace
from pathlib import Path

import duckdb

from fairpremium.config.catalog import marts
from fairpremium.config.settings import Settings
from fairpremium.errors import InputError
from fairpremium.inputs.contract import Column, Table, column_name, input_tables, with_bank_columns
from fairpremium.inputs.formats import limits
from fairpremium.inputs.layouts import Layout
from fairpremium.inputs.units.money import currency_column

WORKING_COLUMNS = {
    *("source", "line", "heading", "fault", "first_fault", "lapse", "conflict", "n_distinct", "n_duplicates"),
    *("doubts", "first_seen", "shares_per_price"),
    *("class_id", "share_class", "fiscal_month", "fiscal_quarter", "fiscal_year_end_month", "spelling"),
}


def check_columns(table: Table, settings: Settings, path: Path | None) -> None:
    for entry in settings.inputs.get(table.name, ()):
        scaled = entry.scale.keys() - {"*"} | entry.sums.keys() | set(entry.empty_is_zero)
        for column in (*entry.columns, *scaled, *entry.values, *filter(None, [entry.field])):
            if (found := table.column(column)) is None:
                known = ", ".join(column.name for column in table.columns)
                raise InputError(f"{path}: inputs.{table.name} has no column {column!r}. Its columns are: {known}.")
            if column in scaled and not found.is_number:
                raise InputError(f"{path}: inputs.{table.name}: {column} is not a number. Remove it.")


def check_names(settings: Settings, path: Path | None) -> None:
    """The columns of country_years wait until the regressions have been read."""
    tables = input_tables()
    for name in settings.inputs:
        if name not in tables:
            raise InputError(f"{path}: inputs.{name} is not a table. The tables are: {', '.join(tables)}.")
        if name != "country_years":
            check_columns(with_bank_columns(tables[name]) if name == "balance_sheets" else tables[name], settings, path)


def with_named_figures(connection: duckdb.DuckDBPyConnection, table: Table) -> Table:
    """With a column for each name that a regression of the user's has and nothing else of ours does."""
    texts = connection.execute(
        """select concat_ws(' ', outcome, predictors, effects), concat_ws(' ', "sample", formula)
        from warehouse.raw.regression_specs"""
    ).fetchall()
    named = {column_name(word) for lists, _ in texts for word in re.findall(r"[^\s+,;:^#]+", lists)}
    # A word before a bracket is a function, and one in quotes a label.
    words = (re.findall(r"""'[^']*'|"[^"]*"|\w+\s*\(|\b([^\W\d]\w*)""", expressions) for _, expressions in texts)
    named |= {column_name(word) for found in words for word in found}
    taken = {name for column in table.columns for name in (column.name, *column.aliases, *column.fallbacks)}
    taken |= {"", *WORKING_COLUMNS, *(column.name for column in (marts()["regression_panel"].columns if texts else ()))}
    return replace(table, columns=table.columns + [Column(name, kind="number") for name in sorted(named - taken)])


def columns_read(table: Table, layouts: list[Layout]) -> list[Column]:
    names = set().union(*(layout.fields for layout in layouts))
    files = ", ".join(layout.source.sheet.label for layout in layouts[:3])
    if any(layout.indicator is not None for layout in layouts):
        # An item can stand below the rows that the layout was found from.
        names |= {currency_column(table), *(column.name for column in table.columns if column.is_number)}
    wanted = [" and ".join(group) for group in table.one_of if not names >= set(group)]
    absent = [f"{prefix}*" for prefix in table.prefixes if not any(name.startswith(prefix) for name in names)]
    if absent or (wanted and len(wanted) == len(table.one_of)):
        raise InputError(
            f"{files}: {table.name} needs {', or '.join(absent or wanted)}. Add the column, or map one with "
            f"`columns` in fairpremium.yml under inputs.{table.name}."
        )
    if any(meaning.unit.currency for layout in layouts for _, meaning in layout.readings):
        names.add(currency_column(table))
    if table.name == "market_data":
        names.add("market_cap")
    declared = [column for column in table.columns if column.name in names]
    own = [c for name in sorted(names) if (c := table.column(name)) and c not in declared]
    limits.OWN_COLUMNS.enforce(len(own), files)
    for name in sorted(WORKING_COLUMNS.intersection(column.name for column in own)):
        raise InputError(f"{layouts[0].source.sheet.label}: no figure may be called {name}. Rename it.")
    return declared + own
