"""Duan's (1994, 2000) maximum likelihood, as Laeven's (2002) equation 6.

For a trial volatility, ln V is a smooth function of ln E alone. So the call is inverted at a few Chebyshev
nodes and interpolated to the quotes. Where the last coefficients are not negligible the fit is repeated
with more nodes, and in the end by inverting at every quote.
"""

from math import exp, inf, isnan, log, log1p, nan, sqrt

import numpy as np

from fairpremium_udfs.numerics.chebyshev import NODES, SIZES, interpolate, polynomials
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
from fairpremium_udfs.numerics.options import implied_assets, invert_call

EVERY_QUOTE = len(SIZES)
# Allowed relative shift in the volatility, as judged from the last coefficients.
INTERPOLATION_TOLERANCE = 2e-7
# Rows of a `terms` array. Slopes and curves are derivatives in ln(volatility); the Jacobian is ln(V cdf(d)).
LOG_ASSETS, SLOPE, CURVE, JACOBIAN_SLOPE, JACOBIAN_CURVE = range(5)


@kernel
def _invert_points(equity: Floats, total_vol: float, last_step: float, terms: Floats) -> None:
    """Fill `terms` at each equity value, starting from its contents at the previous trial."""
    for i in range(len(equity)):
        guess = terms[LOG_ASSETS, i] + last_step * (terms[SLOPE, i] + 0.5 * last_step * terms[CURVE, i])
        log_assets, d, mills = invert_call(equity[i], total_vol, guess)
        spread = mills + d
        shrink = mills * spread
        d_slope = total_vol - spread
        terms[LOG_ASSETS, i] = log_assets
        terms[SLOPE, i] = -total_vol * mills
        terms[CURVE, i] = total_vol * (shrink * d_slope - mills)
        terms[JACOBIAN_SLOPE, i] = -shrink
        terms[JACOBIAN_CURVE, i] = (shrink * spread - mills * (1.0 - shrink)) * d_slope


@vector_kernel
def _derivatives(terms: Floats, weights: Floats, years: float, variance: float) -> tuple[float, float]:
    """First and second derivative in ln(volatility) of the likelihood, with the drift profiled out.

    `weights` is 1 / step for a kept return and 0 for a dropped one.
    """
    n = moves = slopes = curves = squares = cross = second = jacobian_slope = jacobian_curve = 0.0
    for t in range(1, len(weights)):
        kept = 1.0 if weights[t] > 0.0 else 0.0
        move = terms[LOG_ASSETS, t] - terms[LOG_ASSETS, t - 1]
        slope = terms[SLOPE, t] - terms[SLOPE, t - 1]
        curve = terms[CURVE, t] - terms[CURVE, t - 1]
        n += kept
        moves += kept * move
        slopes += kept * slope
        curves += kept * curve
        squares += weights[t] * move * move
        cross += weights[t] * move * slope
        second += weights[t] * (slope * slope + move * curve)
        jacobian_slope += kept * terms[JACOBIAN_SLOPE, t]
        jacobian_curve += kept * terms[JACOBIAN_CURVE, t]
    squares -= moves * moves / years
    cross -= moves * slopes / years
    second -= (slopes * slopes + moves * curves) / years
    return (
        (squares - cross) / variance - n - jacobian_slope,
        (4.0 * cross - 2.0 * squares - second) / variance - jacobian_curve,
    )


@kernel
def _maximise(
    level: int, points: Floats, basis: Floats, weights: Floats, years: float, horizon: float, start: float
) -> tuple[float, float, float]:
    """Bracketed Newton from a starting volatility. Returns the maximiser, the curvature in its log,
    and the error that interpolation may have put in the score per return."""
    at_points = np.full((5, len(points)), nan)
    at_quotes = at_points if level == EVERY_QUOTE else np.empty((5, len(weights)))
    log_vol, low, high, step = log(start), -inf, inf, 0.0
    for _ in range(100):
        volatility = exp(log_vol)
        _invert_points(points, volatility * sqrt(horizon), step, at_points)
        error = 0.0
        if level < EVERY_QUOTE:
            span = at_points[LOG_ASSETS, 0] - at_points[LOG_ASSETS, -1]
            for row in range(5):
                tail = interpolate(level, at_points[row], basis, at_quotes[row])
                if row == JACOBIAN_SLOPE:
                    error += tail
                elif row in (LOG_ASSETS, SLOPE):
                    error += tail * len(points) / span
        score, curvature = _derivatives(at_quotes, weights, years, volatility * volatility)
        if isnan(score):
            break
        if score > 0.0:
            low = log_vol
        else:
            high = log_vol
        step = -score / curvature if curvature < 0.0 else (inf if score > 0.0 else -inf)
        if abs(step) < 2e-5:
            return exp(log_vol + step), curvature, error
        if abs(step) < 0.45:
            # The score falls roughly as volatility^-2, for which this step is exact.
            step = -0.5 * log1p(-2.0 * step)
        step = min(max(step, -1.0), 1.0)
        if not low < log_vol + step < high:
            step = 0.5 * (low + high) - log_vol
        log_vol += step
    return nan, nan, nan


@vector_kernel
def _starting_volatility(equity: Floats, strike: float, weights: Floats, years: float, n: int) -> float:
    """The volatility of E + strike, which is the answer for a bank far from default."""
    moves = squares = 0.0
    for t in range(1, len(weights)):
        half = (equity[t] - equity[t - 1]) / (equity[t] + equity[t - 1] + 2.0 * strike)
        move = 2.0 * half * (1.0 + half * half / 3.0)
        moves += move if weights[t] > 0.0 else 0.0
        squares += weights[t] * move * move
    variance = squares - moves * moves / years
    return sqrt(variance / n) if variance > 1e-12 * squares else 0.0


@kernel
def duan(
    equity: Floats, steps: Floats, debt: float, horizon: float, forbearance: float, first_level: int
) -> tuple[float, float, float, float]:
    """Asset value at the last quote, asset volatility, its standard error and a status code.

    `steps[t]` is the years since the previous quote, and NaN drops that return.
    `first_level` is the lowest rung of the ladder to try; EVERY_QUOTE turns interpolation off.
    """
    if not (is_positive(debt) and is_positive(horizon) and is_positive(forbearance)) or len(steps) != len(equity):
        return nan, nan, nan, INVALID_INPUT
    log_equity, weights = np.empty(len(equity)), np.zeros(len(equity))
    n, years, lowest, highest = 0, 0.0, inf, -inf
    per_strike = 1.0 / (forbearance * debt)
    for t in range(len(equity)):
        if not is_positive(equity[t] * per_strike):
            return nan, nan, nan, INVALID_INPUT
        log_equity[t] = log(equity[t] * per_strike)
        lowest, highest = min(lowest, log_equity[t]), max(highest, log_equity[t])
        if t > 0 and not isnan(steps[t]):
            if not is_positive(steps[t]):
                return nan, nan, nan, INVALID_INPUT
            weights[t] = 1.0 / steps[t]
            n += 1
            years += steps[t]
    if n < 2:
        return nan, nan, nan, TOO_FEW_RETURNS
    start = _starting_volatility(equity, forbearance * debt, weights, years, n)
    if start == 0.0 or lowest == highest:
        return nan, nan, nan, STALE_QUOTES

    middle, radius = 0.5 * (highest + lowest), 0.5 * (highest - lowest)
    for t in range(len(equity)):
        log_equity[t] = (log_equity[t] - middle) / radius
    for level in range(max(first_level, min(int(radius / 0.4), 2)), EVERY_QUOTE + 1):
        if level < EVERY_QUOTE:
            points = np.empty(SIZES[level])
            for j in range(len(points)):
                points[j] = exp(middle + radius * NODES[level, j])
            basis = polynomials(log_equity, len(points))
        else:
            points, basis = equity * per_strike, np.empty((0, 0))
        volatility, curvature, error = _maximise(level, points, basis, weights, years, horizon, start)
        if isnan(volatility):
            continue
        if error * n <= -curvature * INTERPOLATION_TOLERANCE:
            assets = implied_assets(equity[-1], volatility, debt, horizon, forbearance)
            if is_positive(assets):
                return assets, volatility, volatility / sqrt(-curvature), OK
        start = volatility
    return nan, nan, nan, NOT_CONVERGED


@kernel
def duan_batch(equity: Floats, steps: Floats, first_level: int, slices: Integers, cases: Floats, out: Floats) -> None:
    """Fit windows of two shared arrays. A row of `slices` holds the start and stop in each array."""
    for i, case in enumerate(cases):
        window, window_steps = equity[slices[i, 0] : slices[i, 1]], steps[slices[i, 2] : slices[i, 3]]
        out[i, 0], out[i, 1], out[i, 2], out[i, 3] = duan(
            window, window_steps, case[0], case[1], case[2], first_level
        )


@kernel
def asset_returns_batch(equity: Floats, steps: Floats, out: Floats, slices: Integers, cases: Floats) -> None:
    """Implied log asset returns over the root of their step; `out` is left alone where there is none."""
    for i, case in enumerate(cases):
        total_vol, strike = case[0] * sqrt(case[2]), case[1] * case[3]
        start, stop, first_step = slices[i, 0], slices[i, 1], slices[i, 2]
        if not (is_positive(total_vol) and is_positive(strike)) or stop - start != slices[i, 3] - first_step:
            continue
        previous = nan
        for t in range(start, stop):
            current = invert_call(equity[t] / strike, total_vol, previous)[0] if equity[t] > 0.0 else nan
            out[t] = (current - previous) / sqrt(steps[first_step + t - start])
            previous = current
