"""Turns `cells` into `typed`: values of the contract's types, and the first fault of each row."""

import duckdb

from fairpremium.inputs.cells import stored_number
from fairpremium.inputs.contract import DATE_KINDS, Column, Table
from fairpremium.inputs.conventions import Conventions
from fairpremium.inputs.layouts import Layout
from fairpremium.quoting import identifier, literal

ROW_FAULTS = {
    "too_many_cells": "put quotation marks around text and numbers that hold the separator",
    "cut_short": "the file ends in the middle of this row; fetch it again",
}


def _fault(condition: str, column: Column, reason: str, remedy: str, heading: str) -> str:
    """A branch of the CASE that finds a row's first fault. `remedy` and `heading` are SQL."""
    value = f"cells.{identifier(column.name)}"
    if column.is_number:
        value = f"coalesce({value}, {identifier(stored_number(column.name))}::varchar)"
    return f"when {condition} then [{heading}, left({value}, 200), '{reason}', {remedy}]"


def _range(column: Column) -> str:
    span = f"from {column.min:g} to {column.max:g}" if column.max is not None else f"at least {column.min:g}"
    return f"it must be {span}; correct it, or set `scale` if the whole column is in another unit"


def type_rows(
    connection: duckdb.DuckDBPyConnection, table: Table, columns: list[Column], layouts: list[Layout]
) -> None:
    conventions = Conventions(connection, table, layouts)
    uses_comma = conventions.uses_decimal_comma([column for column in columns if column.is_number])
    values, joins = {}, []
    faults = [f"when fault = '{name}' then [null, null, fault, {literal(text)}]" for name, text in ROW_FAULTS.items()]
    for column in columns:
        cell, value = f"cells.{identifier(column.name)}", identifier(f"{column.name} as typed")
        headings = [
            literal(layout.heading_of(column.name)) if column.name in layout.columns or not layout.wide else "heading"
            for layout in layouts
        ]
        heading = conventions.by_source(headings)
        if column.is_number:
            values[value] = conventions.number(column, uses_comma[column.name])
            is_unreadable = f"case when {value} is null then not is_missing({cell}) else not isfinite({value}) end"
            remedy = "'write a plain number, or leave the cell empty'"
            faults.append(_fault(is_unreadable, column, "unreadable_number", remedy, heading))
        elif column.kind in DATE_KINDS:
            lookup, day = conventions.date_lookup(column)
            joins.append(f"left join {lookup} on {cell} = {lookup}.cell")
            if column.name == "date" and table.refers_to_banks:
                # A bare year is the bank's own fiscal year.
                year_end = f"last_day(make_date(year({day}), coalesce(known.fiscal_year_end_month, 12), 1))"
                day = f"if({lookup}.form = 'year', {year_end}, {day})"
            values[value] = day if column.kind == "date" else f"year({day})"
            is_unreadable = f"{value} is null and not {lookup}.is_missing"
            faults.append(_fault(is_unreadable, column, "unreadable_date", "'write it as 2007-12-31'", heading))
        else:
            lookup = conventions.label_lookup(column)
            joins.append(f"left join {lookup} on {cell} = {lookup}.cell")
            values[value] = f"{lookup}.label::{column.data_type}"
            faults.append(
                _fault(
                    f"{lookup}.expected is not null",
                    column,
                    "unreadable_value",
                    f"{lookup}.expected",
                    heading,
                )
            )
            if column.name == "bank_id" and table.refers_to_banks:
                joins.append(f"left join warehouse.raw.banks as known on {lookup}.label = known.bank_id")
                is_unknown = f"{value} is not null and known.bank_id is null"
                faults.append(_fault(is_unknown, column, "unknown_bank", "'add it to banks, or correct it'", heading))
        if column.required and (not column.is_number or table.subject != "bank_id"):
            faults.append(_fault(f"{value} is null", column, "missing_value", "'fill it in'", heading))
        if column.min is not None:
            is_outside = f"{value} < {column.min}" + (f" or {value} > {column.max}" if column.max is not None else "")
            faults.append(_fault(is_outside, column, "out_of_range", literal(_range(column)), heading))

    typed = ", ".join(f"{identifier(f'{c.name} as typed')}::{c.data_type} as {identifier(c.name)}" for c in columns)
    connection.execute(f"""
        create or replace table typed as
        select source, line, first_fault, {typed}
        from (
            select source, line, {", ".join(f"{sql} as {name}" for name, sql in values.items())},
                case {" ".join(faults)} end as first_fault
            from cells {" ".join(joins)}
        );
        drop table cells;
    """)
