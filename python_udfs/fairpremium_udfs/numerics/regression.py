"""OLS, probit and logit with White (HC0) and clustered errors, and the reasons a fit can be meaningless."""

import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import stats
from scipy.optimize import linprog
from statsmodels.discrete.discrete_model import Logit, Probit
from statsmodels.regression.linear_model import OLS

from fairpremium_udfs.numerics.kernel import Floats, Integers

BINARY_MODELS = {"probit": Probit, "logit": Logit}
MIN_RESIDUAL_DEGREES = 3


class UnsupportedError(ValueError):
    """The data cannot support the specification. The arguments are the status and a reason."""


@dataclass(frozen=True)
class Fit:
    by_term: dict[str, Floats]
    overall: dict[str, float]


def _is_separated(outcome: Floats, design: Floats) -> bool:
    """Albert and Anderson (1984): some direction misclassifies no row, so the likelihood has no maximum."""
    signed = design * (2 * outcome - 1)[:, None]
    result = linprog(-signed.sum(axis=0), A_ub=-signed, b_ub=np.zeros(len(signed)), bounds=(-1, 1))
    return result.status == 0 and -result.fun > 1e-6


def _clustered_covariance(bread: Floats, scores: Floats, clusters: Integers) -> Floats:
    """With the usual small-sample factor G/(G-1) (n-1)/(n-k)."""
    (n, k), n_clusters = scores.shape, clusters.max() + 1
    if n_clusters < 2:
        return np.full((k, k), np.nan)
    totals = np.column_stack([np.bincount(clusters, column) for column in scores.T])
    return bread @ totals.T @ totals @ bread * n_clusters / (n_clusters - 1) * (n - 1) / (n - k)


def _fit_linear(outcome: Floats, design: Floats) -> tuple[Any, Floats, Floats, dict[str, float]]:
    result = OLS(outcome, design, hasconst=True).fit(method="qr")
    if result.ssr <= 1e-20 * result.centered_tss:
        raise UnsupportedError("perfect_fit", "the predictors reproduce the outcome exactly")
    bread = result.normalized_cov_params
    # Koenker's form of the Breusch-Pagan test: n times the R-squared of the squared residuals.
    squares = result.resid**2 - np.mean(result.resid**2)
    moments = design.T @ squares
    statistic = len(outcome) * (moments @ bread @ moments) / (squares @ squares)
    overall = {
        "r_squared": result.rsquared,
        "adjusted_r_squared": result.rsquared_adj,
        "breusch_pagan": statistic,
        "breusch_pagan_p_value": stats.chi2.sf(statistic, design.shape[1] - 1),
    }
    return result, bread, design * result.resid[:, None], overall


def _fit_binary(model: str, outcome: Floats, design: Floats) -> tuple[Any, Floats, Floats, dict[str, float]]:
    likelihood = BINARY_MODELS[model](outcome, design, check_rank=False)
    try:
        # Plain Newton steps overshoot on premiums, whose outliers are thousands of times the median.
        start = likelihood.fit(method="minimize", min_method="trust-exact", maxiter=100, disp=False, skip_hessian=True)
        result = likelihood.fit(start.params, method="newton", maxiter=20, disp=False)
        has_converged = result.mle_retvals["converged"] and np.isfinite(result.bse).all()
    except (np.linalg.LinAlgError, ValueError):
        has_converged = False
    is_suspect = not has_converged or np.abs(result.predict() - outcome).min() < 1e-8
    if is_suspect and _is_separated(outcome, design):
        raise UnsupportedError("perfect_separation", "the predictors split the two outcomes without error")
    if not has_converged:
        raise UnsupportedError("not_converged", "the likelihood's maximum was not found")
    null = len(outcome) * -stats.entropy([outcome.mean(), 1 - outcome.mean()])
    bread = np.linalg.inv(-likelihood.hessian(result.params))
    return result, bread, likelihood.score_obs(result.params), {"pseudo_r_squared": 1 - result.llf / null}


def _marginal_effects(model: str, design: Floats, coefficients: Floats) -> tuple[Floats, Floats]:
    """Average slopes of the outcome, and their Jacobian in the coefficients."""
    if model not in BINARY_MODELS:
        return coefficients, np.eye(len(coefficients))
    index = design @ coefficients
    density = stats.norm.pdf(index) if model == "probit" else stats.logistic.pdf(index)
    slope = -density * (index if model == "probit" else np.tanh(index / 2))
    jacobian = density.mean() * np.eye(len(coefficients)) + np.outer(coefficients, slope @ design / len(design))
    return density.mean() * coefficients, jacobian


def regress(model: str, outcome: Floats, design: Floats, clusters: Integers) -> Fit:
    """Fit a design whose first column is the constant. Clusters are numbered from 0."""
    n, k = design.shape
    if n - k < MIN_RESIDUAL_DEGREES:
        raise UnsupportedError("too_few_rows", f"{n} rows for {k} coefficients")
    scale = np.sqrt(np.mean(design**2, axis=0))
    design = design / scale
    eigenvalues = np.linalg.eigvalsh(design.T @ design)
    if eigenvalues[0] < 1e-12 * eigenvalues[-1]:
        raise UnsupportedError("collinear", "a predictor is a combination of the others and the effects")
    with warnings.catch_warnings(action="ignore"):
        fitted = _fit_binary(model, outcome, design) if model in BINARY_MODELS else _fit_linear(outcome, design)
    result, bread, scores, overall = fitted

    covariance = bread @ scores.T @ scores @ bread
    se = np.sqrt(np.diag(covariance))
    clustered_se = np.sqrt(np.abs(np.diag(_clustered_covariance(bread, scores, clusters))))
    effects, jacobian = _marginal_effects(model, design, result.params)
    by_term = {
        "coefficient": result.params / scale,
        "hc0_se": se / scale,
        "hc0_p_value": 2 * stats.norm.sf(np.abs(result.params / se)),
        "clustered_se": clustered_se / scale,
        "clustered_p_value": 2 * stats.t.sf(np.abs(result.params / clustered_se), clusters.max()),
        "marginal_effect": effects / scale,
        "marginal_effect_se": np.sqrt(np.diag(jacobian @ covariance @ jacobian.T)) / scale,
    }
    return Fit(by_term, overall)
