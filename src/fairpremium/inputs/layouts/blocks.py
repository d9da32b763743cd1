"""A sheet's data rows, a block at a time, without the notes around them."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from fairpremium.errors import InputError
from fairpremium.inputs.contract import Table
from fairpremium.inputs.formats import limits
from fairpremium.inputs.formats.sheets import Grid, Row, cell_text
from fairpremium.inputs.layouts.header_row import at
from fairpremium.inputs.layouts.shapes import Banks, Layout
from fairpremium.inputs.values.dates import is_date

CELLS_PER_BLOCK = 240_000
MOST_FOOTER_ROWS = 50
MOST_SUBHEADING_ROWS = 3
FOOTER = re.compile(r"(grand )?totals?\b|sum\b|(data )?(sources?|notes?)\b|©|copyright|\*", re.IGNORECASE)


@dataclass(frozen=True)
class Block:
    lines: np.ndarray
    faults: pa.Array
    """Per row, a reason to reject it whatever its cells say."""
    text: Callable[[int], pa.Array]
    text_and_number: Callable[[int], tuple[pa.Array, pa.Array]]
    """A number column: the cells that are text, and those that the file already stores as numbers."""

    def only(self, is_kept: pa.Array) -> "Block":
        def text_and_number(place: int) -> tuple[pa.Array, pa.Array]:
            text, number = self.text_and_number(place)
            return text.filter(is_kept), number.filter(is_kept)

        lines = self.lines[is_kept.to_numpy(zero_copy_only=False)]
        return Block(lines, self.faults.filter(is_kept), lambda p: self.text(p).filter(is_kept), text_and_number)


class _Notes:
    """Tells rows of data from units under the header and footers under the table."""

    def __init__(self, table: Table, layout: Layout, banks: Banks) -> None:
        self.table, self.layout, self.banks = table, layout, banks

    def _is_data(self, cells: list[str]) -> bool:
        named = {name: cells[place] for name, place in self.layout.columns.items() if place < len(cells)}
        if self.layout.indicator is not None and self.layout.items.get(at(cells, self.layout.indicator)):
            return True
        if self.banks.is_id(named.get("bank_id", "")) or is_date(named.get(self.table.period or "", "")):
            return True
        required = [c.name for c in self.table.columns if c.required and c.name in self.layout.columns]
        is_complete = all(named.get(name) for name in required) and sum(map(bool, cells)) > 1
        return self.table.period is None and is_complete and not re.match(r"(sources?|notes?) ?:", cells[0].lower())

    def is_subheading(self, row: Row) -> bool:
        cells = [cell_text(cell) for cell in row[1]]
        has_number = any(re.fullmatch(r"[-+]?[\d.,]*[1-9][\d.,]*", cell) for cell in cells)
        subject = self.layout.columns.get(self.table.subject, len(cells))
        is_named = self.table.period is None and any(cells[subject : subject + 1])
        if self.layout.indicator is not None and at(cells, self.layout.indicator):
            return False
        if subject in self.layout.carried and at(cells, subject):
            return False
        return not (has_number or is_named or self._is_data(cells))

    def is_footer(self, row: Row) -> bool:
        if self.layout.date_line and row[0] >= self.layout.date_line:
            return True
        cells = [cell_text(cell) for cell in row[1]]
        filled = [cell for cell in cells if cell] or [""]
        is_remark = len(filled) == 1 and (self.table.period is not None or not filled[0].isalnum())
        return (is_remark or FOOTER.match(filled[0]) is not None) and not self._is_data(cells)

    def record(self, row: Row, kind: str) -> None:
        self.layout.note_skipped(row[0], [cell_text(cell) for cell in row[1]], kind)


def _data_pieces(notes: _Notes) -> Iterator[list[Row] | Grid]:
    """The last rows are held back until it is known whether they end the sheet."""
    layout = notes.layout
    size = max(CELLS_PER_BLOCK // len(layout.header), 2 * MOST_FOOTER_ROWS)
    held: list[Row] = []
    n_subheadings_left = MOST_SUBHEADING_ROWS
    for piece in layout.source.sheet.pieces(size, layout.header_line, layout.width):
        if isinstance(piece, Grid):
            yield from filter(None, (held, piece))
            held = []
            continue
        held += piece
        while held and n_subheadings_left:
            n_subheadings_left -= 1
            if notes.is_subheading(held[0]):
                notes.record(held.pop(0), "a subheading")
            else:
                n_subheadings_left = 0
        if len(held) > size:
            yield held[:-MOST_FOOTER_ROWS]
            held = held[-MOST_FOOTER_ROWS:]
    for _ in range(MOST_FOOTER_ROWS):
        if held and notes.is_footer(held[-1]):
            notes.record(held.pop(), "a footer")
    if held:
        yield held


def _row_block(layout: Layout, rows: list[Row]) -> Block:
    sheet = layout.source.sheet
    is_text = sheet.delimiter is not None
    lines, records = zip(*rows, strict=True)
    limits.COLUMNS.enforce(max(map(len, records)), sheet.label)
    columns: list[Sequence[Any]] = list(zip_longest(*records, fillvalue=""))
    width = layout.width
    columns += [("",) * len(rows)] * (width - len(columns))
    faults: list[str | None] = [None] * len(rows)
    if is_text:
        # An unquoted comma shifts the cells after it, and a download can stop in the middle of a number.
        for column in filter(any, columns[width:]):
            faults = ["too_many_cells" if cell.strip() else fault for cell, fault in zip(column, faults, strict=True)]
        if lines[-1] == sheet.unfinished_line and len(records[-1]) < width:
            faults[-1] = "cut_short"

    def text(place: int) -> pa.Array:
        cells = columns[place] if is_text else [cell_text(cell) for cell in columns[place]]
        return pc.utf8_trim_whitespace(pa.array(cells, pa.string()))

    def text_and_number(place: int) -> tuple[pa.Array, pa.Array]:
        if is_text:
            return text(place), pa.nulls(len(rows), pa.float64())
        numbers = pa.array(
            [float(cell) if type(cell) in (int, float) else None for cell in columns[place]], pa.float64()
        )
        return pc.if_else(numbers.is_null(), text(place), None), numbers

    return Block(np.array(lines), pa.array(faults, pa.string()), text, text_and_number)


def _grid_block(layout: Layout, grid: Grid) -> Block:
    sheet, (first_line, batch) = layout.source.sheet, grid

    def text(place: int) -> pa.Array:
        try:
            cells = pc.utf8_trim_whitespace(batch.column(place).cast(pa.string()))
        except pa.ArrowException as error:
            where = f"{sheet.label}, column {layout.header[place]}"
            raise InputError(f"{where}: holds {batch.column(place).type}. Store text, numbers or dates.") from error
        limits.CELL_CHARACTERS.enforce(pc.max(pc.utf8_length(cells)).as_py() or 0, sheet.label)
        return cells

    def text_and_number(place: int) -> tuple[pa.Array, pa.Array]:
        column = batch.column(place)
        if pa.types.is_decimal(column.type):
            column = column.cast(pa.string())  # The direct cast is not correctly rounded.
        elif not (pa.types.is_integer(column.type) or pa.types.is_floating(column.type)):
            return text(place), pa.nulls(len(batch), pa.float64())
        numbers = column.cast(pa.float64(), safe=False)
        return pa.nulls(len(batch), pa.string()), pc.if_else(pc.is_nan(numbers), None, numbers)

    return Block(first_line + np.arange(len(batch)), pa.nulls(len(batch), pa.string()), text, text_and_number)


def read_blocks(table: Table, layout: Layout, banks: Banks) -> Iterator[Block]:
    for piece in _data_pieces(_Notes(table, layout, banks)):
        yield _grid_block(layout, piece) if isinstance(piece, Grid) else _row_block(layout, piece)
