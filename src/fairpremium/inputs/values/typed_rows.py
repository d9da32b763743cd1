"""Turns `cells` into `typed`: values of the contract's types, and the first fault of each row."""

from dataclasses import replace

import duckdb

from fairpremium.inputs.contract import DATE_KINDS, Column
from fairpremium.inputs.layouts import Banks, Layout
from fairpremium.inputs.values.cells import Reading, part_name, stored_number
from fairpremium.inputs.values.conventions import Conventions
from fairpremium.inputs.values.marks import take_marks
from fairpremium.inputs.values.signs import on_its_own_side, turned_columns
from fairpremium.inputs.values.stacking import FEW_COLUMNS
from fairpremium.quoting import identifier, literal

ROW_FAULTS = {
    "too_many_cells": "put quotation marks around text and numbers that hold the separator",
    "cut_short": "the file ends in the middle of this row; fetch it again",
}
FISCAL_MONTH = (
    "coalesce(if(try_cast(fiscal_month as integer) between 1 and 12, try_cast(fiscal_month as integer), null), "
    "known.fiscal_year_end_month)"
)


def sum_terms(columns: list[Column], layouts: list[Layout]) -> dict[str, list[Column]]:
    """For each column that some source adds up, a column of `cells` per term."""
    lengths = {
        column: max(len(layout.sums.get(column, ())) for layout in layouts) for column in (c.name for c in columns)
    }
    return {
        c.name: [replace(c, name=part_name(c.name, n)) for n in range(lengths[c.name])]
        for c in columns
        if lengths[c.name]
    }


def _range(column: Column) -> str:
    span = f"from {column.min:g} to {column.max:g}" if column.max is not None else f"at least {column.min:g}"
    return f"it must be {span}; correct it, or set `scale` if the whole column is in another unit"


def _typed(column: Column) -> str:
    return identifier(f"{column.name} as typed")


class _Typing:
    """Builds the query column by column."""

    def __init__(self, conventions: Conventions, banks: Banks, columns: list[Column]) -> None:
        self.conventions, self.table, self.layouts, self.banks = (
            conventions,
            conventions.table,
            conventions.layouts,
            banks,
        )
        self.terms = sum_terms(columns, self.layouts)
        numbers = [column for column in columns if column.is_number]
        with_terms = numbers + [term for terms in self.terms.values() for term in terms]
        conventions.sized = take_marks(conventions.connection, with_terms) if with_terms else set()
        self.uses_comma = conventions.uses_decimal_comma(with_terms)
        self.written = {
            c.name: on_its_own_side(c.name, conventions.plain_number(c, self.uses_comma[c.name])) for c in numbers
        }
        is_sheet = self.table.name == "balance_sheets"
        self.turned = turned_columns(conventions.connection, self.layouts, self.written if is_sheet else {})
        self.values: dict[str, str] = {}
        self.joins: list[str] = []
        self.faults = [
            f"when fault = '{name}' then [null, null, fault, {literal(text)}]" for name, text in ROW_FAULTS.items()
        ]
        self.lapses: dict[str, list[str]] = {}
        """For a lenient column, the conditions that empty its cell."""

    def _fault(self, column: Column, condition: str, reason: str, remedy: str, cell: str | None = None) -> None:
        """`remedy` is SQL."""
        if column.is_lenient:
            self.lapses.setdefault(column.name, []).append(condition)
            return
        value = f"cells.{identifier(cell or column.name)}"
        if column.is_number:
            value = f"coalesce({value}, {identifier(stored_number(cell or column.name))}::varchar)"
        heading = self.conventions.by_source(
            [
                literal(x.heading_of(column.name)) if column.name in x.columns or not x.wide else "heading"
                for x in self.layouts
            ]
        )
        self.faults.append(f"when {condition} then [{heading}, left({value}, 200), '{reason}', {remedy}]")

    def _where_timed(self, column: Column, timing: str) -> str:
        timings = [[m.habits.timing for m in x.meanings_of(column.name)] for x in self.layouts]
        return self.conventions.by_source([str(timing in found) for found in timings])

    def _number(self, column: Column) -> str:
        written = self.written[column.name]
        plain = self.conventions.by_source([f"0 - {written}" if column.name in x else written for x in self.turned])
        remedy = "'write a plain number, or leave the cell empty'"
        signed = []
        for number, term in enumerate(self.terms.get(column.name, ())):
            parts = [x.sums.get(column.name, [])[number : number + 1] for x in self.layouts]
            value = self.conventions.plain_number(term, self.uses_comma[term.name])
            terms = [f"{part[0].sign} * {value}" if part else "null::double" for part in parts]
            signed.append(self.conventions.by_source(terms))
            self._fault(
                column,
                f"{value} is null and not is_missing(cells.{identifier(term.name)})",
                "unreadable_number",
                remedy,
                term.name,
            )
        if signed:
            # A sum is empty only if all its terms are: forms leave an item that a bank does not have empty.
            plain = self.conventions.by_source(
                [f"list_sum([{', '.join(signed)}])" if column.name in x.sums else plain for x in self.layouts]
            )
        value, cell = _typed(column), f"cells.{identifier(column.name)}"
        is_unreadable = f"case when {value} is null then not is_missing({cell}) else not isfinite({value}) end"
        self._fault(column, is_unreadable, "unreadable_number", remedy)
        number_sql = self.conventions.number(column, f"({plain})")
        if (is_so_far := self._where_timed(column, "year_to_date")) != "False":
            months = f'(month("date as typed") + 11 - coalesce({FISCAL_MONTH}, 12)) % 12 + 1'
            number_sql += f" * if({is_so_far}, 12 / coalesce(3 * try_cast(fiscal_quarter as integer), {months}), 1)"
        if column.name == "price":
            per_lot = ["shares_per_price" in x.helpers and "price" not in x.source.settings.scale for x in self.layouts]
            lot = "coalesce(nullif(try_cast(shares_per_price as double), 0), 1)"
            number_sql += f" / {self.conventions.by_source([lot if is_lot else '1' for is_lot in per_lot])}"
        return number_sql

    def _date(self, column: Column) -> str:
        lookup, day = self.conventions.date_lookup(column)
        is_split = self.conventions.has_split_years(column, lookup)
        self.joins.append(f"left join {lookup} on {self.conventions.date_keys[column.name]} = {lookup}.cell")
        if column.name == "date" and self.table.refers_to_banks:
            remedy = "'give the bank a fiscal_year_end_month in banks'"
            self._fault(column, f"{is_split} and {FISCAL_MONTH} is null", "fiscal_year_without_end", remedy)
            # A bare year is the bank's own fiscal year.
            month = f"coalesce({FISCAL_MONTH}, 12)"
            is_next = f"{self._where_timed(column, 'year_of_most_months')} and {month} <= 5"
            year = f"if({is_split}, {lookup}.split_year, year({day}) + if({is_next}, 1, 0))"
            day = f"if({lookup}.form = 'year' or {is_split}, last_day(make_date({year}, {month}, 1)), {day})"
        is_unreadable = f"{_typed(column)} is null and not {lookup}.is_missing"
        self._fault(column, is_unreadable, "unreadable_date", "'write it as 2007-12-31'")
        return day if column.kind == "date" else f"if({is_split}, {lookup}.split_year, year({day}))"

    def _label(self, column: Column) -> str:
        if column not in self.table.columns:
            return f"cells.{identifier(column.name)}"  # A grouping of the user's own, which was read as it was staged.
        lookup = self.conventions.label_lookup(column)
        self.joins.append(f"left join {lookup} on cells.{identifier(column.name)} = {lookup}.cell")
        self._fault(column, f"{lookup}.expected is not null", "unreadable_value", f"{lookup}.expected")
        if column.name != "bank_id" or not self.table.refers_to_banks:
            return f"{lookup}.label::{column.data_type}"
        self.joins.append(f"left join bank_ids as known on {lookup}.label = known.spelling")
        self.values["class_id"] = f"coalesce(nullif(share_class, ''), {lookup}.label)"
        if not self.banks.is_open:
            is_unknown = f"{lookup}.label is not null and known.bank_id is null"
            self._fault(column, is_unknown, "unknown_bank", "'add it to banks or to other_ids, or correct it'")
        return f"coalesce(known.bank_id, {lookup}.label)"

    def query(self, columns: list[Column]) -> str:
        """By row, these columns' values, their first fault, and whether each lenient one lapses."""
        for column in columns:
            self._add(column)
        lapses = {c.name: f"({') or ('.join(self.lapses[c.name])})" for c in columns if c.name in self.lapses}
        selected = [f"{sql} as {name}" for name, sql in self.values.items()]
        selected += [f"coalesce({sql}, false) as {identifier(f'{name} lapses')}" for name, sql in lapses.items()]
        query = f"""select cells.rowid as "row no", source, line, {", ".join(selected)},
            case {" ".join(self.faults)} when false then null::varchar[] end as first_fault
            from cells {" ".join(self.joins)}"""
        self.values, self.joins, self.faults = {}, [], []
        return query

    def _add(self, column: Column) -> None:
        read = self._number if column.is_number else self._date if column.kind in DATE_KINDS else self._label
        value = _typed(column)
        self.values[value] = read(column)
        if column.required and (not column.is_number or self.table.subject != "bank_id"):
            self._fault(column, f"{value} is null", "missing_value", "'fill it in'")
        if column.min is not None:
            is_outside = f"{value} < {column.min}" + (f" or {value} > {column.max}" if column.max is not None else "")
            self._fault(column, is_outside, "out_of_range", literal(_range(column)))


def _warn_of_lapses(connection: duckdb.DuckDBPyConnection, layouts: list[Layout]) -> None:
    for source, name, count, line in connection.execute(
        "select source, lapse, count(*), min(line) from typed where lapse is not null and first_fault is null "
        "group by all order by all"
    ).fetchall():
        layouts[source].warnings.append(
            f"{count:,} unreadable or impossible in {layouts[source].heading_of(name)!r}, the first on line {line}, "
            f"so {name} is left empty there"
        )


def _typed_cells(connection: duckdb.DuckDBPyConnection, typing: _Typing, columns: list[Column]) -> str:
    """A query of every column. Many of the user's own are typed a few at a time, which keeps the time in proportion."""
    own = [column for column in columns if column not in typing.table.columns]
    if len(own) <= FEW_COLUMNS:
        return typing.query(columns)
    groups = [own[start : start + FEW_COLUMNS] for start in range(0, len(own), FEW_COLUMNS)]
    parts = [f"typed_{number}" for number in range(len(groups) + 1)]
    for part, group in zip(parts, [[column for column in columns if column not in own], *groups], strict=True):
        connection.execute(f"create or replace table {part} as {typing.query(group)}")
    return f"""select {parts[0]}.source, {parts[0]}.line,
        coalesce({", ".join(f"{p}.first_fault" for p in parts)}) as first_fault,
        {", ".join(f'{part}.* exclude ("row no", source, line, first_fault)' for part in parts)}
        from {parts[0]} {" ".join(f'join {part} using ("row no")' for part in parts[1:])}"""


def type_rows(connection: duckdb.DuckDBPyConnection, reading: Reading) -> None:
    table, columns, layouts, banks, money = reading
    typing = _Typing(Conventions(connection, table, layouts, money), banks, columns)
    query, lapses = _typed_cells(connection, typing, columns), typing.lapses
    outer = [
        f"if({identifier(f'{c.name} lapses') if c.name in lapses else 'false'}, null, {_typed(c)})::{c.data_type} "
        f"as {identifier(c.name)}"
        for c in columns
    ]
    first_lapse = " ".join(f"when {identifier(f'{name} lapses')} then {literal(name)}" for name in lapses)
    connection.execute(f"""
        create or replace table typed as
        select source, line, first_fault, case when false then '' {first_lapse} end as lapse,
            {"class_id" if reading.tells_rows_apart else "null::varchar"} as class_id, {", ".join(outer)}
        from ({query});
        drop table cells;
    """)
    if lapses:
        _warn_of_lapses(connection, layouts)
