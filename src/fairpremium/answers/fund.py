"""Is the fund enough?"""

from fairpremium.answers.caveats import (
    NO_MEMBERS,
    cannot_tell,
    left_out,
    outlook_hindsight,
    sentences,
    uncosted_closures,
)
from fairpremium.answers.facts import Answer, Facts
from fairpremium.answers.market_fund import DOMINANT_SHARE, FEW_BANKS, ONLY_LISTED, at_share_prices, market_answer
from fairpremium.answers.verdicts import Fund, confidence_met, fund_as_modelled, fund_verdict, need_at
from fairpremium.formatting import base_name, bps, chance, counted, percent
from fairpremium.records import Record

QUESTION = "Is the fund enough?"


def _needed(facts: Facts, fund: Record) -> str:
    money, need = facts.money(fund["country"]).roughly, need_at(fund, 99)
    return f"{money(need)} ({percent(need / fund['insured_amount'], 2)} of {base_name(fund['insured_basis'])})"


def _lead(facts: Facts, fund: Record) -> str:
    money, needed = facts.money(fund["country"]), _needed(facts, fund)
    since = ", less costs since" if fund["opening_fund"] != fund["fund_balance"] else ""
    held = (
        f"the fund{facts.where(fund)} holds {money(fund['opening_fund'])} (its balance at the end of "
        f"{fund['fund_balance_year']}{since})"
    )
    return {
        Fund.CANNOT_TELL: cannot_tell(facts, fund),
        Fund.UNKNOWN: f"No balance was given; five bad years{facts.where(fund)} could cost {needed}.",
        Fund.SHORT: f"No: {held}, and five bad years could cost {needed}.",
        Fund.ENOUGH: f"Yes: {held}, and five bad years could cost {needed}.",
    }[fund_verdict(fund)]


def _confidences(facts: Facts, fund: Record) -> str:
    money, ever, today = (
        facts.money(fund["country"]).roughly,
        *(fund["needs"][f"{v} all_members"] for v in ("long_run", "today")),
    )
    met = confidence_met(fund) if fund_verdict(fund) is Fund.SHORT else None
    return sentences(
        f"To bear five years' losses as they have come in the long run, the fund must hold {money(ever['need_p99'])} "
        f"at 99% confidence, {money(ever['need_p95'])} at 95% "
        f"and {money(ever['need_p90'])} at 90%.",
        f"Judged by today's balance sheets, it must hold {money(today['need_p99'])} at 99%."
        if fund["is_scored"]
        else None,
        "Size the fund by the larger. They differ because accounts show trouble only about two years ahead, while the "
        "long run takes crises as they have come; so the crisis scenario, which starts from today's accounts, can "
        "be milder than the long run."
        if fund["is_scored"]
        else None,
        f"The fund is enough at {met}%." if met else None,
    )


def _decades(fund: Record) -> str:
    idle, is_known = fund["policies"]["no_premium"], fund_as_modelled(fund) is not Fund.UNKNOWN
    shares = [
        f"{'with no premium' if not policy['usual_rate_bps'] else 'at ' + bps(policy['usual_rate_bps']) + ' bp'}, "
        + (f"the fund survives {chance(policy['survival_probability'])} and " if is_known else "")
        + f"a fund at its target {'' if is_known else 'survives '}{chance(policy['target_survival_probability'])}"
        for policy in ([idle, fund] if idle["usual_rate_bps"] != fund["usual_rate_bps"] else [fund])
    ]
    # The US record is replayed only where the country's own is too short to have a worst decade.
    decades = sorted(fund["worst_decades"] or (), key=lambda decade: decade["record"] != "us")[:1]
    replays = [
        f"The worst decade of {'the US' if decade['record'] == 'us' else 'its own'} record, from "
        f"{decade['first_year']}, would take the fund down to {percent(decade['lowest_fund_ratio'], 2)} at "
        f"{bps(fund['usual_rate_bps'])} bp."
        for decade in decades
    ]
    return sentences(f"Of the simulated decades of the long run, {'; '.join(shares)}.", *replays)


def _other_assumptions(facts: Facts, fund: Record) -> str:
    money, needs = facts.money(fund["country"]).roughly, fund["needs"]
    half, double, large = (
        needs.get(f"long_run {s}") for s in ("half_loss_rate", "double_loss_rate", "without_too_large")
    )
    cases = [
        *(
            f"{money(row['need_p99'])} with the record from {row['first_record_year']}"
            for row in filter(None, [needs.get("long_run later_record"), needs.get("long_run whole_record")])
        ),
        f"{money(half['need_p99'])} at half the largest banks' loss rate and {money(double['need_p99'])} at twice it",
    ]
    if large and large["n_members_affected"] < fund["n_members"]:
        members = counted(large["n_members_affected"], "member")
        cases.append(f"{money(large['need_p99'])} without the {members} whose one loss would exceed the target fund")
    is_any_too_large = bool(large) and large["n_members_affected"] == fund["n_members"]
    return sentences(
        f"At 99% in the long run, it would have to hold {'; '.join(cases)}.",
        "The loss on any one member would exceed the target fund." if is_any_too_large else None,
    )


def _cash(facts: Facts, fund: Record) -> str:
    money, cash = facts.money(fund["country"]).roughly, fund["needs"]["long_run cash"]
    taken = f"Paying depositors out takes up to {money(cash['need_p99'])} in cash in 99 years of 100."
    if cash["available"] is None:
        return taken
    n = fund["n_payable"]
    means = (
        "The fund and its credit line" if cash["available"] > fund["opening_fund"] else "With no credit line, the fund"
    )
    largest = {0: "not pay out the largest member", 1: "pay out the largest member"}.get(n, f"pay out the {n} largest")
    return f"{taken} {means} could {largest}{', or more' if fund['n_largest'] == n < fund['n_members'] else ''}."


def _record(fund: Record) -> str:
    rate, years = percent(fund["closure_rate"], 2), f"{fund['first_record_year']} to {fund['last_record_year']}"
    basis = {
        "failure_rate": f"The long run closes {rate} of members a year, as failure_rate says.",
        "own": f"The long run closes {rate} of members a year, as from {years}.",
        "no_closures": f"The record from {years} has no closure, so the long run assumes {rate} of members a year.",
        "us": f"Its own record is under twenty years, so the long run borrows the US rate of closures, {rate} a year "
        f"from {years}; set failure_rate in schemes, or give a loss_history.",
    }[fund["rate_basis"]]
    is_cycle_borrowed = fund["cycle_record"] == "us" and fund["rate_basis"] != "us"
    return sentences(basis, "Closures cluster as they have in the US." if is_cycle_borrowed else None)


def balance_doubts(facts: Facts, fund: Record) -> str:
    money, year = facts.money(fund["country"]), fund["fund_balance_year"]
    less_costs = f", less {money(fund['known_costs'])} of known costs since" if fund["known_costs"] else ""
    return sentences(
        f"The fund is the {year} balance of {money(fund['fund_balance'])}{less_costs}; later premiums are not added."
        if year is not None and (less_costs or year < fund["fiscal_year"])
        else None,
        uncosted_closures(facts, fund),
    )


def _caveat(facts: Facts, fund: Record) -> str:
    is_dominated = (fund["top_three"] or 0) > DOMINANT_SHARE and fund["n_members"] > FEW_BANKS
    return sentences(
        _record(fund),
        balance_doubts(facts, fund),
        "The cost of a closure is borrowed from US banks." if fund["is_loss_rate_borrowed"] else None,
        "A closure is taken to cost a share of the bank's assets, and not of its insured deposits, so a change of "
        "coverage is not priced.",
        "Today's view borrows its level of risk from US banks." if fund["is_level_borrowed"] else None,
        outlook_hindsight(fund),
        f"Three banks make up {percent(fund['top_three'], 0)} of today's worst losses." if is_dominated else None,
        left_out(facts, fund["country"]),
        None if facts.money(fund["country"]).size or facts.info["money_unit"] else "Money is in the unit of the input.",
    )


def _other_funds(facts: Facts) -> str:
    verdicts = [verdict for verdict in map(fund_verdict, facts.outlooks) if verdict in (Fund.SHORT, Fund.ENOUGH)]
    n_enough = verdicts.count(Fund.ENOUGH)
    counts = f"{n_enough or 'none'} {'is' if n_enough <= 1 else 'are'} enough"
    return f"Of the {len(verdicts)} countries' funds, {counts}." if len(verdicts) > 1 else ""


def is_the_fund_enough(facts: Facts) -> Answer:
    if not facts.outlooks:
        return Answer("fund", QUESTION, NO_MEMBERS, "", left_out(facts, facts.chosen))
    fund = facts.outlooks[0]
    market = next((row for row in facts.market_funds if row["country"] == fund["country"]), None)
    is_borrowed, lead = fund_verdict(fund) is Fund.CANNOT_TELL, _lead(facts, fund)
    lead, more = market_answer(facts, market) if market and is_borrowed else (lead, "")
    lead = sentences(lead, ONLY_LISTED) if market and is_borrowed else lead
    detail = sentences(
        more,
        f"On borrowed US figures alone, five bad years could cost {_needed(facts, fund)}." if is_borrowed else None,
        _confidences(facts, fund),
        _decades(fund),
        _other_assumptions(facts, fund),
        _cash(facts, fund),
        at_share_prices(facts, market) if market and not fund["is_scored"] and not is_borrowed else None,
        _other_funds(facts),
    )
    return Answer("fund", QUESTION, lead, detail, _caveat(facts, fund))
