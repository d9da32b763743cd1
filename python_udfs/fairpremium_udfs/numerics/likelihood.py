"""Derivatives of Duan's (1994, 2000) likelihood, Laeven's (2002) equation 6, in ln(volatility).

The likelihood is -n ln(volatility) - Q / (2 volatility^2) - J. Q is the weighted sum of squared moves in
ln V about their trend, and J the sum of ln(V cdf(d)). Both come from `terms`, either at every quote or as
Chebyshev coefficients.
"""

import numpy as np

from fairpremium_udfs.numerics.kernel import Floats, kernel, vector_kernel
from fairpremium_udfs.numerics.options import invert_call

# Rows of `terms`: ln V, its first and second derivative, and those of ln(V cdf(d)).
N_TERMS = 5
LOG_ASSETS, SLOPE, CURVE, JACOBIAN_SLOPE, JACOBIAN_CURVE = range(N_TERMS)
# Q, Q' / 2, Q'' / 2, J' and J''.
Sums = tuple[float, float, float, float, float]


@kernel
def invert_points(equity: Floats, total_vol: float, last_step: float, last_miss: float, terms: Floats) -> None:
    """Fill `terms` at each equity value, starting from its contents at the previous trial."""
    for i in range(len(equity)):
        guess = terms[LOG_ASSETS, i] + last_step * (terms[SLOPE, i] + 0.5 * last_step * terms[CURVE, i])
        log_assets, d, mills = invert_call(equity[i], total_vol, guess, last_miss)
        spread = mills + d
        shrink = mills * spread
        d_slope = total_vol - spread
        terms[LOG_ASSETS, i] = log_assets
        terms[SLOPE, i] = -total_vol * mills
        terms[CURVE, i] = total_vol * (shrink * d_slope - mills)
        terms[JACOBIAN_SLOPE, i] = -shrink
        terms[JACOBIAN_CURVE, i] = (shrink * spread - mills * (1.0 - shrink)) * d_slope


@vector_kernel
def sums_over_quotes(terms: Floats, root_weights: Floats, years: float) -> Sums:
    moves = slopes = curves = squares = cross = second = jacobian_slope = jacobian_curve = 0.0
    for t in range(1, len(root_weights)):
        if root_weights[t] > 0.0:
            weight = root_weights[t] * root_weights[t]
            move = terms[LOG_ASSETS, t] - terms[LOG_ASSETS, t - 1]
            slope = terms[SLOPE, t] - terms[SLOPE, t - 1]
            curve = terms[CURVE, t] - terms[CURVE, t - 1]
            moves, slopes, curves = moves + move, slopes + slope, curves + curve
            squares += weight * move * move
            cross += weight * move * slope
            second += weight * (slope * slope + move * curve)
            jacobian_slope += terms[JACOBIAN_SLOPE, t]
            jacobian_curve += terms[JACOBIAN_CURVE, t]
    return (
        squares - moves * moves / years,
        cross - moves * slopes / years,
        second - (slopes * slopes + moves * curves) / years,
        jacobian_slope,
        jacobian_curve,
    )


@vector_kernel
def sums_from_series(terms: Floats, moments: Floats) -> Sums:
    """The same sums as quadratic forms in the coefficients, at a cost that no longer depends on the quotes."""
    size, totals = terms.shape[1], moments[-1]
    squares = cross = second = jacobian_slope = jacobian_curve = 0.0
    for i in range(size):
        moves = slopes = 0.0
        for j in range(size):
            moves += moments[i, j] * terms[LOG_ASSETS, j]
            slopes += moments[i, j] * terms[SLOPE, j]
        squares += terms[LOG_ASSETS, i] * moves
        cross += terms[SLOPE, i] * moves
        second += terms[SLOPE, i] * slopes + terms[CURVE, i] * moves
        jacobian_slope += terms[JACOBIAN_SLOPE, i] * totals[i]
        jacobian_curve += terms[JACOBIAN_CURVE, i] * totals[i]
    return squares, cross, second, jacobian_slope, jacobian_curve


@kernel
def truncation_error(terms: Floats) -> float:
    """What the terms beyond the last may add to the score per return, judged from the last two."""
    size, error = terms.shape[1], 0.0
    for k in (size - 2, size - 1):
        error += size * (abs(terms[LOG_ASSETS, k]) + abs(terms[SLOPE, k])) / (2.0 * terms[LOG_ASSETS, 1])
        error += abs(terms[JACOBIAN_SLOPE, k])
    return abs(error)


@kernel
def score_and_curvature(sums: Sums, n: float, variance: float) -> tuple[float, float]:
    squares, cross, second, jacobian_slope, jacobian_curve = sums
    return (
        (squares - cross) / variance - n - jacobian_slope,
        (4.0 * cross - 2.0 * squares - second) / variance - jacobian_curve,
    )


@vector_kernel
def scores_by_return(terms: Floats, root_weights: Floats, years: float, variance: float) -> Floats:
    """Each kept return's part of the score, up to a constant, from `terms` at every quote."""
    log_assets, slopes, jacobian_slopes = terms[LOG_ASSETS], terms[SLOPE], terms[JACOBIAN_SLOPE]
    n_returns, trend, trend_slope = len(root_weights) - 1, 0.0, 0.0
    for t in range(n_returns):
        is_kept = root_weights[t + 1] > 0.0
        trend += log_assets[t + 1] - log_assets[t] if is_kept else 0.0
        trend_slope += slopes[t + 1] - slopes[t] if is_kept else 0.0
    trend, trend_slope = trend / years, trend_slope / years
    scores = np.empty(n_returns)
    for t in range(n_returns):
        weight = root_weights[t + 1] * root_weights[t + 1]
        step = 1.0 / weight
        move = log_assets[t + 1] - log_assets[t] - trend * step
        slope = slopes[t + 1] - slopes[t] - trend_slope * step
        scores[t] = weight * move * (move - slope) * (1.0 / variance) - jacobian_slopes[t + 1]
    n_kept = 0
    for t in range(n_returns):
        scores[n_kept] = scores[t]
        n_kept += 1 if root_weights[t + 1] > 0.0 else 0
    return scores[:n_kept]
