"""What each row is in a sheet with items in rows: a column of ours, a term of a sum, or unread."""

from collections.abc import Callable
from dataclasses import replace

import duckdb
import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from fairpremium.errors import InputError
from fairpremium.inputs.contract import Table
from fairpremium.inputs.layouts import Layout
from fairpremium.inputs.layouts.blocks import Block
from fairpremium.inputs.layouts.headings import SETTING, Match, places_of
from fairpremium.inputs.layouts.item_rows import matched_items
from fairpremium.inputs.layouts.shapes import Part
from fairpremium.inputs.units.meanings import Meaning
from fairpremium.inputs.units.words import only_unit
from fairpremium.quoting import identifier

MOST_ITEMS_LISTED = 20
ItemOf = Callable[[str], Match | None]
Kind = tuple[str | None, Meaning]


def add_items(layout: Layout, titles: list[str]) -> None:
    """Titles that first show below the rows that the layout was found from, by the same rule as those."""
    if not (later := [title for title in titles if title not in layout.items]):
        return
    assert layout.matcher is not None
    matched = matched_items(layout.matcher, [*layout.items, *later])
    layout.items |= {title: None for title in layout.items if not matched[title]}
    outer = layout.wide[0].meaning.stated | layout.title_unit
    for title in later:
        item = matched[title]
        is_new = item is not None and item.column not in layout.fields
        layout.items[title] = item._replace(meaning=item.meaning.under(outer)) if item and is_new else None


def known_item(layout: Layout, title: str) -> Match | None:
    add_items(layout, [title])
    return layout.items[title]


def term_item(layout: Layout, name: str, part: Part, title: str) -> Match | None:
    return Match(name, SETTING, layout.meanings[name]) if places_of(part.item or "", [title]) else None


def kinds_of_rows(layout: Layout, block: Block, item_of: ItemOf) -> tuple[list[Kind], np.ndarray]:
    """The distinct fields and meanings, and which of them each row has. A row's own unit wins."""
    assert layout.indicator is not None
    units = "" if layout.unit_column is None else block.text(layout.unit_column)
    labels = pc.binary_join_element_wise(block.text(layout.indicator), units, "\t", null_handling="replace")
    encoded, kinds = labels.dictionary_encode(), list[Kind]()
    for title, _, unit in (label.rpartition("\t") for label in encoded.dictionary.to_pylist()):
        meaning = item.meaning if (item := item_of(title)) else Meaning()
        kinds.append((item.column if item else None, replace(meaning, stated=only_unit(unit) | meaning.stated)))
    return kinds, encoded.indices.to_numpy()


def side_by_side(connection: duckdb.DuckDBPyConnection, name: str, terms: list[pa.Table]) -> pa.Table:
    """One row for each bank and date. A term that comes twice makes a second row, which must then agree."""
    cells = pa.concat_tables(terms, promote_options="default")
    own = [column for column in cells.column_names if column.startswith(f"{name} term ") or column == "fault"]
    shared = ", ".join(identifier(column) for column in cells.column_names if column not in (*own, "line", "term"))
    picked = ", ".join(f"any_value({identifier(column)}) as {identifier(column)}" for column in own)
    connection.register("terms", cells)
    joined = connection.sql(f"""
        select {shared}, min(line) as line, {picked}
        from (select *, row_number() over (partition by {shared}, term order by line) as turn from terms)
        group by {shared}, turn
    """).to_arrow_table()
    connection.unregister("terms")
    return joined


def refuse_unmet_terms(table: Table, layouts: list[Layout]) -> None:
    """One bank's statement may lack a term, but one that all lack is misspelt, and would lower the sum."""
    for layout in layouts:
        for term in layout.item_terms:
            siblings = (other for other in layouts if other.source.settings is layout.source.settings)
            if not any(places_of(term, list(other.items)) for other in siblings):
                raise InputError(
                    f"{layout.source.sheet.label}: no item {term!r}. "
                    f"Correct `sums` in fairpremium.yml under inputs.{table.name}."
                )


def list_unread_items(table: Table, layouts: list[Layout]) -> None:
    """One bank's statement has many, which matter only if the main figures are among them."""
    fields = set().union(*(layout.fields for layout in layouts))
    has_main_figures = not table.one_of or any(fields >= set(group) for group in table.one_of)
    for layout in layouts:
        unread = [title for title, item in layout.items.items() if title and not item]
        if unread := [title for title in unread if not any(places_of(term, [title]) for term in layout.item_terms)]:
            is_ordinary = table.subject in layout.constants and has_main_figures
            (layout.notes if is_ordinary else layout.warnings).append(
                f"rows not read, as `columns` does not map them: {', '.join(unread[:MOST_ITEMS_LISTED])}"
            )
