"""A whole scorecard, from its file."""

import re
from collections.abc import Collection
from functools import cache
from pathlib import Path

import yaml

from fairpremium.config.project import read_seed
from fairpremium.config.settings import composed
from fairpremium.errors import InputError
from fairpremium.inputs.contract import input_tables
from fairpremium.inputs.scorecards import versions
from fairpremium.inputs.scorecards.formulas import ONE, column_of, read_formula
from fairpremium.inputs.scorecards.indicators import amount, read_indicator
from fairpremium.inputs.scorecards.nodes import Node, number_in
from fairpremium.records import Record

SHIPPED = Path(__file__).with_name("shipped")
KEYS = (
    "title source as_of leaves_out indicators weights_total covers versions base extra total_rate_bps other_rate_bps "
    f"minimum_bill mid_year_from {versions.KEYS}"
)
MOST_INDICATORS, MOST_VERSIONS = 100, 200
# These are predictors in failure_backtest.
TAKEN_NAMES = {
    *("real_time", "in_use", "equity_to_assets", "net_problem_assets"),
    *("duan", "ronn_verma", "marcus_shaked", "book_merton", "loan_book"),
}
HIDDEN = ("base", "extra_base", "supplied_rate", *versions.CONTEXT)


def standing_columns() -> set[str]:
    """Those that any input has a place for."""
    sheets = {column.name for column in input_tables()["balance_sheets"].columns if column.is_number}
    return sheets | {row["name"] for row in read_seed("scorecard_columns")}


def columns_in(formula: Record) -> set[str]:
    """Those that it cannot do without."""
    return {column_of(slot) for slot in formula["top"] + formula["bottom"] if not slot.endswith("?")} - {ONE}


def _plain(name: str, column: str, role: str) -> Record:
    formula = read_formula(Node(yaml.ScalarNode("", column), "", name), [column])
    return {"name": name, "role": role, "formulas": [formula]}


def _indicators(node: Node, columns: Collection[str]) -> dict[str, Record]:
    indicators: dict[str, Record] = {}
    for key, indicator in node.pairs():
        if key.text() in (*HIDDEN, "member_class") or not key.text():
            key.refuse(f"may not be {key.text()!r}. Rename it.")
        indicators[key.text()] = read_indicator(indicator, indicators, columns)
    if not 0 < len(indicators) <= MOST_INDICATORS:
        node.refuse(f"must have from 1 to {MOST_INDICATORS} entries.")
    return indicators


def read_scorecard(path: Path, label: str, columns: Collection[str]) -> Record:
    """Its name is that of its file."""
    name = re.sub(r"^scorecard[_ -]", "", path.stem)
    if not re.fullmatch(r"\w[\w-]*", name) or name in TAKEN_NAMES:
        raise InputError(f"{label}: {name!r} cannot name a scorecard. Rename the file, in letters, digits, - and _.")
    root = Node(composed(path, label), label, "the scorecard")
    fields = root.fields(KEYS)
    indicators = _indicators(fields["indicators"], columns) if "indicators" in fields else {}
    if "versions" in fields and len(fields["versions"].items()) > MOST_VERSIONS:
        fields["versions"].refuse(f"has over {MOST_VERSIONS} entries. Split the scorecard.")
    read = versions.read_versions(root, fields, indicators)
    if "total_rate_bps" in fields and not read[0]["is_scaled"]:
        fields["total_rate_bps"].refuse("is only for a scorecard that gives a `risk_weight`. Remove it.")
    extra = fields["extra"].fields("base rate_bps", required="base rate_bps") if "extra" in fields else {}
    conditioned = {condition["name"] for version in read for condition in version["conditions"]}
    hidden = [
        amount("base", fields["base"], columns, "base")
        if "base" in fields
        else _plain("base", "insured_amount", "base"),
        *([amount("extra_base", extra["base"], columns, "base")] if extra else []),
        _plain("supplied_rate", "supplied_rate_bps", "context"),
        *(_plain(name, name, "context") for name in versions.CONTEXT if name in conditioned),
    ]
    texts = {key: fields[key].text() if key in fields else None for key in ("title", "source", "as_of", "leaves_out")}
    if texts["as_of"] and not re.fullmatch(r"\d{4}(-\d\d){0,2}", texts["as_of"]):
        fields["as_of"].refuse("must be a year, or a date such as 2026-09.")
    return {
        "scorecard": name,
        **texts,
        **{
            key: number_in(fields, key, 0)
            for key in ("total_rate_bps", "other_rate_bps", "minimum_bill", "mid_year_from")
        },
        "extra_rate_bps": number_in(extra, "rate_bps", 0),
        "indicators": [*indicators.values(), *hidden],
        "versions": read,
    }


@cache
def shipped_scorecards() -> dict[str, Record]:
    return {path.stem: read_scorecard(path, path.name, standing_columns()) for path in sorted(SHIPPED.glob("*.yml"))}
