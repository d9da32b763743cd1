"""What a paper's tables and figures are made of, whatever the format that they are written in."""

import json
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from math import floor, log10
from operator import itemgetter
from typing import Any, NamedTuple

import duckdb

from fairpremium.records import Record, records


class Number(NamedTuple):
    value: float
    digits: int = 2
    before: str = ""
    after: str = ""

    def __str__(self) -> str:
        return f"{self.before}{round(self.value, self.digits) + 0.0:,.{self.digits}f}{self.after}"


Cell = str | Number


def number(value: float | None, digits: int = 2, times: float = 1, after: str = "") -> Cell:
    return "" if value is None else Number(value * times, digits, after=after)


def significant(value: float | None, figures: int = 3, fewest: int = 2, most: int = 8) -> int:
    """The decimals that show so many figures of a small number."""
    return min(max(figures - 1 - floor(log10(abs(value))), fewest), most) if value else fewest


def bracketed(value: float | None, digits: int = 2, times: float = 1, marks: str = "()") -> Cell:
    return "" if value is None else Number(value * times, digits, marks[0], marks[1])


class Table(NamedTuple):
    headings: list[str]
    rows: list[list[Cell]]
    """A row of one cell heads a panel."""
    note: str
    subtitle: str = ""


class Figure(NamedTuple):
    chart: Any
    rows: list[Record]
    note: str
    subtitle: str = ""


@dataclass
class Run:
    """A published warehouse, and the country that a paper on one country is about."""

    warehouse: duckdb.DuckDBPyConnection
    country: str | None

    def rows(self, query: str, *values: object) -> list[Record]:
        return records(self.warehouse, query, *values)

    def at_home(self, query: str, *values: object) -> list[Record]:
        """The country is the query's $1."""
        return self.rows(query, self.country, *values)

    @cached_property
    def info(self) -> Record:
        (info,) = self.rows("from run_info")
        return info | {"assumptions": json.loads(info["assumptions"])}

    @cached_property
    def country_names(self) -> dict[str, str]:
        return {row["country"]: row["country_name"] for row in self.rows("from dim_countries order by country_name")}

    @property
    def money(self) -> str:
        return f"Money is in {self.info['money_unit'] or 'the unit of the input'}."


class Exhibit(NamedTuple):
    label: str
    title: str
    room: str
    needs: str
    """The inputs without which it is empty, joined by a comma and the word and."""
    build: Callable[[Run], Iterable[Table | Figure]]


class AbsentError(Exception):
    """Raised by an exhibit that knows better than its `needs` why it is empty."""


class Section(NamedTuple):
    """An exhibit as one run fills it: its parts, or why it has none."""

    label: str
    title: str
    parts: list[Table | Figure]
    absence: str


class Document(NamedTuple):
    title: str
    preface: list[str]
    sections: list[Section]
    is_simulated: bool


def grouped(rows: list[Record], *keys: str) -> Iterator[tuple[Any, list[Record]]]:
    """Of rows that are sorted by those keys."""
    return ((key, list(members)) for key, members in groupby(rows, itemgetter(*keys)))


def indexed(rows: list[Record], *keys: str) -> Callable[..., Record]:
    """A look-up by those keys, which gives empty values where there is no row."""
    found, blank = {tuple(row[key] for key in keys): row for row in rows}, dict.fromkeys(rows[0] if rows else ())
    return lambda *key: found.get(key, blank)
