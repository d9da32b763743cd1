"""Which heading is which column of the contract."""

import re
import unicodedata
from collections.abc import Collection
from dataclasses import dataclass, field

from fairpremium.inputs.contract import Table, simplify
from fairpremium.inputs.labels import clean
from fairpremium.settings import SourceSettings


@dataclass
class Headings:
    found: dict[str, int] = field(default_factory=dict)
    rivals: dict[str, list[str]] = field(default_factory=dict)
    """Columns that several headings could be."""


def _prefixed(table: Table, cells: list[str]) -> dict[str, list[int]]:
    places: dict[str, list[int]] = {}
    for place, cell in enumerate(cells):
        name = re.sub(r"\W+", "_", unicodedata.normalize("NFKC", cell).casefold()).strip("_")
        if name.startswith(tuple(table.prefixes)):
            places.setdefault(name, []).append(place)
    return places


def match_headings(
    table: Table, settings: SourceSettings, cells: list[str], below: list[list[str]], banks: Collection[str]
) -> Headings:
    """The settings win over our own names, these over vendors' aliases, and those over fallbacks."""
    simple = [simplify(cell) for cell in cells]
    candidates: dict[str, list[int]] = {}
    for ours, theirs in settings.columns.items():
        exact = [place for place, cell in enumerate(cells) if clean(cell) == clean(theirs)]
        candidates[ours] = exact or [place for place, name in enumerate(simple) if name and name == simplify(theirs)]
    taken = {place for places in candidates.values() for place in places}
    for name, places in _prefixed(table, cells).items():
        candidates.setdefault(name, [place for place in places if place not in taken])
    for column in table.columns:
        if column.name in candidates or column.name in settings.values:
            continue
        for names in ([column.name], column.aliases, column.fallbacks):
            wanted = set(map(simplify, names))
            if places := [place for place, name in enumerate(simple) if name in wanted and place not in taken]:
                candidates[column.name] = places
                break

    if len(candidates.get("bank_id", ())) > 1:
        # Exports often carry several identifiers; the one that the banks table uses is meant.
        places = candidates["bank_id"]
        known = [p for p in places if any(p < len(row) and clean(row[p]) in banks for row in below)]
        candidates["bank_id"] = known or places
    headings = Headings()
    for name, places in candidates.items():
        if places:
            headings.found[name] = places[0]
        if len(places) > 1:
            headings.rivals[name] = [cells[place] for place in places]
    return headings
