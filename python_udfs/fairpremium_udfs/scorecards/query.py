"""One rule as named steps over `member_figures`, which has a row per member-year."""

from collections import Counter, defaultdict
from textwrap import indent

from fairpremium_udfs.scorecards.expressions import (
    DIGITS,
    ONE,
    Part,
    case,
    column_of,
    divides_by_zero,
    formula,
    name,
    number,
    on_scale,
    outcome,
    text,
    within,
)

CARRIED = ["member_no", "period_no", "bank_id", "fiscal_year", "member_class", "scorecard_in_force"]
PEERS = "partition by period_no, version is null"


def _either(choices: list[str]) -> str:
    return f"coalesce({', '.join(choices)})" if choices[1:] else choices[0]


def _or_else(expression: str, stand_in: float | None) -> str:
    return expression if stand_in is None else f"coalesce({expression}, {number(stand_in)})"


def _select(columns: list[str], source: str) -> str:
    return "select\n" + indent(",\n".join(columns), "    ") + f"\nfrom {source}"


def figures_read(definition: Part) -> list[str]:
    formulas = [parts for indicator in definition["indicators"] for parts in indicator["formulas"]]
    return sorted({column_of(slot) for parts in formulas for slot in parts["top"] + parts["bottom"]} - {ONE})


class _Rule:
    def __init__(self, scorecard: str, definition: Part) -> None:
        self.scorecard = scorecard
        self.parts: dict[str, Part] = {part["name"]: defaultdict(type(None), part) for part in definition["indicators"]}
        self.valued = [part for part in self.parts.values() if not part["grid"]]
        self.indicators = [part for part in self.parts.values() if part["role"] == "indicator"]
        self.versions: dict[int, Part] = dict(enumerate(definition["versions"], 1))
        self.steps: list[str] = []
        self.last = "member_figures"
        # SQL ignores the case of a name.
        labels = ["".join(letter if letter.isprintable() else " " for letter in key) for key in self.parts]
        counts = Counter(label.lower() for label in labels)
        for position, (part, label) in enumerate(zip(self.parts.values(), labels, strict=True), 1):
            is_alone = counts[label.lower()] == 1 and ":" not in label
            part |= {"position": position, "label": label if is_alone else f"{position}: {label}"}

    def add(self, step: str, comment: str, query: str) -> None:
        self.steps.append(f"-- {comment}\n{step} as (\n{indent(query, '    ')}\n)")

    def extend(self, step: str, comment: str, columns: list[str], join: str = "") -> None:
        """Adds columns to the last step's, if there are any."""
        if columns:
            self.add(step, comment, _select(["*", *columns], f"{self.last}{join}"))
            self.last = step


def _of(part: Part, what: str) -> str:
    return name(f"{part['label']}: {what}")


def _formulas(part: Part) -> list[str]:
    return [_of(part, f"formula {n}") for n in range(1, len(part["formulas"]) + 1)]


def _zero_tests(part: Part) -> list[tuple[str, str]]:
    tests = enumerate(map(divides_by_zero, part["formulas"]), 1)
    return [(test, str(n)) for n, test in tests if test]


def _zero_formula(part: Part) -> str:
    """The number of the formula that divides by zero, where that leaves the indicator without a value."""
    return f"if({_of(part, 'value')} is null, {_of(part, 'zero')}, null)" if _zero_tests(part) else "null"


def _find_values(rule: _Rule) -> None:
    worked = [
        f"cast({formula(parts, part['unit'])} as double) as {column}"
        for part in rule.valued
        for parts, column in zip(part["formulas"], _formulas(part), strict=True)
    ]
    worked += [f"{case(tests)} as {_of(part, 'zero')}" for part in rule.indicators if (tests := _zero_tests(part))]
    rule.add(
        "formulas", "A formula is empty if a figure is, or if it divides by zero.", _select(CARRIED + worked, rule.last)
    )
    rule.last = "formulas"
    values = []
    for part in rule.valued:
        given = f"round({_either(_formulas(part))}, {DIGITS})"
        values.append(f"{_or_else(given, part['assumed'])} as {_of(part, 'value')}")
    rule.extend("found", "The first formula that is not empty counts, or else what the rule assumes.", values)


def _choose_years(rule: _Rule) -> None:
    counts = [(part, f"count({_either(_formulas(part))})") for part in rule.indicators if not part["grid"]]
    half = "\n    + ".join([f"sign({count})" for _, count in counts] or ["0"]) + f" >= {number(len(counts) / 2)}"
    needed = [
        f"{count} > 0"
        for part, count in counts
        if part["assumed"] is None and part["if_empty"] is None and not part["is_shared"]
    ]
    has_figures = "\n    and ".join([half, *needed])
    rule.add(
        "years",
        "Where the rule is not in force, it is tried if the country's year has half of its figures and "
        "all that it needs.",
        f"select period_no from formulas\ngroup by period_no\n"
        f"having bool_or(scorecard_in_force = {text(rule.scorecard)}) or (\n    {has_figures}\n)",
    )


def _tested(rule: _Rule, version: Part) -> list[tuple[str, Part]]:
    parts = [(rule.parts[condition["name"]], condition) for condition in version["conditions"]]
    return [(_of(part, "value"), condition) for part, condition in parts if not part["grid"]]


def _choose_version(rule: _Rule) -> None:
    branches = []
    for n, version in sorted(rule.versions.items(), key=lambda pair: (-pair[1]["highest"], -pair[0])):
        tests = [f"({within(value, condition)}) is not false" for value, condition in _tested(rule, version)]
        tests += [f"member_class in ({', '.join(map(text, version['classes']))})"] if version.get("classes") else []
        branches.append(("\n    and ".join(tests) or "true", str(n)))
    rule.extend(
        "covered",
        "The version that covers the member. If an empty value leaves that open, it is the one with the highest cap.",
        [f"{case(branches)} as version"],
        "\nsemi join years using (period_no)",
    )


def _value(part: Part) -> str:
    return _of(part, "mean" if part["is_averaged"] else "value")


def _counted(part: Part) -> str:
    return _or_else(_of(part, "points"), part["if_empty"])


def _grid_points(rule: _Rule, grid: Part) -> str:
    row, column = (_counted(rule.parts[grid[side]]) for side in ("row_name", "column_name"))
    return case(
        (f"{row} = {i} and {column} = {j}", number(points))
        for i, cells in enumerate(grid["points"], 1)
        for j, points in enumerate(cells, 1)
    )


def _scaled(part: Part) -> str:
    points = on_scale(_of(part, "place") if part["is_ranked"] else _value(part), part["segments"])
    return points if part["if_zero"] is None else f"if({_zero_formula(part)} > 0, {number(part['if_zero'])}, {points})"


def _give_points(rule: _Rule) -> None:
    two_years = "partition by bank_id, version is null order by fiscal_year range 1 preceding"
    means = [
        f"if({value} is null, null, round(avg({value}) over ({two_years}), {DIGITS})) as {_value(part)}"
        for part in rule.indicators
        if part["is_averaged"] and (value := _of(part, "value"))
    ]
    rule.extend("averaged", "The mean of two year-ends. With no year before, this year's value stands alone.", means)
    places = [
        f"if({value} is null, null, round(\n"
        f"    100 * (rank() over ({PEERS} order by {value}) - 1 + count(*) over ({PEERS}, {value}) / 2)\n"
        f"    / count({value}) over ({PEERS}), {DIGITS}\n)) as {_of(part, 'place')}"
        for part in rule.indicators
        if part["is_ranked"] and (value := _value(part))
    ]
    rule.extend("ranked", "The place from 0 to 100 among the year's covered members, which tied ones share.", places)
    scaled = [f"{_scaled(part)}::double as {_of(part, 'points')}" for part in rule.indicators if not part["grid"]]
    rule.extend("scaled", "From values to points.", scaled)
    cells = [
        f"{_grid_points(rule, part['grid'])}::double as {_of(part, 'points')}"
        for part in rule.indicators
        if part["grid"]
    ]
    rule.extend("grids", "Points that two other indicators pick from a table.", cells)


def _weights(rule: _Rule, part: Part) -> list[float]:
    """By version."""
    return [
        next((float(entry["weight"]) for entry in version["weights"] if entry["name"] == part["name"]), 0)
        for version in rule.versions.values()
    ]


def _family(rule: _Rule, part: Part) -> list[Part]:
    """Empty unless one of its group shares its weight."""
    family = [other for other in rule.indicators if other["family"] == part["family"]]
    return family if any(other["is_shared"] for other in family) else []


def _weight(rule: _Rule, part: Part) -> str:
    return _of(part, "share" if _family(rule, part) else "weight")


def _weigh(rule: _Rule) -> None:
    columns = {"constant": [version["constant"] for version in rule.versions.values()]}
    columns |= {_of(part, "weight"): _weights(rule, part) for part in rule.indicators}
    rows = [f"({n}, {', '.join(number(values[n - 1]) for values in columns.values())})" for n in rule.versions]
    listed = indent(",\n".join(rows), "    ")
    rule.add(
        "versions",
        "Each version's constant and weights.",
        f"from (values\n{listed}\n) as listed (version, {', '.join(columns)})",
    )
    rule.add(
        "weighted",
        "A member that no version covers has no weights.",
        f"select * from {rule.last}\nleft join versions using (version)",
    )
    rule.last = "weighted"

    def kept(part: Part) -> str:
        weight = f"{_of(part, 'weight')}::double"
        return f"if({_of(part, 'points')} is null, 0, {weight})" if part["is_shared"] else weight

    shares = [
        f"coalesce(\n    {kept(part)} * (({' + '.join(_of(other, 'weight') for other in family)})\n"
        f"    / nullif({' + '.join(map(kept, family))}, 0)),\n    {_of(part, 'weight')}\n) as {_of(part, 'share')}"
        for part in rule.indicators
        if (family := _family(rule, part))
    ]
    rule.extend(
        "shared", "An empty indicator may hand its weight to the rest of its group, in proportion to theirs.", shares
    )


def _score(rule: _Rule) -> None:
    terms = ["constant"]
    for part in rule.indicators:
        weights, weight = _weights(rule, part), _weight(rule, part)
        term = f"{weight} * {_counted(part)}"
        terms += (
            [term if all(weights) and not part["is_shared"] else f"if({weight} = 0, 0, {term})"] if any(weights) else []
        )
    total = "\n    + ".join(terms)
    rule.extend(
        "scored",
        "The score is empty if points that count are.",
        [f"round(\n    {total},\n    {DIGITS}\n)::double as score"],
    )


def _by_version(expressions: dict[int, str]) -> str:
    alike: dict[str, list[str]] = {}
    for n, expression in expressions.items():
        alike.setdefault(expression, []).append(str(n))
    if len(alike) == 1:
        return f"if(version is null, null, {next(iter(alike))})"
    return case((f"version in ({', '.join(versions)})", expression) for expression, versions in alike.items())


def _is_assumed(rule: _Rule, part: Part) -> list[str]:
    if grid := part["grid"]:
        return [test for side in ("row_name", "column_name") for test in _is_assumed(rule, rule.parts[grid[side]])]
    return [f"{_either(_formulas(part))} is null"] if part["assumed"] is not None else []


def _mark(rule: _Rule, part: Part) -> str:
    """What a statement shows of an indicator."""
    used = " ".join(f"when {column} is not null then {n}" for n, column in enumerate(_formulas(part), 1))
    fields = {
        "position": str(part["position"]),
        "formula_no": f"case {used} end" if used else "null",
        "value": "null" if part["grid"] else _value(part),
        "year_end_value": _of(part, "value") if part["is_averaged"] else "null",
        "rank_pct": _of(part, "place") if part["is_ranked"] else "null",
        "points": _counted(part),
        "weight": f"{_weight(rule, part)}::double",
        "is_empty": f"{_of(part, 'points')} is null",
        "is_assumed": " or ".join(_is_assumed(rule, part)) or "false",
        "zero_formula_no": _zero_formula(part),
    }
    return "{" + ", ".join(f"'{field}': {expression}" for field, expression in fields.items()) + "}"


def _result(rule: _Rule) -> str:
    def hidden(key: str) -> str:
        return _of(rule.parts[key], "value") if key in rule.parts else "null"

    def any_empty(values: list[str]) -> str:
        return " or ".join(f"{value} is null" for value in dict.fromkeys(values)) or "false"

    bases = [_of(part, "value") for part in rule.valued if part["role"] == "base"]
    unsure = {n: any_empty([value for value, _ in _tested(rule, v)] + bases) for n, v in rule.versions.items()}
    assumed = dict.fromkeys(test for part in rule.indicators for test in _is_assumed(rule, part))
    marks = indent(",\n".join(_mark(rule, part) for part in rule.indicators), "    ")
    columns = [
        "member_no",
        "version",
        "score",
        f"{_by_version({n: outcome(version) for n, version in rule.versions.items()})}::double as free_outcome",
        f"{_by_version(unsure)} as is_unsure",
        f"version is not null and ({' or '.join(assumed)}) as is_assumed" if assumed else "false as is_assumed",
        *(f"{hidden(key)}::double as {key}" for key in ("base", "extra_base", "supplied_rate")),
        f"[\n{marks}\n] as marks",
    ]
    return _select(columns, rule.last)


def _query(scorecard: str, definition: Part, source: str) -> str:
    rule = _Rule(scorecard, definition)
    rule.last = source
    for step in (_find_values, _choose_years, _choose_version, _give_points, _weigh, _score):
        step(rule)
    return "with\n" + ",\n\n".join(rule.steps) + f"\n\n{_result(rule)}"


def compile_rule(scorecard: str, definition: Part) -> str:
    """A rule with `mid_year_from` is worked out a second time, on the figures of the middle of the year."""
    year_end = _query(scorecard, definition, "member_figures")
    if (first_year := definition.get("mid_year_from")) is None:
        return year_end
    source = (
        "(select * replace (mid_year as this_year) from member_figures\n"
        f"    where mid_year is not null and fiscal_year >= {number(first_year)})"
    )
    return (
        "select year_end.*, mid_year.score as mid_year_score, mid_year.free_outcome as mid_year_outcome\n"
        f"from (\n{year_end}\n) as year_end\n"
        f"left join (\n{_query(scorecard, definition, source)}\n) as mid_year using (member_no)"
    )
