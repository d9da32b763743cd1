"""A date that is split over columns: a year with a quarter, or with a month and perhaps a day."""

import re

import pyarrow as pa
import pyarrow.compute as pc

from fairpremium.inputs.contract import simplify
from fairpremium.inputs.layouts.header_row import HeaderRow
from fairpremium.inputs.layouts.shapes import Layout
from fairpremium.inputs.values.dates import month_number, read_date

YEAR = ("year", "yr", "calendaryear", "reportingyear", "ano", "año", "anno", "année", "jahr", "год", "рік")
MONTH = ("month", "mon", "mth", "reportingmonth", "mes", "mês", "mese", "mois", "monat", "месяц", "місяць")
QUARTER = ("quarter", "qtr", "q", "reportingquarter", "trimestre", "quartal", "квартал")
DAY = ("day", "dia", "día", "giorno", "jour", "tag", "день")
QUARTER_CELL = re.compile(r"[qt]?([1-4])(?:\.0|[qt]|st|nd|rd|th)?|(i{1,3}|iv)", re.IGNORECASE)


def _last_month(quarter: str) -> int | None:
    found = QUARTER_CELL.fullmatch(quarter)
    return found and 3 * (int(found[1]) if found[1] else ("i", "ii", "iii", "iv").index(found[2].lower()) + 1)


def take_date_parts(row: HeaderRow, layout: Layout) -> None:
    """Not where a filter has picked one month or quarter to stand for the year."""
    column = row.table.column("date")
    if column is None or "date" in layout.constants:
        return
    chosen = set(map(simplify, row.settings.filter | row.settings.exclude))
    places = {simplify(cell): place for place, cell in enumerate(row.cells) if simplify(cell) not in chosen}
    year, month, quarter, day = (
        next((places[name] for name in names if name in places), None) for names in (YEAR, MONTH, QUARTER, DAY)
    )
    if "date" in row.settings.columns:
        year = layout.columns.get("date")
    if year is None or layout.columns.get("date", year) not in (year, quarter, places.get("period")):
        return
    if not all(read_date(cell).form == "year" for cell in row.values_under(year)):
        return
    if quarter is None and all("q" in cell.lower() for cell in row.values_under(places.get("period", year))):
        quarter = places.get("period")
    if month is not None and any(map(month_number, row.values_under(month))):
        layout.date_parts = [month] if day is None else [month, day]
    elif quarter is not None and any(map(_last_month, row.values_under(quarter))):
        layout.date_parts = [quarter]
    else:
        return
    layout.columns["date"] = year
    row.headings.rivals.pop("date", None)
    layout.notes.append(f"date from {', '.join(repr(row.cells[place]) for place in (year, *layout.date_parts))}")


def joined_dates(layout: Layout, years: pa.Array, parts: list[pa.Array]) -> pa.Array:
    """Parts that make no date stay as they were written, to be rejected as such."""
    read_month = month_number if simplify(layout.header[layout.date_parts[0]]) in MONTH else _last_month

    def as_date(text: str) -> str:
        year, period, *day = (part.removesuffix(".0") for part in text.split("\t"))
        if not (month := read_month(period)):
            return text.replace("\t", " / ") if text.strip() else ""
        return f"{year}-{month}-{day[0]}" if any(day) else f"{year}m{month}"

    written = pc.binary_join_element_wise(years, *parts, "\t", null_handling="replace").dictionary_encode()
    return pa.array(map(as_date, written.dictionary.to_pylist()), pa.string()).take(written.indices)
