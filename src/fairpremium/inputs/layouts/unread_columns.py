"""Warnings for columns that are not read, and that would change the meaning of those that are."""

import re
from difflib import get_close_matches

from fairpremium.errors import SettingNeededError
from fairpremium.inputs.contract import simplify
from fairpremium.inputs.layouts.header_row import HeaderRow, at, is_written_date
from fairpremium.inputs.layouts.shapes import Layout
from fairpremium.inputs.units.words import only_unit
from fairpremium.inputs.values.dates import read_date

MOST_COLUMNS = 100
PERIOD_HEADING = re.compile(
    r"(fiscal|reporting|report)?(period|quarter|qtr|months?|frequency)(type|length|end(ing|ed)?)?"
)
PERIOD_CELL = re.compile(r"(?i)q[1-4]|[1-4]q|h[12]|\d\d? ?m(onths?)?|ytd|ttm|ltm|fy|annual|quarterly|monthly|interim")
UNIT_HEADING = re.compile(r"(?:currency|money|reporting)?(units?|scale|scaling|multiplier|unitmult|magnitude)")
REMEDIES = {
    "a date": "If it is the date of the figures, set `columns: {{date: {heading}}}`",
    "a period": "Choose rows with `filter`, or say what income covers with `values: {{income_period: ...}}`",
    "a unit": "Set `money_unit` or `scale`, with an entry and a `filter` for each unit if there are several",
}


def _looks_like(row: HeaderRow, layout: Layout, place: int) -> str | None:
    heading, values = simplify(layout.header[place]), row.values_under(place)
    if not values:
        return None
    if 2 * sum(map(is_written_date, values)) > len(values) or (
        re.search("date|year", heading) and all(read_date(cell).form for cell in values)
    ):
        is_settled = row.table.period in row.settings.columns or _repeats_the_date(row, layout, place)
        return None if is_settled else "a date"
    if PERIOD_HEADING.fullmatch(heading) or all(map(PERIOD_CELL.fullmatch, values)):
        return "a period"
    is_unit = UNIT_HEADING.fullmatch(heading) or all(only_unit(cell).size for cell in values)
    return "a unit" if is_unit and not (row.settings.scale or row.settings.filter) else None


def _repeats_the_date(row: HeaderRow, layout: Layout, place: int) -> bool:
    """It names the year, the quarter or the very day of the date that is read."""
    period = str(row.table.period)
    for cells in row.below:
        read = read_date(at(cells, layout.columns[period]) if period in layout.columns else layout.constants[period])
        other, days = read_date(at(cells, place)), set(filter(None, read[1:]))
        is_within = other.form == "year" and other.dmy and other.dmy.year in {day.year for day in days}
        if other.form and days and not is_within and not days & set(other[1:]):
            return False
    return True


def _refuse_unread_date(row: HeaderRow, layout: Layout) -> None:
    """Where the date is optional, rows of several dates would otherwise all hold at once, and for ever."""
    if not row.table.column("date") or "date" in layout.fields:
        return
    for place in layout.unused_places[:MOST_COLUMNS]:
        heading, values = layout.header[place], set(row.values_under(place))
        is_named = re.search("date|year|quarter|qtr|period|month|fy|asof|ason", simplify(heading))
        is_date = [
            is_written_date(cell) or bool(is_named and (read_date(cell).form or PERIOD_CELL.fullmatch(cell)))
            for cell in values
        ]
        if len(values) > 1 and 2 * sum(is_date) > len(values):
            raise SettingNeededError(
                f"{row.source.sheet.label}, line {row.line}: {heading!r} looks like a date, and no column is read "
                "as the date. If it says from when a row holds, map it. If not, set `values: {date: ''}`.",
                row.table.name,
                {"columns": {"date": heading}},
            )


def warn_of_unread_columns(row: HeaderRow, layout: Layout) -> None:
    _refuse_unread_date(row, layout)
    absent = {simplify(column.name): column.name for column in row.table.columns if column.name not in layout.fields}
    # A vendor's export has many dates, and which one counts is known.
    is_judged = row.table.period and not (layout.vendor and layout.vendor.table)
    for place in layout.unused_places[:MOST_COLUMNS]:
        heading = layout.header[place]
        near = get_close_matches(simplify(heading), absent, n=1, cutoff=0.85)
        if near and not row.matcher.matches(heading):
            layout.warnings.append(f"{heading!r} is not read. If it is {absent[near[0]]}, rename it or use `columns`")
        elif is_judged and (kind := _looks_like(row, layout, place)):
            remedy = REMEDIES[kind].format(heading=heading)
            layout.warnings.append(f"{heading!r} is not read, and looks like {kind}. {remedy}")
