"""A logit whose coefficients may not cross zero, by Newton's method on the free ones."""

from dataclasses import dataclass
from math import exp, log1p

import numpy as np

from fairpremium_udfs.numerics.clusters import sum_by_cluster
from fairpremium_udfs.numerics.kernel import Floats, Integers, vector_kernel

MOST_STEPS = 100
# Half the Newton decrement is the likelihood still to be gained.
DECREMENT_TOLERANCE = 1e-9
SEPARATED_DEVIANCE = 1e-4


class NoMaximumError(ArithmeticError):
    """The likelihood has no maximum, as when a ratio splits closures from survivors without error."""


@dataclass(frozen=True)
class LogitFit:
    coefficients: Floats
    is_free: np.ndarray
    """False where the sign binds, or the term does not vary. Such a coefficient is zero."""
    information: Floats

    def standard_errors(self, scores: Floats | None = None) -> Floats:
        """From the information matrix, or by the sandwich if given each cluster's summed scores."""
        errors = np.full(len(self.coefficients), np.nan)
        covariance = np.linalg.inv(self.information[np.ix_(self.is_free, self.is_free)])
        if scores is not None:
            spread = scores[:, self.is_free] @ covariance
            covariance = spread.T @ spread * (len(scores) / (len(scores) - 1) if len(scores) > 1 else np.nan)
        errors[self.is_free] = np.sqrt(np.diag(covariance))
        return errors


@vector_kernel
def _derivatives(design: Floats, outcome: Floats, coefficients: Floats) -> tuple[float, Floats, Floats]:
    """The log-likelihood, its gradient and the information matrix, in one pass over the rows."""
    n_terms = len(coefficients)
    likelihood, gradient, information = 0.0, np.zeros(n_terms), np.zeros((n_terms, n_terms))
    for row in range(len(outcome)):
        index = 0.0
        for j in range(n_terms):
            index += design[row, j] * coefficients[j]
        odds = exp(-abs(index))
        probability = (1.0 if index > 0.0 else odds) / (1.0 + odds)
        likelihood += outcome[row] * index - max(index, 0.0) - log1p(odds)
        weight = odds / (1.0 + odds) ** 2
        for j in range(n_terms):
            gradient[j] += (outcome[row] - probability) * design[row, j]
            weighted = weight * design[row, j]
            for k in range(j + 1):
                information[j, k] += weighted * design[row, k]
    for j in range(n_terms):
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


def fit_signed_logit(design: Floats, outcome: Floats, signs: Floats, start: Floats | None = None) -> LogitFit:
    """The first column is the constant, whose sign is 0. An outcome may be a fraction (Papke and Wooldridge 1996)."""
    if not 0 < (mean := outcome.mean()) < 1:
        raise NoMaximumError
    coefficients = np.eye(len(signs))[0] * np.log(mean / (1 - mean)) if start is None else start
    likelihood, gradient, information = _derivatives(design, outcome, coefficients)
    for _ in range(MOST_STEPS):
        if -likelihood < SEPARATED_DEVIANCE:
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
            found = _derivatives(design, outcome, trial)
            if found[0] >= likelihood - 1e-12 * abs(likelihood):
                break
        coefficients, (likelihood, gradient, information) = trial, found
    raise NoMaximumError


def cluster_scores(design: Floats, outcome: Floats, coefficients: Floats, clusters: Integers) -> Floats:
    residuals = outcome - 0.5 * (1 + np.tanh(0.5 * (design @ coefficients)))
    return sum_by_cluster(design * residuals[:, None], clusters)
