"""How closures cluster and persist, from yearly counts. One latent factor allows an exact filter on a grid."""

from typing import NamedTuple

import numpy as np
from scipy.special import log_ndtr, ndtri

from fairpremium_udfs.numerics.failures.levels import HIGHEST_CORRELATION
from fairpremium_udfs.numerics.kernel import Floats

HIGHEST_PERSISTENCE = 0.95
LOWEST_WEIGHT = 1e-4
REACH = 5.5


class ClosureCycle(NamedTuple):
    weight: float
    persistence: float
    likelihood_gain: float
    """Over a record in which closures do not cluster at all."""


def _log_likelihood(counts: Floats, grid: Floats, weight: float, persistence: float) -> float:
    """The factor is first-order autoregressive and stationary, and given it a year's count is binomial."""
    years, members, closures = counts.T
    distances = (ndtri(np.mean(closures / members)) + np.sqrt(weight) * grid) / np.sqrt(1 - weight)
    given_factor = np.outer(closures, log_ndtr(distances)) + np.outer(members - closures, log_ndtr(-distances))
    peaks = given_factor.max(axis=1, keepdims=True)
    # Floored, since numbers too small to matter are slow to multiply.
    moves = np.exp(np.maximum(-((grid[:, None] - persistence * grid) ** 2) / (2 * (1 - persistence**2)), -100))
    moves /= moves.sum(axis=0)
    density = np.exp(-(grid**2) / 2)
    density, total = density / density.sum(), peaks.sum()
    for gap, fit in zip(np.diff(years, prepend=years[0]), np.exp(np.maximum(given_factor - peaks, -200)), strict=True):
        for _ in range(int(gap)):
            density = moves @ density
        density = density * fit
        total += np.log(mass := density.sum())
        density /= mass
    return float(total)


def closure_cycle(counts: Floats) -> ClosureCycle:
    """By maximum likelihood at the record's mean rate. A row is a year, its opening members and its closures."""
    from scipy.optimize import minimize  # Slow to import, and seldom needed.

    # The more closures a year has, the more sharply it places the factor.
    _years, _members, closures = counts.T
    step = np.clip(1.3 / np.sqrt(closures.max()), 0.02, 0.15)
    grid = np.linspace(-REACH, REACH, int(2 * REACH / step) + 1)
    best = minimize(
        lambda terms: -_log_likelihood(counts, grid, *terms),
        [0.15, 0.7],
        method="L-BFGS-B",
        bounds=[(LOWEST_WEIGHT, HIGHEST_CORRELATION), (0, HIGHEST_PERSISTENCE)],
        options={"eps": 1e-6, "ftol": 1e-11},
    )
    return ClosureCycle(best.x[0], best.x[1], -best.fun - _log_likelihood(counts, grid, 0.0, 0.0))
