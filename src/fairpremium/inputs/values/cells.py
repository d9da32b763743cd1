"""Stages every source of a table in one long scratch table, `cells`, with no text interpreted yet."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial, reduce
from typing import NamedTuple

import duckdb
import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from fairpremium.inputs.contract import Column, Table
from fairpremium.inputs.layouts import Banks, Layout
from fairpremium.inputs.layouts.bank_rows import bank_blocks
from fairpremium.inputs.layouts.blocks import Block
from fairpremium.inputs.layouts.date_parts import joined_dates
from fairpremium.inputs.units.meanings import Meaning
from fairpremium.inputs.units.money import Money, currency_column
from fairpremium.inputs.values.items import (
    ItemOf,
    Kind,
    add_items,
    kinds_of_rows,
    known_item,
    list_unread_items,
    refuse_unmet_terms,
    side_by_side,
    term_item,
)
from fairpremium.inputs.values.labels import MISSING, read_label
from fairpremium.quoting import identifier

HELPERS = ("share_class", "fiscal_quarter", "fiscal_month", "shares_per_price")
ZERO = r"^[-+]?0*[.,]?0*%?$"
# DuckDB takes a few large inserts ten times as fast as many small ones.
BYTES_PER_INSERT = 100 * 10**6
Arrays = dict[str, pa.Array]


class Reading(NamedTuple):
    """The columns to read for one table, its sources, and what is known of their banks and their money."""

    table: Table
    columns: list[Column]
    layouts: list[Layout]
    banks: Banks
    money: Money

    @property
    def has_share_classes(self) -> bool:
        is_told = self.banks.by_other_id or any("share_class" in layout.helpers for layout in self.layouts)
        return self.table.name == "market_data" and bool(is_told)

    @property
    def tells_rows_apart(self) -> bool:
        """Whether rows of one key may be parts of a whole, as a bank's share classes or a holder's accounts are."""
        return self.has_share_classes or self.table.name == "ownership"


def stored_number(name: str) -> str:
    """The column of `cells` for values that the file stores as numbers."""
    return f"{name} as stored"


def cell_factor(name: str) -> str:
    """The column of `cells` that converts a wide sheet's cells, whose units can differ from column to column."""
    return f"{name} factor"


def part_name(name: str, number: int) -> str:
    """The column of `cells` for one term of a sum."""
    return f"{name} term {number}"


def _is_filled(text: pa.Array) -> pa.Array:
    return pc.fill_null(pc.not_equal(text, ""), False)


def _numbers(block: Block, place: int, meaning: Meaning) -> tuple[pa.Array, pa.Array]:
    text, number = block.text_and_number(place)
    if meaning.habits.signed:
        text, number = pc.utf8_ltrim(text, "-"), pc.abs(number)
    if meaning.habits.zero_is_missing:
        text = pc.if_else(pc.match_substring_regex(text, ZERO), None, text)
        number = pc.if_else(pc.equal(number, 0), None, number)
    return text, number


def _first_filled(block: Block, places: list[int], meaning: Meaning) -> tuple[pa.Array, pa.Array]:
    text, number = _numbers(block, places[0], meaning)
    for place in places[1:]:
        is_empty = pc.and_(number.is_null(), pc.is_in(pc.utf8_lower(text.fill_null("")), pa.array(MISSING)))
        other_text, other_number = _numbers(block, place, meaning)
        text, number = pc.if_else(is_empty, other_text, text), pc.if_else(is_empty, other_number, number)
    return text, number


def _long_cells(table: Table, layout: Layout, block: Block) -> Arrays:
    arrays = {"line": pa.array(block.lines), "fault": block.faults}
    for name, place in (layout.columns | layout.helpers).items():
        column = table.column(name)
        if column is None or not column.is_number:
            arrays[name] = block.text(place)
        else:
            places = [place, *layout.stand_ins.get(name, ())]
            arrays[name], arrays[stored_number(name)] = _first_filled(block, places, layout.meanings[name])
    arrays |= {name: derive(block.text) for name, derive in layout.derived.items()}
    if layout.date_parts:
        arrays["date"] = joined_dates(layout, arrays["date"], list(map(block.text, layout.date_parts)))
    for name, parts in layout.sums.items():
        for number, part in enumerate(parts if layout.indicator is None else ()):
            term = part_name(name, number)
            arrays[term], arrays[stored_number(term)] = block.text_and_number(part.place)
    return arrays


def _kinds_of_cells(layout: Layout, block: Block, item_of: ItemOf) -> tuple[list[Kind], np.ndarray]:
    """The distinct fields and meanings of a wide block, and which of them each cell has, column after column."""
    if layout.indicator is None:
        kinds = [(column.field, column.meaning) for column in layout.wide]
        return kinds, np.repeat(np.arange(len(kinds)), len(block.lines))
    kinds, of_rows = kinds_of_rows(layout, block, item_of)
    return kinds, np.tile(of_rows, len(layout.wide))


def _wide_cells(reading: Reading, layout: Layout, block: Block, item_of: ItemOf) -> tuple[pa.Table, np.ndarray]:
    """One row per filled cell, and the row of the block that each came from."""
    table, money, n_rows = reading.table, reading.money, len(block.lines)
    rows, places = np.tile(np.arange(n_rows), len(layout.wide)), np.repeat(np.arange(len(layout.wide)), n_rows)
    pairs = [_numbers(block, column.place, column.meaning) for column in layout.wide]
    text, number = (pa.concat_arrays(part) for part in zip(*pairs, strict=True))
    kinds, kind = _kinds_of_cells(layout, block, item_of)
    fields = pa.array([name for name, _ in kinds], pa.string()).take(kind)

    arrays = {name: array.take(rows) for name, array in _long_cells(table, layout, block).items()}
    if layout.wide_by:
        arrays[layout.wide_by] = pa.array([column.label for column in layout.wide]).take(places)
    arrays["heading"] = pa.array([layout.header[column.place] for column in layout.wide]).take(places)
    if layout.wide[0].dates is not None:
        dates = {place: block.text(place) for place in {column.dates or 0 for column in layout.wide}}
        arrays[str(table.period)] = pa.concat_arrays([dates[column.dates or 0] for column in layout.wide])
    currencies = [money.currency(table, layout, name, meaning) for name, meaning in kinds]
    if any(currencies):
        arrays[currency_column(table)] = pa.array(currencies, pa.string()).take(kind)
    factors = pa.array([name and money.factor(table, layout, name, m) for name, m in kinds], pa.float64()).take(kind)
    for name in filter(None, fields.unique().to_pylist()):
        is_field, column = pc.equal(fields, name), table.column(name)
        if column is None or not column.is_number:
            arrays[name] = pc.if_else(is_field, pc.coalesce(text, number.cast(pa.string())), None)
            continue
        arrays[name], arrays[stored_number(name)] = pc.if_else(is_field, text, None), pc.if_else(is_field, number, None)
        arrays[cell_factor(name)] = factors
    is_read = pc.and_(fields.is_valid(), pc.or_(_is_filled(text), number.is_valid()))
    return pa.table(arrays).filter(is_read), rows[is_read.to_numpy(zero_copy_only=False)]


def _filled_rows(arrays: Arrays) -> tuple[pa.Table, np.ndarray]:
    """A row with nothing in any column that is read, such as a line of non-breaking spaces, is no row."""
    read = [array for name, array in arrays.items() if name not in ("line", "share_class")]
    is_filled = reduce(pc.or_, [_is_filled(a) if a.type == pa.string() else a.is_valid() for a in read])
    return pa.table(arrays).filter(is_filled), np.flatnonzero(is_filled.to_numpy(zero_copy_only=False))


def _is_wanted(layout: Layout, block: Block) -> np.ndarray:
    is_wanted = np.ones(len(block.lines), dtype=bool)
    for rule in layout.filters:
        values = pa.array([value.strip().lower() for value in rule.values], pa.string())
        cells = pc.utf8_lower(block.text(rule.place).fill_null(""))
        is_listed = pc.is_in(cells, values)
        is_wanted &= is_listed.to_numpy(zero_copy_only=False) == rule.is_kept
        layout.applied |= {("rows", value) for value in cells.filter(is_listed).unique().to_pylist()}
    return is_wanted


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Rows hold no cycles, and scanning them for some would take longer than reading them."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _create_cells(connection: duckdb.DuckDBPyConnection, columns: list[Column], layouts: list[Layout]) -> None:
    numbers = [column.name for column in columns if column.is_number]
    texts = ["heading", "fault", *HELPERS, *(column.name for column in columns)]
    doubles = [*map(stored_number, numbers), *(map(cell_factor, numbers) if any(x.wide for x in layouts) else ())]
    definitions = [f"{identifier(name)} varchar" for name in texts] + [f"{identifier(name)} double" for name in doubles]
    connection.execute(f"create or replace table cells (source integer, line bigint, {', '.join(definitions)})")


def _insert(connection: duckdb.DuckDBPyConnection, blocks: list[pa.Table]) -> None:
    connection.register("blocks", pa.concat_tables(blocks, promote_options="default"))
    connection.execute("insert into cells by name from blocks")
    connection.unregister("blocks")


def _term_cells(reading: Reading, layout: Layout, block: Block, name: str) -> Iterator[pa.Table]:
    """For a sum of items in rows, each term's cells under that term's own column."""
    for number, part in enumerate(layout.sums[name]):
        sided = layout if part.side is None else replace(layout, wide=[replace(layout.wide[0], place=part.side)])
        cells, rows = _wide_cells(reading, sided, block, partial(term_item, layout, name, part))
        term = part_name(name, number)
        names = {name: term, stored_number(name): stored_number(term)}
        cells = cells.rename_columns([names.get(column, column) for column in cells.column_names])
        if part.side is not None:
            cells = cells.drop_columns("heading")
        if len(cells := cells.filter(_is_wanted(layout, block)[rows])):
            yield cells.append_column("term", pa.repeat(number, len(cells)))


def _source_cells(connection: duckdb.DuckDBPyConnection, reading: Reading, layout: Layout) -> Iterator[pa.Table]:
    terms: dict[str, list[pa.Table]] = {name: [] for name in layout.sums if layout.indicator is not None}
    for block in bank_blocks(reading.table, layout, reading.banks):
        if not len(block.lines):
            continue
        if layout.indicator is not None:
            add_items(layout, block.text(layout.indicator).fill_null("").unique().to_pylist())
        cells, rows = (
            _wide_cells(reading, layout, block, partial(known_item, layout))
            if layout.wide
            else _filled_rows(_long_cells(reading.table, layout, block))
        )
        if layout.filters:
            cells = cells.filter(_is_wanted(layout, block)[rows])
            layout.n_filtered += len(rows) - len(cells)
        yield cells
        for name, found in terms.items():
            found += _term_cells(reading, layout, block, name)
    yield from (side_by_side(connection, name, found) for name, found in terms.items() if found)


def _with_own_labels(table: Table, cells: pa.Table) -> pa.Table:
    """The user's groupings in their standard form. There can be too many of them to join a lookup for each."""
    arrays = dict(zip(cells.column_names, cells.combine_chunks().columns, strict=True))
    for name, array in arrays.items():
        if array.type == pa.string() and name not in (*HELPERS, "heading", "fault"):
            column = table.column(name)
            if column and column not in table.columns:
                labels = [cell and read_label(column, cell) for cell in array.unique().to_pylist()]
                arrays[name] = pa.array([label or None for label in labels], pa.string()).take(
                    pc.index_in(array, array.unique())
                )
    return pa.table(arrays)


@_collector_paused()
def stage_cells(connection: duckdb.DuckDBPyConnection, reading: Reading, terms: list[Column]) -> list[int]:
    """Returns the number of rows read from each source, those that a filter dropped included."""
    table, columns, layouts, _, money = reading
    _create_cells(connection, columns + terms, layouts)
    counts, held, n_bytes = [0] * len(layouts), [], 0
    for source, layout in enumerate(layouts):
        stated = [money.currency(table, layout, name, meaning) for name, meaning in layout.meanings.items()]
        constants = {currency_column(table): currency for currency in stated if currency} | layout.constants
        for read in _source_cells(connection, reading, layout):
            counts[source] += len(cells := read)
            if table.own_kind == "text":
                cells = _with_own_labels(table, cells)
            for name, value in {"source": source, **constants}.items():
                cells = cells.drop_columns([name] if name in cells.column_names else [])
                cells = cells.append_column(name, pa.repeat(value, len(cells)))
            held.append(cells)
            if (n_bytes := n_bytes + cells.nbytes) > BYTES_PER_INSERT:
                _insert(connection, held)
                held, n_bytes = [], 0
        counts[source] += layout.n_filtered
    refuse_unmet_terms(table, layouts)
    list_unread_items(table, layouts)
    if held:
        _insert(connection, held)
    return counts
