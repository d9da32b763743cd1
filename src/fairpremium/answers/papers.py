"""The papers' premium by country, ownership and intervention: what the data show, and what they do not."""

import duckdb

from fairpremium.answers.caveats import sentences
from fairpremium.answers.facts import NAMES, PREFERENCE, Facts
from fairpremium.answers.riskier_groups import (
    GROUPINGS,
    GROUPS,  # noqa: F401 (a released import path)
    NAMED,  # noqa: F401 (a released import path)
    compared_groups,
    labels_of,
    leading_finding,
    left_out,
    tallies,
)
from fairpremium.formatting import NOTHING, counted, in_bps, listed, multiple, percent, words
from fairpremium.records import Record, records

QUESTION = "What are the listed banks' guarantees worth?"
# One bank is named if it makes up more of the mean than this, and than twice an equal share.
DOMINANT_SHARE = 0.2
NEAR_ZERO_BPS = 0.005
ENDS = ("ratio", "ratio_low", "ratio_high")


def headline_method(warehouse: duckdb.DuckDBPyConnection, country: str | None = None) -> str | None:
    """The preferred market method among those that price at least half as much as Ronn-Verma."""
    found = records(
        warehouse,
        f"""select method from bank_year_premiums
        where status = 'ok' and method != 'book_merton' and coalesce(country = ?, true) group by method
        qualify 2 * count(*) >= coalesce(max(count(*)) filter (method = 'ronn_verma') over (), 0)
        order by {PREFERENCE} limit 1""",
        country,
    )
    return found[0]["method"] if found else None


def _comparisons(warehouse: duckdb.DuckDBPyConnection, facts: Facts, method: str) -> list[Record]:
    """Each with its labels. Within a grouping the highest ratio is first."""
    rows = records(
        warehouse,
        f"""select premium_comparisons.*, bank_name as largest_bank from premium_comparisons
        join {NAMES} on largest_bank_id = bank_id where method = $1
        order by list_position($2, "grouping"), "grouping", ratio desc nulls last, group_name""",
        method,
        list(GROUPINGS),
    )
    return [row | labels_of(facts, row) for row in rows]


def ratio_text(row: Record) -> str:
    if row["ratio"] is None:
        return NOTHING
    ratio, low, high = (multiple(row[end]) for end in ENDS)
    return f"{ratio} ({low} to {high})"


def _lead(warehouse: duckdb.DuckDBPyConnection, method: str, country: str | None, where: str) -> str:
    (banks,) = records(
        warehouse,
        f"""with priced as (from bank_year_premiums where method = ? and status = 'ok' and coalesce(country = ?, true)),
        largest as (
            select bank_name, sum(premium_bps) as total from priced join {NAMES} using (bank_id)
            group by bank_id, bank_name order by total desc, bank_id limit 1
        ),
        worst as (
            select fiscal_year as worst_year, avg(premium_bps) as worst_mean from priced
            group by fiscal_year order by worst_mean desc, fiscal_year limit 1
        )
        select count(*) as n, count(distinct bank_id) as n_banks, median(premium_bps) as median,
            avg(premium_bps) as mean, count(distinct fiscal_year) as n_years, bank_name, worst_year, worst_mean,
            any_value(total) / nullif(sum(premium_bps), 0) as share
        from priced, largest, worst group by all""",
        method,
        country,
    )
    is_led = banks["n_banks"] > 2 and (banks["share"] or 0) > max(DOMINANT_SHARE, 2 / banks["n_banks"])
    subject = (
        f"By the {words(method)} method, the fair premium of {counted(banks['n_banks'], 'listed bank')}{where} over "
        f"{counted(banks['n'], 'bank-year')}"
    )
    if banks["median"] >= NEAR_ZERO_BPS:
        level = f"{subject} has a median of {in_bps(banks['median'])} and a mean of {in_bps(banks['mean'])}"
    else:
        level = f"{subject} has a mean of {in_bps(banks['mean'])}"
    crisis = f", and its mean reached {in_bps(banks['worst_mean'])} in {banks['worst_year']}"
    return sentences(
        f"{level}; {percent(banks['share'], 0)} of that mean comes from {banks['bank_name']}."
        if is_led
        else f"{level}.",
        f"It is near zero in most bank-years{crisis if banks['n_years'] > 1 and banks['worst_mean'] >= 1 else ''}."
        if banks["median"] < NEAR_ZERO_BPS
        else None,
    )


def country_headline(warehouse: duckdb.DuckDBPyConnection, facts: Facts, country: str) -> str:
    where = facts.where({"country": country})
    method = headline_method(warehouse, country)
    return _lead(warehouse, method, country, where) if method else f"No bank{where} has a premium from share prices."


def _warned_years(paths: list[Record]) -> dict[str, list[int]]:
    """By measure, the years from an intervention in which intervened banks are clearly riskier than their peers."""
    return {
        "premiums are above": [row["event_year"] for row in paths if row["verdict"] == "higher"],
        "distance to default is below": [
            row["event_year"] for row in paths if row.get("distance_to_default_verdict") == "riskier"
        ],
    }


def _shown(groups: list[Record], paths: list[Record]) -> str:
    events = [
        f"Intervened banks' {sign} their peers' in {'years' if years[1:] else 'year'} "
        f"{listed([f'{year:+d}' if year else '0' for year in years])} from the intervention."
        for sign, years in _warned_years(paths).items()
        if years
    ]
    return sentences(tallies(groups), *events)


def _without_dividends(warehouse: duckdb.DuckDBPyConnection) -> str:
    if records(warehouse, "from bank_year_premiums where dividends > 0 limit 1"):
        return ""
    return (
        "No bank's dividends are above zero. If they are missing from the input, that understates the premium of a "
        "bank that pays them."
    )


def _not_shown(comparisons: list[Record], paths: list[Record]) -> str:
    made = {row["grouping"] for row in comparisons if row["ratio"] is not None}
    given = {row["grouping"] for row in comparisons}
    unlike = [GROUPINGS.get(name, name) for name in sorted(given - made - {"country"})]
    lacks = {
        "country": "by country, which takes two with a year in common" if "country" not in made else "",
        "owner": "by owner, which takes ownership from before a year's start" if "ownership_class" not in given else "",
        "event": "by intervention, which takes premiums from before one" if "intervention" not in given else "",
        "other": f"by {listed(unlike)}, as no two groups share a country and year" if unlike else "",
    }
    before = [row for row in paths if row["event_year"] < 0 and row["ratio"] is not None]
    is_unforeseen = bool(before) and all(year >= 0 for years in _warned_years(paths).values() for year in years)
    return sentences(
        "Before an intervention, the banks are not clearly riskier than their peers." if is_unforeseen else "",
        "Where there is no clear difference, the groups may still differ, so read the confidence interval. "
        "No comparison shows that an owner causes risk."
        if made
        else "",
        f"Nothing can be compared {'; '.join(filter(None, lacks.values()))}." if any(lacks.values()) else "",
    )


def premium_answer(warehouse: duckdb.DuckDBPyConnection, facts: Facts) -> Record | None:
    """None without share prices. It leads where most banks are listed, or no other question is answered."""
    if "premiums" not in facts.rooms or (method := headline_method(warehouse)) is None:
        return None
    comparisons = _comparisons(warehouse, facts, method)
    paths = records(warehouse, "from intervention_paths where method = ? order by event_year", method)
    groups = compared_groups(warehouse, facts, method)
    (listing,) = records(
        warehouse,
        """select 2 * count(distinct bank_id) >= (select count(*) from dim_banks) as is_most
        from bank_year_premiums where method != 'book_merton'""",
    )
    together = ", in all countries together," if len(facts.countries) > 1 else ""
    return {
        "question": QUESTION,
        "method": method,
        "leads": listing["is_most"] or "members" not in facts.rooms,
        "answer": sentences(_lead(warehouse, method, None, together), leading_finding(groups)),
        "shown": _shown(groups, paths),
        "not_shown": sentences(_not_shown(comparisons, paths), left_out(groups), _without_dividends(warehouse)),
        "groups": [group for group in groups if group["p_value"] is not None],
        "comparisons": [row for row in comparisons if row["ratio"] is not None],
        "paths": paths,
    }


def papers_line(warehouse: duckdb.DuckDBPyConnection, facts: Facts) -> str:
    return in_a_line(premium_answer(warehouse, facts))


def in_a_line(answer: Record | None) -> str:
    """Empty without share prices."""
    return sentences(answer["answer"], answer["shown"]) if answer else ""
