"""Cells of a date column that mean a day only in some calendar or time zone, and which one the whole column shows."""

import re
from contextlib import suppress
from datetime import UTC, date, datetime, timedelta
from typing import NamedTuple
from zoneinfo import ZoneInfo

from fairpremium.inputs.values.dates import (
    BUDDHIST_OFFSET,
    BUDDHIST_YEARS,
    EXCEL_DAY_ZERO,
    MINGUO,
    MINGUO_OFFSET,
    SERIAL,
    YEARS,
    Readings,
    read_date,
)

DAY_ZERO = {"excel": EXCEL_DAY_ZERO, "stata": date(1960, 1, 1), "r": date(1970, 1, 1)}
COUNTED = {"excel": "Excel's serials", "stata": "Stata's or SAS's days from 1960", "r": "R's days from 1970"}
DAY_NUMBER = re.compile(r"(-?\d{1,5})(\.\d+)?")
EPOCH = re.compile(r"(\d{9,10})(\d{3}){0,3}(\.\d+)?")
WITH_OFFSET = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d[\d:.]* ?(Z|UTC|[-+]\d\d(:?\d\d)?)")
IN_DIGITS = re.compile(r"(\d{2,4})(\d\d)(\d\d)")
# By calendar: a year of two or three digits, and what to add to it.
SHORT_YEARS = {
    "taiwan": (re.compile(r"^\d{2,3}(?=[-/.年]\d\d?[-/.月]|$)"), MINGUO_OFFSET),
    "thai": (re.compile(r"(?<=[-/. ])\d\d$"), 2500 - BUDDHIST_OFFSET),
}
CONVINCING_SHARE = 0.95


class Clock(NamedTuple):
    """A source's `calendar` and `time_zone`."""

    calendar: str | None = None
    zone: str | None = None


def _moment(cell: str) -> datetime | None:
    with suppress(ValueError):
        if EPOCH.fullmatch(cell) and not _is_day_and_time(cell):
            digits = cell.partition(".")[0]
            return datetime.fromtimestamp(int(digits[: 9 + (len(digits) % 3 == 1)]), UTC)
        if WITH_OFFSET.fullmatch(cell):
            return datetime.fromisoformat(cell.replace(" UTC", "Z").replace("UTC", "Z"))
    return None


def _is_day_and_time(cell: str) -> bool:
    """Such as 202112311600. As a time since 1970 it would be in the 1970s or the 2030s."""
    return len(cell) in (10, 12) and read_date(cell[:8]).form is not None


def _counted_day(number: str, calendar: str) -> date:
    return DAY_ZERO[calendar] + timedelta(int(number))


def read_day(cell: str, clock: Clock) -> Readings:
    calendar = clock.calendar or ""
    if moment := _moment(cell):
        if clock.zone or cell[4] != "-":
            day = moment.astimezone(ZoneInfo(clock.zone or "UTC")).date()
            return Readings(f"a time in {clock.zone or 'UTC'}", day, day, day)
    elif calendar in ("stata", "r") and (number := DAY_NUMBER.fullmatch(cell)):
        day = _counted_day(number[1], calendar)
        return Readings(COUNTED[calendar], day, day, day) if day.year in YEARS else Readings()
    elif (parts := IN_DIGITS.fullmatch(cell)) and (calendar == "taiwan" or len(cell) == 7 or int(parts[1]) > 2399):
        cell = "/".join(parts.groups())
    elif cell.isdecimal() and int(cell[:5]) in BUDDHIST_YEARS:
        cell = str(int(cell) - BUDDHIST_OFFSET)
    if calendar in SHORT_YEARS and not re.match(r"\d{4}", cell):
        year, offset = SHORT_YEARS[calendar]
        cell = year.sub(lambda found: str(int(found[0]) + offset), cell)
    return read_date(cell)


def _fit(days: list[date], is_traded: bool) -> float:
    """The share that fall on a weekday, or at a month's end."""
    return sum(day.weekday() < 5 if is_traded else (day + timedelta(1)).day == 1 for day in days) / len(days)


def _counted_from(numbers: list[str], is_traded: bool) -> tuple[str | None, str | None]:
    days = {calendar: [_counted_day(number, calendar) for number in numbers] for calendar in DAY_ZERO}
    soon = date.today() + timedelta(366)
    fits = {name: _fit(found, is_traded) for name, found in days.items() if name == "excel" or max(found) <= soon}
    best, *others = sorted(fits, key=lambda name: -fits[name])
    if not others or (fits[best] >= CONVINCING_SHARE > fits[others[0]] and (len(numbers) >= 5 or not is_traded)):
        return None if best == "excel" else best, None
    rivals = [f"{days[name][0]} as {COUNTED[name]} (`calendar: {name}`)" for name in fits if name != "excel"]
    return None, (
        f"{numbers[0]} is read as an Excel serial, {days['excel'][0]}, but could be {' or '.join(rivals)}. "
        "Set one of these, or `calendar: excel`"
    )


def _zone_doubt(cells: list[str], is_traded: bool) -> str | None:
    """Midnight east of Greenwich is the evening before in UTC."""
    moments = [moment for cell in cells if (moment := _moment(cell)) and not moment.utcoffset() and moment.hour >= 10]
    days = [moment.date() for moment in moments]
    if 2 * len(days) < len(cells) or not days:
        return None
    later = _fit([day + timedelta(1) for day in days], is_traded)
    if later < CONVINCING_SHARE or later <= _fit(days, is_traded):
        return None
    return (
        f"its times are in UTC, as in {moments[0]:%Y-%m-%d %H:%M}, and seem to be midnight further east, so each date "
        "is a day early. Set `time_zone`, such as Asia/Tokyo"
    )


def settle_clock(cells: list[str], stated: Clock, is_traded: bool) -> tuple[Clock, list[str]]:
    """From a source's distinct cells. Returns any doubts too."""
    calendar, doubt = stated.calendar, None
    if not calendar:
        odd = [cell for cell in cells if cell[4:5] != "-"]
        forms = [read_day(cell, Clock()).form for cell in odd]
        if MINGUO in forms:
            calendar = "taiwan"
        elif numbers := sorted(cell[:5] for cell, form in zip(odd, forms, strict=True) if form == SERIAL):
            calendar, doubt = _counted_from(numbers, is_traded)
    doubts = [doubt, None if stated.zone else _zone_doubt(cells, is_traded)]
    return Clock(calendar, stated.zone), list(filter(None, doubts))
