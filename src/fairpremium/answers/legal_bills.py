"""Who pays what under the scorecard in force: the answer, its detail and its caveat."""

import duckdb

from fairpremium.answers.caveats import model_doubt, sentences
from fairpremium.answers.facts import NAMES, Facts
from fairpremium.answers.rate import billed_below_loss
from fairpremium.answers.verdicts import is_all_borrowed
from fairpremium.formatting import base_name, bps, counted, listed, percent, some_of
from fairpremium.records import Record, records


def billed_returns(warehouse: duckdb.DuckDBPyConnection, fund: Record) -> str:
    """Says if they are of a part year, or are not the newest."""
    (returns,) = records(
        warehouse,
        """select quantile_disc(sheet_date, 0.5) filter (fiscal_year = $2) as dated,
            avg((month(sheet_date) != fiscal_year_end_month)::int) filter (fiscal_year = $2) > 0.5 as is_part_year,
            quantile_disc(newest_year, 0.5) filter (fiscal_year = $2) as newest_year
        from (
            select *, max(fiscal_year) filter (status != 'late') over (partition by bank_id) as newest_year
            from member_risk where country = $1 and is_member
        ) join dim_banks using (bank_id)""",
        fund["country"],
        year := fund["fiscal_year"],
    )
    if returns["is_part_year"]:
        return (
            f"The returns of {returns['dated']} cover only part of fiscal {year}, so these bills will change. "
            "The setting billing_year chooses another year."
        )
    if (returns["newest_year"] or year) > year:
        return f"The returns of fiscal {returns['newest_year']} are not billed; the setting billing_year chooses them."
    return ""


def _unworkable(warehouse: duckdb.DuckDBPyConnection, fund: Record) -> dict[str, str]:
    """By name, the members whose return is whole, and yet leaves an indicator without a value."""
    rows = records(
        warehouse,
        f"""select bank_name, list(gap order by position) as gaps from scorecard_bills join {NAMES} using (bank_id)
        join (from scorecard_points where points is null and weight != 0) as gap using (bank_id, fiscal_year, scorecard)
        where is_in_force and status = 'incomplete' and country = ? and fiscal_year = ?
        group by bank_id, bank_name order by max(base) desc, bank_id""",
        fund["country"],
        fund["fiscal_year"],
    )
    return {row["bank_name"]: why for row in rows if (why := zero_divisors(row["gaps"]))}


def zero_divisors(gaps: list[Record]) -> str:
    """Why these indicators have no points. Empty if a figure is missing for any of them."""
    if not all(gap.get("zero_divisor") for gap in gaps):
        return ""
    return listed([f"{gap['indicator']} cannot be worked out because {gap['zero_divisor']} is 0" for gap in gaps])


def by_scorecard(warehouse: duckdb.DuckDBPyConnection, facts: Facts, fund: Record) -> tuple[str, str, str]:
    (bills,) = records(
        warehouse,
        f"""select any_value(scorecard) as scorecard, count(*) as n, sum(contribution) as total,
            min(rate_bps) as lowest, max(rate_bps) as highest, count(*) filter (is_assumed) as n_assumed,
            count(*) filter (status = 'not_covered') as n_other, count(*) filter (rate_basis is null) as n_unrated,
            sum(contribution) filter (status = 'not_covered') / nullif(total, 0) as other_share,
            count(*) filter (rate_basis = 'stated') as n_stated,
            count(*) filter (starts_with(held_by, 'floor')) as n_floor,
            count(*) filter (starts_with(held_by, 'cap')) as n_cap,
            count(*) filter (contains(held_by, 'yearly_limit')) as n_limited,
            list(bank_name order by base desc, bank_id) filter (status in ('late', 'incomplete')) as faulty,
            arg_max(bank_name, base) filter (rate_basis is null) as largest_unrated,
            sum(base) filter (rate_basis is null) / nullif(sum(base), 0) as unrated_share
        from scorecard_bills join {NAMES} using (bank_id)
        where is_in_force and country = ? and fiscal_year = ?
            and status in ('ok', 'late', 'incomplete', 'not_covered')""",
        fund["country"],
        fund["fiscal_year"],
    )
    policy, money = fund["policies"]["scorecard"], facts.money(fund["country"])
    rates = " to ".join(dict.fromkeys([bps(bills["lowest"]), bps(bills["highest"])]))
    unworkable = _unworkable(warehouse, fund)
    faulty = [name for name in bills["faulty"] or () if name not in unworkable]
    lead = (
        f"On the returns of fiscal {fund['fiscal_year']}, "
        f"{counted(bills['n'] - bills['n_unrated'], 'member pays', 'members pay')} {money(bills['total'] or 0)} next "
        f"year{facts.where(fund)} under {bills['scorecard']}, at {rates} bp"
        f"{', partly on assumed ratings' if bills['n_assumed'] else ''}."
    )
    needed = f", where holding the target takes {bps(fund['needed_rate_bps'])} bp" if not is_all_borrowed(fund) else ""
    detail = sentences(
        f"That is {bps(policy['rate_bps'])} bp of {base_name(fund['insured_basis'])}{needed}.",
        billed_below_loss(fund, policy),
        f"The rule's floor holds {bills['n_floor']:,}, and its cap {bills['n_cap']:,}."
        if bills["n_floor"] or bills["n_cap"]
        else None,
        f"The yearly limit holds back {bills['n_limited']:,}." if bills["n_limited"] else None,
        f"Billed at the cap for a late or incomplete return: {some_of(faulty)}." if faulty else None,
        f"Billed at the cap on a whole return: {some_of([f'{name} ({why})' for name, why in unworkable.items()])}. "
        "The rule can give points for that case with if_zero."
        if unworkable
        else None,
    )
    caveat = sentences(
        f"{counted(bills['n_assumed'], 'bill rests', 'bills rest')} on an assumed rating or value."
        if bills["n_assumed"]
        else None,
        f"The rule does not cover {counted(bills['n_other'], 'member')}, whose other rates raise "
        f"{percent(bills['other_share'] or 0, 0)} of the total."
        if bills["n_other"]
        else None,
        f"For {bills['n_stated']:,} that is only the rule's stand-in; give supplied_rate_bps in bank_figures."
        if bills["n_stated"]
        else None,
        f"No rate is given for {bills['n_unrated']:,} of them, with {percent(bills['unrated_share'])} of the base, so "
        f"they are not billed; the largest is {bills['largest_unrated']}. Give supplied_rate_bps in bank_figures."
        if bills["n_unrated"]
        else None,
        model_doubt(facts, fund) if bills["scorecard"] == "closure_risk" else None,
    )
    return lead, detail, caveat
