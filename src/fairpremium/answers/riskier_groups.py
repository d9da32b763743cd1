"""Which groups of banks are riskier than their peers, and why: less capital, or riskier assets."""

from math import exp

import duckdb

from fairpremium.answers.caveats import sentences
from fairpremium.answers.facts import Facts, has_table
from fairpremium.formatting import NOTHING, listed, multiple, percent, some_of
from fairpremium.records import Record, records

NAMED = 4
GROUPINGS = {
    "country": "country",
    "ownership_class": "owner",
    "ownership_band": "holding",
    "group_affiliation": "affiliation",
    "intervention": "intervention",
}
GROUPS = {
    **{("ownership_class", owner): f"{owner}-owned" for owner in ("state", "family", "company")},
    ("ownership_class", "financial"): "owned by a financial firm",
    ("ownership_class", "other"): "other owners",
    ("ownership_class", "widely_held"): "widely held",
    ("ownership_band", "above_50"): "a stake above 50%",
    ("ownership_band", "20_to_50"): "a stake of 20% to 50%",
    ("ownership_band", "5_to_20"): "a stake of 5% to 20%",
    ("ownership_band", "widely5"): "no stake above 5%",
    ("group_affiliation", "affiliated"): "in a business group",
    ("intervention", "later_intervened"): "later intervened",
}
MEASURES = {
    "distance_to_default": "distance to default",
    "capital": "capital",
    "asset_volatility": "asset volatility",
    "premium": "premium",
}
VERDICTS = {"not_shown": "no clear difference", "cannot_compare": "cannot be compared"}
CLEAR = ("riskier", "safer")
# A warehouse of an earlier release compares premiums alone.
FROM_PREMIUMS = """(
    select * replace (case verdict when 'higher' then 'riskier' when 'lower' then 'safer' else verdict end as verdict),
        'premium' as measure, 'all' as period, true as is_headline, ln(ratio) as difference,
        ln(greatest(ratio_low, 1e-300)) as difference_low, ln(ratio_high) as difference_high,
        false as rests_on_worst_years, null as why_not_compared
    from premium_comparisons
)"""


def labels_of(facts: Facts, row: Record) -> Record:
    grouping, name = row["grouping"], row["group_name"]
    label = facts.countries[name]["country_name"] if grouping == "country" else GROUPS.get((grouping, name), name)
    return {"by": GROUPINGS.get(grouping, grouping), "label": label}


def compared_groups(warehouse: duckdb.DuckDBPyConnection, facts: Facts, method: str) -> list[Record]:
    """For each period and group, its headline row, with the rows of all measures under `measures`."""
    is_current = has_table(warehouse, "group_comparisons")
    rows = records(
        warehouse,
        f"""{"from group_comparisons" if is_current else f"from {FROM_PREMIUMS}"} where method = $1
        order by period != 'all', period, list_position($2, "grouping"), "grouping",
            if(measure = 'premium', -difference, difference) nulls last, group_name""",
        method,
        list(GROUPINGS),
    )
    measures: dict[tuple[str, str, str], Record] = {}
    groups = []
    for row in rows:
        own = measures.setdefault((row["period"], row["grouping"], row["group_name"]), {})
        own[row["measure"]] = row
        if row["is_headline"]:
            groups.append(row | labels_of(facts, row) | {"measures": own})
    return groups


def verdict_text(row: Record) -> str:
    rests = ", in the worst years" if row.get("rests_on_worst_years") else ""
    return f"{VERDICTS.get(row['verdict'], row['verdict'])}{rests}"


def _as_ratio(log: float) -> str:
    return multiple(exp(min(log, 10)))


def difference_text(row: Record | None) -> str:
    """A difference in distance to default, or a ratio of the other measures, with its interval."""
    if not row or row["difference"] is None:
        return NOTHING
    ends = [row[f"difference{end}"] for end in ("", "_low", "_high")]
    shown = [f"{end:+.2f}" if row["measure"] == "distance_to_default" else _as_ratio(end) for end in ends]
    return "{} ({} to {})".format(*shown)


def _name(group: Record) -> str:
    return group["label"] if group["grouping"] in GROUPINGS else f"{group['by']} {group['label']}"


def _times(row: Record) -> str:
    return percent(exp(row["difference"]), 0) if row["difference"] < 0 else f"{_as_ratio(row['difference'])} times"


def _why(group: Record) -> str:
    """The measures that point the same way as the verdict are its cause, and one that points against it is said too."""
    phrases = {"capital": "they hold {} as much capital", "asset_volatility": "their assets are {} as volatile"}
    parts = [(group["measures"].get(measure), phrase) for measure, phrase in phrases.items()]
    clear = [(row["verdict"], phrase.format(_times(row))) for row, phrase in parts if row and row["verdict"] in CLEAR]
    causes = [phrase for verdict, phrase in clear if verdict == group["verdict"]]
    against = [phrase for verdict, phrase in clear if verdict != group["verdict"]]
    if not causes:
        return "Neither capital nor asset volatility clearly explains it alone." if parts[0][0] else ""
    return f"The reason is that {listed(causes)}{f', although {against[0]}' if against else ''}."


def _finding(group: Record) -> str:
    subject = f"Banks in {group['label']}" if group["grouping"] == "country" else f"Banks in the group '{_name(group)}'"
    when = "" if group["period"] == "all" else f" in {group['period']}"
    if group["measure"] == "premium":
        size = (
            "their premium plus one basis point is "
            f"{difference_text(group).replace(' (', ' times as high (95% interval ')}"
        )
    else:
        low, high = sorted(abs(group[end]) for end in ("difference_low", "difference_high"))
        size = (
            f"their distance to default is {abs(group['difference']):.2f} standard deviations "
            f"{'shorter' if group['difference'] < 0 else 'longer'} (95% interval {low:.2f} to {high:.2f})"
        )
    return sentences(f"{subject} are {group['verdict']} than their peers{when}: {size}.", _why(group), _resting(group))


def _resting(group: Record) -> str:
    if not group["rests_on_worst_years"]:
        return ""
    years, without = listed(group["worst_years"].split()), group["difference_without_worst_years"]
    if without is None:
        return f"The verdict on {_name(group)} rests on the worst years, {years}, as no others can be compared."
    shown = f"difference is {without:+.2f}" if group["measure"] != "premium" else f"ratio is {_as_ratio(without)}"
    return f"The verdict on {_name(group)} rests on the worst years: without {years} the {shown}."


def _tests(groups: list[Record]) -> list[Record]:
    """Of two groups that mirror each other, the riskier stands for both."""
    made = [group for group in groups if group["p_value"] is not None]
    by_grouping: dict[str, list[Record]] = {}
    for group in made:
        by_grouping.setdefault(group["grouping"], []).append(group)
    return [group for rows in by_grouping.values() for group in (rows[:1] if len(rows) == 2 else rows)]


def _found(groups: list[Record]) -> list[Record]:
    return sorted((group for group in _tests(groups) if group["verdict"] in CLEAR), key=lambda group: group["p_value"])


def _by_period(groups: list[Record]) -> dict[str, list[Record]]:
    periods: dict[str, list[Record]] = {"all": []}
    for group in groups:
        periods.setdefault(group["period"], []).append(group)
    return periods


def leading_group(groups: list[Record]) -> Record | None:
    """Only a finding that outlasts the correction for many tests leads. Who the owner is says more than its stake."""
    firm = [group for rows in _by_period(groups).values() for group in _found(rows) if group["adjusted_p_value"] < 0.05]
    return min(
        firm,
        key=lambda group: (group["period"] != "all", group["verdict"] != "riskier", group["by"] == "holding"),
        default=None,
    )


def leading_finding(groups: list[Record]) -> str:
    return _finding(lead) if (lead := leading_group(groups)) else ""


def _tally(period: str, groups: list[Record], lead: Record | None) -> str:
    made, found = _tests(groups), _found(groups)
    if not made:
        return "" if period == "all" else f"No groups can be compared in {period}."
    on = f"on {MEASURES[made[0]['measure']]}{'' if period == 'all' else f' in {period}'}"
    if len(made) == 1:
        tally = f"The one comparison {on} shows {'a' if found else 'no clear'} difference"
    else:
        tally = (
            f"Of {len(made):,} comparisons {on}, {len(found) or 'none'} {'show' if found[1:] else 'shows'} a "
            "clear difference"
        )
    if not found:
        return f"{tally}."
    n_firm = sum(group["adjusted_p_value"] < 0.05 for group in found)
    named = some_of([f"{_name(group)} ({group['verdict']})" for group in found], NAMED)
    by_chance = (
        f"One in twenty would by chance; allowing for that, {n_firm or 'none'} still {'do' if n_firm > 1 else 'does'}."
    )
    others = [_resting(group) for group in found[:NAMED] if group is not lead]
    return sentences(f"{tally}: {named}.", by_chance if made[1:] else "", *others)


def tallies(groups: list[Record]) -> str:
    is_calm = any(group["measure"] != "premium" and group["p_value"] is not None for group in groups)
    calm = (
        "Over a quarter of the premiums are under 0.1 bp and so hide any difference. Groups are therefore compared on "
        "distance to default: the standard deviations by which assets exceed debt."
    )
    lead = leading_group(groups)
    return sentences(calm if is_calm else "", *(_tally(*period, lead) for period in _by_period(groups).items()))


def left_out(groups: list[Record]) -> str:
    gone = [
        f"'{_name(group)}'"
        for group in groups
        if group["period"] == "all" and group["why_not_compared"] == "all_intervened"
    ]
    reason = "cannot be compared, as every priced year is in or after an intervention"
    return f"The {'groups' if gone[1:] else 'group'} {some_of(gone, NAMED)} {reason}." if gone else ""


def path_comparison(row: Record, measure: str) -> Record:
    """One measure of a row of intervention_paths, named as in group_comparisons."""
    parts = ("difference", "difference_low", "difference_high", "verdict")
    return {"measure": measure, **{part: row.get(f"{measure}_{part}") for part in parts}}


def path_verdict(row: Record) -> str:
    """On the distance to default where that is clear, and otherwise on the premium."""
    if (verdict := row.get("distance_to_default_verdict")) in CLEAR:
        return str(verdict)
    return {"higher": "higher premium", "lower": "lower premium"}.get(row["verdict"]) or verdict_text(row)
