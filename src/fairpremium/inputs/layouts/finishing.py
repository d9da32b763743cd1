"""Completes the chosen layout with its units, filters and sums, and refuses one that is ambiguous."""

import re
from collections.abc import Callable
from dataclasses import replace

from fairpremium.errors import InputError, SettingNeededError
from fairpremium.inputs.contract import CREDITS
from fairpremium.inputs.layouts.derived_columns import add_derived_columns
from fairpremium.inputs.layouts.header_row import HeaderRow
from fairpremium.inputs.layouts.headings import places_of
from fairpremium.inputs.layouts.merged_cells import take_carried_columns
from fairpremium.inputs.layouts.shapes import Layout, Part, RowFilter
from fairpremium.inputs.layouts.unread_columns import warn_of_unread_columns
from fairpremium.inputs.units.meanings import Meaning, is_amount
from fairpremium.inputs.units.words import CENT, Unit
from fairpremium.inputs.vendors import vendors

SHARE_CLASS_HEADINGS = ["share_class", "class"]
QUOTE_HELPERS = ("share_class", "shares_per_price")
INCOME_PERIODS = {
    "last_12_months": re.compile(r"(?i)\b(ttm|ltm|trailing|annuali[sz]ed|last (12|twelve) months)\b"),
    "quarter": re.compile(r"(?i)[(\[](for the )?(quarter|quarterly|qtd|3 months)[)\]]"),
}


def _place(row: HeaderRow) -> str:
    return f"{row.source.sheet.label}, line {row.line}"


def _named_place(row: HeaderRow, heading: str, key: str) -> int:
    if not (places := places_of(heading, row.cells)):
        raise InputError(
            f"{_place(row)}: no heading {heading!r}. Correct `{key}` in fairpremium.yml under inputs.{row.table.name}."
        )
    return places[0]


def _drop(layout: Layout, name: str, why: str) -> None:
    layout.warnings.append(why)
    layout.columns.pop(name, None)
    layout.meanings.pop(name, None)
    layout.wide = [column for column in layout.wide if column.field != name or not column.meaning.unit.percent]
    layout.items |= {
        t: None for t, item in layout.items.items() if item and item.column == name and item.meaning.unit.percent
    }


def _settle_rivals(row: HeaderRow, layout: Layout) -> None:
    for name, rivals in row.headings.rivals.items():
        column = row.table.column(name)
        if name not in layout.columns or column is None:
            continue
        listed = f"{name} could be any of the headings {', '.join(map(repr, rivals))}"
        if len(set(rivals)) == 1 and not column.is_lenient:
            raise InputError(f"{_place(row)}: {listed}. Rename or remove all but one of them in the file.")
        if not column.is_lenient:
            advice = f"Choose with `columns: {{{name}: {rivals[0]}}}` in fairpremium.yml, or remove the others."
            raise SettingNeededError(
                f"{_place(row)}: {listed}. {advice}", row.table.name, {"columns": {name: rivals[0]}}
            )
        _drop(layout, name, f"{listed}, so none is read. Choose with `columns`")
    layout.stand_ins = {name: places for name, places in layout.stand_ins.items() if name in layout.columns}
    for name, places in layout.stand_ins.items():
        others = [layout.header[place] for place in places]
        layout.notes.append(f"{name} from {', else '.join(map(repr, [layout.heading_of(name), *others]))}")
    for name, others in row.headings.passed_over.items():
        if others and name in layout.columns and name not in layout.stand_ins:
            layout.notes.append(f"{name} from {layout.heading_of(name)!r} rather than {', '.join(map(repr, others))}")
            layout.guesses.setdefault("columns", {})[name] = layout.heading_of(name)


def _add_row_rules(row: HeaderRow, layout: Layout) -> None:
    settings, usual = row.settings, layout.vendor.exclude if layout.vendor else {}
    for key, rules, is_kept in (("filter", settings.filter, True), ("exclude", settings.exclude, False)):
        layout.filters += [RowFilter(_named_place(row, h, key), values, is_kept) for h, values in rules.items()]
    chosen = {kept.place for kept in layout.filters}
    for heading, values in usual.items():
        layout.filters += [RowFilter(p, values, False) for p in places_of(heading, row.cells) if p not in chosen]


def _term(row: HeaderRow, layout: Layout, term: str) -> Part:
    is_subtracted = term.startswith("-") and term not in (*row.cells, *layout.items)
    heading, sign = (term[1:].strip(), -1) if is_subtracted else (term, 1)
    if layout.indicator is None:
        return Part(_named_place(row, heading, "sums"), sign)
    return Part(layout.indicator, sign, heading)


def _add_sums(row: HeaderRow, layout: Layout) -> None:
    if row.settings.sums and layout.wide and layout.indicator is None:
        raise InputError(f"{_place(row)}: `sums` needs a column or a row per item. Add them up in this worksheet.")
    for name, terms in row.settings.sums.items():
        layout.sums[name] = [_term(row, layout, term) for term in terms]
        meanings = [row.matcher.meaning(name, part.item or row.cells[part.place]) for part in layout.sums[name]]
        if len({meaning.stated for meaning in meanings if meaning.stated}) > 1:
            raise InputError(f"{_place(row)}: the terms of {name} are in different units. Convert them in the file.")
        usual_unit = Unit(layout.vendor.size, layout.vendor.currency) if layout.vendor else Unit()
        layout.meanings[name] = Meaning(next((m.stated for m in meanings if m.stated), Unit()), usual_unit)


def _net_debits_and_credits(layout: Layout) -> None:
    """Each figure of a trial balance becomes a sum of both sides, and is positive on its own."""
    if layout.credit_column is None or layout.indicator is None:
        return
    for title, item in layout.items.items():
        if item and item.column not in layout.sums:
            layout.sums[item.column], layout.meanings[item.column] = [Part(layout.indicator, 1, title)], item.meaning
    layout.items = dict.fromkeys(layout.items)
    for name, parts in layout.sums.items():
        turn = -1 if name in CREDITS else 1
        sides = {layout.wide[0].place: turn, layout.credit_column: -turn}
        layout.sums[name] = [p._replace(sign=p.sign * sign, side=side) for p in parts for side, sign in sides.items()]
    layout.notes.append("debits and credits netted")


def _add_helpers(row: HeaderRow, layout: Layout) -> None:
    wanted = {"share_class": list(SHARE_CLASS_HEADINGS)}
    for vendor in vendors().values():
        for name, headings in vendor.helpers.items() if vendor is layout.vendor or not vendor.known_by else ():
            wanted.setdefault(name, []).extend(headings)
    for name, headings in wanted.items():
        places = [
            p for heading in headings for p in places_of(heading, row.cells) if p != layout.columns.get("bank_id")
        ]
        if places and (name in QUOTE_HELPERS) == (row.table.name == "market_data"):
            layout.helpers[name] = places[0]


def _restate(layout: Layout, change: Callable[[str, int | None, Meaning], Meaning]) -> None:
    layout.meanings = {name: change(name, layout.columns.get(name), m) for name, m in layout.meanings.items()}
    layout.wide = [replace(c, meaning=change(c.field, c.place, c.meaning)) if c.field else c for c in layout.wide]
    layout.items = {
        title: item and item._replace(meaning=change(item.column, None, item.meaning))
        for title, item in layout.items.items()
    }


def _settle_units(row: HeaderRow, layout: Layout) -> None:
    table, formats = row.table, row.source.sheet.currency_formats()
    over_items = next((column.meaning.stated for column in layout.wide if not column.field), Unit())

    def with_outer_units(name: str, place: int | None, meaning: Meaning) -> Meaning:
        column = table.column(name)
        if column is None or column.kind != "money":
            return meaning
        outer = Unit(currency=formats.get(-1 if place is None else place)) | over_items | layout.title_unit
        return meaning.under(outer if is_amount(column) or outer.size == CENT else Unit(currency=outer.currency))

    _restate(layout, with_outer_units)
    money = [(name, meaning) for name, meaning in layout.readings if (c := table.column(name)) and c.kind == "money"]
    for name, meaning in money:
        if meaning.unit.percent and name not in row.settings.scale:
            _drop(layout, name, f"{layout.heading_of(name)!r} is a percentage and {name} is money, so it is not read")
    currencies = {
        m.unit.currency: name for name, m in money if m.unit.currency and name in layout.columns and name != "price"
    }
    if len(currencies) > 1 and table.refers_to_banks:
        listed = " and ".join(f"{layout.heading_of(name)!r} in {currency}" for currency, name in currencies.items())
        raise InputError(f"{_place(row)}: {listed}. Give one currency for all amounts of a row.")


def _add_income_period(layout: Layout) -> None:
    """A vendor's field or a heading can say that income is not for the year to date."""
    stated = [meaning.habits.timing for name, meaning in layout.readings if name == "net_income"]
    titles = [title for title, item in layout.items.items() if item and item.column == "net_income"]
    heading = " ".join([layout.heading_of("net_income"), *titles])
    stated += [period for period, words in INCOME_PERIODS.items() if words.search(heading)]
    if "income_period" not in layout.fields and (period := next(filter(None, stated), None)):
        layout.constants["income_period"] = period


def _choose_codes(row: HeaderRow, layout: Layout) -> None:
    """In a file whose values have labels, figures are read as numbers. So are ids, unless the labels are the ids."""
    sheet = row.source.sheet
    figures = [place for name, place in layout.columns.items() if (c := row.table.column(name)) and c.is_number]
    sheet.read_as_codes(
        [*figures, *(c.place for c in layout.wide), *(p.place for s in layout.sums.values() for p in s)]
    )
    if (place := layout.columns.get("bank_id")) is not None and (labels := sheet.value_labels(place)):
        by_code, by_label = (sum(map(row.banks.is_id, ids)) for ids in (labels, labels.values()))
        # Stata's `encode`, and pandas, number the texts in a row from 1 or from 0.
        is_encoded = any(set(labels) == set(map(str, range(first, first + len(labels)))) for first in (0, 1))
        if by_code > by_label or (by_code == by_label and not is_encoded):
            sheet.read_as_codes([place], are_ids=True)
            layout.notes.append("bank_id from the numbers, and not from their labels")


def finish(row: HeaderRow, layout: Layout) -> Layout:
    if layout.wide_by and not layout.has_items and not all(column.field for column in layout.wide):
        raise SettingNeededError(
            f"{_place(row)}: a wide table, but of what? Name the column it holds with `field` in fairpremium.yml.",
            row.table.name,
            {"field": row.table.one_of[0][0] if row.table.one_of else "ONE OF OUR COLUMNS"},
        )
    _settle_rivals(row, layout)
    _add_row_rules(row, layout)
    _add_sums(row, layout)
    if not layout.wide:
        for ours, theirs in row.settings.columns.items():
            _named_place(row, theirs, f"columns: {{{ours}: ...}}")
        _add_helpers(row, layout)
        add_derived_columns(row, layout)
    _choose_codes(row, layout)
    if not layout.wide_by:
        warn_of_unread_columns(row, layout)
    if layout.wide_by != "bank_id":
        take_carried_columns(row, layout)
    _add_income_period(layout)
    _net_debits_and_credits(layout)
    _settle_units(row, layout)
    return layout
