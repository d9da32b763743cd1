"""Probit and logit by Newton's method, halving any step that lowers the likelihood."""

from typing import NamedTuple

import numpy as np
from scipy.special import expit, log_expit, log_ndtr

from fairpremium_udfs.numerics.kernel import Floats

BINARY_MODELS = ("probit", "logit")
MOST_STEPS = 500
# Convergence is judged by the likelihood left to gain, since a premium's coefficient can be of any size.
DECREMENT_TOLERANCE = 1e-16


class BinaryFit(NamedTuple):
    coefficients: Floats
    likelihood: float
    scores: Floats
    information: Floats
    """The observed Hessian, negated."""
    has_converged: bool


def density(model: str, index: Floats) -> Floats:
    return np.exp(-(index**2) / 2) / np.sqrt(2 * np.pi) if model == "probit" else expit(index) * expit(-index)


def _terms(model: str, margins: Floats) -> tuple[float, Floats, Floats]:
    """The log-likelihood, and each row's first and negated second derivative in its margin."""
    if model == "logit":
        return log_expit(margins).sum(), expit(-margins), density(model, margins)
    logs = log_ndtr(margins)
    mills = np.exp(-(margins**2) / 2 - logs) / np.sqrt(2 * np.pi)
    return logs.sum(), mills, mills * (mills + margins)


def fit_binary(model: str, outcome: Floats, design: Floats) -> BinaryFit:
    signed, coefficients = design * (2 * outcome - 1)[:, None], np.zeros(design.shape[1])
    likelihood, slopes, curvatures = _terms(model, signed @ coefficients)
    has_converged = False
    for _ in range(MOST_STEPS):
        gradient, information = slopes @ signed, signed.T @ (signed * curvatures[:, None])
        try:
            step = np.linalg.solve(information, gradient)
        except np.linalg.LinAlgError:
            break
        if has_converged := bool(abs(step @ gradient) < DECREMENT_TOLERANCE):
            break
        for length in 0.5 ** np.arange(50):
            found = _terms(model, signed @ (coefficients + length * step))
            if found[0] >= likelihood - 1e-13 * abs(likelihood):
                break
        coefficients, (likelihood, slopes, curvatures) = coefficients + length * step, found
    return BinaryFit(coefficients, likelihood, signed * slopes[:, None], information, has_converged)
