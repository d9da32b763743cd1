"""The published tables and their columns, as the dbt YAML describes them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from fairpremium.config.project import PROJECT_DIR, read_yaml
from fairpremium.quoting import identifier

MARTS_DIR = "models/marts"


@dataclass(frozen=True)
class MartColumn:
    name: str
    data_type: str
    description: str


@dataclass(frozen=True)
class Mart:
    name: str
    group: str
    """Its room."""
    description: str
    columns: list[MartColumn]
    key: list[str]
    is_key_nullable: bool

    def empty_table(self) -> str:
        """The statement that creates it from its contract."""
        columns = ", ".join(f"{identifier(column.name)} {column.data_type}" for column in self.columns)
        return f"create or replace table main.{self.name} ({columns})"


def _rules(model: dict[str, Any]) -> dict[str, Any]:
    return next(test["holds"]["arguments"] for test in model["data_tests"] if "holds" in test) or {}


@cache
def _doc_blocks() -> dict[str, str]:
    text = (PROJECT_DIR / MARTS_DIR / "_columns.md").read_text(encoding="utf-8")
    return dict(re.findall(r"\{% docs (\w+) %\}\s*(.*?)\s*\{% enddocs %\}", text, re.DOTALL))


def _described(node: dict[str, str]) -> str:
    return re.sub(r'\{\{ doc\("(\w+)"\) \}\}', lambda match: _doc_blocks()[match[1]], node["description"])


def _columns(node: dict[str, Any]) -> list[MartColumn]:
    return [MartColumn(column["name"], column["data_type"], _described(column)) for column in node["columns"]]


def _room(sql: Path) -> str:
    (room,) = re.findall(r"room\('(\w+)'\)", sql.read_text(encoding="utf-8"))
    return room


@cache
def marts() -> dict[str, Mart]:
    def read(sql: Path) -> Mart:
        (model,) = read_yaml(str(sql.with_suffix(".yml")))["models"]
        key, gaps = _rules(model).get("key", []), _rules(model).get("may_be_empty", {})
        is_key_nullable = any(name in key for names in gaps.values() for name in names)
        return Mart(model["name"], _room(sql), _described(model), _columns(model), key, is_key_nullable)

    return {sql.stem: read(sql) for sql in sorted((PROJECT_DIR / MARTS_DIR).glob("*/*.sql"))}


@cache
def history_tables() -> dict[str, Mart]:
    """The snapshots, without the columns that only dbt needs."""

    def read(snapshot: dict[str, Any]) -> Mart:
        name, key = snapshot["name"], list(dict.fromkeys([*snapshot["config"]["unique_key"], "run_id"]))
        return Mart(
            name, _room(PROJECT_DIR / "snapshots" / f"{name}.sql"), _described(snapshot), _columns(snapshot), key, False
        )

    return {snapshot["name"]: read(snapshot) for snapshot in read_yaml("snapshots/_history.yml")["snapshots"]}


# It compares two runs, which no dbt model can, so `fairpremium run` makes it and the package does not.
RUN_CHANGES = Mart(
    "run_changes",
    "quality",
    "Each premium, chance of closure and bill that differs from the run that this one replaced. It is empty after a "
    "first run, and is no part of the dbt package.",
    [
        MartColumn("table_name", "varchar", "The table that holds the figure."),
        MartColumn("bank_id", "varchar", "The bank."),
        MartColumn("fiscal_year", "integer", "The year of the figure. Unit: year."),
        MartColumn("method", "varchar", "The premium's method, the bill's policy or scorecard, or `accounts`."),
        MartColumn("figure", "varchar", "The column."),
        MartColumn("change", "varchar", "`new`, `gone`, or `moved` by over a millionth."),
        MartColumn("old_value", "double", "In the run before. Unit: that of the figure."),
        MartColumn("new_value", "double", "In this run. Unit: that of the figure."),
        MartColumn(
            "cause", "varchar", "Those of the changed input tables, settings and version that the figure reads."
        ),
        MartColumn("is_closed_year", "boolean", "The run before already had a later year."),
    ],
    ["table_name", "bank_id", "fiscal_year", "method", "figure"],
    False,
)
# It is put into words from the marts of whichever rooms ran.
ANSWERS = Mart(
    "answers",
    "quality",
    "Each question's verdict and words, as the terminal and the report give them. It is no part of the "
    "dbt package. One row per `country`, `question`.",
    [
        MartColumn("country", "varchar", "Empty for an answer about the whole run."),
        MartColumn("question", "varchar", "The question, in words."),
        MartColumn(
            "verdict",
            "varchar",
            "By topic. `watch`: `some_flagged`, `none_flagged`. `fund`: `enough`, `short`, `unknown` (no balance), "
            "`cannot_tell`. `rate`: `builds`, `holds`, `none_needed`, `target_too_low`, `out_of_reach`, `cannot_tell`. "
            "`bills`: `by_scorecard`, `by_policy`, `no_bills`. `trust`: `tested`, `weak`, `too_few_here`, `untested`, "
            "`unscored`. Any of these: `no_members`. `premiums`: `difference_shown`, `not_shown`, `not_compared`. "
            "Empty for other topics.",
        ),
        MartColumn("sentence", "varchar", "The answer."),
        MartColumn("detail", "varchar", "The figures behind it."),
        MartColumn("caveat", "varchar", "What could make it wrong. Show it with the answer."),
        MartColumn("topic", "varchar", "The question's key, which stays if its words change."),
        MartColumn("position", "integer", "The order of reading, with the leading country first. Unit: rank."),
    ],
    ["country", "question"],
    True,
)


def published_tables() -> dict[str, Mart]:
    return marts() | {mart.name: mart for mart in (RUN_CHANGES, ANSWERS)} | history_tables()


def key_tables() -> dict[str, str]:
    """Those that most users need, each with the question that it answers."""
    return read_yaml("dbt_project.yml")["vars"]["fairpremium_key_tables"]


def key_tables_first(names: Iterable[str]) -> list[str]:
    known = list(names)
    return [name for name in key_tables() if name in known] + [name for name in known if name not in key_tables()]
