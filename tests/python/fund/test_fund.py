import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import brentq
from scipy.special import ndtri
from scipy.stats import qmc

import reference
from fairpremium_udfs.numerics.correlation import correlation_matrix, from_pairs
from fairpremium_udfs.numerics.fund import fund_risk
from fairpremium_udfs.numerics.loss_sampler import lost_share
from fairpremium_udfs.numerics.reserves import reserve_ratio

COVERAGES = np.array([0.5, 0.75, 0.9, 0.95, 0.99])


def assets_at(distance, volatility):
    return np.exp(distance * volatility + volatility**2 / 2)


def put_spread_reserve(distance, volatility, coverage):
    assets = assets_at(distance, volatility)

    def uncovered(ratio):
        return (1 - ratio) * reference.put(assets, volatility, 1 - ratio) / reference.put(assets, volatility, 1)

    return brentq(lambda ratio: uncovered(ratio) - (1 - coverage), 0, 1 - 1e-9, xtol=1e-14)


@pytest.mark.parametrize(("distance", "volatility"), [(-2, 0.4), (1, 0.05), (4.75, 0.02), (12, 0.01)])
def test_one_bank_equals_the_put_spread_in_closed_form_and_in_the_joint_engine(distance, volatility):
    expected = [put_spread_reserve(distance, volatility, coverage) for coverage in COVERAGES]
    assert_allclose(reserve_ratio(np.full(5, float(distance)), np.full(5, volatility), COVERAGES), expected, rtol=1e-7)
    one = np.ones(1)
    joint = fund_risk(distance * one, volatility * one, one, np.eye(1), COVERAGES, one, 0.01, spare_work=1e7)
    assert_allclose(joint.reserves, expected, rtol=0.005)


def test_the_engine_agrees_with_plain_monte_carlo_where_default_is_common():
    random = np.random.default_rng(1)
    distance, volatility, insured = (
        random.uniform(0.5, 2, 5),
        random.uniform(0.03, 0.1, 5),
        random.uniform(1, 9, 5),
    )
    matrix = np.corrcoef(random.normal(size=(5, 8)) + random.normal(size=8))
    # Sobol points, since as many plain draws leave the safest bank's shortfall 1.5% off.
    returns = qmc.MultivariateNormalQMC(np.zeros(5), matrix, rng=random).random(2**21)
    losses = insured * np.maximum(1 - np.exp(volatility * (returns + distance)), 0)
    total, fund = losses.sum(axis=1), 0.3
    risk = fund_risk(distance, volatility, insured, matrix, COVERAGES, np.array([fund]), 0.002)
    assert_allclose([np.minimum(total, r).mean() / total.mean() for r in risk.reserves], COVERAGES, atol=0.003)
    assert risk.coverages[0] == pytest.approx(np.minimum(total, fund).mean() / total.mean(), abs=0.003)
    assert risk.exhaustion_probabilities[0] == pytest.approx(np.mean(total > fund), rel=0.015)
    assert_allclose(risk.shortfalls, (1 - fund / np.maximum(total, fund)) @ losses / len(total), rtol=0.03)


@pytest.mark.parametrize("default_probability", [1e-2, 1e-6])
def test_the_stated_error_is_the_spread_across_seeds_and_the_loss_is_the_sum_of_puts(default_probability):
    random = np.random.default_rng(2)
    distance = -ndtri(default_probability) + random.uniform(-0.2, 0.2, 20)
    volatility, insured = random.uniform(0.02, 0.05, 20), np.exp(random.normal(size=20))
    matrix = from_pairs(np.array([0.55]), 20)
    runs = [fund_risk(distance, volatility, insured, matrix, COVERAGES, np.zeros(1), 0.01, seed=s) for s in range(120)]
    reserves, errors = np.array([r.reserves for r in runs]), np.array([r.reserve_ses for r in runs])
    assert_allclose(reserves.std(axis=0, ddof=1), errors.mean(axis=0), rtol=0.25)
    assert (errors <= 0.01 * reserves).all()
    sum_of_puts = insured @ reference.put(assets_at(distance, volatility), volatility, 1)
    assert runs[0].expected_loss == pytest.approx(sum_of_puts, rel=1e-9)
    assert np.mean([run.simulated_loss for run in runs]) == pytest.approx(sum_of_puts, rel=0.002)


def test_the_lost_share_is_exact_from_a_hair_below_the_debt_to_nothing_left():
    log_covers = -np.append(np.geomspace(1e-200, 1e6, 2000), [0, np.inf])
    assert_allclose([lost_share(value) for value in log_covers], -np.expm1(log_covers), rtol=1e-13)


def test_correlations_are_pearsons_on_common_dates_and_assumed_without_them():
    returns = np.random.default_rng(3).normal(size=(3, 100))
    returns[0, :40] = returns[2, 20:] = np.nan
    matrix = correlation_matrix(returns, 0.3, 30)
    assert matrix[0, 1] == pytest.approx(np.corrcoef(returns[:2, 40:])[0, 1])
    assert matrix[0, 2] == matrix[1, 2] == 0.3


def test_correlations_stay_positive_definite_with_more_banks_than_days_and_ragged_histories():
    random = np.random.default_rng(4)
    returns = random.normal(size=(150, 60)) + random.normal(size=60)
    returns[random.random(returns.shape) < 0.2] = np.nan
    matrix = correlation_matrix(returns, 0.5, 30)
    assert np.linalg.eigvalsh(matrix)[0] > 0
    assert_allclose(np.diag(matrix), 1)
    assert matrix.mean() == pytest.approx(0.5, abs=0.12)


@pytest.mark.parametrize(
    ("call", "status"),
    [
        ("fund_risk(null, null, null, null, null, null, null, null, null)", "invalid_input"),
        ("fund_risk([3, 3], [.1, .1], [1, 1], [1.5], 1, [.9], [0], .01, 0)", "invalid_input"),
        ("fund_risk([3, null], [.1, .1], [1, 1], [.5], 1, [.9], [0], .01, 0)", "invalid_input"),
        ("fund_risk([90], [.01], [1], [], 1, [.9], [0], .01, 0)", "no_expected_loss"),
        ("fund_risk([30, -9], [.01, 2], [1, 0], [.5], 1, [.9], [0], .01, 0)", "ok"),
        ("asset_correlations([[1]], [[1, 2]], 0.5, 30)", "invalid_input"),
        ("dea_efficiency([[1], [0]], [[1], [1]])", "invalid_input"),
        ("calibrate_forbearance([], 1, 0.9, 1)", "invalid_input"),
    ],
)
def test_group_functions_give_a_status(udfs, call, status):
    assert udfs.sql(f"select {call}.status").fetchall() == [(status,)]
