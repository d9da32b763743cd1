"""Lines, steps, tables and bins, all as segments: from `low` up to but without `high`, a start and a slope."""

from itertools import pairwise
from math import inf, nextafter

from fairpremium.inputs.scorecards.nodes import Node
from fairpremium.records import Record
from fairpremium_udfs.scorecards.expressions import DIGITS, FAR

RANGE_KEYS = "from above below to"
SCALE_KEYS = "line steps table bins"


def _just_above(number: float) -> float:
    return nextafter(number, inf)


def read_range(node: Node, fields: dict[str, Node]) -> Record:
    if {"from", "above"} <= fields.keys() or {"below", "to"} <= fields.keys():
        node.refuse("has two bounds on one side. Use `from` (≥) or `above` (>), and `to` (≤) or `below` (<).")
    bounds = {key: round(fields[key].number(), DIGITS) for key in RANGE_KEYS.split() if key in fields}
    low = _just_above(bounds["above"]) if "above" in bounds else bounds.get("from", -FAR)
    high = _just_above(bounds["to"]) if "to" in bounds else bounds.get("below", FAR)
    if low >= high:
        node.refuse("has a range that holds no value. Swap its bounds.")
    return {"low": low, "high": high}


def _flat(low: float, high: float, gives: float) -> Record:
    return {"low": low, "high": high, "start": gives, "slope": 0.0}


def flat_scale(gives: float) -> list[Record]:
    return [_flat(-FAR, FAR, gives)]


def _steps(node: Node) -> list[Record]:
    steps = []
    for step in node.items():
        fields = step.fields(f"{RANGE_KEYS} gives", required="gives")
        steps.append((_flat(**read_range(step, fields), gives=fields["gives"].number()), step))
    steps.sort(key=lambda found: found[0]["low"])
    for (lower, _), (upper, step) in pairwise(steps):
        if lower["high"] != upper["low"]:
            fault, ends = "a gap" if lower["high"] < upper["low"] else "an overlap", (lower["high"], upper["low"])
            where = " to ".join(dict.fromkeys(f"{end:g}" for end in sorted(ends) if abs(end) < FAR))
            step.refuse(f"has {fault} at {where or 'every value'}. Pair `below` with `from`, or `to` with `above`.")
    return [segment for segment, _ in steps]


def _line(node: Node) -> list[Record]:
    knots = [[part.number() for part in knot.items()] for knot in node.items()]
    if len(knots) < 2 or any(len(knot) != 2 for knot in knots) or any(a[0] >= b[0] for a, b in pairwise(knots)):
        node.refuse("needs two or more knots [value, points], with rising values.")
    sloped = [{"low": x, "high": u, "start": y, "slope": (v - y) / (u - x)} for (x, y), (u, v) in pairwise(knots)]
    return [_flat(-FAR, *knots[0]), *sloped, _flat(knots[-1][0], FAR, knots[-1][1])]


def _table(node: Node) -> list[Record]:
    entries = {round(key.number(), DIGITS): gives.number() for key, gives in node.pairs()}
    if not entries or len(entries) < len(node.pairs()):
        node.refuse("needs each value once, as in {1: 25, 2: 22}.")
    return [_flat(value, _just_above(value), gives) for value, gives in sorted(entries.items())]


def _bins(node: Node) -> list[Record]:
    points = [item.number() for item in node.items()]
    edges = [-FAR, *(round(100 * n / len(points), DIGITS) for n in range(1, len(points))), FAR]
    return [_flat(low, high, gives) for (low, high), gives in zip(pairwise(edges), points, strict=True)]


def read_scale(fields: dict[str, Node]) -> list[Record] | None:
    """None where the value itself is meant."""
    readers = {"line": _line, "steps": _steps, "table": _table, "bins": _bins}
    given = [key for key in readers if key in fields]
    if given[1:]:
        fields[given[1]].refuse(f"cannot stand beside `{given[0]}`. Keep one.")
    return readers[given[0]](fields[given[0]]) if given else None
