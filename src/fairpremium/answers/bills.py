"""Who pays what?"""

import duckdb

from fairpremium.answers.caveats import BORROWED, NO_MEMBERS, left_out, model_doubt, sentences, uncosted_closures
from fairpremium.answers.facts import LEADING_POLICY, NAMES, Answer, Facts
from fairpremium.answers.legal_bills import billed_returns, by_scorecard
from fairpremium.answers.rate import billed_below_loss
from fairpremium.answers.verdicts import (
    Rate,
    billing_policy,
    has_scorecard,
    is_all_borrowed,
    lacks_deposits,
    rate_verdict,
)
from fairpremium.formatting import bps, counted, percent, some_of, words
from fairpremium.records import Record, records

QUESTION = "Who pays what?"
LARGEST_BILLS = 10
CAPPED_FOR = {
    "late": "a late return",
    "incomplete": "an incomplete return",
    "pivotal_gap": "leaving out a figure that, with their return, most members would report",
}


def _undercharged(warehouse: duckdb.DuckDBPyConnection, country: str) -> list[str]:
    groups = records(
        warehouse,
        """select method = 'accounts' as is_by_accounts, count(*) as n, count(*) filter (subsidy_bps > 0) as n_under
        from bank_subsidies semi join watch_list using (bank_id, fiscal_year, method)
        where is_explicit is not false and country = ? group by all order by 1""",
        country,
    )
    return [
        f"The official rate is below the {'fair rate' if group['is_by_accounts'] else 'put-option premium'} for "
        f"{group['n_under']:,} of {counted(group['n'], 'member')} priced on "
        f"{'accounts' if group['is_by_accounts'] else 'shares'}."
        for group in groups
    ]


def _faulty_returns(warehouse: duckdb.DuckDBPyConnection, policy: Record) -> list[str]:
    groups = records(
        warehouse,
        f"""select weight_basis, list(bank_name order by insured_amount desc, bank_id) as names,
            sum(insured_amount) as amount
        from member_bills join {NAMES} using (bank_id)
        where policy = ? and country = ? and status = 'ok' and weight_basis not in ('fair_rate', 'flat') group by 1
        order by 1""",
        policy["policy"],
        policy["country"],
    )
    return [
        f"Billed at the cap for {CAPPED_FOR[group['weight_basis']]}: {some_of(group['names'])}, with "
        f"{percent(group['amount'] / policy['insured_amount'])} of the insured amount."
        for group in groups
    ]


def _by_risk_weights(
    warehouse: duckdb.DuckDBPyConnection, facts: Facts, fund: Record, policy: Record
) -> tuple[str, str, str]:
    floor, cap = facts.assumptions["risk_weight_floor"], facts.assumptions["risk_weight_cap"]
    (bills,) = records(
        warehouse,
        f"""select count(*) as n, count(*) filter (extra_over_flat > 1e-9 * contribution) as n_more,
            min(rate_bps) as lowest, max(rate_bps) as highest, count(*) filter (risk_weight >= ?) as n_capped,
            bool_or(weight_basis = 'flat') as is_flat,
            list_sum(max(contribution, {LARGEST_BILLS})) / sum(contribution) as largest_share
        from member_bills where policy = ? and country = ? and status = 'ok'""",
        cap,
        policy["policy"],
        policy["country"],
    )
    rates = " to ".join(dict.fromkeys([bps(bills["lowest"]), bps(bills["highest"])]))
    total = facts.money(policy["country"])(policy["yearly_target"])
    lead = (
        f"On the returns of fiscal {fund['fiscal_year']}, {counted(bills['n'], 'member pays', 'members pay')} {total} "
        f"next year{facts.where(policy)}, at {rates} bp."
    )
    detail = sentences(
        "The rate is flat, as nothing of this system's own tells one member's risk from another's."
        if bills["is_flat"]
        else f"{counted(bills['n_more'], 'pays', 'pay')} more than at a flat rate.",
        f"The ten largest bills are {percent(bills['largest_share'], 0)} of the total."
        if bills["n"] > 2 * LARGEST_BILLS
        else None,
        billed_below_loss(fund, policy),
        *_faulty_returns(warehouse, policy),
    )
    capped = f", and {counted(bills['n_capped'], 'member is', 'members are')} at the cap" if bills["n_capped"] else ""
    return lead, detail, f"Risk weights are held between {floor:g} and {cap:g}{capped}." if not bills["is_flat"] else ""


def _nobody_billed(facts: Facts, fund: Record) -> str:
    reason = {
        Rate.CANNOT_TELL: f"no rate is given, and {BORROWED}",
        Rate.NONE_NEEDED: "the fund is enough and stays above its target",
        Rate.TARGET_TOO_LOW: "the target is too low to need it, although the fund is short",
        Rate.OUT_OF_REACH: "the target is out of reach and no other rate is given",
    }.get(rate_verdict(fund), "the policy's rate is zero")
    if lacks_deposits(fund) and not is_all_borrowed(fund):
        reason = "the input gives no deposits, and so does not show who is insured"
    return f"No bills go out{facts.where(fund)}, since {reason}."


def who_pays(warehouse: duckdb.DuckDBPyConnection, facts: Facts) -> Answer:
    if not facts.outlooks:
        return Answer("bills", QUESTION, NO_MEMBERS, "", "")
    fund = facts.outlooks[0]
    year = billed_returns(warehouse, fund)
    if has_scorecard(fund):
        lead, detail, caveat = by_scorecard(warehouse, facts, fund)
        return Answer("bills", QUESTION, lead, detail, sentences(year, caveat, left_out(facts, fund["country"])))
    policy = billing_policy(fund)
    if policy and policy["yearly_target"]:
        lead, detail, caveat = _by_risk_weights(warehouse, facts, fund, policy)
        if policy["policy"] != LEADING_POLICY:
            cause = "No rate can be solved from the input" if is_all_borrowed(fund) else "The target is out of reach"
            cause = "The input gives no deposits" if lacks_deposits(fund) and not is_all_borrowed(fund) else cause
            instead = f"{cause}, so these bills are those of '{words(policy['policy'])}'."
            detail = sentences(instead, detail)
    else:
        lead, caveat = _nobody_billed(facts, fund), ""
        detail = f"member_bills has the amounts under other policies, such as '{words('fair_rate')}'."
    return Answer(
        "bills",
        QUESTION,
        lead,
        sentences(detail, *_undercharged(warehouse, fund["country"])),
        sentences(
            year, uncosted_closures(facts, fund), model_doubt(facts, fund), caveat, left_out(facts, fund["country"])
        ),
    )
