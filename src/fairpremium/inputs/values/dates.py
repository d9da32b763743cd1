"""Dates as people and vendors write them."""

import calendar
import re
import unicodedata
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from fairpremium.inputs.values.month_names import MONTHS, folded

EXCEL_DAY_ZERO = date(1899, 12, 30)
YEARS = range(1800, 2200)
# Two-digit years below this are in the 2000s.
CENTURY_PIVOT = 60
BUDDHIST_YEARS, BUDDHIST_OFFSET, MINGUO_OFFSET = range(2400, 2700), 543, 1911
_NAME = r"[^\W\d_][^\d\s/,'-]*?"
TIME = re.compile(r"(?:t|,? +)\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]m)? ?(?:[a-z]{1,4})? ?(?:[-+][\d:]{2,5})?$")
WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +")
MINGUO = "Taiwanese year, month and day"
FORMS = {
    "year-month-day": r"(?P<y>\d{4})[-/.年년] ?(?P<m>\d\d?)[-/.月월] ?(?P<d>\d\d?)[日일.]?",
    MINGUO: r"(?:民[國国] ?(?P<y>\d{2,3})|(?P<y2>0[5-9]\d|1[0-4]\d))[-/.年] ?(?P<m>\d\d?)[-/.月] ?(?P<d>\d\d?)日?",
    "yyyymmdd": r"(?P<y>\d{4})(?P<m>\d\d)(?P<d>\d\d)(?:\.0+)?",
    "day, month name, year": (
        r"(?P<d>\d\d?)(?:st|nd|rd|th|\.)?(?: de |[-/ ]?)(?P<m>NAME)[.,]?(?: de |[-/ "
        r"]?)(?P<y>\d{4}|\d\d)"
    ),
    "month name, day, year": r"(?P<m>NAME)\.?[-/ ](?P<d>\d\d?)(?:st|nd|rd|th)?,?[-/ ](?P<y>\d{4}|\d\d)",
    "year, month name, day": r"(?P<y>\d{4})[-/ ](?P<m>NAME)[-/ ](?P<d>\d\d?)",
    "quarter and year": r"(?:q(?P<q>[1-4])[-/ ]?|(?P<q2>[1-4])q ?)'?(?P<y>\d{4}|\d\d)",
    "year and quarter": r"(?P<y>\d{4})[-/: ]?q(?P<q>[1-4])",
    "year": r"(?:fy|yr|y)? ?(?P<y>\d{4})(?:\.0+| ?f?y| \[yr\d{4}\])?",
    "year and month": r"(?P<y>\d{4})[-/m](?P<m>\d\d?)",
    "year and month in digits": r"(?P<y>\d{4})(?P<m>\d\d)",
    "month and year": r"(?:(?P<m>NAME)\.?[-/ ]'?(?P<y>\d{4}|\d\d)|(?P<m2>\d\d?)[-/](?P<y2>\d{4}))",
}
_PATTERNS = {name: re.compile(pattern.replace("NAME", _NAME)) for name, pattern in FORMS.items()}
THREE_NUMBERS = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)")
ORDERED = "three numbers"
SERIAL = "Excel serial"
NUMERIC_FORMS = (SERIAL, "year", "yyyymmdd", "year and month in digits")
# Days from the first Excel date system's zero to the second's.
DAYS_TO_1904 = 1462
# The date given to a share count that has none, so that it holds from the start.
UNDATED = date(YEARS[0], 1, 1)
TWO_YEARS = re.compile(r"(?:fy ?)?(\d{4}) ?[-/–] ?(\d\d|\d{4})")
SPLIT_YEAR = "split year"


class Readings(NamedTuple):
    """The day that a text means under each order. Most forms mean the same under all three."""

    form: str | None = None
    dmy: date | None = None
    mdy: date | None = None
    ymd: date | None = None


def _day(year: str, month: int, day: str | None) -> date | None:
    """A period without a day stands for its last."""
    number = int(year) + (0 if len(year) > 2 else 2000 if int(year) < CENTURY_PIVOT else 1900)
    if number in BUDDHIST_YEARS and day:
        number -= BUDDHIST_OFFSET
    if number not in YEARS or not 1 <= month <= 12:
        return None
    last = calendar.monthrange(number, month)[1]
    return date(number, month, int(day or last)) if 1 <= int(day or last) <= last else None


def split_year_end(text: str) -> int | None:
    """2007 for `2006-07`, which could also be a month."""
    years = TWO_YEARS.fullmatch(text.strip().lower())
    is_split = years and str(int(years[1]) + 1).endswith(years[2]) and int(years[1]) + 1 in YEARS
    return int(years[1]) + 1 if years and is_split else None


@lru_cache(maxsize=20_000)
def read_date(raw: str) -> Readings:
    if len(raw) > 80:
        return Readings()
    text = WEEKDAY.sub("", TIME.sub("", unicodedata.normalize("NFKC", raw).strip().lower()))
    if match := THREE_NUMBERS.fullmatch(text):
        first, _, second, third = match.groups()
        ymd = _day(first, int(second), third) if len(first) == len(third) == 2 else None
        days = _day(third, int(second), first), _day(third, int(first), second), ymd
        return Readings(ORDERED, *days) if any(days) else Readings()
    if re.fullmatch(r"[1-6]\d{4}(\.\d+)?", text):
        return Readings(SERIAL, *[EXCEL_DAY_ZERO + timedelta(int(text[:5]))] * 3)
    for form, pattern in _PATTERNS.items():
        if match := pattern.fullmatch(text):
            parts = {name[0]: value for name, value in match.groupdict().items() if value}
            month = parts.get("m") or str(3 * int(parts.get("q", 4)))
            year = str(int(parts["y"]) + MINGUO_OFFSET) if form == MINGUO else parts["y"]
            if int(year) in BUDDHIST_YEARS and form in NUMERIC_FORMS:
                continue
            if day := _day(year, int(month) if month.isdecimal() else MONTHS.get(folded(month), 0), parts.get("d")):
                return Readings(form, day, day, day)
    return Readings(SPLIT_YEAR, *[date(year, 12, 31)] * 3) if (year := split_year_end(text)) else Readings()


def is_date(text: str) -> bool:
    return read_date(text).form is not None


def month_number(text: str) -> int | None:
    digits = re.fullmatch(r"m?(0?[1-9]|1[0-2])(\.0)?", text.lower())
    return int(digits[1]) if digits else MONTHS.get(folded(text))


def is_period_end(day: date) -> bool:
    """A month's last working day or so, or the morning after."""
    return day.day == 1 or (day + timedelta(4)).month != day.month
