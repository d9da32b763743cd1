"""The questions of a run's rooms, each with one answer and its main caveat. For the report and the terminal."""

import duckdb

from fairpremium.answers.bills import who_pays
from fairpremium.answers.facts import Answer, Facts, gather_facts
from fairpremium.answers.fund import is_the_fund_enough
from fairpremium.answers.rate import what_rate
from fairpremium.answers.risk import who_needs_watching
from fairpremium.answers.single_rooms import answer_single_rooms
from fairpremium.answers.trust import how_far_to_trust

__all__ = ["Answer", "Facts", "answer_all", "answer_board", "gather_facts"]


def answer_board(warehouse: duckdb.DuckDBPyConnection, facts: Facts) -> list[Answer]:
    """The five questions about the leading country, as far as their rooms ran."""
    board = [
        ({"monitor"}, lambda: who_needs_watching(facts)),
        ({"fund"}, lambda: is_the_fund_enough(facts)),
        ({"fund"}, lambda: what_rate(facts)),
        ({"bills"}, lambda: who_pays(warehouse, facts)),
        ({"fund", "validation"}, lambda: how_far_to_trust(warehouse, facts)),
    ]
    return [answer() for rooms, answer in board if rooms <= set(facts.rooms)]


def answer_all(warehouse: duckdb.DuckDBPyConnection, facts: Facts) -> list[Answer]:
    """The board's, and then those of other rooms that were asked for, which are the same for every country."""
    return answer_board(warehouse, facts) + answer_single_rooms(warehouse, facts)
