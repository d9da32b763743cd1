"""Finds the user's scorecards, stores them, and checks that the one in force can be worked out."""

import json
import re
from pathlib import Path

import duckdb

from fairpremium.config.project import read_seed
from fairpremium.errors import InputError
from fairpremium.inputs.rows.own_rules import figure_names
from fairpremium.inputs.scorecards.definitions import columns_in, read_scorecard, shipped_scorecards, standing_columns
from fairpremium.records import Record


def scorecard_files(root: Path) -> list[Path]:
    """`scorecards/NAME.yml`, or `scorecard_NAME.yml`."""
    beside = [path for path in root.iterdir() if re.match(r"scorecard[_ -]", path.name, re.IGNORECASE)]
    inside = [path for folder in root.iterdir() if folder.name.lower() == "scorecards" for path in folder.glob("[!.]*")]
    return sorted(path for path in beside + inside if path.suffix.lower() in (".yml", ".yaml"))


def _lacking(scorecard: Record, absent: set[str]) -> list[str]:
    """The columns without which every member's return would be incomplete."""
    weighted = {weight["name"] for version in scorecard["versions"] for weight in version["weights"]}
    lacking = []
    for indicator in scorecard["indicators"]:
        has_stand_in = indicator.get("is_shared") or {indicator.get("assumed"), indicator.get("if_empty")} != {None}
        is_needed = indicator["name"] in weighted or indicator["role"] == "base"
        gaps = [columns_in(formula) & absent for formula in indicator["formulas"]]
        if is_needed and gaps and all(gaps) and not has_stand_in:
            lacking += sorted(gaps[-1])
    return lacking


def _needs_unit(scorecard: Record) -> bool:
    return bool(scorecard["minimum_bill"]) or any(part.get("unit") == "whole_money" for part in scorecard["indicators"])


def load_scorecards(connection: duckdb.DuckDBPyConnection, root: Path, schemes: str, has_unit: bool) -> list[str]:
    """`schemes` names that table's file. Returns warnings."""
    figures, own = set(figure_names(connection)), dict[str, Record]()
    for path in scorecard_files(root):
        scorecard = read_scorecard(path, label := path.relative_to(root).as_posix(), standing_columns() | figures)
        if own.setdefault(scorecard["scorecard"], scorecard) is not scorecard:
            raise InputError(f"{label}: another file also holds the scorecard {scorecard['scorecard']}. Keep one.")
        connection.execute("insert into raw.scorecards values (?, ?)", [scorecard["scorecard"], json.dumps(scorecard)])
    named = [name for (name,) in connection.execute("select distinct scorecard from raw.schemes").fetchall() if name]
    known, warnings = shipped_scorecards() | own if named else {}, []
    absent = {row["name"] for row in read_seed("scorecard_columns") if row["origin"] == "bank_figures"} - figures
    for name in sorted(named):
        if name not in known:
            raise InputError(
                f"{schemes}: there is no scorecard {name!r}. Add its file, or name one of {', '.join(known)}."
            )
        if lacking := _lacking(known[name], absent):
            raise InputError(
                f"{schemes}: {name} is in force, and needs {', '.join(lacking)} in bank_figures. Add them."
            )
        if _needs_unit(known[name]) and not has_unit:
            warnings.append(f"{name} names sums of money, so the input's is taken as whole units. Set money_unit")
    return warnings
