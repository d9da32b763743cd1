"""Tables that stand one under another in a sheet, each with its own headings."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import pairwise

from fairpremium.errors import InputError
from fairpremium.inputs.contract import Table
from fairpremium.inputs.formats.sheets import HEAD_ROWS, Row, Sheet, cell_text
from fairpremium.inputs.formats.text_files import TextSheet
from fairpremium.inputs.layouts.choice import find_layout
from fairpremium.inputs.layouts.header_row import MOST_HEADING_ROWS, at, is_number
from fairpremium.inputs.layouts.headings import Matcher
from fairpremium.inputs.layouts.shapes import Banks, Layout, Source
from fairpremium.inputs.values.dates import NUMERIC_FORMS, is_period_end, read_date

# A long table of more lines is a database's export, and is not searched.
MOST_LINES = 10_000


class Section(Sheet):
    def __init__(self, whole: Sheet, rows: list[Row]) -> None:
        super().__init__(whole.path, f"{whole.label} [from line {rows[0][0]}]", whole.title)
        self.format, self.delimiter, self.unfinished_line = whole.format, whole.delimiter, whole.unfinished_line
        self.counts_days_from_1904, self._whole, self._rows = whole.counts_days_from_1904, whole, rows

    def rows(self) -> Iterator[Row]:
        return iter(self._rows)

    def currency_formats(self) -> dict[int, str]:
        return self._whole.currency_formats()


def _heads_dates(matcher: Matcher, layout: Layout, header: list[str], row: Row, before: Row) -> bool:
    """An item's own dates, such as those of its audits, head nothing, and nor do amounts that look like years."""
    first = layout.wide[0].place
    if not read_date(cell_text(next((cell for cell in row[1][first:] if cell != ""), ""))).form:
        return False
    cells = [cell_text(cell) for cell in row[1]]
    labels, dates = cells[:first], [read_date(cell) for cell in cells[first:] if cell]
    days = [day for reading in dates if (day := reading.dmy or reading.mdy)]
    if len(days) < len(dates) or any(map(matcher.value_field, labels)):
        return False
    is_same, is_set_apart = labels == header[:first], row[0] > before[0] + 1 or _is_title(before)
    is_dated = any(match.column == layout.wide_by for label in labels for match in matcher.matches(label))
    if any(cell.replace(".", "", 1).isdecimal() for cell in cells[first:]) and dates[0].form in NUMERIC_FORMS:
        are_years = {abs(one.year - other.year) for one, other in pairwise(days)} == {1} and dates[0].form == "year"
        return is_dated or (is_same and any(labels)) or (are_years and (is_same or is_set_apart))
    are_ends = all(any(day and is_period_end(day) for day in reading[1:3]) for reading in dates)
    return is_same or ((is_dated or is_set_apart) and are_ends)


def _heads_table(table: Table, layout: Layout, row: Row, _: Row) -> bool:
    """The same headings again are only a new page, unless a title says whose or of when the rows are."""
    places = [layout.columns[name] for name in table.key if name in layout.columns]
    if not places or any(cell_text(row[1][p] if p < len(row[1]) else "") != layout.header[p] for p in places):
        return False
    is_titled = any(name in layout.constants for name in table.key)
    return is_titled or [cell for cell in map(cell_text, row[1]) if cell] != list(filter(None, layout.header))


def _heads_banks(layout: Layout, row: Row, _: Row) -> bool:
    """The same banks again, in any order, or others beside the same corner."""
    cells, corner = [cell_text(cell) for cell in row[1]], layout.indicator or 0
    banks = set(filter(None, cells[corner + 1 :]))
    is_same_corner = at(cells, corner) == layout.header[corner] and (
        at(cells, corner) or not any(map(is_number, banks))
    )
    return bool(banks and (is_same_corner or banks <= set(layout.header)))


def _header_test(table: Table, layout: Layout) -> Callable[[Row, Row], bool] | None:
    sheet = layout.source.sheet
    if not layout.header_line or table.period is None:
        return None
    if layout.wide_by == "bank_id":
        return None if layout.indicator is None else partial(_heads_banks, layout)
    if layout.wide_by:
        header = next((cells for line, cells in sheet.head if line == layout.header_line), [])
        return partial(_heads_dates, Matcher(table, layout.source.settings, layout.vendor), layout, header)
    is_export = table.name == "market_data" or (isinstance(sheet, TextSheet) and sheet.n_lines > MOST_LINES)
    return None if is_export else partial(_heads_table, table, layout)


def _is_title(row: Row) -> bool:
    filled = [cell for cell in map(cell_text, row[1]) if cell]
    return len(filled) == 1 and not is_number(filled[0])


def _header_lines(layout: Layout, is_header: Callable[[Row, Row], bool]) -> Iterator[int]:
    sheet = layout.source.sheet
    for before, row in pairwise(sheet.head if len(sheet.head) < HEAD_ROWS else sheet.rows()):
        if row[0] > layout.header_line and is_header(row, before):
            yield row[0]


def _sections(sheet: Sheet, header_lines: set[int]) -> list[Section]:
    """Each begins with the titles over its headings."""
    rows, starts = list(sheet.rows()), [0]
    for position in (position for position, row in enumerate(rows) if row[0] in header_lines):
        start = position
        while start > max(position - MOST_HEADING_ROWS, starts[-1] + 1) and _is_title(rows[start - 1]):
            start -= 1
        starts.append(start)
    return [Section(sheet, rows[start:end]) for start, end in pairwise([*starts, len(rows)])]


def find_layouts(table: Table, source: Source, banks: Banks) -> list[Layout]:
    whole = find_layout(table, source, banks)
    is_header = _header_test(table, whole)
    if not (lines := set(_header_lines(whole, is_header)) if is_header else None):
        return [whole]
    layouts: list[Layout] = []
    doubts = []
    for position, section in enumerate(_sections(source.sheet, lines)):
        above = layouts[-1] if layouts else whole if position else None
        titles = [cell for row in section.head[:MOST_HEADING_ROWS] if _is_title(row) for cell in row[1] if cell]
        field = next(filter(Matcher(table, source.settings).sheet_field, titles), None) if not whole.items else None
        part = replace(source, sheet=section, above=above, stand_in_title=field or source.stand_in_title)
        try:
            layouts.append(find_layout(table, part, banks))
        except InputError:
            doubts.append(f"the table from line {section.head[0][0]} has no figure that is known, and is not read")
    if not layouts:
        raise InputError(
            f"{source.sheet.label}, line {min(lines)}: a second table begins. Give each its own worksheet."
        )
    layouts[0].warnings += source.sheet.warnings + doubts
    return layouts
