"""The input contract, read from the dbt sources file."""

import re
import unicodedata
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from fairpremium.project import read_yaml

NUMBER_KINDS = frozenset({"money", "number", "fraction", "ratio", "percent", "bps"})
DATE_KINDS = frozenset({"date", "year"})


def simplify(heading: str) -> str:
    """A heading without case, spacing, punctuation or a unit in brackets."""
    text = unicodedata.normalize("NFKC", heading).casefold()
    return re.sub(r"[\W_]+", "", re.sub(r"(?<=.)[(\[][^()\[\]]*[)\]]\s*$", "", text))


@dataclass(frozen=True)
class Column:
    name: str
    data_type: str = "double"
    description: str = ""
    kind: str = "text"
    required: bool = False
    aliases: list[str] = field(default_factory=list)
    fallbacks: list[str] = field(default_factory=list)
    choices: dict[str, list[str]] = field(default_factory=dict)
    min: float | None = None
    max: float | None = None
    median_below: float | None = None
    largest_above: float | None = None

    @property
    def is_number(self) -> bool:
        return self.kind in NUMBER_KINDS


@dataclass(frozen=True)
class Table:
    name: str
    description: str
    columns: list[Column]
    key: list[str] = field(default_factory=list)
    required: bool = False
    one_of: list[list[str]] = field(default_factory=list)
    prefixes: list[str] = field(default_factory=list)
    wide_default: str | None = None
    written_by_loader: bool = False

    def column(self, name: str) -> Column | None:
        declared = next((column for column in self.columns if column.name == name), None)
        if declared is None and name.startswith(tuple(self.prefixes)) and re.fullmatch(r"\w+", name):
            return Column(name, kind="number", min=0)
        return declared

    def field_named(self, title: str) -> str | None:
        """The value column that a sheet, file or indicator of this title holds."""
        for column in self.columns:
            names = (column.name, *column.aliases)
            if column.name not in self.key and simplify(title) in map(simplify, names):
                return column.name
        return None

    @property
    def subject(self) -> str:
        """The column that says whose row it is."""
        return self.key[0]

    @property
    def period(self) -> str | None:
        """The column that says when, in a table that can be laid out wide."""
        return next((c.name for c in self.columns if c.kind in DATE_KINDS and c.required), None)

    @property
    def refers_to_banks(self) -> bool:
        return self.subject == "bank_id" and self.name != "banks"


def _declared(node: dict[str, Any]) -> dict[str, Any]:
    return {
        "name": node["name"],
        "description": node["description"],
        **node.get("config", {}).get("meta", {}),
    }


@cache
def raw_tables() -> dict[str, Table]:
    (source,) = read_yaml("models/staging/_sources.yml")["sources"]
    return {
        table["name"]: Table(
            columns=[Column(data_type=column["data_type"], **_declared(column)) for column in table["columns"]],
            **_declared(table),
        )
        for table in source["tables"]
    }


def input_tables() -> dict[str, Table]:
    return {name: table for name, table in raw_tables().items() if not table.written_by_loader}
