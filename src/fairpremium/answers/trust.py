"""How far can this be trusted?"""

import duckdb

from fairpremium.answers.caveats import HINDSIGHT, LEVEL_TOO_HIGH, model_doubt, sentences
from fairpremium.answers.facts import Answer, Facts
from fairpremium.answers.input_findings import input_doubt
from fairpremium.answers.verdicts import FEWEST_TESTED_CLOSURES, Model, has_scorecard, model_test, model_verdict
from fairpremium.formatting import counted, percent, words
from fairpremium.records import Record, records

QUESTION = "How far can this be trusted?"
# An actual count this many times the expected one, or this many times less, is named as a miss.
NOTABLE_MISS, FEWEST_FAILURES = 2, 10
MODELS = {
    "shipped": "the shipped model, fitted on US banks",
    "blended": "the shipped model as moved by these banks' closures",
    "own": "a model fitted on these banks",
    "mixed": "a model fitted mostly on these banks",
}
LEADS = {
    Model.TESTED: "{score} has ranked past closures well{pooled}: its AUC is {auc}.",
    Model.WEAK: "{score} ranks closures weakly{pooled}: its AUC is {auc}.",
    Model.UNTESTED: "{score} has not been tested on these banks{where}.",
    Model.TOO_FEW_HERE: "There are too few closures{where} to tell how well the score ranks them.",
    Model.UNSCORED: "The accounts{where} are too thin to score, so our figures rest on averages.",
}


def _ranking(facts: Facts, test: Record) -> str:
    how = (
        "Using only outcomes known at the time"
        if test["predictor"] == "real_time"
        else "With hindsight"
        if test["is_in_sample"]
        else "Out of sample"
    )
    years = " to ".join(map(str, dict.fromkeys([test["first_year"], test["last_year"]])))
    countries = ", over all countries with a list of closures" if len(facts.countries) > 1 else ""
    counts = (
        f"{how}, it expected {test['expected_failures']:,.{int(test['expected_failures'] < 10)}f} closures in the "
        f"year after the balance sheets of {years}{countries}, and there were {test['n_failures']:,}."
    )
    if test["auc_low"] is None or test["n_failures"] < FEWEST_TESTED_CLOSURES:
        return f"{counts} So few prove little."
    rival, within = facts.backtest.get("equity_to_assets"), test["auc_within_years"]
    return sentences(
        counts,
        f"In that test, the riskiest 5% of bank-years held {percent(test['share_caught_in_top_5pct'], 0)} of them.",
        f"Its AUC lies between {test['auc_low']:.2f} and {test['auc_high']:.2f}"
        f"{'' if within is None else f', and is {within:.2f} within years'}; 0.5 is chance"
        + (f", and equity alone gets {rival['auc']:.2f}." if rival and rival["auc"] is not None else "."),
    )


def _past_outlooks(warehouse: duckdb.DuckDBPyConnection, country: str) -> str:
    views = records(
        warehouse,
        """select view, count(*) as n, count(*) filter (realised_percentile > 0.99) as n_above,
            count(*) filter (realised_percentile < 0.01) as n_below, max(horizon_years) as longest,
            bool_or(is_hindsight) as is_hindsight
        from (
            select 'long-run' as view, country, horizon_years, realised_percentile, is_record_hindsight as is_hindsight
            from long_run_outlook
            union all select 'today', country, horizon_years, realised_percentile, is_hindsight from fund_outlook
        )
        where country = ? and realised_percentile is not null group by view order by view""",
        country,
    )
    counts = [
        f"Of {view['n']:,} past {'outlooks on the accounts' if view['view'] == 'today' else 'long-run outlooks'} of up "
        f"to {counted(view['longest'], 'year')}{', fitted with hindsight' if view['is_hindsight'] else ''}, "
        "the loss was above "
        f"the 99th percentile in {view['n_above']:,} and below the 1st in {view['n_below']:,}."
        for view in views
    ]
    overlap = "These windows overlap, so they are far fewer tests than that, and the loss rates know the whole record."
    return sentences(*counts, overlap if counts else None)


def _worst_miss(warehouse: duckdb.DuckDBPyConnection, test: Record, pooled: str) -> str:
    if test["expected_failures"] > max(NOTABLE_MISS * test["n_failures"], FEWEST_FAILURES):
        return LEVEL_TOO_HIGH
    misses = records(
        warehouse,
        """from failure_backtest where predictor = ? and horizon_years = 3 and fiscal_year >= ?
            and n_failures >= ? and n_failures > ? * expected_failures
        order by n_failures - expected_failures desc limit 1""",
        *(test["predictor"], test["first_year"], FEWEST_FAILURES, NOTABLE_MISS),
    )
    return sentences(
        *(
            f"It does not foresee a crisis: from {miss['fiscal_year']} it expected {miss['expected_failures']:,.0f} "
            f"closures in three years{pooled}, and there were {miss['n_failures']:,}."
            for miss in misses
        )
    )


def _by_market(warehouse: duckdb.DuckDBPyConnection) -> str:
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
    said = []
    if len(fits) > 1:
        said.append(
            f"The loan-book premium is within a factor of three of the credit spread in "
            f"{percent(fits[0]['share'], 0)} of {counted(fits[0]['n'], 'bank-year')}, and "
            f"{words(fits[1]['measure'])}'s in {percent(fits[1]['share'], 0)}."
        )
    if len(ranks) == 2:
        said.append(
            f"For the next year's {counted(ranks[0]['n_intervened'], 'intervention')}, the loan-book premium has an "
            f"AUC of {ranks[0]['auc']:.2f}, where 0.5 is chance and market cap over assets alone gets "
            f"{ranks[1]['auc']:.2f}."
        )
    is_thin = len(ranks) == 2 and ranks[0]["n_intervened"] < FEWEST_FAILURES
    return sentences(*said, "So few cannot tell the measures apart." if is_thin else None)


def _rule_test(facts: Facts, fund: Record) -> str:
    """The scorecard in force, which then sets the bills in place of our score."""
    if not has_scorecard(fund):
        return ""
    test = facts.backtest.get(fund["scorecard"]) if fund["has_closure_list"] else None
    if test is None or test["auc"] is None:
        return f"The bills are set by {fund['scorecard']}, which no closure here has tested."
    pooled = " in all countries together" if len(facts.countries) > 1 else ""
    return (
        f"The bills are set by {fund['scorecard']}, whose AUC is {test['auc']:.2f} on "
        f"{counted(test['n_failures'], 'closure')}{pooled}{', with hindsight' if test['is_in_sample'] else ''}."
    )


def how_far_to_trust(warehouse: duckdb.DuckDBPyConnection, facts: Facts) -> Answer:
    market = _by_market(warehouse) if facts.has_market else ""
    if market and len(facts.countries) > 1:
        market = f"{market} These tests of the premiums take all countries together."
    of_input = input_doubt(warehouse, facts.leading_country)
    if not facts.outlooks:
        return Answer("trust", QUESTION, "There are no members, so no score was tested.", market, of_input)
    fund = facts.outlooks[0]
    test, verdict = model_test(facts, fund), model_verdict(facts, fund)
    score = "Our score of closure risk" if has_scorecard(fund) else "The score that sets the bills"
    auc = f"{test['auc']:.2f}" if test and test["auc"] is not None else ""
    pooled = " over all countries together" if len(facts.countries) > 1 else ""
    detail = sentences(
        _rule_test(facts, fund),
        f"Our score is {MODELS[fund['coefficients']]}." if fund["is_scored"] else None,
        _ranking(facts, test)
        if test
        else ("A test needs a list of past closures in interventions." if fund["is_scored"] else ""),
        _past_outlooks(warehouse, fund["country"]),
        market,
    )
    caveat = sentences(
        model_doubt(facts, fund),
        _worst_miss(warehouse, test, pooled) if test else None,
        HINDSIGHT if fund["is_scored"] else "",
        of_input,
    )
    return Answer(
        "trust",
        QUESTION,
        LEADS[verdict].format(score=score, where=facts.where(fund), auc=auc, pooled=pooled),
        detail,
        caveat,
    )
