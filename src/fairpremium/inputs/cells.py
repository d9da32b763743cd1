"""Stages every source of a table in one long scratch table, `cells`, with nothing interpreted yet."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from functools import reduce

import duckdb
import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from fairpremium.inputs.blocks import Block, read_blocks
from fairpremium.inputs.contract import Column, Table, simplify
from fairpremium.inputs.layouts import Banks, Layout, field_of
from fairpremium.quoting import identifier

# CRSP marks a midpoint of bid and ask with a minus sign.
SIGNED_PRICES = "prc"


def stored_number(name: str) -> str:
    """The column of `cells` for values that the file stores as numbers."""
    return f"{name} as stored"


def _is_filled(text: pa.Array) -> pa.Array:
    return pc.fill_null(pc.not_equal(text, ""), False)


def _long_cells(table: Table, layout: Layout, block: Block) -> pa.Table:
    arrays = {"line": pa.array(block.lines), "fault": block.faults}
    for name, place in layout.columns.items():
        column = table.column(name)
        if column is None or not column.is_number:
            arrays[name] = block.text(place)
            continue
        text, number = block.text_and_number(place)
        if simplify(layout.header[place]) == SIGNED_PRICES:
            text, number = pc.utf8_ltrim(text, "-"), pc.abs(number)
        arrays[name], arrays[stored_number(name)] = text, number
    return pa.table(arrays)


def _wide_cells(table: Table, layout: Layout, block: Block) -> pa.Table:
    """One row per filled cell."""
    n_rows, settings = len(block.lines), layout.source.settings
    rows, places = (
        np.tile(np.arange(n_rows), len(layout.wide)),
        np.repeat(np.arange(len(layout.wide)), n_rows),
    )
    pairs = [block.text_and_number(column.place) for column in layout.wide]
    text, number = (pa.concat_arrays(part) for part in zip(*pairs, strict=True))
    if layout.indicator is None:
        fields = pa.array([column.field for column in layout.wide]).take(places)
    else:
        titles = block.text(layout.indicator).fill_null("").dictionary_encode()
        named = [field_of(table, settings, title) for title in titles.dictionary.to_pylist()]
        layout.indicator_fields.update(filter(None, named))
        unknown = [
            title for title, name in zip(titles.dictionary.to_pylist(), named, strict=True) if title and not name
        ]
        if unknown and not layout.warnings:
            layout.warnings.append(f"rows not read, as `columns` does not map them: {', '.join(unknown[:20])}")
        fields = pa.array(named, pa.string()).take(titles.indices).take(rows)

    cells = _long_cells(table, layout, block).take(rows)
    cells = cells.append_column(str(layout.wide_by), pa.array([c.label for c in layout.wide]).take(places))
    cells = cells.append_column("heading", pa.array([layout.header[c.place] for c in layout.wide]).take(places))
    for name in filter(None, fields.unique().to_pylist()):
        is_field, column = pc.equal(fields, name), table.column(name)
        is_number = column is not None and column.is_number
        cells = cells.append_column(
            name,
            pc.if_else(is_field, text if is_number else pc.coalesce(text, number.cast(pa.string())), None),
        )
        if is_number:
            cells = cells.append_column(stored_number(name), pc.if_else(is_field, number, None))
    return cells.filter(pc.and_(fields.is_valid(), pc.or_(_is_filled(text), number.is_valid())))


def _without_blank_rows(cells: pa.Table) -> pa.Table:
    """A row with nothing in any column that is read, such as a line of non-breaking spaces, is no row."""
    filled = [_is_filled(c) if c.type == pa.string() else c.is_valid() for c in cells.drop_columns("line").columns]
    return cells.filter(reduce(pc.or_, filled))


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Rows hold no cycles, and scanning them for some would take longer than reading them."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


@_collector_paused()
def stage_cells(
    connection: duckdb.DuckDBPyConnection,
    table: Table,
    columns: list[Column],
    layouts: list[Layout],
    banks: Banks,
) -> list[int]:
    """Returns the number of rows read from each source."""
    definitions = [f"{identifier(column.name)} varchar" for column in columns]
    definitions += [f"{identifier(stored_number(column.name))} double" for column in columns if column.is_number]
    connection.execute(
        "create or replace table cells "
        f"(source integer, line bigint, heading varchar, fault varchar, {', '.join(definitions)})"
    )
    counts = [0] * len(layouts)
    for source, layout in enumerate(layouts):
        for block in read_blocks(table, layout, banks):
            cells = (
                _wide_cells(table, layout, block)
                if layout.wide
                else _without_blank_rows(_long_cells(table, layout, block))
            )
            for name, value in {"source": source, **layout.constants}.items():
                cells = cells.append_column(name, pa.repeat(value, len(cells)))
            connection.register("block", cells)
            connection.execute("insert into cells by name from block")
            connection.unregister("block")
            counts[source] += len(cells)
    return counts
