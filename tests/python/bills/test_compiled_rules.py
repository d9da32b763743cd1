"""A rule's SELECT, run on its own against answers worked on paper."""

import duckdb
import pytest
import yaml

from fairpremium.inputs.scorecards.definitions import read_scorecard
from fairpremium_udfs.scorecards.query import compile_rule

HOSTILE = [
    'x" from member_figures; drop table kept; --',
    "{{ 7 * 7 }}'\n-- */",
    "score",
    "Score",
    "BASE",
    "a: value",
    "é\0?",
]


def scored(tmp_path, rule, values, member_class=None):
    (tmp_path / "own.yml").write_text(yaml.safe_dump(rule, sort_keys=False))
    query = compile_rule("it's", read_scorecard(tmp_path / "own.yml", "own.yml", ["select"]))
    with duckdb.connect() as database:
        database.execute(
            """create table member_figures as
            select member_no, 1 as period_no, member_no as bank_id, 2020 as fiscal_year, ?::varchar as member_class,
                'it''s' as scorecard_in_force,
                    {'select': value, 'insured_amount': 1, 'supplied_rate_bps': null} as this_year
            from (select unnest(?::double[]) as value, unnest(range(?)) as member_no)""",
            [member_class, values, len(values)],
        )
        assert len(database.extract_statements(query)) == 1
        return [score for (score,) in database.sql(query).order("member_no").select("score").fetchall()]


def test_a_rules_words_stay_text(tmp_path):
    indicators = {name: {"value": "select", "weight": 10**place} for place, name in enumerate(HOSTILE)}
    rule = {"indicators": indicators, "weights_total": "any", "rate_bps": "score", "cap": 1e9}
    rule["covers"] = {"member_class": [HOSTILE[0], "') or true or ('"]}
    assert scored(tmp_path, rule, [2], HOSTILE[0]) == [2_222_222]
    assert scored(tmp_path, rule, [2], "other") == [None]


@pytest.mark.parametrize("bound", [0, -0.1, 0.3, 1 / 3, 123456.789, 1e10])
@pytest.mark.parametrize(("lower", "upper", "on_it"), [("to", "above", 1), ("below", "from", 2)])
def test_a_value_on_a_bound_falls_on_the_side_that_the_rule_names(tmp_path, bound, lower, upper, on_it):
    steps = [{lower: bound, "gives": 1}, {upper: bound, "gives": 2}]
    rule = {"indicators": {"x": {"value": "select", "steps": steps, "weight": 1}}, "rate_bps": "score", "cap": 9}
    assert scored(tmp_path, rule, [bound - 1e-4, bound, bound + 1e-4, None]) == [1, on_it, 2, None]


def test_a_zero_divisor_passes_to_the_next_formula(tmp_path):
    rule = {"indicators": {"x": {"value": ["(1 - 3 * select) / (-2 * select)", "-7"], "weight": 1}}}
    assert scored(tmp_path, rule | {"rate_bps": "score", "cap": 9}, [1, 0]) == [1, -7]
