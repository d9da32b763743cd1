"""A row per bank and date, and a column per field."""

from fairpremium.inputs.layouts.header_row import HeaderRow, at, is_number, is_written_date
from fairpremium.inputs.layouts.shapes import Layout
from fairpremium.inputs.units.words import only_unit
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


def long_layout(row: HeaderRow) -> Layout:
    """What the row would head, whether or not that is enough."""
    table, layout = row.table, row.layout(dict(row.headings.found))
    layout.meanings = dict(row.headings.meanings)
    layout.sums = {name: [] for name in row.settings.sums}
    if table.period and table.period not in layout.fields:
        if (place := _unheaded_dates(row)) is not None:
            layout.columns[table.period] = place
        elif set(layout.columns) - {"currency"} == {"bank_id", "shares_outstanding"}:
            layout.constants[table.period] = UNDATED.isoformat()
    if table.refers_to_banks and "bank_id" not in layout.fields and (bank := row.bank_of_sheet()):
        layout.constants["bank_id"] = bank
    _take_unit_rows(row, layout)
    return layout


def absent_from(row: HeaderRow, layout: Layout) -> list[str]:
    table = row.table
    absent = [column.name for column in table.columns if column.required and column.name not in layout.fields]
    if (table.one_of or table.prefixes) and not {*layout.columns, *layout.sums} - {*table.key, "currency"}:
        absent += table.one_of[0] if table.one_of else [f"{prefix}*" for prefix in table.prefixes]
    return absent
