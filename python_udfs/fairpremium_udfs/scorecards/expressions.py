"""The parts of a rule as SQL. Its words become quoted names or literals, and its numbers pass through `float`."""

import re
from collections.abc import Iterable
from math import inf, isfinite, nextafter
from typing import Any

Part = dict[str, Any]
ONE, LAST_YEAR = "1", "last_year."
# The open end of a range.
FAR = 1e300
# Values are rounded as the bounds are, so that one which is on a bound on paper is on it here.
DIGITS = 9
MOST_DECIMAL_DIGITS = 7


def number(value: float) -> str:
    """A long one gets an exponent, which makes it a double: DuckDB's decimals overflow."""
    if not isfinite(value := float(value)):
        raise ValueError(f"a scorecard's numbers must be finite, and one is {value}")
    plain = repr(value + 0.0).removesuffix(".0")
    if "e" in plain or sum(map(str.isdigit, plain)) <= MOST_DECIMAL_DIGITS:
        return plain
    return f"{value:g}" if float(f"{value:g}") == value and "e" in f"{value:g}" else f"{plain}e0"


def text(words: str) -> str:
    return "'" + words.replace("'", "''").replace("\0", "' || chr(0) || '") + "'"


def name(words: str) -> str:
    return '"' + words.replace('"', '""') + '"'


def column_of(slot: str) -> str:
    """A slot is a column, perhaps of last year, and with `?` if empty means zero."""
    return slot.removeprefix(LAST_YEAR).removesuffix("?")


def _figure(slot: str) -> str:
    year, column = LAST_YEAR if slot.startswith(LAST_YEAR) else "this_year.", column_of(slot)
    figure = year + (column if re.fullmatch(r"[a-z_][a-z0-9_]*", column) else name(column))
    return f"coalesce({figure}, 0)" if slot.endswith("?") else figure


def weighted_sum(terms: Iterable[tuple[float, str | None]]) -> str:
    """A term without an expression is a constant."""
    parts = []
    for weight, term in terms:
        size = number(abs(weight))
        parts += ["-" if weight < 0 else "+", size if term is None else term if size == "1" else f"{size} * {term}"]
    return " ".join(parts).removeprefix("+ ") or "0"


def _sides(parts: Part) -> list[str]:
    return [
        weighted_sum(
            zip(parts[f"{side}_weights"], [None if s == ONE else _figure(s) for s in parts[side]], strict=True)
        )
        for side in ("top", "bottom")
    ]


def divides_by_zero(parts: Part) -> str | None:
    """The test that a formula has all its figures, and fails only for that. None if it divides by no figure."""
    top, bottom = _sides(parts)
    return f"{bottom} = 0 and {top} is not null" if set(parts["bottom"]) != {ONE} else None


def formula(parts: Part, unit: str | None) -> str:
    top, bottom = _sides(parts)
    result = top if bottom == "1" else f"{bracketed(top)} / nullif({bottom}, 0)"
    factor = {"percent": "100", "whole_money": "whole_money"}.get(unit or "")
    return f"{factor} * {bracketed(result)}" if factor else result


def bracketed(expression: str) -> str:
    return f"({expression})" if " " in expression else expression


def comparisons(span: Part) -> list[tuple[str, float]]:
    """A range runs from `low` up to but without `high`. A bound just above a round number stands for that number."""

    def compared(bound: float, plain: str, shifted: str) -> tuple[str, float]:
        below = nextafter(bound, -inf)
        return (
            (shifted, below + 0.0)
            if round(below, DIGITS) == below and round(bound, DIGITS) != bound
            else (plain, bound)
        )

    low, high = float(span["low"]), float(span["high"])
    if nextafter(low, inf) == high:
        return [("=", low)]
    return ([compared(low, ">=", ">")] if low > -FAR else []) + ([compared(high, "<", "<=")] if high < FAR else [])


def within(value: str, span: Part) -> str:
    tests = [f"{value} {sign} {number(bound)}" for sign, bound in comparisons(span)]
    return " and ".join(tests) or f"{value} is not null"


def case(branches: Iterable[tuple[str, str]]) -> str:
    lines = [f"    when {test} then {gives}" for test, gives in branches]
    return "\n".join(["case", *(line.replace("\n", "\n    ") for line in lines), "end"])


def on_scale(value: str, segments: list[Part] | None) -> str:
    """Empty where the value lies in no segment."""

    def gives(part: Part) -> str:
        beyond = f"({weighted_sum([(1, value), (-part['low'], None)])})" if part["low"] else value
        return (
            weighted_sum([(part["start"], None), (part["slope"], beyond)]) if part["slope"] else number(part["start"])
        )

    return case((within(value, part), gives(part)) for part in segments) if segments else value


def outcome(version: Part) -> str:
    """The rate or risk weight that a score leads to, before the floor and the cap."""
    if not version.get("curve"):
        return on_scale("score", version.get("segments"))
    low, high = map(number, version["curve"])
    return f"if(score is null, null, {low} * pow({high} / {low}, least(greatest(score, 0), 100) / 100))"
