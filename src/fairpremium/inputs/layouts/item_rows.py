"""Sheets in which a column names each row's item."""

from fairpremium.inputs.contract import simplify
from fairpremium.inputs.layouts.header_row import HeaderRow, is_number
from fairpremium.inputs.layouts.shapes import Layout, WideColumn
from fairpremium.inputs.units.meanings import Meaning
from fairpremium.inputs.units.words import split_unit

INDICATOR_HEADINGS = ("indicatorcode", "seriescode", "field", "item", "variable", "indicator")
VALUE_HEADINGS = ("value", "amount", "obsvalue", "val", "balance", "figure", "valor", "wert", "valeur", "saldo")


def item_column(row: HeaderRow, places: list[int]) -> int | None:
    """The one that is headed as such, or else the first of `places` that holds items we know."""
    simple = [simplify(cell) for cell in row.cells]
    headed = [simple.index(name) for name in INDICATOR_HEADINGS if name in simple]
    by_content = [place for place in places if any(map(row.matcher.sheet_field, set(row.values_under(place))))]
    return next(iter([place for place in headed if place in by_content] or by_content or headed), None)


def read_items(row: HeaderRow, layout: Layout, place: int) -> None:
    """Of two items for one column, such as total and common equity, the better is read."""
    items = {title: row.matcher.value_field(title) for title in dict.fromkeys(row.values_under(place))}
    found = [item for item in items.values() if item]
    best = {item.column: item.preference for item in sorted(found, key=lambda item: item.preference, reverse=True)}
    layout.indicator, layout.matcher = place, row.matcher
    layout.items = {
        title: item if item and item.preference == best[item.column] else None for title, item in items.items()
    }
    layout.wide = [WideColumn(column.place, column.label, None, column.meaning) for column in layout.wide]


def take_item_and_value(row: HeaderRow, layout: Layout) -> None:
    """A long table with no column for any figure may have one of items and one of values."""
    table = row.table
    if table.period is None or any((column := table.column(name)) and column.is_number for name in layout.fields):
        return
    unread = layout.unused_places
    if (items := item_column(row, unread)) is None:
        return
    others = [place for place in unread if place != items]
    headed = [place for place in others if simplify(split_unit(row.cells[place])[0]) in VALUE_HEADINGS]
    values = headed or [place for place in others if any(map(is_number, row.values_under(place)))]
    if len(values) == 1:
        layout.wide = [WideColumn(values[0], "", None, Meaning(split_unit(row.cells[values[0]])[1]))]
        read_items(row, layout, items)
