"""Sentences that several answers share: who is left out, and how far the model can be relied on."""

import re
from collections import Counter

from fairpremium.answers.facts import Answer, Facts
from fairpremium.answers.verdicts import LOWEST_USABLE_AUC, Model, model_verdict
from fairpremium.formatting import base_name, counted, listed, percent
from fairpremium.records import Record

NO_MEMBERS = "No bank in the latest year is a member with deposits."
BORROWED = "the input has neither balance sheets that can be scored nor a record of closures"
HINDSIGHT = "The ratios in the score were chosen with hindsight, knowing what happened in the US, Russia and Brazil."
LEVEL_TOO_HIGH = "The score's level of risk has been far too high here."
LEFT_OUT_AS = {
    "closed": "closed",
    "not_reporting": "no longer filing, and so assumed to have been taken over",
    "not_member": "out of the scheme",
    "no_sheet": "without a balance sheet",
    "other_currency": "in a currency with no exchange rate",
    "no_deposits": "without deposits",
}
MODEL_DOUBTS = {
    Model.UNSCORED: "The accounts lack the figures to score members, so each counts at a long-run average. That is too "
    "weak to bill on alone.",
    Model.UNTESTED: "The score is untested on these banks, so it is too weak to bill on alone.",
    Model.TOO_FEW_HERE: "Too few closures here have tested the score, so it is too weak to bill on alone.",
    Model.WEAK: f"The score's AUC may be below {LOWEST_USABLE_AUC}, so it is too weak to bill on alone.",
    Model.TESTED: "",
}


def sentences(*parts: str | None) -> str:
    """A name that ends a sentence keeps its own full stop."""
    return re.sub(r"(?<!\.)\.\.(?= |$)", ".", " ".join(filter(None, parts)))


def model_doubt(facts: Facts, fund: Record) -> str:
    return MODEL_DOUBTS[model_verdict(facts, fund)]


def cannot_tell(facts: Facts, fund: Record) -> str:
    return f"It cannot be told{facts.where(fund)}, as {BORROWED}."


def outlook_hindsight(fund: Record) -> str:
    return "The loss rates and today's view are fitted with hindsight." if fund["is_outlook_hindsight"] else ""


def uncosted_closures(facts: Facts, fund: Record) -> str:
    if not (count := fund["n_uncosted_closures"]):
        return ""
    # Earlier releases made no estimate.
    estimate = facts.money(fund["country"]).roughly(fund["estimated_costs"]) if fund.get("estimated_costs") else None
    effect = f"so an estimate of {estimate} comes off the fund" if estimate else "so the fund is overstated"
    closures = counted(count, "closure", "closures")
    return f"For {closures} since the fund's last balance no cost is given, {effect}. Add it to interventions."


def _share(facts: Facts, home: list[Record]) -> str:
    known = [bank["left_out_share"] for bank in home if bank["left_out_share"] is not None]
    basis = next((fund["insured_basis"] for fund in facts.outlooks if fund["country"] == home[0]["country"]), None)
    base = f"{base_name(basis) if basis else 'the insured amount'}{facts.where(home[0])}"
    if not known:
        return f"an unknown share of {base}"
    return f"{'at least ' if len(known) < len(home) else ''}{percent(min(sum(known), 1))} of {base}"


def left_out(facts: Facts, country: str | None, but: tuple[str, ...] = ()) -> str:
    country = country or next((bank["country"] for bank in facts.left_out), None)
    banks = [b for b in facts.left_out if b["country"] == country and b["left_out_as"] not in but]
    if not banks:
        return ""
    named = f"{banks[0]['bank_name']}, {LEFT_OUT_AS[banks[0]['left_out_as']]}"
    if len(banks) == 1:
        return f"1 member is left out, with {_share(facts, banks)}: {named}."
    counts = Counter(bank["left_out_as"] for bank in banks).most_common()
    unmeasured = next((bank for bank in banks if bank["left_out_share"] is None), banks[0])
    return (
        f"{counted(len(banks), 'member')} of today or a year ago are left out, with {_share(facts, banks)}: "
        f"{listed([f'{n:,} {LEFT_OUT_AS[reason]}' for reason, n in counts])}. The largest is {banks[0]['bank_name']}"
        f"{'' if unmeasured is banks[0] else ', or of those of unknown share ' + unmeasured['bank_name']}."
    )


def shared_caveats(facts: Facts, answers: list[Answer]) -> list[str]:
    """Those that bear on several of these answers. A page or a screen says each once, where it cannot be missed."""
    shared = [left_out(facts, facts.leading_country)]
    for fund in facts.outlooks[:1]:
        shared += [model_doubt(facts, fund), LEVEL_TOO_HIGH, outlook_hindsight(fund), HINDSIGHT]
        shared.append(uncosted_closures(facts, fund))
    return [part for part in map(sentences, shared) if part and any(part in answer.caveat for answer in answers)]


def without(caveat: str, shared: list[str]) -> str:
    for part in shared:
        caveat = sentences(*map(str.strip, caveat.split(part)))
    return caveat


def with_own_caveats(answers: list[Answer], shared: list[str]) -> dict[str, Answer]:
    """By key."""
    return {answer.key: answer._replace(caveat=without(answer.caveat, shared)) for answer in answers}
