"""The papers' premium by country, ownership and intervention, in a line."""

import duckdb

from fairpremium.answers.facts import PREFERENCE, Facts
from fairpremium.formatting import bps, counted, words
from fairpremium.records import Record, records


def headline_method(warehouse: duckdb.DuckDBPyConnection) -> str | None:
    """The preferred market method among those that price at least half as much as Ronn-Verma."""
    found = records(
        warehouse,
        f"""select method from bank_year_premiums where status = 'ok' and method != 'book_merton' group by method
        qualify 2 * count(*) >= coalesce(max(count(*)) filter (method = 'ronn_verma') over (), 0)
        order by {PREFERENCE} limit 1""",
    )
    return found[0]["method"] if found else None


def _spread(by: str, groups: list[Record]) -> str | None:
    ends = [f"{bps(group['mean_premium_bps'])} ({group['name']})" for group in groups[:1] + groups[-1:]]
    return f"by {by} from {' to '.join(ends)}" if groups[1:] else None


def papers_line(warehouse: duckdb.DuckDBPyConnection, facts: Facts) -> str:
    """Empty without share prices."""
    if (method := headline_method(warehouse)) is None:
        return ""
    where = "where method = ? order by mean_premium_bps, name"
    countries = records(warehouse, f"select country as name, * from premiums_by_country {where}", method)
    owners = records(warehouse, f"select ownership_class as name, * from premiums_by_ownership {where}", method)
    fates = records(warehouse, f"select intervention_status as name, * from premiums_by_intervention {where}", method)
    n = sum(row["n_bank_years"] for row in countries)
    mean = sum(row["n_bank_years"] * row["mean_premium_bps"] for row in countries) / n
    by_fate = {row["name"]: bps(row["mean_premium_bps"]) for row in fates}
    parts = [
        _spread("country", [row | {"name": facts.countries[row["name"]]["country_name"]} for row in countries]),
        _spread("owner", [row | {"name": words(row["name"])} for row in owners if row["name"] != "unknown"]),
        f"{by_fate['before']} before an intervention, against {by_fate['never']} for banks that had none"
        if {"before", "never"} <= by_fate.keys()
        else None,
    ]
    detail = "; ".join(filter(None, parts))
    return (
        f"At share prices, {words(method)}'s premium averages {bps(mean)} bp over {counted(n, 'bank-year')}"
        f"{f': {detail}' if detail else ''}."
    )
