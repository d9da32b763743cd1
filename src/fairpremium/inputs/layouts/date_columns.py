"""A column per date: a row per bank or country, a row per item, or headings that hold both item and date."""

import re

from fairpremium.inputs.contract import simplify
from fairpremium.inputs.layouts.header_row import HeaderRow, at, filled_rightwards, is_number, is_written_date
from fairpremium.inputs.layouts.headings import Match
from fairpremium.inputs.layouts.shapes import Layout, WideColumn
from fairpremium.inputs.units.meanings import Meaning
from fairpremium.inputs.units.words import Unit, only_unit, unit_of_title
from fairpremium.inputs.values.dates import is_date

INDICATOR_HEADINGS = ("indicatorcode", "seriescode", "field", "item", "variable", "indicator")
_PERIOD = r"(?:(?:FY|Q[1-4]) ?)?(?:\d\d?[-/.]\d\d?[-/.])?(?:19|20)\d\d(?:[-/.]\d\d?(?:[-/.]\d\d?)?|[- ]?Q[1-4])?"
ITEM_AND_DATE = (
    re.compile(rf"(?P<item>.*?\D)[\s_,:(\[-]*(?P<date>{_PERIOD})[)\]]?(?P<rest>\s.*)?", re.DOTALL),
    re.compile(rf"(?P<date>{_PERIOD})[\s_,:-]+(?P<item>.+)(?P<rest>)", re.DOTALL),
)


def _item_and_date(row: HeaderRow, cell: str) -> tuple[Match, str] | None:
    """`Total assets th USD 2021`, as BankFocus writes it."""
    for pattern in ITEM_AND_DATE if len(cell) < 200 else ():
        if (parts := pattern.fullmatch(cell)) and is_date(parts["date"]):
            item = row.matcher.value_field(f"{parts['item'].rstrip(' _,:([-')}{parts['rest'] or ''}")
            return item and (item, parts["date"])
    return None


def _neighbours(row: HeaderRow) -> list[tuple[int, list[str]]]:
    """The row above, and the one below unless it is data."""
    below = [(line, cells) for line, cells in row.head[row.position + 1 :][:1] if not any(map(is_number, cells))]
    return row.head[max(row.position - 1, 0) : row.position] + below


def _dated_columns(row: HeaderRow, layout: Layout) -> list[WideColumn]:
    """Dates in this row, with any fields and units in the next; or dates in the row above, over fields."""
    width, matcher = len(row.cells), row.matcher
    dates, titles, units = row.cells, None, [Unit()] * width
    for line, cells in _neighbours(row):
        is_above = line < row.line
        spread = filled_rightwards(cells, width) if is_above else cells
        if is_above and not any(map(is_date, row.cells)) and any(map(is_date, cells[1:])):
            dates, titles = spread, row.cells
        elif any(is_date(at(row.cells, p)) and matcher.value_field(cell) for p, cell in enumerate(cells)):
            titles = spread
            dates = dates if is_above else filled_rightwards(dates, max(width, len(cells)))
        elif any(is_date(at(row.cells, place)) and only_unit(cell) for place, cell in enumerate(cells)):
            units = [only_unit(at(cells, place)) for place in range(width)]
        else:
            continue
        layout.header_line = max(layout.header_line, line)
        layout.header += [""] * (len(dates) - len(layout.header))
        layout.header = [f"{at(spread, place)} {cell}".strip() for place, cell in enumerate(layout.header)]
    of_sheet, columns = row.sheet_field(), []
    for place, cell in enumerate(dates):
        field: Match | None
        if both := _item_and_date(row, cell):
            field, cell = both
        elif (
            not is_date(cell)
            or place in layout.columns.values()
            or (not (field := matcher.value_field(at(titles, place)) if titles else of_sheet) and titles)
        ):
            continue
        meaning = (field.meaning if field else Meaning()).under(units[place] if place < width else Unit())
        columns.append(WideColumn(place, cell, field.column if field else None, meaning))
    return columns


def _item_column(row: HeaderRow, layout: Layout) -> int | None:
    simple = [simplify(cell) for cell in row.cells]
    headed = [simple.index(name) for name in INDICATOR_HEADINGS if name in simple]
    labels = [place for place in range(layout.wide[0].place) if place not in layout.columns.values()]
    by_content = [place for place in labels if any(map(row.matcher.sheet_field, set(row.values_under(place))))]
    return next(iter(headed + by_content), None)


def _read_items(row: HeaderRow, layout: Layout, place: int) -> None:
    """Of two items for one column, such as total and common equity, the better is read."""
    items = {title: row.matcher.value_field(title) for title in dict.fromkeys(row.values_under(place))}
    found = [item for item in items.values() if item]
    best = {item.column: item.preference for item in sorted(found, key=lambda item: item.preference, reverse=True)}
    layout.indicator, layout.matcher = place, row.matcher
    layout.items = {
        title: item if item and item.preference == best[item.column] else None for title, item in items.items()
    }
    layout.wide = [WideColumn(column.place, column.label, None, column.meaning) for column in layout.wide]


def _is_data(row: HeaderRow, layout: Layout) -> bool:
    """A row of a long table has dates where the rows around it have them too."""
    around = [cells for _, cells in row.head[max(row.position - 1, 0) : row.position + 2] if cells is not row.cells]
    dated = [column.place for column in layout.wide if is_written_date(at(row.cells, column.place))]
    return bool(dated) and any(all(is_written_date(at(cells, place)) for place in dated) for cells in around)


def column_per_date(row: HeaderRow) -> Layout | None:
    table, found = row.table, row.headings.found
    if table.period is None:
        return None
    layout = row.layout({name: found[name] for name in (table.subject, "currency") if name in found})
    layout.wide_by, layout.wide = table.period, _dated_columns(row, layout)
    if not layout.wide or _is_data(row, layout):
        return None
    has_own_fields = len({column.field for column in layout.wide}) > 1
    if not (row.settings.field or has_own_fields) and (place := _item_column(row, layout)) is not None:
        _read_items(row, layout, place)
    if table.subject not in layout.fields:
        bank = row.bank_of_sheet() if table.refers_to_banks and any(layout.items.values()) else None
        if bank is None:
            return None
        layout.constants["bank_id"] = bank
    if layout.indicator is None and table.wide_default and row.source.is_alone and not layout.wide[0].field:
        layout.wide = [WideColumn(c.place, c.label, table.wide_default, c.meaning) for c in layout.wide]
        layout.guesses["field"] = table.wide_default
    layout.title_unit = row.title_unit(layout)
    if layout.indicator is not None:
        layout.title_unit |= unit_of_title(at(row.cells, layout.indicator))
    return layout
