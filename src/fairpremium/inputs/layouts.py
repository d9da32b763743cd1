"""Where a sheet's header is, and whether the sheet is long or has a column per bank or per date."""

import re
from dataclasses import dataclass, field
from difflib import get_close_matches

from fairpremium.errors import InputError
from fairpremium.inputs.contract import Table, simplify
from fairpremium.inputs.dates import is_date
from fairpremium.inputs.headings import Headings, match_headings
from fairpremium.inputs.labels import clean
from fairpremium.inputs.sheets import Sheet
from fairpremium.settings import SourceSettings

INDICATOR_HEADINGS = ("indicatorcode", "seriescode", "field", "item", "variable", "indicator")
# Datastream heads a column "AIG(MV)" or "AIG - MARKET VALUE".
BANK_AND_FIELD = re.compile(r"(.+?)(?:\((\w+)\)| - ([^-]+))")


@dataclass(frozen=True)
class Banks:
    ids: frozenset[str] = frozenset()
    by_name: dict[str, str] = field(default_factory=dict)

    def find(self, heading: str) -> str | None:
        text = clean(heading)
        return text if text in self.ids else self.by_name.get(text.casefold())


@dataclass(frozen=True)
class Source:
    sheet: Sheet
    settings: SourceSettings
    is_in_folder: bool = False
    """One of several files, whose name may be a bank's id."""
    is_alone: bool = True
    """Not one of several sheets, so a wide one may hold the table's default field."""
    stand_in_title: str | None = None
    """The file's name, for a workbook's only sheet."""

    @property
    def title(self) -> str:
        return self.stand_in_title or self.sheet.title


@dataclass(frozen=True)
class WideColumn:
    place: int
    label: str
    """The bank or date that heads it."""
    field: str | None


@dataclass
class Layout:
    source: Source
    header_line: int
    header: list[str]
    columns: dict[str, int]
    constants: dict[str, str]
    wide_by: str | None = None
    wide: list[WideColumn] = field(default_factory=list)
    indicator: int | None = None
    """The column that names each row's field, as in World Bank files."""
    indicator_fields: set[str] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def fields(self) -> set[str]:
        return {
            *self.columns,
            *self.constants,
            *self.indicator_fields,
            *(c.field for c in self.wide if c.field),
        } | ({self.wide_by} if self.wide_by else set())

    @property
    def width(self) -> int:
        """Up to the last heading."""
        return max(place for place, cell in enumerate(self.header, 1) if cell)

    @property
    def unused(self) -> list[str]:
        used = {*self.columns.values(), *(column.place for column in self.wide), self.indicator}
        return [cell for place, cell in enumerate(self.header) if cell and place not in used]

    def heading_of(self, name: str) -> str:
        return self.header[self.columns[name]] if name in self.columns else name


def field_of(table: Table, settings: SourceSettings, title: str) -> str | None:
    named = [ours for ours, theirs in settings.columns.items() if simplify(theirs) == simplify(title)]
    found = named[0] if named else table.field_named(title)
    return found if named or found not in settings.columns else None


class _HeaderRow:
    """One row of a sheet, tried as its header."""

    def __init__(self, table: Table, source: Source, banks: Banks, position: int) -> None:
        self.table, self.source, self.banks = table, source, banks
        self.line, self.cells = source.sheet.head[position]
        self.below = [cells for _, cells in source.sheet.head[position + 1 :]]
        self.headings: Headings = match_headings(table, source.settings, self.cells, self.below, banks.ids)

    def _layout(self, columns: dict[str, int]) -> Layout:
        return Layout(self.source, self.line, self.cells, columns, dict(self.source.settings.values))

    def _values_under(self, place: int) -> list[str]:
        return [row[place] for row in self.below if place < len(row)]

    def _sheet_field(self) -> str | None:
        settings = self.source.settings
        default = self.table.wide_default if self.source.is_alone else None
        return settings.field or field_of(self.table, settings, self.source.title) or default

    def long(self) -> Layout:
        layout = self._layout(dict(self.headings.found))
        title = clean(self.source.title)
        names_bank = self.source.is_in_folder or title in self.banks.ids
        if self.table.refers_to_banks and "bank_id" not in layout.fields and names_bank:
            layout.constants["bank_id"] = self.banks.find(title) or title
        return layout

    def absent_from_long(self) -> list[str]:
        fields = self.long().fields
        absent = [column.name for column in self.table.columns if column.required and column.name not in fields]
        if (self.table.one_of or self.table.prefixes) and not fields - {*self.table.key, "currency"}:
            absent += self.table.one_of[0] if self.table.one_of else [f"{p}*" for p in self.table.prefixes]
        return absent

    def column_per_bank(self) -> Layout | None:
        period = self.table.period
        if period is None or not self.table.refers_to_banks:
            return None
        first_filled = next(p for p in range(len(self.cells) + 1) if p == len(self.cells) or any(self._values_under(p)))
        dates = self.headings.found.get(period, first_filled)
        if dates == len(self.cells) or is_date(self.cells[dates]):
            return None
        layout, sheet_field = self._layout({period: dates}), self._sheet_field()
        layout.wide_by = "bank_id"
        for place, cell in enumerate(self.cells):
            bank, own_field = self.banks.find(cell), sheet_field
            if not bank and (parts := BANK_AND_FIELD.fullmatch(cell)):
                own_field = field_of(self.table, self.source.settings, parts[2] or parts[3])
                bank = own_field and self.banks.find(parts[1])
            if bank and place != dates:
                layout.wide.append(WideColumn(place, bank, own_field))
        return layout if layout.wide and any(map(is_date, self._values_under(dates)[:8])) else None

    def column_per_date(self) -> Layout | None:
        table = self.table
        if table.period is None or table.subject not in self.headings.found:
            return None
        layout = self._layout({table.subject: self.headings.found[table.subject]})
        layout.wide_by = table.period
        simple = [simplify(cell) for cell in self.cells]
        layout.indicator = next((simple.index(name) for name in INDICATOR_HEADINGS if name in simple), None)
        if layout.indicator is not None and not self.source.settings.field:
            titles = self._values_under(layout.indicator)
            layout.indicator_fields = {
                f for title in set(titles) if (f := field_of(table, self.source.settings, title))
            }
        else:
            layout.indicator = None
        sheet_field = self._sheet_field() if layout.indicator is None else None
        layout.wide = [WideColumn(p, cell, sheet_field) for p, cell in enumerate(self.cells) if is_date(cell)]
        if "currency" in self.headings.found:
            layout.columns["currency"] = self.headings.found["currency"]
        return layout if layout.wide else None

    def layout(self) -> Layout | None:
        wanted = self.source.settings.layout
        if wanted != "wide" and not self.absent_from_long():
            return self.long()
        return None if wanted == "long" else self.column_per_date() or self.column_per_bank()


def _no_header(table: Table, source: Source, rows: list[_HeaderRow]) -> InputError:
    label = source.sheet.label
    if not rows:
        return InputError(f"{label}: the file is empty. Export it again, or remove it.")
    row = max(rows, key=lambda row: (len(row.headings.found), sum(map(bool, row.cells)) > 1))
    absent = row.absent_from_long() or ["bank ids or dates"]
    shown = ", ".join(repr(cell[:30]) for cell in row.cells[:12] if cell)
    wide = " A wide file needs bank ids from the banks table, or dates, as headings." if table.period else ""
    return InputError(
        f"{label}, line {row.line}: no column for {', '.join(absent)} among the headings {shown}. Rename a heading, "
        f"or map it in fairpremium.yml under inputs.{table.name}, as `columns: {{{absent[0]}: your heading}}`.{wide}"
    )


def _check(table: Table, row: _HeaderRow, layout: Layout) -> None:
    place, where = (
        f"{row.source.sheet.label}, line {row.line}",
        f"in fairpremium.yml under inputs.{table.name}",
    )
    for name, rivals in row.headings.rivals.items():
        if name in layout.columns:
            raise InputError(
                f"{place}: {name} could be any of the headings {', '.join(map(repr, rivals))}. "
                f"Choose {where}, as `columns: {{{name}: {rivals[0]}}}`, or remove the others."
            )
    if layout.wide:
        if not layout.indicator_fields and not all(column.field for column in layout.wide):
            raise InputError(f"{place}: a wide sheet, but of what? Name the column it holds {where}, with `field`.")
        if "gdp" in layout.indicator_fields and not row.source.settings.scale:
            layout.warnings.append(
                "GDP is in whole units. If the banks' money is in millions, set `scale: {gdp: 1e-6}`"
            )
        if layout.wide_by == "bank_id" and layout.unused:
            layout.warnings.append(f"not read, as they are not in banks: {', '.join(layout.unused[:20])}")
        return
    for ours, theirs in row.source.settings.columns.items():
        if ours not in layout.columns:
            raise InputError(f"{place}: no heading {theirs!r}. Correct `columns: {{{ours}: ...}}` {where}.")
    absent = {simplify(column.name): column.name for column in table.columns if column.name not in layout.fields}
    for heading in layout.unused[:100]:
        if near := get_close_matches(simplify(heading), absent, n=1, cutoff=0.85):
            layout.warnings.append(f"{heading!r} is not read. If it is {absent[near[0]]}, rename it or use `columns`")


def find_layout(table: Table, source: Source, banks: Banks) -> Layout:
    """The header is the first row that heads a long table, or else the one that heads the widest wide one."""
    rows, wide = [], []
    for position in range(len(source.sheet.head)):
        rows.append(row := _HeaderRow(table, source, banks, position))
        if layout := row.layout():
            wide.append((row, layout))
            if not layout.wide:
                wide = wide[-1:]
                break
        if wide and position > rows.index(wide[0][0]) + 5:
            break
    if not wide:
        raise _no_header(table, source, rows)
    row, layout = max(wide, key=lambda found: len(found[1].wide))
    _check(table, row, layout)
    return layout
