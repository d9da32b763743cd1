"""Sheets in which a column names each row's item."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from fairpremium.inputs.contract import simplify
from fairpremium.inputs.formats.sheets import cell_text
from fairpremium.inputs.layouts.bank_rows import is_total
from fairpremium.inputs.layouts.header_row import HeaderRow, at, is_number, is_written_date
from fairpremium.inputs.layouts.headings import NUMBERING, Match, Matcher, places_of, to_multiply
from fairpremium.inputs.layouts.shapes import Layout, WideColumn
from fairpremium.inputs.units.meanings import Meaning
from fairpremium.inputs.units.words import only_unit, split_unit, unit_of_title

INDICATOR_HEADINGS = ("indicatorcode", "seriescode", "field", "item", "variable", "indicator")
VALUE_HEADINGS = ("value", "amount", "obsvalue", "val", "balance", "figure", "valor", "wert", "valeur", "saldo")
SIDES = (("debit", "debits", "dr", "soll", "debe", "debito"), ("credit", "credits", "cr", "haben", "haber", "credito"))
REFERENCE_HEADINGS = ("note", "notes", "schedule", "code", "no", "line", "row", "ref")
PART_OF_A_BANK = re.compile(
    r"(current|prior|previous|last|this)(period|year|quarter|month)|.*currency|change|debit|credit|"
    r"consolidated|group|solo|parent|domestic|foreign|local"
)
MOST_LABEL_COLUMNS = 4


def is_item(row: HeaderRow, title: str) -> bool:
    is_term = any(places_of(term, [title]) for terms in row.settings.sums.values() for term in terms)
    return is_term or any(map(row.matcher.sheet_field, {title, NUMBERING.sub("", title)}))


def item_column(row: HeaderRow, places: list[int]) -> int | None:
    """The one that is headed as such, or else the first of `places` that holds items we know."""
    simple = [simplify(cell) for cell in row.cells]
    headed = [simple.index(name) for name in INDICATOR_HEADINGS if name in simple]
    by_content = [place for place in places if any(is_item(row, title) for title in set(row.values_under(place)))]
    return next(iter([place for place in headed if place in by_content] or by_content or headed), None)


def matched_items(matcher: Matcher, titles: Iterable[str]) -> dict[str, Match | None]:
    """`IV. Deposits` is read only if no other item could be the same: a statement can have it on both sides."""
    items = {title: matcher.value_field(title) for title in titles}
    numbered = {title: item or matcher.value_field(NUMBERING.sub("", title)) for title, item in items.items()}
    counts = Counter(item.column for item in numbered.values() if item)
    return items | {title: item for title, item in numbered.items() if item and counts[item.column] == 1}


def _take_units(row: HeaderRow, layout: Layout, place: int) -> None:
    """From a column that states each row's unit."""
    for other in layout.unused_places:
        if any(only_unit(cell).size for cell in row.values_under(other)):
            units = {at(cells, place): only_unit(at(cells, other)) for cells in reversed(row.below)}
            layout.unit_column = other
            layout.items |= {t: i._replace(meaning=i.meaning.under(units[t])) for t, i in layout.items.items() if i}
            return


def read_items(row: HeaderRow, layout: Layout, place: int, titles: Sequence[str] = ()) -> None:
    """Of two items for one column, such as total and common equity, the better is read."""
    items = matched_items(row.matcher, titles or row.values_under(place))
    prices = {title: item for title, item in items.items() if item and item.column == "price"}
    has_market_cap = any(item and item.column == "market_cap" for item in items.values())
    items |= dict.fromkeys(prices) | to_multiply(prices, has_market_cap)
    found = [item for item in items.values() if item]
    best = {item.column: item.preference for item in sorted(found, key=lambda item: item.preference, reverse=True)}
    layout.indicator, layout.matcher = place, row.matcher
    layout.items = {
        title: item if item and item.preference == best[item.column] else None for title, item in items.items()
    }
    layout.wide = [WideColumn(column.place, column.label, None, column.meaning) for column in layout.wide]
    _take_units(row, layout, place)


def take_item_and_value(row: HeaderRow, layout: Layout) -> None:
    """A long table with no column for any figure may have one of items and one of values."""
    table = row.table
    sums = row.settings.sums
    unheaded = {name for name, terms in sums.items() if not any(places_of(term, row.cells) for term in terms)}
    if table.period is None or any((c := table.column(name)) and c.is_number for name in layout.fields - unheaded):
        return
    unread = layout.unused_places
    if (items := item_column(row, unread)) is None:
        return
    others = [place for place in unread if place != items]
    headed = [place for place in others if simplify(split_unit(row.cells[place])[0]) in VALUE_HEADINGS]
    sides = [[place for place in others if simplify(split_unit(row.cells[place])[0]) in side] for side in SIDES]
    if not headed and all(len(side) == 1 for side in sides):
        ((debit,), (layout.credit_column,)) = sides
        layout.wide = [WideColumn(debit, "", None, Meaning(split_unit(row.cells[debit])[1]))]
        rows = (cells for line, cells in row.source.sheet.rows() if line > row.line and len(cells) > items)
        read_items(row, layout, items, [cell_text(cells[items]) for cells in rows])
        return
    values = headed or [place for place in others if any(map(is_number, row.values_under(place)))]
    if len(values) == 1:
        layout.wide = [WideColumn(values[0], "", None, Meaning(split_unit(row.cells[values[0]])[1]))]
        read_items(row, layout, items)


def _could_be_bank(row: HeaderRow, place: int) -> bool:
    cell = row.cells[place]
    is_label = is_total(cell) or only_unit(cell) or simplify(cell) in ("", *VALUE_HEADINGS, *REFERENCE_HEADINGS)
    is_other = (
        is_label or row.matcher.matches(cell) or is_written_date(cell) or PART_OF_A_BANK.fullmatch(simplify(cell))
    )
    return bool(row.banks.find(cell) or not is_other) and any(map(is_number, row.values_under(place)))


def items_by_bank(row: HeaderRow) -> Layout | None:
    """A row per item and a column per bank. The date is in a column, or is left for the caller to find."""
    table = row.table
    place = item_column(row, list(range(min(len(row.cells), MOST_LABEL_COLUMNS))))
    if place is None or not table.refers_to_banks or is_item(row, row.cells[place]):
        return None
    if "bank_id" in row.headings.found and simplify(row.cells[row.headings.found["bank_id"]]) not in REFERENCE_HEADINGS:
        return None
    layout = row.layout({name: p for name, p in row.headings.found.items() if name in (table.period, "currency")})
    headed = {p: row.cells[p] for p in range(place + 1, len(row.cells)) if _could_be_bank(row, p)}
    banks = headed if row.banks.is_open else {p: row.banks.find(cell) or "" for p, cell in headed.items()}
    layout.wide_by, layout.wide = "bank_id", [WideColumn(p, bank, None) for p, bank in banks.items() if bank]
    read_items(row, layout, place)
    if len(layout.wide) < (2 if row.banks.is_open else 1) or not layout.has_items:
        return None
    layout.title_unit = row.title_unit(layout) | unit_of_title(row.cells[place])
    if row.banks.is_open:
        names = ", ".join(column.label for column in layout.wide[:5])
        layout.warnings.append(f"each column is read as a bank ({names}). List them in banks to confirm it")
    layout.warn_of_strangers([cell for p, cell in headed.items() if not banks[p]])
    return layout
