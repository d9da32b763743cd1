"""Cells that were merged, and so hold their value only once: headings over two rows, and labels over many."""

import re
from itertools import pairwise

from fairpremium.inputs.contract import simplify
from fairpremium.inputs.layouts.header_row import HeaderRow, at, filled_rightwards, is_number
from fairpremium.inputs.layouts.shapes import Layout
from fairpremium.inputs.units.words import only_unit, split_unit
from fairpremium.inputs.values.dates import is_date

WHOLE = ("total", "all", "amount", "value", "всего", "усього", "合计", "合計", "gesamt", "insgesamt", "totale")
# Fewer empty cells than one in this many are slips.
ROWS_PER_EMPTY_CELL = 4


def _subheading(row: HeaderRow, group: str, cell: str, is_first: bool) -> str:
    if simplify(cell) in WHOLE:
        return group
    if only_unit(cell):
        return f"{group} ({cell})"
    if is_first and simplify(group) in map(simplify, row.settings.columns.values()):
        return group
    stands_alone = row.matcher.value_field(cell) and not split_unit(group)[1].percent
    return cell if stands_alone else f"{group}: {cell}"


def _joins_its_siblings(place: int, lower: list[str], groups: list[str]) -> bool:
    """`In India and outside India` is the total of the two scopes that it names."""
    siblings = [simplify(cell) for p, cell in enumerate(lower) if groups[p] == groups[place] and p != place and cell]
    parts = [simplify(part) for part in re.split(r"(?i) and | & |\+", lower[place])]
    return len(siblings) > 1 and sorted(parts) == sorted(siblings)


def with_subheadings(row: HeaderRow) -> HeaderRow:
    """`Deposits` over `Households` and `Total`, beside a heading of banks that fills both rows."""
    subject, lower = row.headings.found.get(row.table.subject), next(iter(row.below), [])
    if subject is None or at(lower, subject) or any(is_number(cell) or is_date(cell) for cell in lower):
        return row
    under_spans = {place for place, cell in enumerate(lower) if cell and not at(row.cells, place)}
    if not under_spans or row.table.period is None or any(map(is_date, row.cells)):
        return row
    cells, groups = [], filled_rightwards(row.cells, max(len(lower), len(row.cells)))
    lower = [WHOLE[0] if _joins_its_siblings(place, lower, groups) else cell for place, cell in enumerate(lower)]
    for place, group in enumerate(groups):
        if at(lower, place) and under_spans & {place, place + 1}:
            cells.append(_subheading(row, group, lower[place], place not in under_spans))
        else:
            cells.append(at(row.cells, place))
    # A setting that names a group means its total, if it has one.
    totals = {cell for place, cell in enumerate(cells) if simplify(at(lower, place)) in WHOLE}
    for place, cell in enumerate(cells):
        if cell in totals and place + 1 in under_spans and simplify(at(lower, place)) not in ("", *WHOLE):
            cells[place] = f"{cell}: {lower[place]}"
    return row.joined(1, cells)


def _is_written_once(column: list[str]) -> bool:
    filled = [cell for cell in column if cell]
    has_gaps = ROWS_PER_EMPTY_CELL * (len(column) - len(filled)) >= len(column) > 0
    return has_gaps and bool(column[0]) and all(one != other for one, other in pairwise(filled))


def take_carried_columns(row: HeaderRow, layout: Layout) -> None:
    """Only where filling the gaps leaves no two rows with the same key."""
    if row.table.period is None:
        return
    keys = [layout.columns[name] for name in row.table.key if name in layout.columns] + layout.date_parts
    keys += [] if layout.indicator is None else [layout.indicator]
    labels = list(dict.fromkeys([*keys, *(place for name, place in layout.columns.items() if name == "country")]))
    figures = {c.place for c in layout.wide} or {*layout.columns.values(), *layout.unused_places} - set(labels)
    rows = [cells for line, cells in row.head if line > layout.header_line]
    is_data = [any(is_number(at(cells, place)) for place in figures) for cells in rows]
    columns = {place: [at(cells, place) for cells in rows] for place in labels}
    for place in labels:
        is_date_column = place == layout.columns.get(row.table.period)
        # A row that holds nothing else can give the label, as a year does over its banks.
        columns[place] = [
            cell if has_figures or (is_date(cell) or not is_date_column) else ""
            for cell, has_figures in zip(columns[place], is_data, strict=True)
        ]
    carried = [
        place
        for place in labels
        if place != layout.indicator
        and _is_written_once([c for c, has_figures in zip(columns[place], is_data, strict=True) if c or has_figures])
    ]
    filled = [filled_rightwards(columns[p], len(rows)) if p in carried else columns[p] for p in keys]
    keyed = [key for key, has_figures in zip(zip(*filled, strict=True), is_data, strict=False) if has_figures]
    if carried and len(set(keyed)) == len(keyed):
        layout.carried = carried
        layout.notes.append(f"empty cells take the value above in {', '.join(repr(layout.header[p]) for p in carried)}")
