"""The table `answers`: every verdict and its words, stored once. The terminal and the report read it."""

import duckdb

from fairpremium.answers import answer_all, answer_board
from fairpremium.answers.facts import Answer, Facts, has_table
from fairpremium.answers.verdicts import board_verdicts
from fairpremium.config.catalog import ANSWERS
from fairpremium.records import Record

PREMIUMS = "premiums"


def _premium_verdict(premiums: Record) -> str:
    verdicts = {row["verdict"] for row in premiums["groups"]}
    return "difference_shown" if verdicts - {"not_shown"} else "not_shown" if verdicts else "not_compared"


def record_answers(build: duckdb.DuckDBPyConnection, facts: Facts, premiums: Record | None) -> None:
    rows: dict[tuple[str | None, str], tuple[str | None, Answer]] = {}
    for place, each in enumerate(facts.by_country()):
        verdicts = board_verdicts(each)
        for answer in answer_board(build, each) if place else answer_all(build, each):
            country = each.leading_country if answer.key in verdicts else None
            rows[country, answer.key] = verdicts.get(answer.key), answer
    if premiums:
        words = (premiums[part] for part in ("question", "answer", "shown", "not_shown"))
        rows[None, PREMIUMS] = _premium_verdict(premiums), Answer(PREMIUMS, *words)
    values = [
        (country, answer.question, verdict, answer.answer, answer.detail, answer.caveat, answer.key, position)
        for position, ((country, _), (verdict, answer)) in enumerate(rows.items(), 1)
    ]
    build.execute(ANSWERS.empty_table())
    if values:
        columns = ", ".join("unnest(?)" for _ in ANSWERS.columns)
        build.execute(f"insert into main.answers select {columns}", list(map(list, zip(*values, strict=True))))


def read_answers(warehouse: duckdb.DuckDBPyConnection, facts: Facts) -> list[Answer]:
    """The leading country's, and those of no one country. A warehouse without the table has them worked out."""
    if not has_table(warehouse, "answers"):
        return answer_all(warehouse, facts)
    rows = warehouse.execute(
        """select topic, question, sentence, detail, caveat from answers
        where (country is null or country = ?) and topic != ? order by country is null, position""",
        [facts.leading_country, PREMIUMS],
    )
    return [Answer(*row) for row in rows.fetchall()]
