"""The board's five questions, each with one answer and its main caveat. For the report and the terminal."""

import duckdb

from fairpremium.answers.bills import who_pays
from fairpremium.answers.facts import Answer, Facts, gather_facts
from fairpremium.answers.fund import is_the_fund_enough
from fairpremium.answers.rate import what_rate
from fairpremium.answers.risk import who_needs_watching
from fairpremium.answers.trust import how_far_to_trust

__all__ = ["Answer", "Facts", "answer_all", "gather_facts"]


def answer_all(warehouse: duckdb.DuckDBPyConnection, facts: Facts) -> list[Answer]:
    return [
        who_needs_watching(facts),
        is_the_fund_enough(facts),
        what_rate(facts),
        who_pays(warehouse, facts),
        how_far_to_trust(warehouse, facts),
    ]
