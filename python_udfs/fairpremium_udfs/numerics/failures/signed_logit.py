"""A logit whose coefficients may not cross zero, by Newton's method on the free ones.

It may have a normal prior, which makes the fit the posterior mode, and groups of rows with an offset each. The offsets
follow the design's own coefficients.
"""

from dataclasses import dataclass
from math import exp, log
from typing import NamedTuple

import numpy as np

from fairpremium_udfs.numerics.clusters import sum_by_cluster
from fairpremium_udfs.numerics.kernel import Floats, Integers, vector_kernel

MOST_STEPS = 100
# Half the Newton decrement is the likelihood still to be gained.
DECREMENT_TOLERANCE = 1e-9
SEPARATED_DEVIANCE = 1e-4
ROWS_PER_BLOCK = 256
NO_GROUPS = np.empty(0, np.int64)


class NoMaximumError(ArithmeticError):
    """The likelihood has no maximum, as when a ratio splits closures from survivors without error."""


class Prior(NamedTuple):
    """Each of `rows @ coefficients - targets` is standard normal."""

    rows: Floats
    targets: Floats


@dataclass(frozen=True)
class LogitFit:
    coefficients: Floats
    is_free: np.ndarray
    """False where the sign binds, or the term does not vary. Such a coefficient is zero."""
    information: Floats

    def covariance(self, scores: Floats | None = None) -> Floats:
        """From the information matrix, or by the sandwich if given each cluster's summed scores."""
        free = np.ix_(self.is_free, self.is_free)
        covariance = np.zeros_like(self.information)
        covariance[free] = np.linalg.inv(self.information[free])
        if scores is None:
            return covariance
        spread = scores @ covariance
        return spread.T @ spread * (len(scores) / (len(scores) - 1) if len(scores) > 1 else np.nan)

    def standard_errors(self, scores: Floats | None = None) -> Floats:
        return np.where(self.is_free, np.sqrt(np.diag(self.covariance(scores))), np.nan)


@vector_kernel
def _derivatives(
    design: Floats, groups: Integers, outcome: Floats, coefficients: Floats
) -> tuple[float, Floats, Floats]:
    """The log-likelihood, its gradient and the information matrix, in one pass over the rows."""
    n_terms, n_all = design.shape[1], len(coefficients)
    likelihood, gradient, information = 0.0, np.zeros(n_all), np.zeros((n_all, n_all))
    # A block of rows lies term by term, so that each sum runs along a vector.
    block, weighted = np.zeros((n_terms, ROWS_PER_BLOCK)), np.empty(ROWS_PER_BLOCK)
    residuals, weights = np.zeros(ROWS_PER_BLOCK), np.zeros(ROWS_PER_BLOCK)
    for start in range(0, len(outcome), ROWS_PER_BLOCK):
        size, product = min(ROWS_PER_BLOCK, len(outcome) - start), 1.0
        for i in range(size):
            offset = n_terms + groups[start + i] if len(groups) else 0
            index = coefficients[offset] if offset else 0.0
            for j in range(n_terms):
                block[j, i] = design[start + i, j]
                index += design[start + i, j] * coefficients[j]
            odds = exp(-abs(index))
            share = 1.0 / (1.0 + odds)
            residuals[i] = outcome[start + i] - (1.0 if index > 0.0 else odds) * share
            weights[i] = odds * share * share
            likelihood += outcome[start + i] * index - max(index, 0.0)
            product *= 1.0 + odds
            if offset:
                gradient[offset] += residuals[i]
                information[offset, offset] += weights[i]
                for j in range(n_terms):
                    information[offset, j] += weights[i] * block[j, i]
        likelihood -= log(product)
        for j in range(n_terms):
            total = 0.0
            for i in range(size):
                total += residuals[i] * block[j, i]
                weighted[i] = weights[i] * block[j, i]
            gradient[j] += total
            for k in range(j + 1):
                total = 0.0
                for i in range(size):
                    total += weighted[i] * block[k, i]
                information[j, k] += total
    for j in range(n_all):
        for k in range(j):
            information[k, j] = information[j, k]
    return likelihood, gradient, information


def _newton_step(
    coefficients: Floats, signs: Floats, gradient: Floats, information: Floats
) -> tuple[Floats, np.ndarray]:
    """A coefficient at zero stays there while the likelihood, or the step, would take it to the wrong side."""
    variance = np.diag(information) - information[0] ** 2 / information[0, 0]
    varies = (variance > 1e-10 * np.diag(information)) | (np.arange(len(signs)) == 0)
    is_at_zero = (coefficients == 0) & (signs != 0)
    is_free = varies & ~(is_at_zero & (signs * gradient <= 0))
    while True:
        step = np.zeros(len(signs))
        step[is_free] = np.linalg.solve(information[np.ix_(is_free, is_free)], gradient[is_free])
        is_blocked = is_at_zero & (signs * step < 0)
        if not is_blocked.any():
            return step, is_free
        is_free &= ~is_blocked


def fit_signed_logit(
    design: Floats,
    outcome: Floats,
    signs: Floats,
    start: Floats | None = None,
    prior: Prior | None = None,
    groups: Integers = NO_GROUPS,
) -> LogitFit:
    """The first column is the constant, whose sign is 0. An outcome may be a fraction (Papke and Wooldridge 1996)."""
    rows, targets = prior or Prior(np.empty((0, len(signs))), np.empty(0))
    is_level_held = rows[:, 0].any()
    if not (0 < outcome.mean() < 1 or is_level_held):
        raise NoMaximumError

    def posterior(coefficients: Floats) -> tuple[float, Floats, Floats]:
        likelihood, gradient, information = _derivatives(design, groups, outcome, coefficients)
        misses = rows @ coefficients - targets
        return likelihood - float(misses @ misses) / 2, gradient - misses @ rows, information + rows.T @ rows

    odds = (outcome.sum() + 0.5) / ((1 - outcome).sum() + 0.5)
    coefficients = np.eye(len(signs))[0] * np.log(odds) if start is None else start
    likelihood, gradient, information = posterior(coefficients)
    for _ in range(MOST_STEPS):
        if -likelihood < SEPARATED_DEVIANCE and not is_level_held:
            break
        try:
            step, is_free = _newton_step(coefficients, signs, gradient, information)
        except np.linalg.LinAlgError:
            break
        if step @ gradient < DECREMENT_TOLERANCE:
            return LogitFit(coefficients, is_free, information)
        for length in 0.5 ** np.arange(40):
            trial = coefficients + length * step
            trial[signs * trial < 0] = 0
            found = posterior(trial)
            if found[0] >= likelihood - 1e-12 * abs(likelihood):
                break
        coefficients, (likelihood, gradient, information) = trial, found
    raise NoMaximumError


def cluster_scores(
    design: Floats, outcome: Floats, coefficients: Floats, clusters: Integers, groups: Integers = NO_GROUPS
) -> Floats:
    slopes, offsets = np.split(coefficients, [design.shape[1]])
    residuals = outcome - 0.5 * (1 + np.tanh(0.5 * (design @ slopes + (offsets[groups] if len(groups) else 0))))
    by_group = np.zeros((clusters.max() + 1, len(offsets)))
    if len(groups):
        np.add.at(by_group, (clusters, groups), residuals)
    return np.hstack([sum_by_cluster(design, clusters, residuals), by_group])
