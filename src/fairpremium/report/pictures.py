"""The one picture of each answer: a few labelled bars. An answer with nothing of the system's own to show has none."""

from typing import NamedTuple

import duckdb

from fairpremium.answers.facts import NAMES, Facts
from fairpremium.answers.verdicts import (
    CONFIDENCES,
    Fund,
    Model,
    Rate,
    billing_policy,
    charged_policy,
    fund_verdict,
    has_scorecard,
    model_test,
    model_verdict,
    need_at,
    rate_verdict,
)
from fairpremium.formatting import chance, in_bps, words
from fairpremium.records import Record, records

MOST_BARS = 5


class Bar(NamedTuple):
    label: str
    value: float
    text: str
    is_marked: bool = False
    """It is the one that the answer speaks of."""


class Picture(NamedTuple):
    title: str
    bars: list[Bar]


def _watch(facts: Facts) -> Picture:
    banks = facts.leading_banks
    if any(bank["is_scored"] for bank in banks):
        title = "The likeliest to be closed within three years"
        risks = [(bank, bank["failure_probability_3y"]) for bank in banks if bank["is_scored"]]
        bars = [Bar(bank["bank_name"], risk, chance(risk), bank["is_flagged"]) for bank, risk in risks]
    else:
        title = "The highest fair premiums a year, by the higher of the loan-book model and the put option"
        prices = [
            (b, max(b["annual_premium_bps"], b["loan_book_premium_bps"] or 0))
            for b in banks
            if b["method"] != "accounts"
        ]
        bars = [Bar(bank["bank_name"], price, in_bps(price), bank["is_flagged"]) for bank, price in prices]
    return Picture(f"{title}; the flagged are dark", sorted(bars, key=lambda bar: -bar.value)[:MOST_BARS])


def _market_fund(facts: Facts, row: Record) -> Picture:
    amounts = {
        f"The fund of {row['fund_balance_year']}": "fund_balance",
        "Expected loss": "expected_loss",
        "To pay 99% of that loss": "reserve_99",
    }
    money = facts.money(row["country"])
    bars = [
        Bar(label, row[key], (money if key == "fund_balance" else money.roughly)(row[key]), key == "fund_balance")
        for label, key in amounts.items()
        if row[key] is not None
    ]
    return Picture(f"Listed banks, at share prices of {row['fiscal_year']}", bars)


def _fund(facts: Facts, fund: Record) -> Picture | None:
    if fund_verdict(fund) is Fund.CANNOT_TELL:
        return next((_market_fund(facts, row) for row in facts.market_funds if row["country"] == fund["country"]), None)
    money = facts.money(fund["country"])
    held = [
        Bar(
            f"The fund, from its {fund['fund_balance_year']} balance",
            fund["opening_fund"],
            money(fund["opening_fund"]),
            True,
        )
    ]
    needs = [
        Bar(f"Needed at {level}% confidence", need_at(fund, level), money.roughly(need_at(fund, level)))
        for level in sorted(CONFIDENCES)
    ]
    return Picture("Against five years' losses", held * (fund_verdict(fund) is not Fund.UNKNOWN) + needs)


def _rate(fund: Record) -> Picture | None:
    charged = charged_policy(fund) or {}
    rates = {
        "Needed for the target": fund["needed_rate_bps"],
        "Charged now": charged.get("rate_bps"),
        "Expected loss in the long run": fund["long_run_loss_bps"],
        "Expected loss on today's accounts": fund["todays_loss_bps"] if fund["is_scored"] else None,
    }
    bars = [Bar(label, rate, in_bps(rate), not n) for n, (label, rate) in enumerate(rates.items()) if rate is not None]
    return None if rate_verdict(fund) is Rate.CANNOT_TELL else Picture("Rates a year", bars)


def _bills(warehouse: duckdb.DuckDBPyConnection, facts: Facts, fund: Record) -> Picture:
    table, column, rule = "member_bills", "policy", (billing_policy(fund) or {}).get("policy")
    if has_scorecard(fund):
        table, column, rule = "scorecard_bills", "scorecard", fund["scorecard"]
    bills = records(
        warehouse,
        f"""from {table} join {NAMES} using (bank_id)
        where {column} = ? and country = ? and fiscal_year = ? and contribution > 0
        order by contribution desc, bank_id limit {MOST_BARS}""",
        *(rule, fund["country"], fund["fiscal_year"]),
    )
    money = facts.money(fund["country"])
    bars = [
        Bar(b["bank_name"], b["contribution"], f"{money(b['contribution'])}, at {in_bps(b['rate_bps'])}") for b in bills
    ]
    return Picture("The largest bills", bars)


def _trust(facts: Facts, fund: Record) -> Picture | None:
    test = model_test(facts, fund)
    if test is None or model_verdict(facts, fund) not in (Model.TESTED, Model.WEAK):
        return None
    areas = {
        f"Our score{', with hindsight' if test['is_in_sample'] else ''}": test["auc"],
        words("equity_to_assets"): facts.backtest.get("equity_to_assets", {}).get("auc"),
        "Tossing a coin": 0.5,
    }
    bars = [Bar(label, auc, f"{auc:.2f}", not n) for n, (label, auc) in enumerate(areas.items()) if auc is not None]
    where = ", over all countries" if len(facts.countries) > 1 else ""
    return Picture(
        f"AUC: the chance that a bank which was closed had scored riskier than one which was not{where}", bars
    )


def pictures(warehouse: duckdb.DuckDBPyConnection, facts: Facts) -> dict[str, Picture]:
    """By the key of the answer."""
    found: dict[str, Picture | None] = {"watch": _watch(facts)}
    for row in facts.market_funds[:1]:
        found["market_fund"] = _market_fund(facts, row)
    for fund in facts.outlooks[:1]:
        found |= {"fund": _fund(facts, fund), "rate": _rate(fund), "trust": _trust(facts, fund)}
        found["bills"] = _bills(warehouse, facts, fund)
    return {key: picture for key, picture in found.items() if picture and any(bar.value > 0 for bar in picture.bars)}
