"""The input contract, read from the dbt sources."""

import re
import unicodedata
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from fairpremium.config.project import read_yaml

NUMBER_KINDS = frozenset({"money", "number", "fraction", "ratio", "percent", "bps"})
DATE_KINDS = frozenset({"date", "year"})
# A sheet's figures, by the side on which a ledger writes them.
DEBTS = ("total_liabilities", "total_deposits", "insured_deposits", "core_deposits", "brokered_deposits")
DEDUCTIONS = ("dividends", "loan_loss_allowance", "intangible_assets")
BALANCES = ("book_equity", "net_income", "operating_profit")
CREDITS = (*DEBTS, *BALANCES, "loan_loss_allowance")


@lru_cache(maxsize=50_000)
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
    is_lenient: bool = False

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
    is_list: bool = False
    """A regulator's or an agency's list, which ordinarily covers other banks too."""
    one_of: list[list[str]] = field(default_factory=list)
    prefixes: list[str] = field(default_factory=list)
    own_kind: str = "number"
    """What the columns are that begin with a prefix."""
    wide_default: str | None = None
    written_by_loader: bool = False

    def column(self, name: str) -> Column | None:
        declared = next((column for column in self.columns if column.name == name), None)
        if declared is None and name.startswith(tuple(self.prefixes)) and re.fullmatch(r"\w+", name):
            if self.own_kind == "text":
                return Column(name, "varchar")
            return Column(name, kind="number", min=None if self.takes_any_column else 0)
        return declared

    @property
    def takes_any_column(self) -> bool:
        return "" in self.prefixes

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


def column_name(heading: str) -> str:
    """What a column that the contract does not list is called."""
    return re.sub(r"\W+", "_", unicodedata.normalize("NFKC", heading).casefold()).strip("_")


def _shared() -> dict[str, Any]:
    return read_yaml(str(Path(__file__).with_name("contract.yml")))


def _declared(node: dict[str, Any]) -> dict[str, Any]:
    meta = {key: value for key, value in node.get("config", {}).get("meta", {}).items() if key != "dagster"}
    named = {
        key: _shared()["headings"][meta[key]] for key in ("aliases", "fallbacks") if isinstance(meta.get(key), str)
    }
    return {"name": node["name"], "description": node["description"], **meta, **named}


@cache
def raw_tables() -> dict[str, Table]:
    sources = [read_yaml(f"models/staging/sources/{name}.yml")["sources"][0] for name in _shared()["tables"]]
    return {
        table["name"]: Table(
            columns=[Column(data_type=column["data_type"], **_declared(column)) for column in table["columns"]],
            **_declared(table),
        )
        for source in sources
        for table in source["tables"]
    }


def input_tables() -> dict[str, Table]:
    return {name: table for name, table in raw_tables().items() if not table.written_by_loader}


def bank_columns() -> list[Column]:
    """What balance sheets may say of their banks, when there is no banks table."""
    described = ("country", "bank_name", "bank_type", "fiscal_year_end_month")
    return [replace(c, required=False, is_lenient=True) for c in raw_tables()["banks"].columns if c.name in described]


def with_bank_columns(table: Table) -> Table:
    return replace(table, columns=table.columns + bank_columns())
