"""One indicator of a scorecard: where its value comes from, and the points that the value gets."""

from collections.abc import Collection

from fairpremium.inputs.scorecards.formulas import ONE, read_formula
from fairpremium.inputs.scorecards.nodes import Node, number_in
from fairpremium.inputs.scorecards.scales import SCALE_KEYS, read_scale
from fairpremium.records import Record

KEYS = f"value unit assume average rank {SCALE_KEYS} grid weight group if_empty if_zero"


def amount(name: str, formulas: Node, columns: Collection[str], role: str) -> Record:
    """A value without points, such as the base. Of several formulas, the first that can be worked out counts."""
    return {"name": name, "role": role, "formulas": [read_formula(item, columns) for item in formulas.items()]}


def _grid(node: Node, earlier: dict[str, Record]) -> Record:
    fields = node.fields("rows columns points", required="rows columns points")
    points = [[cell.number() for cell in row.items()] for row in fields["points"].items()]
    if len(set(map(len, points))) > 1:
        fields["points"].refuse("has rows of different lengths. Fill the grid.")
    for side, size in {"rows": len(points), "columns": len(points[0])}.items():
        used = earlier.get(fields[side].text())
        if used is None or used.get("grid"):
            fields[side].refuse("must name an indicator that stands above this one, and is no grid itself.")
        if any(part["start"] not in range(1, size + 1) or part["slope"] for part in used["segments"] or ()):
            fields[side].refuse(f"names an indicator whose points are not the whole numbers from 1 to {size}.")
    return {"row_name": fields["rows"].text(), "column_name": fields["columns"].text(), "points": points}


def read_indicator(node: Node, earlier: dict[str, Record], columns: Collection[str]) -> Record:
    fields = node.fields(KEYS)
    if ("value" in fields) == ("grid" in fields):
        node.refuse("needs either `value` or `grid`.")
    if "grid" in fields:
        node.fields("grid weight group if_empty")
        found: Record = {"name": node.name, "role": "indicator", "formulas": [], "grid": _grid(fields["grid"], earlier)}
    else:
        found = amount(node.name, fields["value"], columns, "indicator")
    if "if_zero" in fields and all(formula["bottom"] == [ONE] for formula in found["formulas"]):
        fields["if_zero"].refuse("is for a value that divides by a figure, and this one does not. Remove it.")
    is_shared = "if_empty" in fields and fields["if_empty"].text() == "share"
    return found | {
        "unit": fields["unit"].choice("percent", "whole_money") if "unit" in fields else None,
        "assumed": number_in(fields, "assume"),
        "is_averaged": "average" in fields and fields["average"].flag(),
        "is_ranked": "bins" in fields or ("rank" in fields and fields["rank"].flag()),
        "segments": read_scale(fields),
        "weight": number_in(fields, "weight") or 0.0,
        "family": fields["group"].text() if "group" in fields else "",
        "is_shared": is_shared,
        "if_empty": None if is_shared else number_in(fields, "if_empty"),
        "if_zero": number_in(fields, "if_zero"),
    }
