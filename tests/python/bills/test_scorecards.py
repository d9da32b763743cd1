"""The rules against cases worked on paper, and what a member and a board are given."""

import io
import json
from pathlib import Path

import billed_bank
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from paper_cases import CANADIAN_POINTS, paper_frames, write_paper_cases

import fairpremium as api
from browser import open_page
from harness import SHARED, build_models, fairpremium, needs_shared, query

# Leverage 8, income 1, non-performing 2, foreclosed 1, brokered 10, growth 10, loan mix 44.96584 and a rating of 3.
LOW_FUND = [-10.112, -0.72, 1.884, 0.533, 2.64, 0.61, 3.642233, 4.557]
MIDDLE_FUND = [-9.736, -0.694, 1.814, 0.513, 2.54, 0.59, 3.507336, 4.389]
HIGH_FUND = [-8.984, -0.64, 1.674, 0.474, 2.35, 0.54, 3.23754, 4.05]


@pytest.fixture(scope="module")
def bills(paper):
    """Gives a country's latest bills under its rule, by the bank's name."""
    rows = query(
        paper,
        """select *, split_part(bank_id, '/', 2) as name from scorecard_bills
        semi join fund_policy_rates using (country, fiscal_year) where is_in_force order by name""",
    )
    return lambda country: rows[rows.bank_id.str.startswith(f"{country}/")].set_index("name")


@needs_shared
def test_the_us_rule_matches_its_reference(tmp_path):
    folder = SHARED / "reference" / "fdic_rule"
    expected = pd.read_csv(folder / "expected.csv", index_col="bank_id")
    database = build_models(folder / "input", tmp_path, "scorecard_bills", pairs=["outlook_error=0.2"])
    found = query(database, "from scorecard_bills where scorecard = 'fdic_small_bank' and fiscal_year = 2024")
    assert_allclose(found.set_index("bank_id").loc[expected.index, expected.columns], expected, atol=1e-4, rtol=0)


@pytest.mark.parametrize(
    ("country", "plain", "per_rating", "schedule"),
    [
        ("us 2022", 7.352 + sum(LOW_FUND), 1.519, [3, 6, 16, 16, 30, 30]),
        ("us 2023", 9.352 + sum(LOW_FUND), 1.519, [5, 8, 18, 18, 32, 32]),
        ("us 2%", 6.188 + sum(MIDDLE_FUND), 1.463, [2, 5, 14, 14, 28, 28]),
        ("us 2.5%", 4.87 + sum(HIGH_FUND), 1.35, [1, 4, 13, 13, 25, 25]),
    ],
)
def test_each_column_and_schedule_of_the_us_rule(bills, country, plain, per_rating, schedule):
    found = bills(country)
    assert_allclose(found.rate_bps[["plain", "unrated"]], [plain, plain - per_rating], atol=1e-6)
    assert found.contribution["plain"] == pytest.approx(plain * (1000 - 80) / 1e4, abs=1e-5)
    assert found.is_assumed[["plain", "unrated"]].tolist() == [False, True]
    assert found.rate_bps[[f"{end} {rating}" for end in ("floor", "cap") for rating in (2, 3, 4)]].tolist() == schedule
    assert (found.status["blank"], found.rate_bps["blank"]) == ("incomplete", schedule[3])
    others = found.loc[["large", "new"], ["status", "rate_basis", "rate_bps"]]
    assert others.to_numpy().tolist() == [["not_covered", "stated", 5], ["not_covered", "supplied", 9]]


def test_each_canadian_category_on_both_sides_of_its_boundary(bills):
    found = bills("canada")
    shares = np.array([22.5, 27, 27, 40.5, 40.5, 72.9, 72.9, 100, 100]) / 100
    assert_allclose(found.contribution[[*map(str, CANADIAN_POINTS), "late"]], 500_000 * shares / 300)
    assert (found.contribution["small"], found.held_by["small"]) == (5, "floor,minimum_bill")
    assert (found.nearest_threshold["49.99"], found.outcome_beyond["49.99"]) == (90, 7.5)


def test_germanys_ten_weights_and_its_minimum_meet_the_target_in_whole_cents(bills):
    found = bills("germany")
    graded = found.drop("small")
    assert (100 * graded.risk_weight).round().tolist() == [50, 58, 68, 79, 93, 108, 126, 147, 171, 200]
    assert found.contribution["small"] == 20
    assert_allclose(graded.contribution, (5000.5 - 20) * graded.risk_weight / graded.risk_weight.sum(), atol=1e-5)
    cents = found.contribution * 100_000
    assert_allclose(cents, cents.round(), atol=1e-6, rtol=0)
    assert cents.round().sum() == 500_050_000


def test_spains_bins_of_two_year_means_with_an_empty_indicator_shared(bills):
    found, weights = bills("spain"), np.array([1.5, 1.14, 1.14, 1.14, 1.14, 0.75])
    assert found.score.tolist() == [30 + 20 + 50, 30 + 20 + 0.5, 25 + 25, 15 + 10 + 25, 50, 0.5]
    assert_allclose(found.contribution, 3 * weights / weights.sum(), atol=1e-5)


def test_taiwans_grid_classes_and_second_base(bills):
    rates = np.array([5, 6, 8, 11, 15, 4, 5, 7, 10, 14])
    assert_allclose(bills("taiwan").contribution, (500 * rates + 300 * 0.5) / 1e4)


def test_the_yearly_limit_holds_a_weight_both_ways_and_the_total_stands(bills, tmp_path):
    frames = {
        name: rows[rows.get("bank_id", rows.get("country")).str.startswith("limited")]
        for name, rows in paper_frames().items()
    }
    found = api.run(
        frames | {"scorecards": {"germany": Path(__file__).with_name("germany.yml").read_text()}},
        tmp_path / "out",
        assumptions={"max_yearly_change": 0.25, "outlook_error": 0.2},
        settings={"money_unit": "EUR thousands"},
        only="bills",
    ).sql("from scorecard_bills where is_in_force and fiscal_year = 2024 order by bank_id")
    assert bills("limited").risk_weight.tolist() == [0.5, 0.5, 2]
    assert found.risk_weight.tolist() == [2 * 0.75, 0.5, 0.5 * 1.25]
    assert found.held_by.tolist() == ["yearly_limit", "floor", "yearly_limit"]
    assert found.contribution.sum() == pytest.approx(1500, abs=1e-9)
    fairpremium("statements", "limited/worse", "--out", tmp_path / "out", "--to", tmp_path / "pages")
    with open_page(next(tmp_path.glob("pages/2024/*.html"))) as page:
        assert billed_bank.bill(page) == pytest.approx(1000 * found.contribution[2], abs=0.00501)


def test_the_causes_of_a_change_add_up_and_name_the_indicator(paper):
    changes = query(paper, "from bill_changes where bank_id = 'limited/worse' and scorecard = 'germany'")
    # It paid 0.5 / 3 of 1,500, and now pays 2 / 3.
    assert changes.set_index("cause").amount[lambda amount: amount.abs() > 1e-6].to_dict() == pytest.approx(
        {"grade": 750}
    )
    sums = query(
        paper,
        """select sum(amount) as explained, any_value(now.contribution - past.contribution) as change
        from bill_changes join scorecard_bills as now using (bank_id, scorecard, fiscal_year)
        join scorecard_bills as past
            on (now.bank_id, now.scorecard, now.fiscal_year - 1) = (past.bank_id, past.scorecard, past.fiscal_year)
        group by now.bank_id, now.scorecard""",
    )
    assert (sums.change.abs() > 0.01).sum() > 50
    assert_allclose(sums.explained, sums.change, atol=1e-7)


def test_the_rule_in_force_is_a_policy_and_is_reviewed(paper):
    policy = query(paper, "from fund_policy_rates where country = 'TW' and policy = 'scorecard'").iloc[0]
    assert policy.rate_bps == pytest.approx(8.5 + 0.3)
    review = query(paper, "from scorecard_review where country = 'limited' and scorecard = 'germany'")
    latest = review[review.fiscal_year == 2024].set_index("member_group").loc["all"]
    assert latest.n_at_floor == 2
    assert (latest.revenue, latest.mean_rate_change) == pytest.approx((1500, (3 + 0.75 + 0) / 3))


def test_two_rules_are_compared_member_by_member(paper):
    table = fairpremium("compare", "germany", "closure_risk", "--out", paper, "--format", "csv").stdout
    rows = pd.read_csv(io.StringIO(table)).query("country == 'limited'").set_index("bank_id").sort_index()
    assert rows.first_bill.tolist() == pytest.approx([250, 250, 1000])
    assert_allclose(rows.change_at_same_total, [250, 250, -500], atol=1e-3)
    assert "Losers under closure_risk" in fairpremium("compare", "germany", "closure_risk", "--out", paper).stdout
    assert "Choose among" in fairpremium("compare", "germany", "x' or ''='", "--out", paper, status=2).stderr


def test_a_rule_with_no_total_and_a_target_out_of_reach_is_projected_as_it_is_billed(paper, bills):
    policies = query(paper, "from fund_policy_rates where country = 'unreachable'").set_index("policy")
    assert policies.status["hold_target"] == "out_of_reach"
    assert policies.rate_bps["scorecard"] == policies.rate_bps["fair_rate"] < 100
    assert bills("unreachable").contribution.sum() == pytest.approx(policies.yearly_target["scorecard"], abs=1e-5)


@pytest.mark.slow
def test_the_same_digest_gives_the_same_bills_on_one_thread(paper, tmp_path):
    again = api.run(write_paper_cases(tmp_path), threads=1, only="bills")
    for sql in (
        "select digest from run_info",
        "select bank_id, fiscal_year, scorecard, contribution from scorecard_bills order by all",
        "select bank_id, policy, contribution from member_bills order by all",
    ):
        assert again.sql(sql).equals(query(paper, sql))
    assert {"fairpremium.yml", "scorecards/spain.yml"} <= set(json.loads(again.table("run_info").input_checksums[0]))
