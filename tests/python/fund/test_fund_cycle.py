"""The simulation of closures, and the fund's path, against closed forms."""

import numpy as np
import pytest
from scipy import integrate, stats

from fairpremium_udfs import threads

LEVELS = {"p50": 0.5, "p90": 0.9, "p95": 0.95, "p99": 0.99, "p999": 0.999}
NO_RISK = [[0] * 5 + [100, 80, 0.2]]


def losses(udfs, members, correlation=0.15, dispersion=0.0, seed=1):
    sql = "select fund_losses(?, ?, 0.8, ?, ?, [], 0.02)"
    return udfs.execute(sql, [members, [correlation] * 5, dispersion, seed]).fetchall()[0][0]


def path(udfs, members, opening, rate, target=0.02, highest=0.01):
    economy, policy = [opening, 0.03, 0.02, 0.0001, highest, 100], [rate, target, 10, 0.75]
    sql = "select fund_paths(?, ?, 0.8, 0.1, 1, ?, [?])"
    return udfs.execute(sql, [members, [0.15] * 5, economy, policy]).fetchall()[0][0]["policies"][0]


def mixed_members(n_banks):
    random = np.random.default_rng(2)
    assets = np.exp(random.normal(5, 1.5, n_banks))
    chances = np.minimum(np.exp(random.normal(-5.5, 1.5, (n_banks, 1))), 0.15) * np.linspace(1, 0.7, 5)
    return np.column_stack([chances, assets, assets, random.uniform(0.05, 0.3, n_banks)])


@pytest.mark.parametrize(
    ("n_banks", "chance", "correlation"), [(2000, 0.01, 0.15), (300, 0.1, 0.3), (5000, 0.002, 0.05)]
)
def test_identical_banks_follow_the_binomial_mixture(udfs, n_banks, chance, correlation):
    factor = np.linspace(-8, 8, 1601)[:, None]
    given = stats.norm.cdf((stats.norm.ppf(chance) + correlation**0.5 * factor) / (1 - correlation) ** 0.5)
    counts = np.arange(n_banks // 2 if chance < 0.05 else n_banks + 1)
    below = integrate.simpson(stats.binom.cdf(counts, n_banks, given) * stats.norm.pdf(factor), x=factor[:, 0], axis=0)
    found = losses(udfs, [[chance, 0, 0, 0, 0, 2, 2, 0.5]] * n_banks, correlation)["horizons"][0]
    assert found["mean"] == pytest.approx(n_banks * chance, abs=3 * found["mean_se"])
    for name, level in LEVELS.items():
        # Each failure costs 1, so a loss is a count.
        assert abs(round(found[name], 2) - np.searchsorted(below, level)) <= 3 * found[f"{name}_se"], name


def test_the_mean_is_the_sum_of_expected_losses_in_every_year(udfs):
    members = mixed_members(800)
    found = losses(udfs, members.tolist(), dispersion=0.1)
    expected = (members[:, :5].cumsum(axis=1) * (members[:, 5] * members[:, 7])[:, None]).sum(axis=0)
    for year, mean in zip(found["horizons"], expected, strict=True):
        assert year["mean"] == pytest.approx(mean, abs=3.5 * year["mean_se"])
    assert sum(found["tail_shares"]) == pytest.approx(1)


def test_a_bank_fails_once_and_costs_no_more_than_is_insured(udfs):
    last = losses(udfs, [[0.2] * 5 + [100, 7, 0.5]])["horizons"][-1]
    assert (last["p50"], last["p999"], last["mean"]) == pytest.approx((7, 7, 7))


def test_only_the_seed_changes_the_draws(udfs, monkeypatch):
    members = mixed_members(300).tolist()
    first = losses(udfs, members)
    monkeypatch.setattr(threads, "thread_count", lambda: 1)
    assert losses(udfs, members) == first != losses(udfs, members, seed=2)


@pytest.mark.parametrize("members", [[], [[2, 0, 0, 0, 0, 1, 1, 0.2]], [[0.1, 1]], [[0.1] * 5 + [None, 1, 0.2]]])
def test_members_that_make_no_sense_get_a_status(udfs, members):
    assert losses(udfs, members)["status"] == "invalid_input"


def test_without_risk_the_fund_is_a_growing_annuity(udfs):
    years = np.arange(1, 11)
    grown, annuity = (1.02 / 1.03) ** years, (1.02**years - 1.03**years) / (0.02 - 0.03) / 1.03**years
    found = path(udfs, NO_RISK, 0.005, 0.001)
    for level in ("p01", "p95"):
        assert [year[level] for year in found["usual"]] == pytest.approx(0.005 * grown + 0.0009 * annuity)
    assert found["needed_rate"] == pytest.approx(0.0001 + (0.02 - 0.005 * grown[-1]) / annuity[-1])


def test_the_solved_rate_reaches_the_target_as_often_as_asked_and_a_crisis_less_often(udfs):
    found = path(udfs, mixed_members(300).tolist(), 0.005, None)
    assert found["usual"][-1]["reached"] == pytest.approx(0.75, abs=0.001)
    assert found["crisis"][-1]["reached"] < 0.5


@pytest.mark.parametrize("planted", [0.06, 0.2])
def test_a_planted_correlation_is_recovered(udfs, planted):
    random = np.random.default_rng(4)
    chances, factors = random.uniform(0.002, 0.04, 1500), random.normal(size=(120, 1))
    latent = planted**0.5 * factors + (1 - planted) ** 0.5 * random.normal(size=(120, 1500))
    counts = (latent < stats.norm.ppf(chances)).sum(axis=1)
    found = udfs.execute(
        "select failure_correlation(list_transform($2, lambda n: $1), $2)", [chances.tolist(), counts.tolist()]
    )
    fit = found.fetchall()[0][0]
    assert fit["correlation"] == pytest.approx(planted, abs=2.58 * fit["standard_error"])
    assert fit["standard_error"] < planted / 5
