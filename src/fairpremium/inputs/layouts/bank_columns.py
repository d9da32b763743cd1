"""A column per bank, or per bank and field, under any number of heading rows, with one date column or several."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise

from fairpremium.errors import InputError
from fairpremium.inputs.contract import simplify
from fairpremium.inputs.layouts.header_row import (
    MOST_HEADING_ROWS,
    HeaderRow,
    at,
    filled_rightwards,
    is_number,
    is_written_date,
)
from fairpremium.inputs.layouts.headings import Match
from fairpremium.inputs.layouts.shapes import Layout, WideColumn
from fairpremium.inputs.units.words import Unit, only_unit, split_unit
from fairpremium.inputs.values.dates import is_date, read_date
from fairpremium.inputs.values.labels import clean, is_missing
from fairpremium.inputs.vendors import currency_codes

# Datastream heads a column "AIG(MV)", "AIG(MV)~U$" or "AIG - MARKET VALUE".
BANK_AND_FIELD = re.compile(r"(.+?)(?:\((\w+)\)(?:~(\S+))?| - ([^-]+))")
VALUES_JUDGED = 8


@dataclass(frozen=True)
class _Named:
    """What a cell of the row of banks says."""

    bank: str
    field: Match | None = None
    unit: Unit = Unit()  # noqa: RUF009


def _read_bank(row: HeaderRow, cell: str) -> _Named | None:
    if bank := row.banks.find(cell):
        return _Named(bank)
    parts = BANK_AND_FIELD.fullmatch(cell) if len(cell) < 300 else None
    if parts and (field := row.matcher.value_field(parts[2] or parts[4])):
        bank = row.banks.find(parts[1]) or (clean(parts[1]) if row.banks.is_open else None)
        return _Named(bank, field, Unit(currency=currency_codes().get(parts[3], parts[3]))) if bank else None
    bare, unit = split_unit(cell)
    if unit and (bank := row.banks.find(bare)):
        return _Named(bank, unit=unit)
    could_be_bank = row.banks.is_open and cell and not (row.matcher.matches(cell) or is_date(cell) or only_unit(cell))
    return _Named(clean(cell)) if could_be_bank else None


def _rows_down_to_data(row: HeaderRow) -> int:
    """How many more rows of headings follow."""
    for count, cells in enumerate(row.below[:MOST_HEADING_ROWS]):
        first = next((cell for cell in cells if cell and not is_missing(cell)), "")
        if is_date(first) or is_number(first):
            return count
    return 0


class _Band:
    """The row of banks, and the heading rows over and under it."""

    def __init__(self, row: HeaderRow, named: dict[int, _Named]) -> None:
        self.row, self.named = row, named
        self.n_below, self.n_above = _rows_down_to_data(row), 0
        for _, cells in reversed(row.head[max(row.position - MOST_HEADING_ROWS, 0) : row.position]):
            if not any(row.matcher.value_field(cell) or only_unit(cell) for cell in cells[1:]):
                break
            self.n_above += 1
        self.rows = row.head[row.position - self.n_above : row.position + self.n_below + 1]
        self.others = [(line, cells) for line, cells in self.rows if line != row.line]
        wider = [cells for _, cells in row.head[max(row.position - 1, 0) : row.position + self.n_below + 2]]
        self.width = max(len(cells) for cells in [*wider, *(cells for _, cells in self.rows)])
        self.dates = self._date_columns()

    def stack(self, place: int) -> list[str]:
        return [cell for _, cells in self.rows if (cell := at(cells, place))]

    def has_values(self, place: int) -> bool:
        return any(at(cells, place) for cells in self.row.below[self.n_below :])

    def _date_columns(self) -> list[int]:
        """Numbers pass for dates only under a date's heading, or in order in a first column that is no bank's."""
        row, found = self.row, []
        first_filled = next(filter(self.has_values, range(self.width)), None)
        for place in range(self.width):
            values = [c for cells in row.below[self.n_below :][:VALUES_JUDGED] if (c := at(cells, place))]
            days = [day for cell in values if (day := read_date(cell).dmy)]
            is_headed = any(m.column == row.table.period for c in self.stack(place) for m in row.matcher.matches(c))
            is_first = place == first_filled and (place not in self.named or row.banks.is_open)
            is_ordered = len({later > day for day, later in pairwise(days)}) <= 1 and len(days) == len(values)
            if 2 * sum(map(is_written_date, values)) > len(values) or (
                days and (is_headed or (is_first and is_ordered))
            ):
                found.append(place)
        return found

    def banks(self, has_field_row: bool) -> dict[int, _Named]:
        """A bank's heading also covers the unheaded columns after it, in its block or over its fields."""
        spread, last = {}, None
        for place in range(self.width):
            if at(self.row.cells, place):
                last = self.named.get(place)
            elif not (has_field_row or (place - 1 in self.dates and place - 1 in self.named)):
                last = None
            if (
                last
                and place not in self.dates
                and (place in self.named or self.stack(place) or self.has_values(place))
            ):
                spread[place] = last
        return spread

    def field_row(self) -> tuple[int, list[str]] | None:
        for line, cells in self.others:
            titles = ["" if place in self.dates else cell for place, cell in enumerate(cells)]
            if any(map(self.row.matcher.value_field, set(titles))):
                return line, filled_rightwards(titles, self.width) if line < self.row.line else titles
        return None

    def unit(self, place: int) -> Unit:
        unit = Unit()
        for _, cells in self.others:
            is_currency_row = simplify(cells[0]) == "currency"
            cell = at(cells, place)
            unit |= only_unit(cell) or Unit(currency=currency_codes().get(cell) if is_currency_row else None)
        return unit

    def dates_of(self, place: int) -> int:
        return max((dates for dates in self.dates if dates < place), default=self.dates[0])


def _note_other_rows(band: _Band, layout: Layout, field_line: int | None, is_default_field: bool) -> None:
    for line, cells in band.others:
        said = {cell for column in layout.wide if (cell := at(cells, column.place)) and not is_missing(cell)}
        if line == field_line or not said or all(only_unit(cell) or cell in currency_codes() for cell in said):
            continue
        layout.note_skipped(line, cells, "a heading that names no field or unit")
        if is_default_field and len(said) == 1 and len(layout.wide) > 1:
            layout.warnings.append(
                f"line {line} says {said.pop()[:40]!r} of every column, yet they are read as "
                f"{layout.wide[0].field}. If they are something else, set `field`"
            )


def _keep_best_fields(columns: list[tuple[WideColumn, tuple[int, int]]]) -> list[WideColumn]:
    """Of `Close` and `Adj Close` for one bank, only the first. Without market caps, an unadjusted price comes first."""
    if all(column.field != "market_cap" for column, _ in columns):
        columns = [(column, (rank[0] + 10 * column.meaning.habits.adjusted, rank[1])) for column, rank in columns]
    best: dict[tuple[str, str | None], tuple[int, int]] = {}
    for column, preference in columns:
        best[column.label, column.field] = min(preference, best.get((column.label, column.field), preference))
    return [column for column, preference in columns if preference == best[column.label, column.field]]


def _refuse_undated(row: HeaderRow, named: dict[int, _Named]) -> None:
    filled = [place for place, cell in enumerate(row.cells) if cell]
    values = row.values_under(filled[0])
    starts_with_bank = filled[0] in named and not row.banks.is_open and not is_number(row.cells[filled[0]])
    if starts_with_bank and values and all(map(is_number, values[:VALUES_JUDGED])):
        raise InputError(
            f"{row.source.sheet.label}, line {row.line}: the headings are banks, but there is no date column. "
            "Add the dates as the first column."
        )


def column_per_bank(row: HeaderRow) -> Layout | None:
    table = row.table
    if table.period is None or not table.refers_to_banks or any(map(is_written_date, row.cells)):
        return None
    named = {place: found for place, cell in enumerate(row.cells) if cell and (found := _read_bank(row, cell))}
    if not named:
        return None
    band = _Band(row, named)
    if not band.dates:
        _refuse_undated(row, named)
        return None
    if is_date(at(row.cells, band.dates[0])) and band.dates[0] not in named:
        return None

    layout = row.layout({table.period: band.dates[0]})
    layout.wide_by, layout.header_line = "bank_id", band.rows[-1][0]
    layout.header = [" / ".join(band.stack(place)) for place in range(band.width)]
    layout.title_unit = row.title_unit(layout, band.n_above)
    field_line, titles = band.field_row() or (None, [])
    of_sheet = row.sheet_field()
    if of_sheet is None and not titles:
        corner = [cells[0] for _, cells in row.head[: row.position] if not any(cells[1:])]
        of_sheet = next(filter(None, map(row.matcher.value_field, filter(row.matcher.sheet_field, corner))), None)
    default = table.wide_default if row.source.is_alone and not of_sheet else None
    is_overruled = bool(row.settings.field) and len(set(titles) - {""}) <= 1

    columns = []
    for place, bank in band.banks(bool(titles)).items():
        title = at(titles, place)
        field = bank.field or (row.matcher.value_field(title) if titles and not is_overruled else of_sheet)
        if titles and not field:
            continue
        name = field.column if field else default
        column = WideColumn(place, bank.bank, name, dates=band.dates_of(place) if band.dates[1:] else None)
        meaning = (field.meaning if field else column.meaning).under(bank.unit | band.unit(place))
        columns.append((replace(column, meaning=meaning), field.preference if field else (0, 0)))
    layout.wide = _keep_best_fields(columns)
    is_default_field = bool(default) and not titles and not any(bank.field for bank in named.values())
    if is_default_field:
        layout.guesses["field"] = default
    _note_other_rows(band, layout, field_line, is_default_field)
    layout.warn_of_strangers([c for p, c in enumerate(row.cells) if c and p not in named and p not in band.dates])
    # A series that failed to download has an error under an empty heading, and is no stray cell.
    layout.least_width = max(place + 1 for place in range(band.width) if band.stack(place) or band.has_values(place))
    return layout if layout.wide else None
