"""OLS, probit and logit with White (HC0), clustered and jackknife errors, and the reasons a fit can be meaningless."""

import warnings
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.special import chdtrc, expit, ndtr, stdtr, xlogy

from fairpremium_udfs.numerics.binary_models import BINARY_MODELS, density, fit_binary
from fairpremium_udfs.numerics.clusters import sum_by_cluster
from fairpremium_udfs.numerics.jackknife import Inference, jackknife_terms
from fairpremium_udfs.numerics.kernel import Floats, Integers
from fairpremium_udfs.numerics.wild_bootstrap import WildTest, wild_tests

MIN_RESIDUAL_DEGREES = 3
ROWS_PER_BLOCK = 1024


class UnsupportedError(ValueError):
    """The data cannot support the specification. The arguments are the status and a reason."""


@dataclass(frozen=True)
class Fit:
    by_term: dict[str, Floats]
    overall: dict[str, float]


class _Estimate(NamedTuple):
    coefficients: Floats
    bread: Floats
    scores: Floats
    overall: dict[str, float]
    triangle: Floats | None = None


def _is_separated(outcome: Floats, design: Floats) -> bool:
    """Albert and Anderson (1984): some direction misclassifies no row, so the likelihood has no maximum."""
    from scipy.optimize import linprog  # Slow to import, and seldom needed.

    signed = np.unique(design * (2 * outcome - 1)[:, None], axis=0)
    result = linprog(-signed.sum(axis=0), A_ub=-signed, b_ub=np.zeros(len(signed)), bounds=(-1, 1))
    return result.status == 0 and -result.fun > 1e-6


def _clustered_covariance(bread: Floats, scores: Floats, clusters: Integers) -> Floats:
    """With the usual small-sample factor G/(G-1) (n-1)/(n-k)."""
    (n, k), n_clusters = scores.shape, clusters.max() + 1
    if n_clusters < 2:
        return np.full((k, k), np.nan)
    totals = sum_by_cluster(scores, clusters)
    return bread @ (totals.T @ totals) @ bread * n_clusters / (n_clusters - 1) * (n - 1) / (n - k)


def _triangle(design: Floats, outcome: Floats) -> Floats:
    """The R of a QR decomposition, from blocks of rows that fit in the processor's cache."""
    triangle = np.zeros((0, design.shape[1] + 1))
    for start in range(0, len(design), ROWS_PER_BLOCK):
        rows = slice(start, start + ROWS_PER_BLOCK)
        block = np.vstack([triangle, np.column_stack([design[rows], outcome[rows]])])
        triangle = np.asarray(np.linalg.qr(block, mode="r"))
    return triangle


def _fit_linear(outcome: Floats, design: Floats) -> _Estimate:
    (n, k), triangle = design.shape, _triangle(design, outcome)
    inverse = np.linalg.inv(triangle[:k, :k])
    coefficients, bread = inverse @ triangle[:k, k], inverse @ inverse.T
    residuals = outcome - design @ coefficients
    unexplained = (residuals @ residuals) / (n * outcome.var())
    if unexplained <= 1e-20:
        raise UnsupportedError("perfect_fit", "the predictors reproduce the outcome exactly")
    # Koenker's form of the Breusch-Pagan test: n times the R-squared of the squared residuals.
    squares = residuals**2 - np.mean(residuals**2)
    moments = design.T @ squares
    statistic = n * (moments @ bread @ moments) / (squares @ squares)
    overall = {
        "r_squared": 1 - unexplained,
        "adjusted_r_squared": 1 - unexplained * (n - 1) / (n - k),
        "breusch_pagan": statistic,
        "breusch_pagan_p_value": chdtrc(k - 1, statistic),
    }
    return _Estimate(coefficients, bread, design * residuals[:, None], overall, triangle[:k, :k])


def _fit_binary(model: str, outcome: Floats, design: Floats) -> _Estimate:
    fit = fit_binary(model, outcome, design)
    # Along a direction that separates the outcomes, the information vanishes as Newton's method runs on.
    is_suspect = not fit.has_converged or np.linalg.eigvalsh(fit.information)[0] < 1e-6
    if is_suspect and _is_separated(outcome, design):
        raise UnsupportedError("perfect_separation", "the predictors split the two outcomes without error")
    if not fit.has_converged:
        raise UnsupportedError("not_converged", "the likelihood's maximum was not found")
    shares = np.array([outcome.mean(), 1 - outcome.mean()])
    overall = {"pseudo_r_squared": 1 - fit.likelihood / (len(outcome) * xlogy(shares, shares).sum())}
    return _Estimate(fit.coefficients, np.linalg.inv(fit.information).astype(float), fit.scores, overall)


def _marginal_effects(model: str, design: Floats, coefficients: Floats) -> tuple[Floats, Floats]:
    """Average slopes of the outcome, and their Jacobian in the coefficients."""
    if model not in BINARY_MODELS:
        return coefficients, np.eye(len(coefficients))
    index = design @ coefficients
    densities = density(model, index)
    slope = -densities * (index if model == "probit" else np.tanh(index / 2))
    jacobian = densities.mean() * np.eye(len(coefficients)) + np.outer(coefficients, slope @ design / len(design))
    return densities.mean() * coefficients, jacobian


def _jackknife(
    model: str, outcome: Floats, design: Floats, fitted: _Estimate, clusters: Integers, n_predictors: int
) -> Floats:
    """By term. Probit and logit take that of the weighted least squares whose solution is their estimate."""
    found, triangle = np.full((design.shape[1], len(Inference._fields)), np.nan), fitted.triangle
    if not n_predictors or clusters.max() == 0:
        return found
    if triangle is None:
        index = design @ fitted.coefficients
        cdf = ndtr if model == "probit" else expit
        spread = np.sqrt(np.maximum(cdf(index) * cdf(-index), 1e-300))
        root_weights = density(model, index) / spread
        misses = np.where(outcome == 1, cdf(-index), -cdf(index))
        design, outcome = design * root_weights[:, None], root_weights * index + misses / spread
        triangle = _triangle(design, outcome)[:-1, :-1]
    with suppress(np.linalg.LinAlgError), np.errstate(all="ignore"):
        found[1 : n_predictors + 1] = jackknife_terms(design, triangle, outcome, clusters, range(1, n_predictors + 1))
    return found


def regress(
    model: str,
    outcome: Floats,
    design: Floats,
    clusters: Integers,
    countries: Integers | None = None,
    n_predictors: int = 0,
) -> Fit:
    """Fit a design of the constant, the predictors and any effects. Clusters and countries are numbered from 0."""
    n, k = design.shape
    if n - k < MIN_RESIDUAL_DEGREES:
        raise UnsupportedError("too_few_rows", f"{n} rows for {k} coefficients")
    gram = design.T @ design
    scale = np.sqrt(np.diag(gram) / n)
    design = np.divide(design, scale, order="C")
    eigenvalues = np.linalg.eigvalsh(gram / np.outer(scale, scale))
    if eigenvalues[0] < 1e-12 * eigenvalues[-1]:
        raise UnsupportedError("collinear", "a predictor is a combination of the others and the effects")
    with warnings.catch_warnings(action="ignore"):
        fitted = _fit_binary(model, outcome, design) if model in BINARY_MODELS else _fit_linear(outcome, design)
    coefficients, bread, scores, overall, _ = fitted

    covariance = bread @ (scores.T @ scores) @ bread
    se = np.sqrt(np.diag(covariance))
    clustered_se = np.sqrt(np.abs(np.diag(_clustered_covariance(bread, scores, clusters))))
    effects, jacobian = _marginal_effects(model, design, coefficients)
    by_term = {
        "coefficient": coefficients / scale,
        "hc0_se": se / scale,
        "hc0_p_value": 2 * ndtr(-np.abs(coefficients / se)),
        "clustered_se": clustered_se / scale,
        "clustered_p_value": 2 * stdtr(clusters.max(), -np.abs(coefficients / clustered_se)),
        "marginal_effect": effects / scale,
        "marginal_effect_se": np.sqrt(np.diag(jacobian @ covariance @ jacobian.T)) / scale,
    }
    wild = np.full((k, len(WildTest._fields)), np.nan)
    if countries is not None and n_predictors and model not in BINARY_MODELS:
        predictors, residuals = range(1, n_predictors + 1), outcome - design @ coefficients
        wild[predictors] = wild_tests(design, bread, coefficients, residuals, countries, predictors)
    error, p_value, low, high = wild.T
    by_term |= {
        "country_se": error / scale,
        "country_p_value": p_value,
        "country_low": low / scale,
        "country_high": high / scale,
    }
    error, p_value, low, high = _jackknife(model, outcome, design, fitted, clusters, n_predictors).T
    by_term |= {
        "jackknife_se": error / scale,
        "jackknife_p_value": p_value,
        "jackknife_low": low / scale,
        "jackknife_high": high / scale,
    }
    return Fit(by_term, overall)
