"""`fairpremium compare`: two rules' bills member by member, with the winners and the losers."""

import duckdb

from fairpremium.answers import gather_facts
from fairpremium.answers.facts import NAMES, require_scorecards
from fairpremium.errors import InputError
from fairpremium.formatting import counted, percent
from fairpremium.quoting import literal
from fairpremium.records import Record, records

NAMED = 5
BILLS = """
    select bank_id, country, fiscal_year, scorecard as rule, contribution, is_assumed from scorecard_bills
    where rate_basis is not null
    union all
    select bank_id, country, fiscal_year, policy, contribution, false from member_bills
    where status = 'ok' and policy not in (select scorecard from dim_scorecards)
"""


def comparison_query(warehouse: duckdb.DuckDBPyConnection, one: str, other: str, year: int | None) -> str:
    """Each is a scorecard or a policy. The last column is the change if both raised the same total."""
    require_scorecards(warehouse, "scorecards")
    when = "(country, fiscal_year) in (select (country, fiscal_year) from fund_policy_rates)"
    bills = f"from ({BILLS}) where {when if year is None else f'fiscal_year = {int(year)}'}"
    known = [row["rule"] for row in records(warehouse, f"select distinct rule from ({bills}) order by 1")]
    for rule in {one, other} - set(known):
        raise InputError(
            f"There are no bills under {rule!r} for that year. Choose among: {', '.join(known) or 'none'}."
        )
    return f"""
        with bills as ({bills})
        select country, bank_id, bank_name, one.is_assumed or other.is_assumed as is_assumed,
            one.contribution as first_bill, other.contribution as second_bill, second_bill - first_bill as change,
            second_bill * sum(first_bill) over home / nullif(sum(second_bill) over home, 0) - first_bill
                as change_at_same_total
        from bills as one join bills as other using (bank_id, country)
        join {NAMES} using (bank_id)
        where one.rule = {literal(one)} and other.rule = {literal(other)}
        window home as (partition by country) order by country, change, bank_id"""


def print_comparison(warehouse: duckdb.DuckDBPyConnection, query: str, one: str, other: str) -> None:
    facts, countries = gather_facts(warehouse), dict[str, list[Record]]()
    for row in records(warehouse, query):
        countries.setdefault(row["country"], []).append(row)
    if not countries:
        print("No member has a bill under both.")
    for country, rows in countries.items():
        money, totals = facts.money(country), [sum(row[bill] for row in rows) for bill in ("first_bill", "second_bill")]
        print(f"{counted(len(rows), 'member')}{facts.where(rows[0])}: {money(totals[0])} under {one}, ", end="")
        print(f"and {money(totals[1])} under {other}.")
        for title, sign in (("Winners", -1), ("Losers", 1)):
            moved = [row for row in rows[::-sign] if sign * row["change"] > 0]
            n_neutral = sum(sign * (row["change_at_same_total"] or 0) > 1e-9 * row["first_bill"] for row in rows)
            print(f"  {title} under {other}: {len(moved):,}, or {n_neutral:,} if it raised the same total.")
            for row in moved[:NAMED]:
                share = f" ({percent(abs(row['change']) / row['first_bill'], 0)})" if row["first_bill"] else ""
                mark = ", on an assumed value" if row["is_assumed"] else ""
                print(f"    {row['bank_name']}: {money(row['change'])}{share}{mark}")
