"""Tries each row of a sheet as its header, and says what is wrong if none will do."""

from fairpremium.errors import InputError, SettingNeededError
from fairpremium.inputs.contract import Table
from fairpremium.inputs.layouts.bank_columns import column_per_bank
from fairpremium.inputs.layouts.date_columns import column_per_date, over_periods
from fairpremium.inputs.layouts.finishing import finish
from fairpremium.inputs.layouts.header_row import MOST_HEADING_ROWS, HeaderRow
from fairpremium.inputs.layouts.item_rows import items_by_bank
from fairpremium.inputs.layouts.long_tables import absent_from, long_layout
from fairpremium.inputs.layouts.merged_cells import with_subheadings
from fairpremium.inputs.layouts.shapes import Banks, Layout, Source
from fairpremium.inputs.layouts.sheet_dates import dates_in, take_sheet_date

TABLES_OF_EVENTS = ("interventions", "excluded_days")


def _no_header(table: Table, source: Source, rows: list[HeaderRow]) -> InputError:
    label = source.sheet.label
    if not rows:
        return InputError(f"{label}: the file is empty. Export it again, or remove it.")
    row = max(rows, key=lambda row: (len(row.headings.found), sum(map(bool, row.cells)) > 1))
    absent = absent_from(row, long_layout(row)) or ["bank ids or dates"]
    shown = ", ".join(repr(cell[:30]) for cell in row.cells[:12] if cell)
    wide = " A wide file needs bank ids from the banks table, or dates, as headings." if table.period else ""
    if absent == [table.period]:
        wide += " If all its rows are of one date, put that in its title or its name, or set `values: {date: ...}`."
    return SettingNeededError(
        f"{label}, line {row.line}: no column for {', '.join(absent)} among the headings {shown}.{wide} "
        f"Rename a heading, or map it with `columns: {{{absent[0]}: your heading}}` in fairpremium.yml.",
        table.name,
        {"columns": dict.fromkeys(absent, "YOUR HEADING")},
    )


def _is_better(long: Layout, wide: Layout) -> bool:
    """A long table that names its banks beats any title above it. One bank's table is long under any heading."""
    return "bank_id" not in long.constants or len({column.label for column in wide.wide}) == 1


def _finish_long(row: HeaderRow, layout: Layout) -> Layout:
    layout.title_unit = row.title_unit(layout)
    return finish(row, layout)


def _dated_elsewhere(rows: list[HeaderRow]) -> Layout | None:
    """For a sheet in which no row has both the banks and the dates."""
    for row in rows:
        if row.settings.layout != "long" and (found := over_periods(row)):
            return finish(*found)
    for row in rows:
        table, long = row.table, long_layout(row)
        is_periodic = table.name not in TABLES_OF_EVENTS and row.settings.layout != "wide"
        is_undated = absent_from(row, long) == [table.period] and not _is_only_a_date(
            row, long.constants.get("bank_id")
        )
        if is_periodic and is_undated and take_sheet_date(row, long):
            return _finish_long(row, long)
    return None


def _is_only_a_date(row: HeaderRow, name: str | None) -> bool:
    return name is not None and bool(dates_in(name)) and not row.banks.is_id(name)


def _banks_over_items(rows: list[HeaderRow]) -> Layout | None:
    """Not in one bank's own sheet, whose columns are parts of it."""
    for row in rows:
        is_of_many = (bank := row.bank_of_sheet()) is None or _is_only_a_date(row, bank)
        layout = items_by_bank(row) if is_of_many and row.table.period and row.settings.layout != "long" else None
        if layout and (row.table.period in layout.fields or take_sheet_date(row, layout)):
            return finish(row, layout)
    return None


def find_layout(table: Table, source: Source, banks: Banks) -> Layout:
    """The header is the first row that heads a long table, or else the one that heads the widest wide one."""
    wanted = source.settings.layout
    rows: list[HeaderRow] = []
    wide: list[tuple[HeaderRow, Layout]] = []
    for position in range(len(source.sheet.head)):
        if wide and position > wide[0][0].position + MOST_HEADING_ROWS:
            break
        row = HeaderRow(table, source, banks, position)
        rows.append(joined := with_subheadings(row))
        long = long_layout(joined)
        if wanted != "wide" and not absent_from(row, long) and all(_is_better(long, other) for _, other in wide):
            return _finish_long(joined, long)
        is_under_headings = any(row.line > other.header_line and other.wide_by != "bank_id" for _, other in wide)
        if wanted != "long" and (layout := column_per_date(row) or (not is_under_headings and column_per_bank(row))):
            wide.append((row, layout))
    wide = [
        (row, layout) for row, layout in wide if not banks.is_open or layout.readings or layout.wide_by != "bank_id"
    ]
    has_figures = any(layout.readings or layout.has_items for _, layout in wide)
    if not has_figures and (dated := _banks_over_items(rows) or _dated_elsewhere(rows)):
        return dated
    if not wide:
        raise _no_header(table, source, rows)
    return finish(*max(wide, key=lambda found: (bool(found[1].readings), len(found[1].wide))))
