"""A sum of columns, or one over another, as lists of names and weights."""

import re
from collections.abc import Collection
from difflib import get_close_matches

from fairpremium.inputs.scorecards.nodes import Node
from fairpremium.records import Record
from fairpremium_udfs.scorecards.expressions import LAST_YEAR, ONE, column_of

__all__ = ["LAST_YEAR", "ONE", "column_of", "read_formula"]

TERM = re.compile(
    r"\s*(?P<sign>[-+])?\s*(?P<weight>\d+\.?\d*(?:e[-+]?\d+)?(?!\w))?\s*(?P<times>\*)?\s*"
    r"(?P<slot>(?:last_year\.)?[^\W\d]\w*\??)?\s*"
)
FORM = "Write a sum, or one sum over another, such as (a - 0.5 * b) / (c + last_year.d)."


def _sum(text: str, node: Node, is_part: bool) -> tuple[list[str], list[float]]:
    is_bracketed = text.startswith("(") and text.endswith(")")
    text, slots, weights = text[1:-1] if is_bracketed else text, list[str](), list[float]()
    while text.strip() or not slots:
        term = TERM.match(text)
        assert term is not None
        is_whole = (term["weight"] and term["slot"]) if term["times"] else (term["weight"] or term["slot"])
        if not is_whole or (slots and not term["sign"]):
            node.refuse(f"cannot be read at {text[:30]!r}. {FORM}")
        slots.append(term["slot"] or ONE)
        weights.append(float(term["weight"] or 1) * (-1 if term["sign"] == "-" else 1))
        text = text[term.end() :]
    if is_part and slots[1:] and not is_bracketed:
        node.refuse("divides a sum, or by one, that is not in brackets. Put it in brackets.")
    return slots, weights


def read_formula(node: Node, columns: Collection[str]) -> Record:
    text = node.text()
    top, is_divided, bottom = (part.strip() for part in text.lower().replace("−", "-").partition("/"))
    top_slots, top_weights = _sum(top, node, bool(is_divided))
    bottom_slots, bottom_weights = _sum(bottom, node, True) if is_divided else ([ONE], [1.0])
    for column in map(column_of, top_slots + bottom_slots):
        if column != ONE and column not in columns:
            near = "".join(f" Did you mean {name}?" for name in get_close_matches(column, columns, n=1))
            node.refuse(f"uses the unknown column {column!r}.{near} Add it to bank_figures, or correct it.")
    return {
        "text": text,
        "top": top_slots,
        "top_weights": top_weights,
        "bottom": bottom_slots,
        "bottom_weights": bottom_weights,
    }
