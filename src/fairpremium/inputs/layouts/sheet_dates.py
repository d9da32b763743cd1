"""The one date of a sheet that has no column of dates: in a title, or in the name of the sheet, file or folder."""

import re
from collections import deque
from datetime import date
from typing import NamedTuple
from urllib.parse import unquote

from fairpremium.inputs.formats.sheets import cell_text
from fairpremium.inputs.layouts.header_row import MOST_HEADING_ROWS, HeaderRow, is_number, is_written_date
from fairpremium.inputs.layouts.shapes import Layout
from fairpremium.inputs.values.dates import is_period_end, month_number, read_date, split_year_end
from fairpremium.inputs.values.month_names import IN_TITLES

YEAR, MONTH, DAY = range(3)
TITLE = "a title"
_Y, _NAME = r"(?P<y>(?:19|20)\d\d)", rf"(?<![^\W\d_])(?P<m>{'|'.join(sorted(IN_TITLES, key=len, reverse=True))})\.?"
_GAP, _OF = r"[-/._ ]", r"(?: de |[-/._, ]*)"
# `a` and `b` are a day and a month in either order.
FORMS = [
    re.compile(rf"(?<!\d){form}(?!\d)")
    for form in (
        rf"{_Y}(?:{_GAP}|[年년] ?)(?P<m>\d\d?)(?:{_GAP}|[月월] ?)(?P<d>\d\d?)",
        rf"{_Y}(?P<m>\d\d)(?P<d>\d\d)",
        rf"(?P<a>\d\d?){_GAP}(?P<b>\d\d?){_GAP}{_Y}",
        rf"(?P<a>\d\d)(?P<b>\d\d){_Y}",
        r"(?P<a>\d\d)[/.](?P<b>\d\d)[/.](?P<y>[0-5]\d)",
        rf"(?P<d>\d\d?)(?:st|nd|rd|th|er)?{_OF}{_NAME}{_OF}{_Y}",
        rf"{_NAME}{_GAP}(?P<d>\d\d?)(?:st|nd|rd|th)?,?{_GAP}{_Y}",
        rf"(?:(?<![a-z])q(?P<q>[1-4]){_GAP}?|(?P<q2>[1-4])q{_GAP}?){_Y}",
        rf"{_Y}{_GAP}?q(?P<q>[1-4])",
        rf"{_Y}{_GAP}?[hs](?P<h>[12])",
        rf"(?:(?<![a-z])[hs](?P<h>[12])|(?P<h2>[12])[hs]){_GAP}?{_Y}",
        rf"(?:fy ?|(?=\d{{4}}.(?!0[1-9]|1[0-2]))){_Y}[-/_](?P<end>\d\d)",
        rf"{_NAME}{_OF}{_Y}",
        rf"{_Y}{_GAP}?{_NAME}(?![^\W\d_])",
        rf"{_Y}(?:[-/._m]?(?P<m>\d\d)|[年년] ?(?P<m2>\d\d?))",
        rf"(?P<m>\d\d)[-/._]{_Y}",
        _Y,
    )
]
OF_THE_FILE_ITSELF = re.compile(r"\b(print|generat|publish|publicat|updat|creat|download|extract|export|releas|issued)")


class Found(NamedTuple):
    precision: int
    day: date
    text: str
    """What to read as the date of every row."""


def _either_order(parts: dict[str, str], order: str | None) -> Found | None:
    text = f"{parts['a']}/{parts['b']}/{parts['y']}"
    readings = read_date(text)
    days = {day for name in ([order] if order else ["dmy", "mdy"]) if (day := getattr(readings, name))}
    likely = set(filter(is_period_end, days)) or days
    return Found(DAY, max(likely), text if order or len(likely) > 1 else max(likely).isoformat()) if likely else None


def _as_found(match: re.Match[str], order: str | None) -> Found | None:
    parts = {name[0]: value for name, value in match.groupdict().items() if value}
    if "a" in parts:
        return _either_order(parts, order)
    if "e" in parts:
        year = split_year_end(f"{parts['y']}-{parts['e']}")
        return Found(YEAR, date(year, 12, 31), f"{parts['y']}/{year}") if year else None
    month = 3 * int(parts.get("q", 0)) or 6 * int(parts.get("h", 0)) or month_number(parts.get("m", "12"))
    text = f"{parts['y']}-{month}-{parts['d']}" if "d" in parts else f"{parts['y']}m{month}"
    if (day := read_date(text).dmy) is None:
        return None
    return Found(YEAR, day, parts["y"]) if len(parts) == 1 else Found(DAY if "d" in parts else MONTH, day, str(day))


def dates_in(text: str, order: str | None = None) -> list[Found]:
    """Each part of the text counts for its most exact reading only."""
    rest, dates = unquote(text[:500]).lower(), []
    for form in FORMS:
        for match in list(form.finditer(rest)):
            if found := _as_found(match, order):
                dates.append(found)
                rest = rest.replace(match[0], "|")
    return dates


def _with_month(year: Found, names: list[str]) -> Found:
    """A folder for the year can hold a file or a sheet for each month or quarter."""
    for name in names if year.text.isdecimal() else ():
        key, _, value = name.lower().rpartition("=")
        quarter = re.fullmatch(r"q?([1-4])" if key == "quarter" else r"q([1-4])", value)
        is_month = key == "month" or (not key and not re.fullmatch(r"\d", value))
        if month := 3 * int(quarter[1]) if quarter else is_month and month_number(value):
            return dates_in(f"{year.text}m{month:02}")[0]
    return year


def _best(row: HeaderRow, texts: list[str]) -> Found | None:
    """The latest, since a title also names the start of its period, or the one it compares with."""
    dates = [found for text in texts for found in dates_in(text, row.settings.date_order)]
    if row.table.name == "market_data":
        return max((found for found in dates if found.precision == DAY), default=None)
    return max((found for found in dates if is_period_end(found.day)), default=None)


def _under_the_table(row: HeaderRow) -> tuple[int, Found] | None:
    """Of the last lines, those with no figure."""
    for line, cells in reversed(deque(row.source.sheet.rows(), MOST_HEADING_ROWS)):
        filled = [text for text in map(cell_text, cells) if text]
        if line <= row.line or len(filled) > 2 or any(is_number(text) and not is_written_date(text) for text in filled):
            return None
        found = _best(row, [OF_THE_FILE_ITSELF.split(" ".join(filled).lower())[0]])
        if found and found.precision > YEAR:
            return line, found
    return None


def take_sheet_date(row: HeaderRow, layout: Layout) -> bool:
    """Returns whether there is one."""
    source, period = row.source, str(row.table.period)
    lines = [" ".join(filter(None, cells)).lower() for _, cells in row.head[: row.position]]
    titled = _best(row, [OF_THE_FILE_ITSELF.split(line)[0] for line in lines])
    names = [source.sheet.title, source.sheet.path.stem, *source.folders]
    candidates = [found for name in names if (found := _best(row, [name]))]
    named = max(candidates, key=lambda found: found.precision, default=None)
    if not titled and source.above and source.above.dated_by:
        layout.constants[period], layout.dated_by = source.above.constants[period], source.above.dated_by
        return True
    found = max(filter(None, (titled, named)), key=lambda found: found.precision, default=None)
    is_vague = found is None or _with_month(found, names).precision == YEAR
    if is_vague and (under := _under_the_table(row)) and (found is None or found.day.year == under[1].day.year):
        layout.date_line, layout.constants[period], layout.dated_by = under[0], under[1].text, "a line under the table"
        return True
    if found is None:
        return False
    layout.dated_by = TITLE if found is titled else "the name of the worksheet, file or folder"
    if found.precision == YEAR and (found := _with_month(found, names)).precision == YEAR and period == "date":
        advice = "If the figures are not for its end, set `values: {date: ...}`"
        layout.warnings.append(f"dated by the year {found.text} alone, from {layout.dated_by}. {advice}")
    if titled and named and not source.above and named.precision and abs(titled.day - named.day).days > 31:
        layout.warnings.append(f"its title says {titled.text} and its name {named.text}; {found.text} is taken")
    layout.constants[period] = found.text
    return True
