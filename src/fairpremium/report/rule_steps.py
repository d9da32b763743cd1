"""A rule's arithmetic for one member, in words and numbers that it can redo."""

import json
from functools import cache

from fairpremium.formatting import factor, figure, listed
from fairpremium.records import Record
from fairpremium_udfs.scorecards.expressions import comparisons

SIGNS = {"=": "", ">=": "at least ", ">": "above ", "<": "below ", "<=": "at most "}


@cache
def _rule(definition: str) -> tuple[dict[str, Record], list[Record]]:
    rule = json.loads(definition)
    return {part["name"]: part for part in rule["indicators"]}, rule["versions"]


def _span(span: Record) -> str:
    return " and ".join(f"{SIGNS[sign]}{figure(bound, 12)}" for sign, bound in comparisons(span)) or "any"


def _number(value: float) -> str:
    return f"({figure(value, 12)})" if value < 0 else figure(value, 12)


def _on_scale(segments: list[Record] | None, name: str, value: float) -> str:
    if not segments:
        return name
    part = next(part for part in segments if part["low"] <= value < part["high"])
    start = _number(part["start"])
    if part["slope"]:
        low, high = _number(part["low"]), _number(part["high"])
        end = _number(part["start"] + part["slope"] * (part["high"] - part["low"]))
        start += f" + ({end} - {start}) * ({name} - {low}) / ({high} - {low})"
    return f"{start}, for a {name} that is {_span(part)}"


def _points(part: Record, row: Record) -> str:
    if row.get("zero_divisor") and part.get("if_zero") is not None:
        return f"points = {_number(row['points'])}, which the rule gives when {row['zero_divisor']} is 0"
    if row["is_empty"]:
        if row["points"] is not None:
            return f"points = {_number(row['points'])}, as the rule gives none for this value"
        return "Its weight goes to the rest of its group" if part.get("is_shared") else "It gets no points"
    if grid := part.get("grid"):
        cells = "; ".join(" ".join(map(figure, cells)) for cells in grid["points"])
        return (
            f"points = the cell in row {grid['row_name']} and column {grid['column_name']}, by their points, "
            f"of: {cells}"
        )
    name, value = ("value", row["value"]) if row["rank_pct"] is None else ("place", row["rank_pct"])
    return f"points = {_on_scale(part.get('segments'), name, value)}"


def indicator_steps(definition: str | None, row: Record) -> list[str]:
    """From the figures to the points. A warehouse from before definitions were published has the formula alone."""
    part = _rule(definition)[0][row["indicator"]] if definition else {}
    steps = []
    if row["figures_used"] is not None and row["formula"]:
        whole = ", in whole currency" if part.get("unit") == "whole_money" else ""
        formula = row["formula"].removesuffix(", mean of two year-ends") if part else row["formula"]
        source = f"from {row['figures_used']}" if row["figures_used"] else "the rule's own figure, as none was given"
        steps.append(f"value = {formula}{whole}, {source}")
    if row.get("zero_divisor"):
        steps.append(f"The value cannot be worked out because {row['zero_divisor']} is 0")
    if row.get("year_end_value") is not None and row.get("last_year_end_value") is not None:
        steps.append(f"value = (value + {_number(row['last_year_end_value'])}) / 2, the mean with the last year-end")
    if row["rank_pct"] is not None:
        steps.append(f"place = {_number(row['rank_pct'])}, among members and out of 100")
    return [*steps, _points(part, row)] if part else steps


def outcome_step(bill: Record) -> str:
    """From the score to the rate or risk weight."""
    if not bill.get("definition") or bill["status"] != "ok":
        return ""
    version = _rule(bill["definition"])[1][bill["version"] - 1]
    if not version["curve"]:
        return _on_scale(version["segments"], "score", bill["score"])
    low, high = map(factor, version["curve"])
    return f"{low} * ({high} / {low}) ^ (score / 100), with the score held between 0 and 100"


def version_reasons(bill: Record) -> str:
    """Empty for a rule of one version."""
    versions = _rule(bill["definition"])[1] if bill.get("definition") and bill["version"] else []
    if not versions[1:]:
        return ""
    version = versions[bill["version"] - 1]
    reasons = [f"{part['name'].replace('_', ' ')} is {_span(part)}" for part in version["conditions"]]
    reasons = [reason.replace(",", "") if reason.startswith("year is") else reason for reason in reasons]
    return listed(reasons + ([f"the class is {' or '.join(version['classes'] or ())}"] if version["classes"] else []))
