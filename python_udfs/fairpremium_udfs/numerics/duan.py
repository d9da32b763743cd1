"""Duan's (1994, 2000) maximum likelihood estimate of asset volatility.

For a trial volatility, ln V is a smooth function of E alone. So the call is inverted only at a few Chebyshev
nodes over the window's range, and the quotes enter once, through a Gram matrix. Where the last coefficients
are not negligible the fit is repeated with more nodes, and in the end by inverting at every quote.
"""

from math import exp, inf, isnan, log, log1p, nan, sqrt

import numpy as np

from fairpremium_udfs.numerics.asset_returns import asset_returns_batch  # noqa: F401 (a released import path)
from fairpremium_udfs.numerics.chebyshev import (
    NODES,
    SIZES,
    difference_moments,
    evaluate_at_nodes,
    evaluate_three,
    expand,
)
from fairpremium_udfs.numerics.kernel import (
    INVALID_INPUT,
    NOT_CONVERGED,
    OK,
    STALE_QUOTES,
    TOO_FEW_RETURNS,
    Floats,
    Integers,
    is_positive,
    kernel,
    vector_kernel,
)
from fairpremium_udfs.numerics.likelihood import (
    JACOBIAN_SLOPE,
    LOG_ASSETS,
    N_TERMS,
    SLOPE,
    invert_points,
    score_and_curvature,
    scores_by_return,
    sums_from_series,
    sums_over_quotes,
    truncation_error,
)
from fairpremium_udfs.numerics.options import EXACT_MISS, implied_assets
from fairpremium_udfs.numerics.sandwich import robust_error

EVERY_QUOTE = len(SIZES)
# From this level on, the first steps are taken on the shortest series, whose moments are part of any longer one's.
SCOUTED_LEVEL = 2
FINAL_STEP, SCOUTS_STEP = 1e-4, 0.05
# How near an inversion's last step starts. Its error is below the cube of this, which a crash's range of ln E dwarfs.
SCOUTS_MISS, WIDE_RANGE_MISS = 0.05, 2e-3
# Allowed relative shift in the volatility, as judged from the last coefficients.
TRUNCATION_TOLERANCE = 1e-6
# Ranges of ln E beyond which the next size of series is the first worth trying. The shortest only scouts.
RANGE_LIMITS = np.array([-inf, 0.9, 2.0, 4.0, 7.0])


@vector_kernel
def _prepare(
    equity: Floats, steps: Floats, strike: float, roots: Floats, root_weights: Floats
) -> tuple[float, float, float]:
    """Fill in each quote's eighth root, which is nearly its log but vectorises, and 1 / sqrt(step).

    Returns the number of kept returns (NaN if a value is invalid), their years, and the volatility of
    E + strike, which is the answer for a bank far from default.
    """
    n_invalid = n = years = moves = squares = root_weights[0] = 0.0
    for t in range(len(equity)):
        ratio = equity[t] / strike
        n_invalid += 0.0 if (ratio > 0.0) & (ratio < inf) else 1.0
        roots[t] = sqrt(sqrt(sqrt(ratio)))
    for t in range(1, len(equity)):
        is_kept = steps[t] > 0.0
        n_invalid += 1.0 if (steps[t] <= 0.0) | (steps[t] == inf) else 0.0
        half = (equity[t] - equity[t - 1]) / (equity[t] + equity[t - 1] + 2.0 * strike)
        move = 2.0 * half * (1.0 + half * half / 3.0) if is_kept else 0.0
        root_weight = 1.0 / sqrt(steps[t]) if is_kept else 0.0
        root_weights[t] = root_weight
        n += 1.0 if is_kept else 0.0
        years += steps[t] if is_kept else 0.0
        moves += move
        squares += (move * root_weight) ** 2
    variance = squares - moves * moves / years
    return nan if n_invalid else n, years, sqrt(variance / n) if variance > 1e-12 * squares else 0.0


@kernel
def _maximise(
    level: int,
    points: Floats,
    moments: Floats,
    root_weights: Floats,
    n: float,
    years: float,
    horizon: float,
    start: float,
    last_miss: float,
    work: Floats,
) -> tuple[float, float, float]:
    """Bracketed Newton in ln(volatility). Returns the maximiser, the curvature there and the truncation error.

    `work` brings a guess of ln V at each point, and leaves with the series of ln V at the maximiser.
    """
    terms, series = work[:N_TERMS], work[N_TERMS:]
    log_vol, low, high, step = log(start), -inf, inf, 0.0
    for _ in range(100):
        volatility = exp(log_vol)
        invert_points(points, volatility * sqrt(horizon), step, last_miss, terms)
        if level == EVERY_QUOTE:
            sums = sums_over_quotes(terms, root_weights, years)
        else:
            expand(level, terms, series)
            sums = sums_from_series(series, moments)
        score, curvature = score_and_curvature(sums, n, volatility * volatility)
        if isnan(score):
            break
        if score > 0.0:
            low = log_vol
        else:
            high = log_vol
        step = -score / curvature if curvature < 0.0 else (inf if score > 0.0 else -inf)
        if abs(step) < (FINAL_STEP if level else SCOUTS_STEP):
            # Convergence is quadratic, so a last step of 1e-4 leaves an error near 1e-8.
            error = 0.0 if level == EVERY_QUOTE else truncation_error(series)
            for k in range(len(points)):
                series[LOG_ASSETS, k] += step * series[SLOPE, k]
            return exp(log_vol + step), curvature, error
        if abs(step) < 0.45:
            # The score falls roughly as volatility^-2, for which this step is exact.
            step = -0.5 * log1p(-2.0 * step)
        step = min(max(step, -1.0), 1.0)
        if not low < log_vol + step < high:
            step = 0.5 * (low + high) - log_vol
        log_vol += step
    return nan, nan, nan


@kernel
def _without_guesses(n_points: int) -> Floats:
    work = np.zeros((2 * N_TERMS, n_points))
    work[LOG_ASSETS] = nan
    return work


@kernel
def _nodes(level: int, middle: float, radius: float) -> Floats:
    points = np.empty(SIZES[level])
    for j in range(len(points)):
        points[j] = (middle + radius * NODES[level, j]) ** 8
    return points


@kernel
def duan(
    equity: Floats,
    steps: Floats,
    debt: float,
    horizon: float,
    forbearance: float,
    first_level: int,
    is_robust: bool = False,
) -> tuple[float, float, float, float]:
    """Asset value at the last quote, asset volatility, its standard error and a status code.

    `steps[t]` is the years since the previous quote, and NaN drops that return.
    `first_level` is the lowest rung of the ladder to try; EVERY_QUOTE turns interpolation off.
    """
    if not (is_positive(debt) and is_positive(horizon) and is_positive(forbearance)) or len(steps) != len(equity):
        return nan, nan, nan, INVALID_INPUT
    if len(equity) == 0:
        return nan, nan, nan, TOO_FEW_RETURNS
    strike, work = forbearance * debt, np.empty((2, len(equity)))
    roots, root_weights = work[0], work[1]
    n, years, start = _prepare(equity, steps, strike, roots, root_weights)
    if not n >= 2:
        return nan, nan, nan, INVALID_INPUT if isnan(n) else TOO_FEW_RETURNS
    # Positive doubles sort as their bits do, and the integer minimum vectorises.
    bits = roots.view(np.int64)
    lowest, highest = np.int64(bits.min()).view(np.float64), np.int64(bits.max()).view(np.float64)
    if start == 0.0 or lowest == highest:
        return nan, nan, nan, STALE_QUOTES

    middle, radius = 0.5 * (highest + lowest), 0.5 * (highest - lowest)
    for t in range(len(roots)):
        roots[t] = (roots[t] - middle) * (1.0 / radius)
    likely_level = int(np.searchsorted(RANGE_LIMITS, 8.0 * log(highest / lowest)))
    for level in range(max(first_level, likely_level), EVERY_QUOTE + 1):
        if level < EVERY_QUOTE:
            points = _nodes(level, middle, radius)
            moments = difference_moments(roots, root_weights, years, len(points))
        else:
            points, moments = equity / strike, work
        terms, last_miss = _without_guesses(len(points)), EXACT_MISS
        if SCOUTED_LEVEL <= level == likely_level:
            few, rough = _nodes(0, middle, radius), _without_guesses(SIZES[0])
            # The wider the range, the further the answer lies above that for a bank far from default.
            guess = start * (highest / lowest) ** 3
            scouted = _maximise(0, few, moments, root_weights, n, years, horizon, guess, SCOUTS_MISS, rough)[0]
            if not isnan(scouted):
                start, last_miss = scouted, WIDE_RANGE_MISS
                evaluate_at_nodes(level, rough[N_TERMS + LOG_ASSETS], terms[LOG_ASSETS])
        volatility, curvature, error = _maximise(
            level, points, moments, root_weights, n, years, horizon, start, last_miss, terms
        )
        if isnan(volatility):
            continue
        if error * n <= -curvature * TRUNCATION_TOLERANCE:
            assets = implied_assets(equity[-1], volatility, debt, horizon, forbearance)
            if is_positive(assets):
                log_error = 1.0 / sqrt(-curvature)
                if is_robust:
                    if level < EVERY_QUOTE:
                        terms = evaluate_three(terms[N_TERMS:], (LOG_ASSETS, SLOPE, JACOBIAN_SLOPE), roots)
                    log_error = robust_error(scores_by_return(terms, root_weights, years, volatility**2), log_error)
                return assets, volatility, volatility * log_error, OK
        start = volatility
    return nan, nan, nan, NOT_CONVERGED


@kernel
def duan_batch(
    equity: Floats,
    steps: Floats,
    first_level: int,
    slices: Integers,
    cases: Floats,
    out: Floats,
    is_robust: bool = False,
) -> None:
    """Fit windows of two shared arrays. A row of `slices` holds the start and stop in each array."""
    for i, case in enumerate(cases):
        start, stop, first_step, steps_stop = slices[i]
        debt, horizon, forbearance = case
        out[i] = duan(
            equity[start:stop], steps[first_step:steps_stop], debt, horizon, forbearance, first_level, is_robust
        )
