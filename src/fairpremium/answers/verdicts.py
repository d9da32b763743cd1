"""Each verdict, decided once and as a value. The answers only put them into words."""

from enum import Enum, auto

from fairpremium.answers.facts import LEADING_POLICY, Facts
from fairpremium.records import Record

CONFIDENCES = (99, 95, 90)
LOWEST_USABLE_AUC = 0.7
FEWEST_TESTED_CLOSURES = 5
# Growth is far above the setting if it is by this much, and twice as fast.
GROWTH_MARGIN = 0.05


class Fund(Enum):
    CANNOT_TELL = auto()
    """It rests on borrowed figures alone."""
    UNKNOWN = auto()
    SHORT = auto()
    ENOUGH = auto()


class Rate(Enum):
    CANNOT_TELL = auto()
    OUT_OF_REACH = auto()
    BUILDS = auto()
    HOLDS = auto()
    NONE_NEEDED = auto()
    TARGET_TOO_LOW = auto()
    """The target needs no premium, and yet the fund is short."""


class Model(Enum):
    UNSCORED = auto()
    UNTESTED = auto()
    TOO_FEW_HERE = auto()
    """The test pools countries, and this one has hardly a closure in it."""
    WEAK = auto()
    TESTED = auto()


def need_at(fund: Record, confidence: int) -> float:
    """Five years' losses under whichever view needs more."""
    return max(fund["needs"][f"{view} all_members"][f"need_p{confidence}"] for view in ("long_run", "today"))


def confidence_met(fund: Record) -> int | None:
    return next((level for level in CONFIDENCES if fund["opening_fund"] >= need_at(fund, level)), None)


def is_all_borrowed(fund: Record) -> bool:
    """No member's accounts are scored, and the rate of closures is that of the US."""
    return not fund["is_scored"] and fund["rate_basis"] == "us"


def lacks_deposits(fund: Record) -> bool:
    """Liabilities stand in for every bank, so the input does not even show that these firms take deposits."""
    return bool(fund["insured_basis"] == "liabilities")


def _is_founded(fund: Record) -> bool:
    return not (is_all_borrowed(fund) or lacks_deposits(fund))


def fund_verdict(fund: Record) -> Fund:
    return Fund.CANNOT_TELL if is_all_borrowed(fund) else fund_as_modelled(fund)


def fund_as_modelled(fund: Record) -> Fund:
    if fund["fund_balance_year"] is None:
        return Fund.UNKNOWN
    return Fund.ENOUGH if confidence_met(fund) == CONFIDENCES[0] else Fund.SHORT


def rate_verdict(fund: Record) -> Rate:
    return Rate.CANNOT_TELL if is_all_borrowed(fund) else rate_as_modelled(fund)


def rate_as_modelled(fund: Record) -> Rate:
    if fund["status"] == "out_of_reach":
        return Rate.OUT_OF_REACH
    if fund["needed_rate_bps"] == 0:
        return Rate.NONE_NEEDED if fund_as_modelled(fund) is Fund.ENOUGH else Rate.TARGET_TOO_LOW
    return Rate.HOLDS if fund["status"] == "target_already_met" else Rate.BUILDS


def billing_policy(fund: Record) -> Record | None:
    """The leading policy, or where that has no rate to bill, the first of those whose rate is given.

    A rate of ours is not billed if it rests on borrowed figures alone, or if the input gives no deposits.
    """
    names = (LEADING_POLICY, "official_rate", "fair_rate") if _is_founded(fund) else ("official_rate",)
    named = (fund["policies"].get(name) for name in names)
    return next((policy for policy in named if policy and policy["yearly_target"] is not None), None)


def is_borrowed_rate(fund: Record, policy: Record) -> bool:
    """It was worked out from borrowed figures alone, and so is billed to nobody."""
    return is_all_borrowed(fund) and policy["rate_source"] not in ("official", "fixed")


def has_scorecard(fund: Record) -> bool:
    return fund["policies"].get("scorecard", {}).get("rate_source") == "scorecard"


def charged_policy(fund: Record) -> Record | None:
    """What members pay now."""
    return fund["policies"].get("scorecard" if has_scorecard(fund) else "official_rate")


def is_growth_understated(fund: Record, assumed: float) -> bool:
    return (fund["recent_deposit_growth"] or -1) > max(assumed + GROWTH_MARGIN, 2 * assumed)


def model_test(facts: Facts, fund: Record) -> Record | None:
    """The backtest of the model that sets this fund's bills."""
    if not fund["has_closure_list"] or not fund["is_scored"]:
        return None
    is_learnt = fund["coefficients"] != "shipped"
    return (is_learnt and facts.backtest.get("real_time")) or facts.backtest.get("in_use")


def model_verdict(facts: Facts, fund: Record) -> Model:
    if not fund["is_scored"]:
        return Model.UNSCORED
    test = model_test(facts, fund)
    if test is None or test["auc_low"] is None or test["n_failures"] < FEWEST_TESTED_CLOSURES:
        return Model.UNTESTED
    if test["is_in_sample"] and fund["coefficients"] != "shipped":
        return Model.UNTESTED
    tested = range(test["first_year"], test["last_year"] + 1)
    n_own = sum(n for year, n in fund["closures_by_year"] or () if year in tested)
    if len(facts.countries) > 1 and n_own < FEWEST_TESTED_CLOSURES:
        return Model.TOO_FEW_HERE
    flattery = max(test["auc"] - (test["auc_within_years"] or test["auc"]), 0)
    return Model.TESTED if test["auc_low"] - flattery >= LOWEST_USABLE_AUC else Model.WEAK


def _bills_verdict(fund: Record) -> str:
    policy = billing_policy(fund)
    return "by_scorecard" if has_scorecard(fund) else "by_policy" if policy and policy["yearly_target"] else "no_bills"


def board_verdicts(facts: Facts) -> dict[str, str]:
    """By key, for the leading country."""
    flags = [bank["is_flagged"] for bank in facts.leading_banks]
    watch = {"watch": "some_flagged" if any(flags) else "none_flagged" if flags else "no_members"}
    if not facts.outlooks:
        return watch | dict.fromkeys(["fund", "rate", "bills", "trust"], "no_members")
    fund = facts.outlooks[0]
    named = {"fund": fund_verdict(fund), "rate": rate_verdict(fund), "trust": model_verdict(facts, fund)}
    return watch | {key: verdict.name.lower() for key, verdict in named.items()} | {"bills": _bills_verdict(fund)}


def supported_topics(facts: Facts) -> list[str]:
    """The board's questions to which this input gives an answer of its own, and not one from our defaults."""
    banks, topics = facts.leading_banks, []
    if any(bank["is_scored"] or bank["method"] != "accounts" for bank in banks):
        topics.append("watch")
    for fund in facts.outlooks[:1]:
        is_founded = _is_founded(fund)
        has_balance, is_charged = fund["fund_balance_year"] is not None, charged_policy(fund) is not None
        has_market_fund = any(row["country"] == fund["country"] and row["fund_balance"] for row in facts.market_funds)
        wanted = {
            "fund": is_founded or (is_all_borrowed(fund) and has_market_fund),
            "rate": is_founded and has_balance,
            "bills": _bills_verdict(fund) != "no_bills" and (has_balance or is_charged),
            "trust": is_founded and fund["is_scored"],
        }
        topics += [topic for topic, is_supported in wanted.items() if is_supported]
    return topics
