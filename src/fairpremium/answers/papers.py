"""The papers' premium by country, ownership and intervention: what the data show, and what they do not."""

import duckdb

from fairpremium.answers.caveats import sentences
from fairpremium.answers.facts import NAMES, PREFERENCE, Facts
from fairpremium.formatting import NOTHING, counted, in_bps, listed, percent, some_of, words
from fairpremium.records import Record, records

QUESTION = "What are the listed banks' guarantees worth?"
NAMED = 4
# One bank is named if it makes up more of the mean than this, and than twice an equal share.
DOMINANT_SHARE = 0.2
ENDS = ("ratio", "ratio_low", "ratio_high")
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


def headline_method(warehouse: duckdb.DuckDBPyConnection) -> str | None:
    """The preferred market method among those that price at least half as much as Ronn-Verma."""
    found = records(
        warehouse,
        f"""select method from bank_year_premiums where status = 'ok' and method != 'book_merton' group by method
        qualify 2 * count(*) >= coalesce(max(count(*)) filter (method = 'ronn_verma') over (), 0)
        order by {PREFERENCE} limit 1""",
    )
    return found[0]["method"] if found else None


def _group_name(facts: Facts, row: Record) -> str:
    if row["grouping"] == "country":
        return facts.countries[row["group_name"]]["country_name"]
    return GROUPS.get((row["grouping"], row["group_name"])) or row["group_name"]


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
    return [
        row | {"by": GROUPINGS.get(row["grouping"], row["grouping"]), "label": _group_name(facts, row)} for row in rows
    ]


def ratio_text(row: Record) -> str:
    if row["ratio"] is None:
        return NOTHING
    ratio, low, high = (
        "over 1,000" if row[end] > 1000 else f"{row[end]:.{2 if row[end] < 10 else 0}f}" for end in ENDS
    )
    return f"{ratio} ({low} to {high})"


def _lead(warehouse: duckdb.DuckDBPyConnection, method: str) -> str:
    (all_banks,) = records(
        warehouse,
        f"""with priced as (from bank_year_premiums where method = ? and status = 'ok'),
        largest as (
            select bank_name, sum(premium_bps) as total from priced join {NAMES} using (bank_id)
            group by bank_id, bank_name order by total desc, bank_id limit 1
        )
        select count(*) as n, count(distinct bank_id) as n_banks, median(premium_bps) as median,
            avg(premium_bps) as mean,
            any_value(bank_name) as bank_name, any_value(total) / nullif(sum(premium_bps), 0) as share
        from priced, largest""",
        method,
    )
    is_led = all_banks["n_banks"] > 2 and (all_banks["share"] or 0) > max(DOMINANT_SHARE, 2 / all_banks["n_banks"])
    led = f"; {percent(all_banks['share'], 0)} of that mean comes from {all_banks['bank_name']}" * is_led
    return sentences(
        f"At share prices, {words(method)}'s premium over {counted(all_banks['n'], 'bank-year')} of "
        f"{counted(all_banks['n_banks'], 'bank')} has a median of {in_bps(all_banks['median'])} and a mean of "
        f"{in_bps(all_banks['mean'])}{led}."
    )


def _shown(comparisons: list[Record], paths: list[Record]) -> str:
    made = [row for row in comparisons if row["ratio"] is not None]
    found = sorted((row for row in made if row["verdict"] != "not_shown"), key=lambda row: row["p_value"])
    named = some_of([f"{row['label']} ({row['verdict']})" for row in found], NAMED)
    n_firm = sum(row["adjusted_p_value"] < 0.05 for row in found)
    higher = [f"{row['event_year']:+d}".replace("+0", "0") for row in paths if row["verdict"] == "higher"]
    tally = f"Of {len(made):,} comparisons, {len(found) or 'none'} {'show' if found[1:] else 'shows'} a"
    if len(made) == 1:
        tally = f"The one comparison shows {'a' if found else 'no'}"
    return sentences(
        f"{tally} difference{': ' * bool(found)}{named}." * bool(made),
        f"One in twenty would by chance; allowing for that, {n_firm or 'none'} still {'do' if n_firm > 1 else 'does'}."
        * bool(found and made[1:]),
        f"Intervened banks' premiums are above their peers' in year{'s' * bool(higher[1:])} {listed(higher)} from the "
        "intervention." * bool(higher),
    )


def _not_shown(comparisons: list[Record], paths: list[Record]) -> str:
    made = {row["grouping"] for row in comparisons if row["ratio"] is not None}
    given = {row["grouping"] for row in comparisons}
    unlike = [GROUPINGS.get(name, name) for name in sorted(given - made - {"country"})]
    lacks = {
        "country": "by country, which takes two with a year in common" * ("country" not in made),
        "owner": "by owner, which takes ownership from before a year's start" * ("ownership_class" not in given),
        "event": "by intervention, which takes premiums from before one" * ("intervention" not in given),
        "other": f"by {listed(unlike)}, as no two groups share a country and year" * bool(unlike),
    }
    before = [row for row in paths if row["event_year"] < 0 and row["ratio"] is not None]
    is_unforeseen = bool(before) and all(row["verdict"] != "higher" for row in before)
    return sentences(
        "Before an intervention, the premiums are not shown to be above peers'." * is_unforeseen,
        "'Not shown' does not mean 'the same': read the interval. No comparison shows a cause." * bool(made),
        f"Nothing can be compared {'; '.join(filter(None, lacks.values()))}." * any(lacks.values()),
    )


def premium_answer(warehouse: duckdb.DuckDBPyConnection, facts: Facts) -> Record | None:
    """None without share prices. It leads where most banks are listed, or no other question is answered."""
    if "premiums" not in facts.rooms or (method := headline_method(warehouse)) is None:
        return None
    comparisons = _comparisons(warehouse, facts, method)
    paths = records(warehouse, "from intervention_paths where method = ? order by event_year", method)
    (listing,) = records(
        warehouse,
        """select 2 * count(distinct bank_id) >= (select count(*) from dim_banks) as is_most
        from bank_year_premiums where method != 'book_merton'""",
    )
    return {
        "question": QUESTION,
        "method": method,
        "leads": listing["is_most"] or "members" not in facts.rooms,
        "answer": _lead(warehouse, method),
        "shown": _shown(comparisons, paths),
        "not_shown": _not_shown(comparisons, paths),
        "comparisons": [row for row in comparisons if row["ratio"] is not None],
        "paths": paths,
    }


def papers_line(warehouse: duckdb.DuckDBPyConnection, facts: Facts) -> str:
    return in_a_line(premium_answer(warehouse, facts))


def in_a_line(answer: Record | None) -> str:
    """Empty without share prices."""
    return sentences(answer["answer"], answer["shown"]) if answer else ""
