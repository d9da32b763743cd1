"""The answer of a room that `only` names and that has none among the board's five questions."""

from collections.abc import Callable

import duckdb

from fairpremium.answers.caveats import HINDSIGHT, sentences
from fairpremium.answers.facts import Answer, Facts
from fairpremium.answers.input_findings import input_doubt
from fairpremium.answers.market_fund import market_answer, market_fund_caveat
from fairpremium.answers.verdicts import FEWEST_TESTED_CLOSURES
from fairpremium.config.rooms import questions
from fairpremium.formatting import chance, counted, listed, words
from fairpremium.records import records

Warehouse = duckdb.DuckDBPyConnection
NAMED = 3


def _quality(warehouse: Warehouse, _: Facts) -> tuple[str, str, str]:
    found = input_doubt(warehouse, None) or "The checks found no fault in the latest input."
    return found, "input_checks has every finding, and input_files how each file was read.", ""


def _members(warehouse: Warehouse, _: Facts) -> tuple[str, str, str]:
    members = records(
        warehouse,
        """select bank_name, ratio_set, failure_probability_3y from member_risk join dim_banks using (bank_id)
        where is_member and left_out_as is null and dim_banks.standing in ('open', 'supported')
        qualify fiscal_year = max(fiscal_year) over (partition by bank_id)
        order by failure_probability_3y desc, bank_id""",
    )
    scored = [member for member in members if member["ratio_set"]]
    lead = f"{len(scored):,} of {counted(len(members), 'member')} can be scored on their accounts."
    names = [f"{member['bank_name']} ({chance(member['failure_probability_3y'])})" for member in scored[:NAMED]]
    if not names:
        return lead, "A score needs total_assets and book_equity.", ""
    untested = "This run has not tested the score; add --only validation for that."
    return lead, sentences(f"Likeliest to be closed within three years: {listed(names)}."), f"{untested} {HINDSIGHT}"


def _market_fund(_: Warehouse, facts: Facts) -> tuple[str, str, str]:
    if not facts.market_funds:
        return "No bank that is in business has a premium from share prices.", "", ""
    others = "fund_adequacy has the other countries." if len(facts.market_funds) > 1 else ""
    answer, detail = market_answer(facts, facts.market_funds[0])
    return answer, sentences(detail, others), market_fund_caveat(facts.market_funds[0])


def _studies(warehouse: Warehouse, _: Facts) -> tuple[str, str, str]:
    fits = records(warehouse, "select status, count(*) as n from regression_fits group by all order by n desc, status")
    n_fitted = sum(row["n"] for row in fits if row["status"] == "ok")
    unfitted = [f"{row['n']:,} {words(row['status'])}" for row in fits if row["status"] != "ok"]
    return (
        f"{n_fitted:,} of {counted(sum(row['n'] for row in fits), 'regression')} could be fitted.",
        f"The others: {listed(unfitted)}. regression_fits says what each lacks." if unfitted else "",
        "They show associations, not causes." if n_fitted else "",
    )


def _scorecards(warehouse: Warehouse, _: Facts) -> tuple[str, str, str]:
    rules = records(
        warehouse, "select scorecard, count(distinct bank_id) as n from scorecard_points group by 1 order by 1"
    )
    scored = listed([f"{counted(rule['n'], 'member')} under {rule['scorecard']}" for rule in rules])
    return (
        f"scorecard_points has the points of {scored}." if rules else "No scorecard has the figures that it needs.",
        "",
        "Bills need the year's target too; add --only bills to work them out." if rules else "",
    )


def _validation(_: Warehouse, facts: Facts) -> tuple[str, str, str]:
    test = facts.backtest.get("real_time") or facts.backtest.get("in_use")
    if test is None or test["auc_low"] is None or test["n_failures"] < FEWEST_TESTED_CLOSURES:
        return "There are too few closures in interventions to tell.", "", ""
    return (
        f"The score ranked {counted(test['n_failures'], 'closure')} with an AUC of {test['auc']:.2f} "
        f"({test['auc_low']:.2f} to {test['auc_high']:.2f}), where 0.5 is chance.",
        f"It expected {test['expected_failures']:,.0f}"
        f"{', in all countries together' if len(facts.countries) > 1 else ''}.",
        sentences("It was fitted with hindsight, on these same years." if test["is_in_sample"] else "", HINDSIGHT),
    )


BY_ROOM: dict[str, Callable[[Warehouse, Facts], tuple[str, str, str]]] = {
    "quality": _quality,
    "members": _members,
    "studies": _studies,
    "market_fund": _market_fund,
    "scorecards": _scorecards,
    "validation": _validation,
}


def answer_single_rooms(warehouse: Warehouse, facts: Facts) -> list[Answer]:
    asked = facts.assumptions.get("only", "").split(",")
    return [Answer(room, questions()[room], *say(warehouse, facts)) for room, say in BY_ROOM.items() if room in asked]
