"""One row of a sheet, tried as its header, with what stands around it."""

import re
from functools import cached_property
from urllib.parse import unquote

from fairpremium.inputs.contract import DATE_KINDS, NUMBER_KINDS, Table
from fairpremium.inputs.layouts.headings import Headings, Match, Matcher, match_headings
from fairpremium.inputs.layouts.shapes import Banks, Layout, Source
from fairpremium.inputs.units.words import Unit, unit_of_title
from fairpremium.inputs.values.dates import NUMERIC_FORMS, read_date
from fairpremium.inputs.values.labels import clean, is_missing

Head = list[tuple[int, list[str]]]
MOST_HEADING_ROWS = 6
NO_PARTITION = ("NULL", "__HIVE_DEFAULT_PARTITION__")
NUMBER = re.compile(r"[-+(]?[\d.,' ]*[1-9][\d.,' ]*(e[-+]?\d+)?\)?", re.IGNORECASE)


def is_number(cell: str) -> bool:
    return len(cell) < 40 and NUMBER.fullmatch(cell) is not None


def at(cells: list[str], place: int) -> str:
    return cells[place] if place < len(cells) else ""


def is_written_date(cell: str) -> bool:
    """A date that could not be an amount."""
    return read_date(cell).form not in (None, *NUMERIC_FORMS)


class HeaderRow:
    def __init__(self, table: Table, source: Source, banks: Banks, position: int, head: Head | None = None) -> None:
        self.table, self.source, self.banks, self.position = table, source, banks, position
        self.settings, self.head = source.settings, head or source.sheet.head
        self.line, self.cells = self.head[position]
        self.below = [cells for _, cells in self.head[position + 1 :]]
        self.headings: Headings = match_headings(table, self.settings, self.cells, self.below, banks.is_id)

    @cached_property
    def matcher(self) -> Matcher:
        return Matcher(self.table, self.settings, self.headings.vendor)

    def joined(self, n_rows_below: int, cells: list[str]) -> "HeaderRow":
        """This row and the next ones as one row of headings."""
        last = self.position + n_rows_below
        head = [*self.head[: self.position], (self.head[last][0], cells), *self.head[last + 1 :]]
        return HeaderRow(self.table, self.source, self.banks, self.position, head)

    def layout(self, columns: dict[str, int]) -> Layout:
        vendor = self.headings.vendor
        usual = {name: value for name, value in (vendor.values if vendor else {}).items() if name not in columns}
        constants = usual | self._partition_values(columns) | self.settings.values
        return Layout(self.source, self.line, list(self.cells), columns, constants, vendor=vendor)

    def _partition_values(self, columns: dict[str, int]) -> dict[str, str]:
        """Labels that stand only in a folder's name, such as `country=PT`."""
        pairs = [folder.partition("=") for folder in reversed(self.source.folders) if "=" in folder]
        return {
            column.name: unquote(value)
            for key, _, value in pairs
            for match in self.matcher.matches(key)
            if (column := self.table.column(match.column)) and column.name not in columns
            if column.kind not in DATE_KINDS | NUMBER_KINDS and value not in NO_PARTITION
        }

    def values_under(self, place: int, skipped: int = 0) -> list[str]:
        return [cell for row in self.below[skipped:] if (cell := at(row, place)) and not is_missing(cell)]

    def sheet_field(self) -> Match | None:
        """What a wide sheet holds, by its settings or its name."""
        name = self.settings.field or self.matcher.sheet_field(self.source.title)
        return Match(name, 0, self.matcher.meaning(name, self.source.title)) if name else None

    def bank_of_sheet(self) -> str | None:
        """The one bank that a sheet is about: named above its header, or by its file or folder."""
        source, title = self.source, clean(self.source.title)
        above = {bank for _, cells in self.head[: self.position] for cell in cells if (bank := self.banks.find(cell))}
        above = {bank for bank in above if not is_number(bank)}
        folders = source.folders
        names = [title, *folders, source.sheet.path.stem]
        words = [word for name in names if source.is_in_folder for word in re.split(r"[\s_=]+", name)]
        named = next(filter(None, map(self.banks.find, names + words)), None)
        if len(above) > 1:
            return None
        if source.above and "bank_id" in source.above.constants:
            return next(iter(above), source.above.constants["bank_id"])
        if named or above or not source.is_in_folder:
            return self.banks.find(title) or next(iter(above), named)
        return folders[0].rpartition("=")[2] if source.shares_its_name and folders else title

    def title_unit(self, layout: Layout, n_heading_rows_above: int = 0) -> Unit:
        """The unit that the lines above the headings state. The lines are noted either way."""
        unit = Unit()
        for line, cells in self.head[: self.position - n_heading_rows_above]:
            filled = [cell for cell in cells if cell]
            stated = unit_of_title(" ".join(filled)) if 0 < len(filled) <= 2 else Unit()
            if stated:
                layout.notes.append(f"line {line} gives the unit of money: {stated}")
            elif self.position - n_heading_rows_above <= MOST_HEADING_ROWS or line == self.head[0][0]:
                layout.note_skipped(line, cells, "a title")
            unit |= stated
        return unit | self.source.above.title_unit if self.source.above else unit


def filled_rightwards(cells: list[str], width: int) -> list[str]:
    """A merged heading is stored in its first cell only."""
    filled, last = [], ""
    for place in range(width):
        last = at(cells, place) or last
        filled.append(last)
    return filled
