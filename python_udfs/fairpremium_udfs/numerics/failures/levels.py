"""What sets the level of losses: a country's failure rate, the clustering of failures, and the cost of one."""

from typing import NamedTuple

import numpy as np
from scipy.special import betainc, expit, logit, logsumexp, ndtr, xlog1py, xlogy

from fairpremium_udfs.numerics.failures.signed_logit import fit_signed_logit
from fairpremium_udfs.numerics.kernel import Floats

HIGHEST_CORRELATION = 0.5
FACTOR_GRID = np.linspace(-6, 6, 241)
PROBIT_BIN = 0.02


def logit_shift(indices: Floats, rate: float) -> float:
    """What to add to every logit so that the mean probability is `rate`."""
    if rate == 0:
        return -1000.0
    low, high = logit(rate) - indices.max(), logit(rate) - indices.min()
    for _ in range(50):
        middle = 0.5 * (low + high)
        low, high = (low, middle) if expit(indices + middle).mean() > rate else (middle, high)
    return float(middle)


def _shares_at(nodes: Floats, probabilities: Floats) -> Floats:
    """Each bank is split between the two probits around its own, so that its probability is kept."""
    at_nodes = ndtr(nodes)
    below = np.clip(np.searchsorted(at_nodes, probabilities) - 1, 0, len(nodes) - 2)
    upper = np.clip((probabilities - at_nodes[below]) / np.diff(at_nodes)[below], 0, 1)
    return (np.bincount(below, 1 - upper, len(nodes)) + np.bincount(below + 1, upper, len(nodes))) / len(probabilities)


def failure_correlation(years: list[Floats], failures: Floats) -> tuple[float, float]:
    """The one-factor correlation that best explains each year's count of failures, and its standard error.

    Given the factor, a year's count is taken as binomial at its banks' mean probability. Years count as independent.
    """
    from scipy.optimize import minimize_scalar  # Slow to import, and seldom needed.

    nodes = np.arange(-8, 5, PROBIT_BIN)
    shares = np.array([_shares_at(nodes, year) for year in years])
    nodes, shares = nodes[shares.any(axis=0)], shares[:, shares.any(axis=0)]
    sizes = np.array([[len(year)] for year in years])

    def likelihood(correlation: float) -> float:
        at_nodes = ndtr((nodes[:, None] + np.sqrt(correlation) * FACTOR_GRID) / np.sqrt(1 - correlation))
        means = np.clip(shares @ at_nodes, 1e-300, 1 - 1e-15)
        given_factor = xlogy(failures[:, None], means) + xlog1py(sizes - failures[:, None], -means)
        return float(logsumexp(given_factor - FACTOR_GRID**2 / 2, axis=1).sum())

    bounds = 0.0, HIGHEST_CORRELATION
    best = minimize_scalar(lambda value: -likelihood(value), bounds=bounds, options={"xatol": 1e-5}).x
    step = 0.1 * best
    curvature = (2 * likelihood(best) - likelihood(best - step) - likelihood(best + step)) / step**2
    return float(best), float(curvature**-0.5) if best > 1e-3 and curvature > 0 else np.nan


class LossRates(NamedTuple):
    """logit(mean rate) = intercept + slope x + bend max(x - knot, 0)^2, for a log size x held within its range."""

    intercept: float
    slope: float
    bend: float
    knot: float
    smallest: float
    largest: float
    dispersion: float
    """The variance of a rate over mean (1 - mean)."""


def loss_rates_by_size(log_sizes: Floats, rates: Floats) -> LossRates:
    """The rate may only fall with size. The bend lets it stay level among small banks, which are most closures."""
    knot = float(np.median(log_sizes))
    design = np.column_stack([np.ones(len(rates)), log_sizes, np.maximum(log_sizes - knot, 0) ** 2])
    intercept, slope, bend = coefficients = fit_signed_logit(design, rates, np.array([0.0, -1.0, -1.0])).coefficients
    means = expit(design @ coefficients)
    dispersion = min(np.sum((rates - means) ** 2) / np.sum(means * (1 - means)), 0.9)
    return LossRates(intercept, slope, bend, knot, log_sizes.min(), log_sizes.max(), dispersion)


def beta_shapes(mean: Floats, dispersion: Floats) -> tuple[Floats, Floats]:
    total = 1 / np.maximum(dispersion, 1e-9) - 1
    return mean * total, (1 - mean) * total


def capped_mean(mean: Floats, dispersion: Floats, cap: Floats) -> Floats:
    """E[min(rate, cap)] for a beta-distributed rate."""
    (a, b), cap = beta_shapes(mean, dispersion), np.minimum(cap, 1)
    expected = mean * betainc(a + 1, b, cap) + cap * (1 - betainc(a, b, cap))
    return np.where((mean == 0) | (mean == 1), np.minimum(mean, cap), expected)
