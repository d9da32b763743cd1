"""A scorecard's versions: whom each is for, its weights, and how its score becomes a rate or a risk weight."""

from itertools import combinations
from math import isclose

from fairpremium.inputs.scorecards.nodes import Node, number_in
from fairpremium.inputs.scorecards.scales import RANGE_KEYS, flat_scale, read_range, read_scale
from fairpremium.records import Record

KEYS = "constant weights rate_bps risk_weight floor cap"
CONTEXT = ("year", "fund_ratio")


def _conditions(node: Node | None, names: list[str]) -> tuple[list[Record], list[str] | None]:
    conditions, classes = [], None
    for key, wanted in node.pairs() if node else ():
        if key.text() == "member_class":
            classes = [item.text().lower() for item in wanted.items()]
        elif key.text() in (*CONTEXT, *names):
            conditions.append({"name": key.text(), **read_range(wanted, wanted.fields(RANGE_KEYS))})
        else:
            key.refuse(f"is {key.text()!r}, but must be member_class, {', '.join(CONTEXT)} or an indicator.")
    return conditions, classes


def _weights(fields: dict[str, Node], indicators: dict[str, Record], total: Node | None, place: Node) -> list[Record]:
    weights = {name: indicator["weight"] for name, indicator in indicators.items()}
    for key, weight in fields["weights"].pairs() if "weights" in fields else ():
        if key.text() not in weights:
            key.refuse(f"is {key.text()!r}, which is no indicator. They are: {', '.join(weights)}.")
        weights[key.text()] = weight.number()
    if weights and (total is None or total.text() != "any"):
        wanted, found = total.number() if total else 1, sum(weights.values())
        if not isclose(found, wanted, rel_tol=1e-6):
            fields.get("weights", place).refuse(
                f"has weights that add up to {found:g}, not {wanted:g}. Correct them, or state `weights_total`."
            )
    return [{"name": name, "weight": weight} for name, weight in weights.items() if weight]


def _outcome(node: Node, fields: dict[str, Node], has_score: bool) -> Record:
    """With its highest value, which a late or incomplete return gets, and whether a higher score is riskier."""
    if ("rate_bps" in fields) == ("risk_weight" in fields):
        node.refuse("needs either `rate_bps` or `risk_weight`, to say what its score leads to.")
    given = fields.get("rate_bps") or fields["risk_weight"]
    is_flat = given.is_text and given.text()[:1] in tuple("-+.0123456789")
    if not (is_flat or has_score):
        given.refuse("must be a number, as the scorecard has no `indicators`. Add them, or give a flat rate.")
    form = {} if is_flat or (given.is_text and given.choice("score")) else given.fields("line steps table curve")
    segments = flat_scale(given.number()) if is_flat else read_scale(form)
    floor, cap = number_in(fields, "floor", 0), number_in(fields, "cap", 0)
    curve = [end.number() for end in form["curve"].items()] if "curve" in form else None
    if not given.is_text and bool(segments) == bool(curve):
        given.refuse("needs one of line, steps, table and curve, or the word score.")
    if curve and (len(curve) != 2 or min(curve) <= 0):
        form["curve"].refuse("needs two positive numbers: what scores of 0 and of 100 give.")
    values = curve or [segment["start"] for segment in segments or ()]
    if min(values, default=0) < 0:
        given.refuse("cannot be negative.")
    if cap is None and not values:
        given.refuse("needs a `cap`, which is what a late or incomplete return pays.")
    if cap is not None and (floor or 0) > cap:
        fields["floor"].refuse("is above the cap. Swap them.")
    return {
        "is_scaled": "risk_weight" in fields,
        "segments": segments,
        "curve": curve,
        "lowest": floor or 0.0,
        "highest": max(*values, floor or 0) if cap is None else cap,
        "direction": -1 if values and values[-1] < values[0] else 1,
    }


def _is_apart(one: Record, other: Record) -> bool:
    if one["classes"] and other["classes"] and not set(one["classes"]) & set(other["classes"]):
        return True
    return any(
        a["name"] == b["name"] and (a["high"] <= b["low"] or b["high"] <= a["low"])
        for a in one["conditions"]
        for b in other["conditions"]
    )


def read_versions(root: Node, shared: dict[str, Node], indicators: dict[str, Record]) -> list[Record]:
    """What a version leaves out, it takes from the top of the file."""
    covered, covered_classes = _conditions(shared.get("covers"), list(indicators))
    versions = []
    for node in shared["versions"].items() if "versions" in shared else [root]:
        fields = shared | ({} if node is root else node.fields(f"when {KEYS}"))
        conditions, classes = _conditions(fields.get("when"), list(indicators))
        version = {
            "conditions": covered + conditions,
            "classes": classes or covered_classes,
            "constant": number_in(fields, "constant") or 0.0,
            "weights": _weights(fields, indicators, shared.get("weights_total"), shared.get("indicators", root)),
        }
        versions.append((version | _outcome(node, fields, bool(indicators)), node))
    for (one, first), (other, second) in combinations(versions, 2):
        if not _is_apart(one, other):
            second.refuse(f"overlaps the one on line {first.node.start_mark.line + 1}. Make their `when` exclusive.")
        if one["is_scaled"] != other["is_scaled"]:
            second.refuse("mixes `rate_bps` and `risk_weight`. Use one of them throughout.")
    return [version for version, _ in versions]
