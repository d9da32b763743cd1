"""What rate reaches the target?"""

from fairpremium.answers.caveats import NO_MEMBERS, cannot_tell, left_out, sentences, uncosted_closures
from fairpremium.answers.facts import Answer, Facts
from fairpremium.answers.verdicts import (
    Fund,
    Rate,
    charged_policy,
    fund_as_modelled,
    has_scorecard,
    is_all_borrowed,
    is_growth_understated,
    need_at,
    rate_as_modelled,
    rate_verdict,
)
from fairpremium.formatting import base_name, bps, counted, percent
from fairpremium.records import Record

QUESTION = "What rate reaches the target?"


def _lead(facts: Facts, fund: Record) -> str:
    target = (
        f"the target of {percent(fund['target_ratio'], 2)} of {base_name(fund['insured_basis'])}{facts.where(fund)}"
    )
    rate, years = f"{bps(fund['needed_rate_bps'])} bp a year", counted(fund["years_to_target"], "year")
    return {
        Rate.OUT_OF_REACH: f"No rate up to {facts.assumptions['max_rate_bps']:g} bp holds {target} in {years}; "
        f"it would take {rate}.",
        Rate.BUILDS: f"{rate} brings the fund to {target} in {years}.",
        Rate.HOLDS: f"{rate} keeps the fund at {target}, which it has reached.",
        Rate.NONE_NEEDED: f"The fund is so far above {target} that it stays there for {years} with no premium.",
        Rate.TARGET_TOO_LOW: f"The fund stays above {target} with no premium, but that target is too low.",
    }[rate_as_modelled(fund)]


def below_expected_loss(policy: Record) -> str:
    loss = max(policy["todays_loss_bps"], policy["long_run_loss_bps"])
    just = "just " if bps(policy["rate_bps"]) == bps(loss) else ""
    below = f"{bps(policy['rate_bps'])} bp is {just}below the expected loss of {bps(loss)} bp a year"
    return f"The rate of {below}, so it draws on the fund." if policy["is_below_expected_loss"] else ""


def billed_below_loss(fund: Record, policy: Record) -> str:
    """A bill is never judged against a loss that is borrowed."""
    return "" if is_all_borrowed(fund) else below_expected_loss(policy)


def _target_doubts(fund: Record) -> str:
    need = need_at(fund, 99) / fund["insured_amount"]
    return sentences(
        "The target is only our default; set target_ratio in schemes." if fund["target_source"] == "default" else None,
        f"A fund at this target is still short of the {percent(need, 2)} that five bad years could cost."
        if fund["target_ratio"] < need and not is_all_borrowed(fund)
        else None,
    )


def _growth(facts: Facts, fund: Record) -> str:
    terms, growth = facts.assumptions, fund["recent_deposit_growth"]
    assumed = (
        f"It assumes today's mix of banks, growth of {percent(terms['deposit_growth'])}, a yield of "
        f"{percent(terms['fund_yield'])} and running costs of {terms['running_costs_bps']:g} bp."
    )
    if not is_growth_understated(fund, terms["deposit_growth"]):
        return assumed
    return (
        f"{assumed} Deposits have been growing far faster, at {percent(growth, 0)} a year, which would need a higher "
        f"rate: try --set deposit_growth={min(growth, 1):.2f}, with a fund_yield to match."
    )


def what_rate(facts: Facts) -> Answer:
    if not facts.outlooks:
        return Answer("rate", QUESTION, NO_MEMBERS, "", "")
    fund = facts.outlooks[0]
    charged = charged_policy(fund)
    detail = sentences(
        f"To stand there on average and with {percent(fund['confidence'], 0)} confidence takes "
        f"{bps(fund['long_run_rate_bps'])} bp in the long run, and {bps(fund['todays_rate_bps'])} bp on today's "
        "accounts.",
        f"Expected losses alone cost {bps(fund['long_run_loss_bps'])} bp in the long run, and "
        f"{bps(fund['todays_loss_bps'])} bp in the next five years.",
        below_expected_loss(fund) if rate_as_modelled(fund) is not Rate.OUT_OF_REACH else None,
        "It starts from zero, as no fund balance was given."
        if fund_as_modelled(fund) is Fund.UNKNOWN
        else f"It starts from {percent(fund['opening_fund_ratio'], 2)}.",
        f"{'The scorecard in force raises' if has_scorecard(fund) else 'The official rate is'} "
        f"{bps(charged['rate_bps'])} bp"
        f"{', which is below the expected loss' if charged['is_below_expected_loss'] else ''}."
        if charged
        else None,
    )
    caveat = sentences(
        uncosted_closures(facts, fund), _target_doubts(fund), _growth(facts, fund), left_out(facts, fund["country"])
    )
    lead = _lead(facts, fund)
    if rate_verdict(fund) is Rate.CANNOT_TELL:
        detail = sentences(f"On borrowed US figures alone: {lead}", detail)
        lead = cannot_tell(facts, fund)
    return Answer("rate", QUESTION, lead, detail, caveat)
