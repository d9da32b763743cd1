"""Columns that a file does not have, and that its other columns settle."""

from collections.abc import Callable
from contextlib import suppress

import pyarrow as pa
import pyarrow.compute as pc

from fairpremium.errors import InputError
from fairpremium.inputs.contract import simplify
from fairpremium.inputs.layouts.header_row import HeaderRow
from fairpremium.inputs.layouts.headings import places_of
from fairpremium.inputs.layouts.shapes import Layout

Text = Callable[[int], pa.Array]


def _is_merger(kind: str | None, name: str | None, buyer: str | None, wanted: str) -> bool:
    names = sorted(map(simplify, [name or "", buyer or ""]), key=len)
    return kind == wanted and names[0] not in ("", "0") and not names[1].startswith(names[0])


def _add_mergers(row: HeaderRow, layout: Layout, rule: dict[str, str]) -> None:
    places = [place for part in ("kind", "name", "buyer") for place in places_of(rule[part], row.cells)[:1]]

    def is_closure(text: Text) -> pa.Array:
        rows = zip(*(text(place).to_pylist() for place in places), strict=True)
        return pa.array(
            ["true" if _is_merger(kind, name, buyer, rule["is"]) else None for kind, name, buyer in rows], pa.string()
        )

    if len(places) == 3 and "is_closure" not in layout.fields:
        layout.derived["is_closure"] = is_closure
        layout.notes.append(f"a closure where {rule['kind']} is {rule['is']} and {rule['buyer']} names another bank")


def _tell_lines_apart(layout: Layout) -> None:
    """Two lines of one holder with the same stake are two accounts if they differ in any other cell."""
    places = layout.unused_places

    def rest_of_line(text: Text) -> pa.Array:
        cells = []
        for place in places:
            with suppress(InputError):  # A column that is not read may hold what is no text.
                cells.append(text(place))
        return pc.binary_join_element_wise(text(layout.columns["owner_type"]), *cells, "\t", null_handling="replace")

    if places and "owner_type" in layout.columns:
        layout.derived["share_class"] = rest_of_line


def add_derived_columns(row: HeaderRow, layout: Layout) -> None:
    if layout.vendor and layout.vendor.mergers:
        _add_mergers(row, layout, layout.vendor.mergers)
    if row.table.name == "ownership":
        _tell_lines_apart(layout)
