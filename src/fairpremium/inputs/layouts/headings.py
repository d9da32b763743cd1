"""Which heading is which column of the contract."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple, TypeVar

from fairpremium.config.settings import SourceSettings
from fairpremium.inputs.contract import Column, Table, bank_columns, column_name, simplify
from fairpremium.inputs.units.meanings import Meaning, meaning_of
from fairpremium.inputs.units.words import Unit, split_unit
from fairpremium.inputs.values.dates import is_date
from fairpremium.inputs.values.labels import clean, is_missing
from fairpremium.inputs.vendors import Field, Vendor, fields_for, recognise

SETTING, OWN_NAME, ALIAS, FALLBACK, NUMBERED = range(5)
NUMBERING = re.compile(r"(?i)^(\(?([ivx]+|[a-z]|\d+)[.)]|\d+(\.\d+)*\.?\s)[\d.]*\s*")
_PERIOD = r"(?:(?:FY|Q[1-4]) ?)?(?:\d\d?[-/.]\d\d?[-/.])?(?:19|20)\d\d(?:[-/.]\d\d?(?:[-/.]\d\d?)?|[- ]?Q[1-4])?"
ITEM_AND_DATE = (
    re.compile(rf"(?P<item>.*?\D)[\s_,:(\[-]*(?P<date>{_PERIOD})[)\]]?(?P<rest>\s.*)?", re.DOTALL),
    re.compile(rf"(?P<date>{_PERIOD})[\s_,:-]+(?P<item>.+)(?P<rest>)", re.DOTALL),
)
Key = TypeVar("Key")


class Match(NamedTuple):
    column: str
    tier: int
    meaning: Meaning

    @property
    def preference(self) -> tuple[int, int]:
        """Lower is better: by tier, and among a vendor's fields by the vendor's own order."""
        known = fields_for(self.column)
        return self.tier, known.index(self.meaning.habits) if self.meaning.habits in known else -1


def item_and_date(heading: str) -> tuple[str, str] | None:
    """`Total assets th USD 2021`, as BankFocus writes it."""
    for pattern in ITEM_AND_DATE if len(heading) < 200 else ():
        if (parts := pattern.fullmatch(heading)) and is_date(parts["date"]):
            return f"{parts['item'].rstrip(' _,:([-')}{parts['rest'] or ''}", parts["date"]
    return None


@lru_cache(maxsize=1000)
def _bare_item(heading: str) -> str:
    dated = item_and_date(heading)
    return simplify(split_unit(dated[0])[0] if dated else heading)


@dataclass
class Headings:
    vendor: Vendor | None = None
    found: dict[str, int] = field(default_factory=dict)
    meanings: dict[str, Meaning] = field(default_factory=dict)
    rivals: dict[str, list[str]] = field(default_factory=dict)
    """Columns that several headings could be."""
    passed_over: dict[str, list[str]] = field(default_factory=dict)
    """Headings that lost to a vendor's better field for the same column."""
    stand_ins: dict[str, list[int]] = field(default_factory=dict)


class Matcher:
    """The settings win over our own names, these over aliases and vendors' fields, and those over fallbacks."""

    def __init__(self, table: Table, settings: SourceSettings, vendor: Vendor | None = None) -> None:
        self.table, self.settings, self.vendor = table, settings, vendor
        self._names: dict[str, dict[str, tuple[int, Field | None]]] = {}
        for column in table.columns:
            for name, tier, known in self._spellings(column):
                self._names.setdefault(simplify(name), {})[column.name] = tier, known

    def _spellings(self, column: Column) -> list[tuple[str, int, Field | None]]:
        """A later spelling overrides an earlier one."""
        own = self.vendor.name if self.vendor else None
        fields = sorted(fields_for(column.name), key=lambda known: known.vendor == own)
        return [
            *((name, FALLBACK, None) for name in column.fallbacks),
            *((name, ALIAS, None) for name in column.aliases),
            (column.name, OWN_NAME, None),
            *(
                (f.heading, OWN_NAME if simplify(f.heading) == column.name else FALLBACK if f.is_fallback else ALIAS, f)
                for f in fields
                if f.vendor == own or not f.own_files
            ),
        ]

    def _known_as(self, heading: str, is_numbered: bool = True) -> dict[str, tuple[int, Field | None]]:
        found = self._names.get(simplify(heading)) or self._names.get(simplify(split_unit(heading)[0]), {})
        if found or not (is_numbered and NUMBERING.match(heading)):
            return found
        # Last in rank, since `3.1 Deposits` can be a part of the deposits under another heading.
        return {
            name: (NUMBERED, known) for name, (_, known) in self._known_as(NUMBERING.sub("", heading), False).items()
        }

    def meaning(self, name: str, heading: str) -> Meaning:
        column, (_, known) = self.table.column(name), self._known_as(heading).get(name, (0, None))
        assert column is not None
        # The suffix of `spread_bps` is part of our name, and no statement by the user.
        is_our_name = re.sub(r"\W", "_", heading.casefold()) == name
        return meaning_of(
            column, Unit() if is_our_name else split_unit(heading, name == "price")[1], known, self.vendor
        )

    def _mapped(self, heading: str) -> dict[str, int]:
        """A setting may name an item with or without the unit and the date that its headings carry."""
        columns, bare = self.settings.columns.items(), simplify(split_unit(heading)[0])
        exact = {ours: SETTING for ours, theirs in columns if simplify(theirs) == simplify(heading) != ""}
        return exact or {ours: OWN_NAME for ours, theirs in columns if bare and _bare_item(theirs) == bare}

    def matches(self, heading: str, is_numbered: bool = False) -> list[Match]:
        tiers = self._mapped(heading) or {
            name: tier
            for name, (tier, _) in self._known_as(heading, is_numbered).items()
            if name not in self.settings.columns | self.settings.values | self.settings.sums
        }
        return [Match(name, tier, self.meaning(name, heading)) for name, tier in tiers.items()]

    def value_field(self, title: str) -> Match | None:
        """The value column that a sheet, a row or a heading of this title holds."""
        return next((match for match in self.matches(title) if match.column not in self.table.key), None)

    def sheet_field(self, title: str) -> str | None:
        """A sheet called `Shares` could hold prices or counts, so fallbacks do not count."""
        match = self.value_field(title)
        return match.column if match and match.tier != FALLBACK else None


def places_of(heading: str, cells: list[str]) -> list[int]:
    """Where a heading that the settings name stands."""
    exact = [place for place, cell in enumerate(cells) if clean(cell) == clean(heading)]
    simple = exact or [place for place, cell in enumerate(cells) if simplify(cell) == simplify(heading) != ""]
    return simple or [p for p, cell in enumerate(cells) if simplify(split_unit(cell)[0]) == simplify(heading) != ""]


def _is_words(place: int, below: list[list[str]]) -> bool:
    """Most of its cells have letters and no digit, as a column of names has."""
    cells = [row[place] for row in below if place < len(row) and not is_missing(row[place].strip())]
    return 2 * sum(not any(map(str.isdigit, cell)) for cell in cells) > len(cells)


def _bank_descriptions() -> set[str]:
    """Headings beside the groupings that are none."""
    described = [column for column in bank_columns() if column.name in ("bank_name", "country")]
    return {simplify(name) for column in described for name in (column.name, *column.aliases)}


def _prefixed(matcher: Matcher, cells: list[str], below: list[list[str]]) -> dict[str, list[int]]:
    table, places = matcher.table, dict[str, list[int]]()
    of_groups = table.own_kind == "text"
    is_long = of_groups and any(match.column == "grouping" for cell in cells for match in matcher.matches(cell))
    for place, cell in enumerate(cells if table.prefixes and not is_long else ()):
        is_other = simplify(cell) in _bank_descriptions() if of_groups else _is_words(place, below)
        is_no_figure = table.takes_any_column and (matcher.matches(cell) or is_other)
        if (name := column_name(cell)) and name.startswith(tuple(table.prefixes)) and not is_no_figure:
            places.setdefault(name, []).append(place)
    return places


def _best_places(matches: dict[int, Match], cells: list[str]) -> tuple[list[int], list[str]]:
    """The headings of the best tier, of which one vendor's several fields are no rivals."""
    best = min(matches.values(), key=lambda match: match.preference)
    places = [place for place, match in matches.items() if match.tier == best.tier]
    if len({matches[place].meaning.habits.vendor for place in places}) > 1:
        return places, []
    chosen = [place for place in places if matches[place].preference == best.preference]
    return chosen, [cells[place] for place in places if place not in chosen]


def to_multiply(prices: dict[Key, Match], has_market_cap: bool) -> dict[Key, Match]:
    """Those to choose among. An adjusted price serves beside a market cap, but a share count needs the day's own."""
    unadjusted = {key: match for key, match in prices.items() if not match.meaning.habits.adjusted}
    vendors = {match.meaning.habits.vendor for match in prices.values()}
    return prices if has_market_cap or len(vendors) > 1 else unadjusted or prices


def _stand_ins(matches: dict[int, Match], chosen: int, below: list[list[str]]) -> list[int]:
    """A vendor's equal fields, or any other heading for the figure if the chosen one has no values to begin with."""
    best = matches[chosen]
    is_empty = all(is_missing(cell) for row in below for cell in row[chosen : chosen + 1])
    return [
        place
        for place, match in sorted(matches.items(), key=lambda item: item[1].preference)
        if place != chosen and match.meaning.unit == best.meaning.unit
        if match.meaning.habits.reading == best.meaning.habits.reading
        if is_empty or match.tier == best.tier
    ]


def match_headings(
    table: Table, settings: SourceSettings, cells: list[str], below: list[list[str]], is_bank: Callable[[str], bool]
) -> Headings:
    headings = Headings(recognise(cells, table.name))
    matcher = Matcher(table, settings, headings.vendor)
    candidates = {ours: places_of(theirs, cells) for ours, theirs in settings.columns.items()}
    taken = {place for places in candidates.values() for place in places}
    for name, places in _prefixed(matcher, cells, below).items():
        candidates.setdefault(name, [place for place in places if place not in taken])
    by_column: dict[str, dict[int, Match]] = {}
    for place, cell in enumerate(cells):
        for match in matcher.matches(cell, is_numbered=not table.takes_any_column) if place not in taken else ():
            by_column.setdefault(match.column, {})[place] = match
    if "price" in by_column:
        by_column["price"] = to_multiply(by_column["price"], has_market_cap="market_cap" in by_column | candidates)
    for column in table.columns:
        if column.name in by_column and column.name not in candidates:
            candidates[column.name], headings.passed_over[column.name] = _best_places(by_column[column.name], cells)
            if column.is_number and len(candidates[column.name]) == 1 < len(by_column[column.name]):
                headings.stand_ins[column.name] = _stand_ins(by_column[column.name], candidates[column.name][0], below)

    if len(places := candidates.get("bank_id", [])) > 1:
        # Exports often carry several identifiers; the one that the banks table uses is meant, or else the vendor's own.
        known = [p for p in places if any(p < len(row) and is_bank(row[p]) for row in below)]
        usual = places_of(headings.vendor.id or "", cells) if headings.vendor and table.refers_to_banks else []
        candidates["bank_id"] = (
            known if len(known) == 1 else [p for p in known or places if p in usual] or known or places
        )
    for name, places in candidates.items():
        if places:
            headings.found[name] = places[0]
            headings.meanings[name] = matcher.meaning(name, cells[places[0]])
        if len(places) > 1:
            headings.rivals[name] = [cells[place] for place in places]
    return headings
