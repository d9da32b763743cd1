"""The careful path from a table's layouts to the raw schema, which judges every cell and can name its line."""

from collections.abc import Sequence
from typing import NamedTuple

import duckdb

from fairpremium.errors import InputError
from fairpremium.inputs.contract import bank_columns
from fairpremium.inputs.layouts import Layout
from fairpremium.inputs.rows import bank_list, holders
from fairpremium.inputs.rows.day_after import move_to_period_ends
from fairpremium.inputs.rows.merging import keep_own_figures, merge_rows
from fairpremium.inputs.rows.share_classes import add_share_classes, drop_second_listings
from fairpremium.inputs.rows.totals import drop_totals
from fairpremium.inputs.values.cells import Reading, stage_cells
from fairpremium.inputs.values.typed_rows import sum_terms, type_rows


class Loaded(NamedTuple):
    rows_by_source: list[int]
    n_used: int
    n_duplicates: int = 0
    n_left_out: int = 0
    are_dates_moved: bool = False
    warnings: Sequence[str] = ()


def _no_rows(layout: Layout, is_filtered: bool) -> InputError:
    if is_filtered:
        problem = "no rows pass the filter. Correct it"
    elif items := [repr(title) for title in layout.items if title]:
        problem = f"none of its items is known: {', '.join(items[:20])}. Map them with `columns`"
    else:
        problem = "no rows under the header. Export it again"
    return InputError(f"{layout.source.sheet.label}: {problem}.")


def load_rows(connection: duckdb.DuckDBPyConnection, reading: Reading, are_sheets_moved: bool) -> Loaded:
    table, columns, layouts, banks, _ = reading
    counts = stage_cells(
        connection, reading, [term for terms in sum_terms(columns, layouts).values() for term in terms]
    )
    n_left_out = sum(layout.n_filtered for layout in layouts)
    if (table.required or table.name == "banks") and sum(counts) == n_left_out:
        raise _no_rows(layouts[0], n_left_out > 0)
    if is_register := table.name == "ownership":
        holders.read_stake_codes(connection, layouts)
    type_rows(connection, reading)
    are_dates_moved = move_to_period_ends(connection, table, columns, layouts, are_sheets_moved)
    if table.name == "balance_sheets":
        counts = [
            count - n_totals for count, n_totals in zip(counts, drop_totals(connection, columns, layouts), strict=True)
        ]
        described = [column for column in columns if column in bank_columns()]
        columns = [column for column in columns if column not in described]
        if banks.is_open:
            bank_list.derive_banks(connection, described)
        bank_list.fill_from_vendors(connection, layouts)
    if table.refers_to_banks and not banks.is_open:
        n_left_out += bank_list.leave_out_other_banks(connection, table, layouts)
    n_added = n_repeats = 0
    if reading.has_share_classes:
        n_left_out += drop_second_listings(connection, columns, layouts)
        n_added = add_share_classes(connection, columns, layouts)
    if is_register:
        holders.note_types(connection, layouts)
        n_added, n_repeats = holders.add_holders_lines(connection, columns, layouts)
        holders.keep_rejected_as_unknown(connection, columns)
    if downloads := [place for place, layout in enumerate(layouts) if layout.source.fills_gaps]:
        keep_own_figures(connection, table, columns, downloads)
    labels = [layout.source.sheet.label for layout in layouts]
    n_used, n_duplicates, warnings = merge_rows(connection, table, columns, labels)
    return Loaded(counts, n_used + n_added, n_duplicates + n_repeats, n_left_out, are_dates_moved, warnings)
