"""When a bank's past figures were revised, and why, in sentences for its page."""

import duckdb

from fairpremium.answers.facts import Facts, has_table
from fairpremium.formatting import chance, in_bps, words
from fairpremium.records import Record, records

MOST_PER_BANK = 4
# A smaller revision would not show in the figure as it is printed.
LEAST_SHARE = 0.01
REVISIONS = f"""
    with figures as (
        select 'premium' as figure, method as rule, premium_bps as value, 0.005 as least_move, * from premium_history
        where method in ('duan', 'ronn_verma')
        union all by name
        select 'chance' as figure, '' as rule, failure_probability_3y as value, 0.0001 as least_move, *
        from risk_history
        union all by name
        select 'bill' as figure, rule_name as rule, contribution as value, 0 as least_move, * from bill_history
        where is_in_force or (rule_kind = 'policy' and list_contains($1::text[][], [country, rule_name]))
    ),
    -- The newest year's premium and chance move with every new quote or return, which is no revision.
    reaches as (
        select bank_id, figure, fiscal_year - 1 as fiscal_year, min(valid_from) as closed_from from figures group by all
    ),
    revisions as (
        select bank_id, figure, rule, fiscal_year, new.country, new.valid_from, new.cause, old.value as old_value,
            new.value as new_value, abs(new.value - old.value) / greatest(new.value, old.value) as share
        from (from figures where valid_to is not null) as old
        join figures as new using (bank_id, figure, rule, fiscal_year, least_move)
        left join reaches using (bank_id, figure, fiscal_year)
        where old.valid_to = new.valid_from and (figure = 'bill' or closed_from < new.valid_from)
            and coalesce(
                abs(new.value - old.value) > least_move and (figure = 'bill' or share > {LEAST_SHARE}),
                old.value is distinct from new.value
            )
    )
    select *, count(*) over (partition by bank_id) as n_revisions from revisions
    qualify row_number() over (
        partition by bank_id order by valid_from desc, figure, share desc nulls first, fiscal_year, rule
    ) <= {MOST_PER_BANK}
    order by bank_id, valid_from desc, figure, fiscal_year, rule
"""


def _sentence(facts: Facts, row: Record) -> str:
    def shown(value: float | None) -> str:
        if value is None:
            return "none"
        if row["figure"] == "bill":
            return facts.money(row["country"]).exactly(value)
        return in_bps(value) if row["figure"] == "premium" else chance(value)

    figure = {
        "premium": f"premium by {words(row['rule'])}",
        "chance": "chance of closure within three years",
        "bill": f"bill under “{words(row['rule'])}”",
    }[row["figure"]]
    is_known = row["cause"] not in (None, "unknown")
    cause = f"after a change in {row['cause'].replace('_', ' ')}" if is_known else "for a cause that was not recorded"
    return (
        f"On {row['valid_from']:%Y-%m-%d}, its {figure} for fiscal {row['fiscal_year']} was revised from "
        f"{shown(row['old_value'])} to {shown(row['new_value'])}, {cause}."
    )


def bank_revisions(
    warehouse: duckdb.DuckDBPyConnection, facts: Facts, billed: list[tuple[str, str]]
) -> dict[str, list[str]]:
    """By bank, its latest few. `billed` has each country with the policy whose bills go out."""
    if not has_table(warehouse, "premium_history"):
        return {}
    rows = records(warehouse, REVISIONS, list(map(list, billed)))
    found: dict[str, list[str]] = {}
    for row in rows:
        said = found.setdefault(row["bank_id"], [])
        said += [_sentence(facts, row)] if row["country"] in facts.countries else []
    for bank_id, n_revisions in {row["bank_id"]: row["n_revisions"] for row in rows}.items():
        if n_revisions > MOST_PER_BANK:
            found[bank_id].append(f"The tables of history hold all {n_revisions:,} of its revisions.")
    return found
