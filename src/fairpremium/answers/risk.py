"""Who needs watching, and why?"""

from fairpremium.answers.caveats import left_out, model_doubt, sentences
from fairpremium.answers.facts import Answer, Facts
from fairpremium.answers.trust import how_far_to_trust
from fairpremium.formatting import bps, chance, counted, in_bps, listed, some_of, words
from fairpremium.records import Record

__all__ = ["how_far_to_trust", "who_needs_watching"]

NAMED = 3
ACCOUNTS_MISS = "Balance sheets miss fraud, and they missed the US bank runs of 2023."
LAPSES = ("not_trading", "no_longer_priced")
RETURN_FAULTS = {
    "no_equity": "No equity left",
    "thin_capital": "Thin capital, with equity of 2% of assets or less",
    "own_trigger": "Past one of your own triggers",
    "late": "Late with a return, and judged by the last one",
    "incomplete": "Incomplete, and not fully scored",
    "unscored": "Could not be scored",
}
ACCOUNT_REASONS = ("failure_risk", "run_risk", *RETURN_FAULTS)


def _has(bank: Record, *reasons: str) -> bool:
    return bool(set(reasons) & set(bank["reasons"].split(",")))


def _market_price(bank: Record) -> str:
    """The higher of its two premiums."""
    if bank["loan_book_premium_bps"] > bank["annual_premium_bps"]:
        return f"{bank['bank_name']} ({bps(bank['loan_book_premium_bps'])} bp a year by its loan book)"
    return f"{bank['bank_name']} ({bps(bank['annual_premium_bps'])} bp a year by {words(bank['method'])})"


def _market_doubt(bank: Record) -> str:
    """With the reasons that flagged it."""
    reasons = [reason for reason in bank["reasons"].split(",") if reason not in ACCOUNT_REASONS]
    premium = "" if bank["method"] == "accounts" else f"{in_bps(bank['annual_premium_bps'])} a year: "
    return f"{bank['bank_name']} ({premium}{words(','.join(reasons))})"


def _watch_caveat(banks: list[Record]) -> str:
    scored = [bank for bank in banks if bank["is_scored"]]
    n_blind = sum(_has(bank, "unscored") for bank in banks)
    if 2 * n_blind > len(banks):
        return f"{counted(n_blind, 'bank has', 'banks have')} no share price and too few figures to be scored."
    if not scored:
        return "Share prices know only what the market knows, and the accounts lack the figures for a second opinion."
    if any(bank["run_share_to_insolvency"] is not None for bank in scored):
        return f"{ACCOUNTS_MISS} The bank-run test was designed with that hindsight."
    lack = "fair values, so the bank-run test takes securities at book and flatters"
    if not any(bank["run_share_at_book"] is not None for bank in scored):
        lack = "figures for the bank-run test"
    return f"{ACCOUNTS_MISS} The latest balance sheets lack {lack}."


def _elsewhere(facts: Facts) -> str:
    others = [bank for bank in facts.watch if bank["country"] != facts.leading_country]
    gone = [bank["bank_name"] for bank in facts.left_out if bank["country"] != facts.leading_country]
    if not others:
        return ""
    return (
        f"In {counted(len({bank['country'] for bank in others}), 'other country', 'other countries')}, "
        f"{sum(bank['is_flagged'] for bank in others):,} of {len(others):,} are flagged"
        + (f", and {len(gone):,} left out, of which the largest share is {gone[0]}'s." if gone else ".")
    )


def _since_last_quarter(facts: Facts) -> str:
    if not (change := facts.watch_changes.get(facts.leading_country or "")):
        return ""
    joined, left = (some_of(change[side], NAMED) if change[side] else "no bank" for side in ("joined", "left"))
    return f"Since the list for the quarter to {change['earlier_end']}, {joined} joined it, and {left} left."


def who_needs_watching(facts: Facts) -> Answer:
    banks = facts.leading_banks
    question, flagged = "Who needs watching, and why?", [bank for bank in banks if bank["is_flagged"]]
    if not banks:
        none = "No bank in the input is still in business with deposits."
        return Answer("watch", question, none, "", left_out(facts, facts.chosen))
    lapsed = [bank for bank in flagged if _has(bank, *LAPSES)]
    doubted = [b for b in flagged if b not in lapsed and set(b["reasons"].split(",")) - set(ACCOUNT_REASONS)]
    doubted.sort(key=lambda bank: -(bank["annual_premium_bps"] or 0))
    weak = sorted((b for b in flagged if _has(b, "failure_risk")), key=lambda bank: -bank["failure_probability_3y"])
    runnable = [bank for bank in flagged if _has(bank, "run_risk")]
    parts = []
    if lapsed:
        names = listed([bank["bank_name"] for bank in lapsed[:NAMED]])
        parts.append(f"The market has stopped pricing {names}{f', {len(lapsed):,} in all' if lapsed[NAMED:] else ''}.")
    if weak:
        names = listed([f"{bank['bank_name']} ({chance(bank['failure_probability_3y'])})" for bank in weak[:NAMED]])
        parts.append(
            f"{counted(len(weak), 'has', 'have')} weak accounts; likeliest to be closed within three years: {names}."
        )
    for reason, fault in RETURN_FAULTS.items():
        if faulty := sorted((b for b in flagged if _has(b, reason)), key=lambda bank: -(bank["insured_amount"] or 0)):
            parts.append(f"{fault}: {some_of([bank['bank_name'] for bank in faulty])}.")
    if runnable:
        parts.append(f"A bank run could break {len(runnable):,}.")
    if doubted:
        parts.append(f"Share prices flag {len(doubted):,}, led by {listed(list(map(_market_doubt, doubted[:NAMED])))}.")
    if not flagged and (priced := [bank for bank in banks if bank["method"] != "accounts"]):
        parts.append(f"The highest fair premiums are those of {listed(list(map(_market_price, priced[:NAMED])))}.")
    total = counted(len(banks), "bank") + facts.where(banks[0])
    answer = f"{len(flagged):,} of {total} {'needs' if len(flagged) == 1 else 'need'} watching."
    return Answer(
        "watch",
        question,
        answer if flagged else f"None of the {total} is flagged." if banks[1:] else f"The {total} is not flagged.",
        sentences(*parts, _since_last_quarter(facts), _elsewhere(facts)),
        sentences(
            _watch_caveat(banks),
            model_doubt(facts, facts.outlooks[0]) if facts.outlooks and facts.outlooks[0]["is_scored"] else None,
            left_out(facts, facts.leading_country, but=("other_currency",)),
        ),
    )
