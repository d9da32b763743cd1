"""The restricted wild cluster bootstrap (Cameron, Gelbach and Miller 2008), which holds with few clusters."""

from typing import NamedTuple

import numpy as np

from fairpremium_udfs.numerics.clusters import sum_by_cluster
from fairpremium_udfs.numerics.kernel import Floats, Integers

N_DRAWS = 1999
FEWEST_CLUSTERS = 3
# Webb's six weights give enough distinct draws where two would not.
WEIGHTS = np.sqrt([0.5, 1, 1.5]) * np.array([[-1], [1]])


class WildTest(NamedTuple):
    standard_error: float
    p_value: float
    low: float
    high: float
    """With `low`, the values that the test does not reject at 5%."""


def wild_tests(
    design: Floats, bread: Floats, coefficients: Floats, residuals: Floats, clusters: Integers, terms: range
) -> list[WildTest]:
    """For the given OLS terms. Every bootstrap statistic is linear in the null value, so nothing is refitted."""
    n_clusters = clusters.max() + 1
    if n_clusters < FEWEST_CLUSTERS:
        return [WildTest(*[np.nan] * 4)] * len(terms)
    draws = np.random.default_rng(0).choice(WEIGHTS.ravel(), (N_DRAWS, n_clusters))
    residual_scores = sum_by_cluster(design, clusters, residuals) @ bread
    tests = []
    for term in terms:
        # Each cluster's pull on every coefficient, per unit by which the null lies below the estimate.
        pulls = sum_by_cluster(design, clusters, design @ bread[term])
        parts = []
        for scores in (residual_scores, pulls @ bread / bread[term, term]):
            parts.append((draws @ scores[:, term], draws * scores[:, term] - draws @ scores @ pulls.T))
        error = float(np.linalg.norm(residual_scores[:, term]))
        tests.append(_invert(coefficients[term], error, parts[0], parts[1], np.sqrt(n_clusters / (n_clusters - 1))))
    return tests


def _invert(
    estimate: float, error: float, fixed: tuple[Floats, Floats], per_gap: tuple[Floats, Floats], correction: float
) -> WildTest:
    squares = [np.einsum("ij,ij->i", a[1], b[1]) for a, b in ((fixed, fixed), (fixed, per_gap), (per_gap, per_gap))]

    def p_value(gap: float) -> float:
        variances = squares[0] + 2 * gap * squares[1] + gap**2 * squares[2]
        is_larger = (fixed[0] + gap * per_gap[0]) ** 2 * error**2 >= gap**2 * variances * (1 - 1e-9)
        return (1 + is_larger.sum()) / (1 + N_DRAWS)

    def edge(direction: int) -> float:
        inside, outside = 0.0, error
        while p_value(direction * outside) > 0.05:
            inside, outside = outside, 2 * outside
            if outside > 1e4 * error:
                return np.nan
        for _ in range(12):
            middle = (inside + outside) / 2
            inside, outside = (middle, outside) if p_value(direction * middle) > 0.05 else (inside, middle)
        return estimate - direction * outside

    if not error > 0:
        return WildTest(*[np.nan] * 4)
    return WildTest(error * correction, p_value(estimate), edge(1), edge(-1))
