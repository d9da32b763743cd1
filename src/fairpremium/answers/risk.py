"""Who needs watching, and how far the results can be trusted."""

import duckdb

from fairpremium.answers.facts import Answer, Facts
from fairpremium.formatting import bps, chance, counted, listed, percent, words
from fairpremium.records import Record, records

NAMED = 3
LAPSES = ("not_trading", "no_longer_priced")
ACCOUNT_REASONS = ("failure_risk", "run_risk")
# An actual count this many times the expected one is named as a miss.
NOTABLE_MISS, FEWEST_FAILURES = 2, 10


def _has(bank: Record, *reasons: str) -> bool:
    return bool(set(reasons) & set(bank["reasons"].split(",")))


def _market_price(bank: Record) -> str:
    """The higher of its two premiums, which is the one that flagged it."""
    if bank["loan_book_premium_bps"] > bank["annual_premium_bps"]:
        return f"{bank['bank_name']} ({bps(bank['loan_book_premium_bps'])} bp a year by its loan book)"
    return f"{bank['bank_name']} ({bps(bank['annual_premium_bps'])} bp a year by {words(bank['method'])})"


def _watch_caveat(facts: Facts) -> str:
    scored = [bank for bank in facts.watch if bank["accounts_status"] == "ok"]
    n_blind = sum(bank["method"] == "accounts" and bank["accounts_status"] != "ok" for bank in facts.watch)
    if 2 * n_blind > len(facts.watch):
        return f"{counted(n_blind, 'bank has', 'banks have')} no share price and too few figures to be scored."
    if not scored:
        return "Share prices know only what the market knows, and the accounts lack the figures for a second opinion."
    if any(bank["run_share_to_insolvency"] is not None for bank in scored):
        return (
            "Accounts miss fraud, and they missed the US runs of 2023. The run test was designed with that hindsight."
        )
    lack = "fair values, so the run test takes securities at book and flatters"
    if not any(bank["run_share_at_book"] is not None for bank in scored):
        lack = "figures for the run test"
    return f"Accounts miss fraud, and they missed the US runs of 2023. The latest sheets lack {lack}."


def who_needs_watching(facts: Facts) -> Answer:
    question, flagged = "Who needs watching, and why?", [bank for bank in facts.watch if bank["is_flagged"]]
    if not facts.watch:
        return Answer("watch", question, "No bank in the input is still in business with deposits.", "", "")
    lapsed = [bank for bank in flagged if _has(bank, *LAPSES)]
    doubted = [b for b in flagged if b not in lapsed and set(b["reasons"].split(",")) - set(ACCOUNT_REASONS)]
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
    if runnable:
        parts.append(f"A run could break {len(runnable):,}.")
    if doubted:
        parts.append(f"The market doubts {len(doubted):,}, led by {listed(list(map(_market_price, doubted[:NAMED])))}.")
    if not flagged and (priced := [bank for bank in facts.watch if bank["method"] != "accounts"]):
        parts.append(f"The dearest to guarantee: {listed(list(map(_market_price, priced[:NAMED])))}.")
    total = counted(len(facts.watch), "bank")
    answer = f"{len(flagged):,} of {total} {'needs' if len(flagged) == 1 else 'need'} watching."
    return Answer(
        "watch",
        question,
        answer if flagged else f"None of the {total} is flagged.",
        " ".join(parts),
        _watch_caveat(facts),
    )


def _by_backtest(warehouse: duckdb.DuckDBPyConnection, pooled: dict[str, Record]) -> tuple[str, str, str]:
    own = pooled.get("real_time") or pooled["in_use"]
    is_real_time = "real_time" in pooled
    how = (
        "Using only what was known at the time"
        if is_real_time
        else "With hindsight"
        if own["is_in_sample"]
        else "Out of sample"
    )
    answer = (
        f"{how}, the accounts put {percent(own['share_caught_in_top_5pct'], 0)} of the next year's "
        f"{counted(own['n_failures'], 'closure')} among the riskiest 5% of bank-years, from {own['first_year']} to "
        f"{own['last_year']}."
    )
    rival = pooled.get("equity_to_assets")
    detail = f"Their AUC is {own['auc']:.3f}, where 0.5 is chance" + (
        f" and equity alone gets {rival['auc']:.3f}." if rival else "."
    )
    for seen in records(
        warehouse,
        """select count(*) as n, count(*) filter (realised_percentile between 0.01 and 0.99) as n_inside,
            bool_or(is_hindsight) as is_hindsight
        from fund_outlook where horizon_years = 5 and realised_loss is not null having n > 0""",
    ):
        detail += (
            f" {seen['n_inside']:,} of {counted(seen['n'], 'past five-year loss', 'past five-year losses')} fell "
            f"between the 1st and 99th percentiles of the outlook"
            f"{', which is fitted with hindsight' * seen['is_hindsight']}."
        )
    misses = records(
        warehouse,
        """from failure_backtest where predictor = ? and horizon_years = 3 and fiscal_year is not null
            and n_failures >= ? and n_failures > ? * expected_failures
                order by n_failures - expected_failures desc limit 1""",
        own["predictor"],
        FEWEST_FAILURES,
        NOTABLE_MISS,
    )
    caveat = "The ratios were chosen knowing what happened in the US in 2008."
    for miss in misses:
        caveat = (
            f"It ranks banks better than it foresees a crisis: from {miss['fiscal_year']} it expected "
            f"{miss['expected_failures']:,.0f} closures in three years, and there were {miss['n_failures']:,}. {caveat}"
        )
    return answer, detail, caveat if own["n_failures"] >= FEWEST_FAILURES else "So few closures prove little."


def _by_market(warehouse: duckdb.DuckDBPyConnection) -> tuple[str, str, str] | None:
    fits = records(
        warehouse,
        """select measure, sum(n_bank_years) as n, sum(share_within_factor_3 * n_bank_years) / n as share
        from market_comparison where fiscal_year is null and benchmark = 'spread'
            and measure in ('loan_book', 'duan', 'ronn_verma')
        group by measure order by measure != 'loan_book', measure""",
    )
    ranks = records(
        warehouse,
        """from early_warning_auc where is_pooled and lead_years = 1
            and predictor in ('loan_book_premium', 'market_cap_to_assets')
        order by predictor""",
    )
    sentences = []
    if len(fits) > 1:
        sentences.append(
            f"The loan-book premium is within a factor of three of the credit spread in "
            f"{percent(fits[0]['share'], 0)} of {counted(fits[0]['n'], 'bank-year')}, and "
            f"{words(fits[1]['measure'])}'s in {percent(fits[1]['share'], 0)}."
        )
    if len(ranks) == 2:
        sentences.append(
            f"For the next year's {counted(ranks[0]['n_intervened'], 'intervention')}, the loan-book premium has an "
            f"AUC of {ranks[0]['auc']:.2f}, where 0.5 is chance and market cap over assets alone gets "
            f"{ranks[1]['auc']:.2f}."
        )
    is_thin = not ranks or ranks[0]["n_intervened"] < FEWEST_FAILURES
    caveat = "Too few interventions to tell the measures apart." if is_thin else "Market prices are not forecasts."
    return (sentences[0], " ".join(sentences[1:]), caveat) if sentences else None


def how_far_to_trust(warehouse: duckdb.DuckDBPyConnection, facts: Facts) -> Answer:
    rows = records(
        warehouse, "from failure_backtest where fiscal_year is null and horizon_years = 1 and auc is not null"
    )
    pooled = {row["predictor"]: row for row in rows}
    untested = (
        "Nothing here could be tested against this input.",
        "That needs past interventions in the years that it covers, or credit spreads.",
        "The methods were validated on US banks, and may hold less well for these.",
    )
    found = _by_backtest(warehouse, pooled) if "in_use" in pooled else facts.has_market and _by_market(warehouse)
    return Answer("trust", "How far can this be trusted?", *(found or untested))
