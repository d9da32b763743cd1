"""A column per date: a row per bank or country, a row per item, or headings that hold both item and date."""

from fairpremium.inputs.contract import bank_columns
from fairpremium.inputs.layouts.header_row import HeaderRow, at, filled_rightwards, is_number, is_written_date
from fairpremium.inputs.layouts.headings import Match, item_and_date
from fairpremium.inputs.layouts.item_rows import is_item, item_column, read_items
from fairpremium.inputs.layouts.shapes import Layout, WideColumn
from fairpremium.inputs.units.meanings import Meaning
from fairpremium.inputs.units.words import Unit, only_unit, unit_of_title
from fairpremium.inputs.values.dates import ORDERED, is_date, is_period_end, read_date

MOST_ROWS_TO_PERIODS = 3


def _item_and_date(row: HeaderRow, cell: str) -> tuple[Match, str] | None:
    if (parts := item_and_date(cell)) and (item := row.matcher.value_field(parts[0])):
        return item, parts[1]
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


def _is_data(row: HeaderRow, layout: Layout) -> bool:
    """A row of a long table has dates where the rows around it have them too."""
    around = [cells for _, cells in row.head[max(row.position - 1, 0) : row.position + 2] if cells is not row.cells]
    dated = [column.place for column in layout.wide if is_written_date(at(row.cells, column.place))]
    return bool(dated) and any(all(is_written_date(at(cells, place)) for place in dated) for cells in around)


def _is_amount(cell: str) -> bool:
    """Many amounts could be Excel's serials, but few are those of a period's end."""
    return (
        is_number(cell)
        and not is_written_date(cell)
        and not any(day and is_period_end(day) for day in read_date(cell)[1:])
    )


def column_per_date(row: HeaderRow) -> Layout | None:
    table, found = row.table, row.headings.found
    if table.period is None:
        return None
    described = [c.name for c in bank_columns() if c.name not in row.headings.rivals and table.subject in found]
    layout = row.layout({name: found[name] for name in (table.subject, "currency", *described) if name in found})
    layout.wide_by, layout.wide = table.period, _dated_columns(row, layout)
    if not layout.wide or _is_data(row, layout):
        return None
    has_own_fields = len({column.field for column in layout.wide}) > 1
    before = [place for place in range(layout.wide[0].place) if place not in layout.columns.values()]
    if not (row.settings.field or has_own_fields) and (place := item_column(row, before)) is not None:
        if is_item(row, at(row.cells, place)) and table.name != "market_data" and any(map(_is_amount, row.cells)):
            return None
        read_items(row, layout, place)
    if table.subject not in layout.fields:
        bank = row.bank_of_sheet() if table.refers_to_banks and layout.has_items else None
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


def _period_text(cell: str) -> str:
    """As a heading can hold it beside an item."""
    form, day, *_ = read_date(cell)
    return cell if form == ORDERED or day is None else f"FY{day.year}" if form == "year" else day.isoformat()


def over_periods(row: HeaderRow) -> tuple[HeaderRow, Layout] | None:
    """Fields in this row and their periods in one below it, perhaps with a row of codes between."""
    subject = row.headings.found.get(row.table.subject)
    for depth, cells in enumerate(row.below[:MOST_ROWS_TO_PERIODS] if subject is not None else (), 1):
        if any(map(is_date, cells)) and not at(cells, subject or 0):
            fields = filled_rightwards(row.cells, max(len(cells), len(row.cells)))
            headings = [
                f"{field} {_period_text(at(cells, place))}" if is_date(at(cells, place)) else at(row.cells, place)
                for place, field in enumerate(fields)
            ]
            joined = row.joined(depth, headings)
            return (joined, layout) if (layout := column_per_date(joined)) else None
    return None
