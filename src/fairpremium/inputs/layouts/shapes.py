"""What a layout is made of."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from typing import Any, NamedTuple

import pyarrow as pa

from fairpremium.config.settings import SourceSettings
from fairpremium.inputs.formats.sheets import Sheet
from fairpremium.inputs.layouts.headings import Match, Matcher
from fairpremium.inputs.units.meanings import Meaning
from fairpremium.inputs.units.words import Unit
from fairpremium.inputs.values.labels import clean
from fairpremium.inputs.vendors import Vendor


@dataclass(frozen=True)
class Banks:
    ids: frozenset[str] = frozenset()
    by_name: dict[str, str] = field(default_factory=dict)
    by_other_id: dict[str, str] = field(default_factory=dict)
    is_open: bool = False
    """There is no banks table, so the balance sheets say who the banks are."""

    def is_id(self, cell: str) -> bool:
        text = clean(cell)
        return text in self.ids or text in self.by_other_id

    def find(self, heading: str) -> str | None:
        """The id as the file spells it, or that of the bank so named."""
        text = clean(heading)
        return text if self.is_id(text) else self.by_name.get(text.casefold())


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
    shares_its_name: bool = False
    """Files in other folders have the same name, so it is the folder that tells them apart."""
    above: "Layout | None" = None
    """The table over this one in its sheet, whose bank, date and unit hold until a title gives others."""
    fills_gaps: bool = False
    """A download beside the user's own file of the table, whose figures stand."""

    @property
    def folders(self) -> list[str]:
        """The nearest first."""
        return list(PurePosixPath(self.sheet.label.partition(" [")[0]).parts[-2::-1])

    @property
    def title(self) -> str:
        return self.stand_in_title or self.sheet.title


@dataclass(frozen=True)
class WideColumn:
    place: int
    label: str
    """The bank or date that heads it."""
    field: str | None
    meaning: Meaning = Meaning()  # noqa: RUF009
    dates: int | None = None
    """Its own column of dates, in a sheet with a block per bank."""


class RowFilter(NamedTuple):
    place: int
    values: list[str]
    is_kept: bool


class Part(NamedTuple):
    """A term of a column that is the sum of others."""

    place: int
    sign: int
    item: str | None = None
    """In a sheet with items in rows, its title in the column at `place`."""
    side: int | None = None
    """In a trial balance, the column of debits or of credits."""


@dataclass
class Layout:
    source: Source
    header_line: int
    """The last line of the headings."""
    header: list[str]
    columns: dict[str, int]
    constants: dict[str, str]
    meanings: dict[str, Meaning] = field(default_factory=dict)
    vendor: Vendor | None = None
    wide_by: str | None = None
    wide: list[WideColumn] = field(default_factory=list)
    indicator: int | None = None
    """The column that names each row's field, as in World Bank files and statements with items in rows."""
    items: dict[str, Match | None] = field(default_factory=dict)
    """What each title in that column is."""
    unit_column: int | None = None
    """The column that states the unit of each item's row."""
    credit_column: int | None = None
    """In a trial balance, whose one wide column has the debits."""
    matcher: Matcher | None = None
    helpers: dict[str, int] = field(default_factory=dict)
    sums: dict[str, list[Part]] = field(default_factory=dict)
    stand_ins: dict[str, list[int]] = field(default_factory=dict)
    """Where a figure is taken from when its own cell is empty."""
    derived: dict[str, Callable[[Callable[[int], pa.Array]], pa.Array]] = field(default_factory=dict)
    """Columns and helpers that are worked out from a block's text, which is given by place."""
    doubtful_totals: dict[int, tuple[str, bool]] = field(default_factory=dict)
    """By line, the name of a row that only its figures can show to be a total, and whether it has an id besides."""
    date_parts: list[int] = field(default_factory=list)
    """The quarter, or the month and any day, that go with a column of years."""
    carried: list[int] = field(default_factory=list)
    """Columns in which a value is written once for the rows under it."""
    dated_by: str | None = None
    """What gives the date of a sheet without a column of dates."""
    date_line: int | None = None
    """The line under the table that gives it."""
    applied: set[tuple[str, ...]] = field(default_factory=set)
    """Settings that met what they are for, where the layout itself does not show it."""
    filters: list[RowFilter] = field(default_factory=list)
    n_filtered: int = 0
    title_unit: Unit = field(default_factory=Unit)
    """The unit of money that a line above the headings states."""
    least_width: int = 1
    guesses: dict[str, Any] = field(default_factory=dict)
    """Settings that would state what had to be guessed."""
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def readings(self) -> list[tuple[str, Meaning]]:
        """Each column of ours with each meaning that it has in this sheet."""
        items = [(item.column, item.meaning) for item in self.items.values() if item]
        wide = [(column.field, column.meaning) for column in self.wide if column.field]
        return list(dict.fromkeys([*self.meanings.items(), *items, *wide]))

    def meanings_of(self, name: str) -> list[Meaning]:
        if self.items or self.wide:
            return [meaning for column, meaning in self.readings if column == name]
        return [self.meanings[name]] if name in self.meanings else []

    @property
    def fields(self) -> set[str]:
        named = {*self.columns, *self.constants, *self.sums, *self.derived, *(name for name, _ in self.readings)}
        return named | ({self.wide_by} if self.wide_by else set())

    @property
    def has_items(self) -> bool:
        return any(self.items.values()) or bool(self.items and (self.sums or self.source.settings.sums))

    @property
    def item_terms(self) -> list[str]:
        return [part.item for parts in self.sums.values() for part in parts if part.item]

    @property
    def width(self) -> int:
        """Up to the last heading, or the last column that is read."""
        headed = [place for place, cell in enumerate(self.header) if cell]
        return 1 + max([*headed, *self.columns.values(), self.least_width - 1])

    @property
    def unused_places(self) -> list[int]:
        used = {*self.columns.values(), self.indicator, *self.helpers.values(), *(kept.place for kept in self.filters)}
        used |= {place for column in self.wide for place in (column.place, column.dates)}
        used |= {part.place for parts in self.sums.values() for part in parts}
        used |= {
            self.unit_column,
            self.credit_column,
            *self.date_parts,
            *(place for places in self.stand_ins.values() for place in places),
        }
        return [place for place, cell in enumerate(self.header) if cell and place not in used]

    @property
    def unused(self) -> list[str]:
        return [self.header[place] for place in self.unused_places]

    def heading_of(self, name: str) -> str:
        return (self.header[self.columns[name]] if name in self.columns else "") or name

    def note_skipped(self, line: int, cells: list[str], kind: str) -> None:
        self.notes.append(f"line {line} skipped as {kind}: {' '.join(filter(None, cells))[:60]!r}")

    def warn_of_strangers(self, headings: list[str]) -> None:
        if headings:
            self.warnings.append(f"not read, as they are not in banks: {', '.join(headings[:20])}")
