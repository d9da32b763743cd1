"""A row per bank and date, and a column per field."""

from fairpremium.inputs.layouts.date_parts import take_date_parts
from fairpremium.inputs.layouts.header_row import HeaderRow, at, is_number, is_written_date
from fairpremium.inputs.layouts.headings import places_of
from fairpremium.inputs.layouts.item_rows import take_item_and_value
from fairpremium.inputs.layouts.shapes import Layout, Part
from fairpremium.inputs.units.meanings import Meaning
from fairpremium.inputs.units.words import Unit, only_unit
from fairpremium.inputs.values.dates import UNDATED, is_date

MOST_UNIT_ROWS = 3


def _unheaded_dates(row: HeaderRow) -> int | None:
    """pandas writes its index without a heading."""
    for place, cell in enumerate(row.cells):
        values = row.values_under(place)
        if (not cell or cell.startswith("Unnamed: ")) and values and all(map(is_written_date, values[:8])):
            return place
    return None


def _take_unit_rows(row: HeaderRow, layout: Layout) -> None:
    """A row of units stands just under the headings, or just over them."""
    near = row.head[max(row.position - 1, 0) : row.position]
    for line, cells in row.head[row.position + 1 : row.position + 1 + MOST_UNIT_ROWS]:
        if any(is_number(cell) or is_date(cell) or row.banks.is_id(cell) for cell in cells):
            break
        near.append((line, cells))
    for _, cells in near:
        for name, meaning in layout.meanings.items():
            column = row.table.column(name)
            if column and column.is_number and name in layout.columns:
                layout.meanings[name] = meaning.under(only_unit(at(cells, layout.columns[name])))


def _take_vendors_sums(row: HeaderRow, layout: Layout) -> None:
    vendor = layout.vendor
    for name, terms in vendor.sums.items() if vendor else ():
        parts = [Part(place, 1) for term in terms for place in places_of(term, row.cells)]
        if vendor and parts and name not in layout.fields:
            layout.sums[name], layout.meanings[name] = parts, Meaning(usual=Unit(vendor.size, vendor.currency))


def long_layout(row: HeaderRow) -> Layout:
    """What the row would head, whether or not that is enough."""
    table, layout = row.table, row.layout(dict(row.headings.found))
    layout.meanings = dict(row.headings.meanings)
    layout.sums = {name: [] for name in row.settings.sums}
    layout.stand_ins = {name: places for name, places in row.headings.stand_ins.items() if places}
    _take_vendors_sums(row, layout)
    take_date_parts(row, layout)
    if table.period and table.period not in layout.fields:
        if (place := _unheaded_dates(row)) is not None:
            layout.columns[table.period] = place
        elif set(layout.columns) - {"currency"} == {"bank_id", "shares_outstanding"}:
            layout.constants[table.period] = UNDATED.isoformat()
    if table.refers_to_banks and "bank_id" not in layout.fields and (bank := row.bank_of_sheet()):
        layout.constants["bank_id"] = bank
    _take_unit_rows(row, layout)
    take_item_and_value(row, layout)
    return layout


def absent_from(row: HeaderRow, layout: Layout) -> list[str]:
    table = row.table
    absent = [column.name for column in table.columns if column.required and column.name not in layout.fields]
    has_values = layout.wide or {*layout.columns, *layout.sums} - {*table.key, "currency"}
    if (table.one_of or table.prefixes) and not has_values:
        absent += (
            table.one_of[0]
            if table.one_of
            else [f"{p}*" if table.own_kind == "number" else "group" for p in table.prefixes]
        )
    return absent
