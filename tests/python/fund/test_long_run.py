"""The long-run view on simulated records, against closed forms and plain recursions."""

import re

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import fairpremium
from harness import answers_for, sql_recipe

STEPS = {"rate_bps": 10, "floor_ratio": 0.01, "rate_below_floor_bps": 30, "rate_above_target_bps": 2}


def planted_record(n_years, n_members, rate, weight, persistence, seed):
    random, factors = np.random.default_rng(seed), []
    for shock in random.normal(size=n_years):
        factors.append(persistence * factors[-1] + (1 - persistence**2) ** 0.5 * shock if factors else shock)
    chances = stats.norm.cdf((stats.norm.ppf(rate) + weight**0.5 * np.array(factors)) / (1 - weight) ** 0.5)
    return random.binomial(n_members, chances)


@pytest.mark.parametrize(("weight", "persistence"), [(0.2, 0.85), (0.06, 0.3)])
def test_a_planted_weight_and_persistence_are_recovered_through_gaps(udfs, weight, persistence):
    closures = planted_record(3000, 2000, 0.01, weight, persistence, seed=1)
    counts = [[year, 2000, int(n)] for year, n in enumerate(closures) if year % 7]
    ((fit,),) = udfs.execute("select closure_cycle(?)", [counts]).fetchall()
    assert (fit["weight"], fit["persistence"]) == (
        pytest.approx(weight, rel=0.12),
        pytest.approx(persistence, abs=0.04),
    )


def test_in_the_long_run_a_closed_banks_successor_can_fail_too(udfs):
    sql = "select view_losses([[0.3, 0.3, 0.3, 0.3, 0.3, 1, 1, 1]], [0, 0, 0, 0, 0], 0, 0, 1, true, ?, 0.02)"
    last = udfs.execute(sql, [[None] * 10]).fetchall()[0][0]["horizons"][-1]
    assert [last[name] for name in ("p50", "p90", "p99")] == stats.binom.ppf([0.5, 0.9, 0.99], 10, 0.3).tolist()


def sheets_of(country, assets, year=2025):
    banks = pd.DataFrame({"bank_id": [f"{country} {n}" for n in range(len(assets))], "total_assets": assets})
    shares = {"book_equity": 0.1, "total_deposits": 0.8, "nonperforming_loans": 0.01, "net_income": 0.01}
    return banks.assign(country=country, date=f"{year}-12-31", **{c: s * banks.total_assets for c, s in shares.items()})


def history(country, closures, n_members=500):
    years = np.arange(2025 - len(closures), 2026)
    losses = {"n_closures": [None, *closures], "loss": [None, *(20.0 * np.array(closures))]}
    return pd.DataFrame({"country": country, "year": years, "n_members": n_members, "insured_amount": 40_000, **losses})


CYCLICAL = planted_record(60, 500, 0.01, 0.2, 0.8, seed=2)


@pytest.fixture(scope="module")
def results():
    even = np.full(200, 100.0)
    sizes = {"Long": even, "Calm": even, "Young": even, "Far": even, "Three": np.array([9000.0, 2500, 1500])}
    sizes["Giant"] = np.append([1e6, 1e6], even)
    sheets = pd.concat([sheets_of(country, assets) for country, assets in sizes.items()])
    banks = sheets[["bank_id", "country"]].assign(loss_rate=np.where(sheets.bank_id == "Giant 0", 0, np.nan))
    schemes = pd.DataFrame({"country": list(sizes), "year": 2025, "fund_balance": 130.0, "target_ratio": 0.015})
    schemes = schemes.set_index("country").assign(credit_line=40.0, official_premium_bps=5)
    schemes.loc["Far", "target_ratio"] = 0.4
    frames = {
        "banks": banks,
        "balance_sheets": sheets.drop(columns="country"),
        "schemes": schemes,
        "loss_history": pd.concat([history("Long", CYCLICAL), history("Calm", [0] * 30), history("Young", [1])]),
        "fund_policies": pd.DataFrame([{"policy": "stepped", **STEPS}, {"policy": "ten", "rate_bps": 10}]),
    }
    return fairpremium.run(frames, assumptions={"record_from_year": 1976, "running_costs_bps": 1}, only="bills")


def view(results, country):
    return results.sql("from long_run_outlook where country = ? and horizon_years = 5", country).iloc[0]


def needs(results, country):
    return results.sql("from fund_needs where country = ? and view = 'long_run'", country).set_index("scenario")


def test_a_long_record_sets_the_rate_from_the_year_that_is_chosen(results):
    found = view(results, "Long")
    assert (found.rate_basis, found.cycle_record, found.first_record_year) == ("own", "own", 1976)
    assert found.closure_rate == pytest.approx(CYCLICAL[10:].mean() / 500)
    assert needs(results, "Long").closure_rate["whole_record"] == pytest.approx(CYCLICAL.mean() / 500)
    assert needs(results, "Long").need_p99["all_members"] == found.loss_p99
    record = results.sql("from loss_record where country = 'Long'")
    assert_allclose(record[["closure_rate", "loss_ratio"]], np.outer(CYCLICAL, [1 / 500, 20 / 40_000]))


@pytest.mark.parametrize(
    ("country", "rate", "words"),
    [
        ("Calm", 0.5 / 15_000, "has no closure"),
        ("Young", 0.00544, "borrows the US"),
        ("Three", 0.00544, "borrows the US"),
    ],
)
def test_no_closures_one_year_and_three_banks_each_give_a_clear_answer(results, country, rate, words):
    assert view(results, country).closure_rate == pytest.approx(rate, rel=0.001)
    said = answers_for(results, country)
    assert words in said["fund"]
    assert re.match(r"(Yes|No): the fund", said["fund"])
    assert re.match(r"[\d.]+ bp a year brings the fund", said["rate"])


def test_a_short_record_is_replayed_on_that_of_the_us(results):
    records = results.sql("select country, record, count(*) as n from fund_replay where policy = 'ten' group by all")
    found = {(row.country, row.record): row.n for row in records.itertuples() if row.country in ("Long", "Young")}
    assert found == {("Long", "own"): 41, ("Young", "us"): 37}


def follow(ratios, losses, steps):
    """By year, the fund after it."""
    for loss in losses:
        rates = np.where(ratios < 0.01, 30, np.where(ratios > 0.015, 2, 10)) if steps else 10
        yield (ratios := (ratios * 1.02 + rates / 1e4 - 1e-4 - loss) / 1.03)


def test_a_stepped_policy_is_replayed_projected_and_billed_at_its_steps(results):
    replay = results.sql("from fund_replay where country = 'Long' and policy = 'stepped'")
    decades = np.lib.stride_tricks.sliding_window_view(CYCLICAL[10:] * 20 / 40_000, 10).T
    ratios = np.array(list(follow(np.full(41, 130 / 16_000), decades, steps=True)))
    assert_allclose(replay[["lowest_fund_ratio", "last_fund_ratio"]], np.column_stack([ratios.min(axis=0), ratios[-1]]))
    paths = results.sql("from fund_loss_paths where country = 'Long' and view = 'long_run'")
    *_, last = follow(
        np.full(2048, 130 / 16_000),
        paths.pivot(index="years_ahead", columns="path", values="loss_ratio").to_numpy(),
        True,
    )
    found = results.sql("from fund_long_run_projection where country = 'Long' and policy = 'stepped'")
    assert found.fund_ratio_p50.iloc[-1] == pytest.approx(np.median(last), abs=3e-4)
    assert found.rate_bps[0] == pytest.approx(30)
    bills = results.sql("from member_bills where country = 'Long' and policy = 'stepped'")
    assert bills.contribution.sum() == pytest.approx(0.003 * 16_000)


def test_the_manuals_sql_projects_the_fund_as_the_warehouse_does(results):
    recipe = sql_recipe("fund_loss_paths")
    found = results.sql(recipe.replace("0.0 as running_costs", "0.0001 as running_costs")).query("country == 'Long'")
    expected = results.sql("from fund_long_run_projection where country = 'Long' and policy = 'ten'")
    assert_allclose(found.median_fund_ratio, expected.fund_ratio_p50, atol=5e-4)
    assert_allclose(found.exhaustion_probability, expected.exhaustion_probability, atol=0.025)


def test_the_leading_rate_is_the_lowest_that_holds_the_target_in_both_views(results):
    last = results.sql("""
        select country, min(fund_ratio_mean - target_ratio) as spare, min(at_target_probability) as chance
        from (from fund_projection union all from fund_long_run_projection)
        where policy = 'hold_target' and years_ahead = 10 and country != 'Far' group by country""")
    assert ((last.spare > -1e-12) & (last.chance >= 0.75)).all()
    assert ((last.spare < 1e-12) | (last.chance < 0.751)).all()


def test_no_bill_goes_out_at_the_highest_rate_merely_because_the_search_ended(results):
    assert set(results.sql("from member_bills where country = 'Far'").policy) == {
        *("official_rate", "fair_rate", "no_premium", "stepped", "ten", "cover_worst_year")
    }
    said = answers_for(results, "Far")["bills"]
    assert "at 5.00 bp. The target is out of reach" in said
    assert "below the expected loss" in said


def test_the_loss_rate_falls_with_size_to_a_floor_and_a_banks_own_wins(results):
    rates = results.sql("from member_risk where country = 'Giant'").set_index("bank_id").loss_rate
    assert rates[["Giant 0", "Giant 1", "Giant 2"]].tolist() == pytest.approx([0, 0.06, 0.24], abs=0.005)
    found = needs(results, "Giant")
    assert found.n_members_affected["without_too_large"] == 1
    order = ["without_too_large", "half_loss_rate", "all_members", "double_loss_rate"]
    assert found.need_p99[order].is_monotonic_increasing


def test_cash_is_whole_insured_amounts_against_the_fund_and_its_credit_line(results):
    cash = needs(results, "Young").loc["cash"]
    factor, found = np.linspace(-7, 7, 1401), view(results, "Young")
    chances = stats.norm.cdf(
        (stats.norm.ppf(found.closure_rate) + found.factor_weight**0.5 * factor) / (1 - found.factor_weight) ** 0.5
    )
    below = stats.binom.cdf(np.arange(50)[:, None], 200, chances) @ stats.norm.pdf(factor) * 0.01
    assert cash.need_p95 == pytest.approx(80 * np.searchsorted(below, 0.95), abs=80)
    assert cash.available == 170
    assert "credit line could pay out the 2 largest" in answers_for(results, "Young")["fund"]
