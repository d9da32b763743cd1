"""Undoes what a daily price limit, or smoothing, does to a window of quotes. Both hide volatility."""

from math import exp, log, sqrt

import numpy as np

from fairpremium_udfs.numerics.kernel import Floats, kernel
from fairpremium_udfs.numerics.return_measures import N_NEAR, NEAR_LARGEST, RATIO, RATIO_Z

# The thresholds of the two warnings, which the macro `price_warnings` also holds.
LIMIT_DAYS, SMOOTHED_RATIO, SMOOTHED_Z = 5, 1.3, 2.5
MOST_SMOOTHING = 0.8
# A price that does little but bounce between two ticks looks limited, and would lose nearly all of its returns.
FEWEST_RETURNS_LEFT = 10


@kernel
def is_warned(measures: Floats) -> bool:
    return measures[N_NEAR] >= LIMIT_DAYS or (measures[RATIO] > SMOOTHED_RATIO and measures[RATIO_Z] > SMOOTHED_Z)


@kernel
def _at_limit(moves: Floats, largest: float) -> np.ndarray:
    """`moves` are positive on one side. That side has a limit of its own if enough gather at its largest."""
    own = moves >= NEAR_LARGEST * moves.max()
    return own if moves.max() > 0.0 and own.sum() >= LIMIT_DAYS else moves >= NEAR_LARGEST * largest


@kernel
def without_limit_days(equity: Floats, steps: Floats) -> tuple[Floats, Floats]:
    """A limit only defers a move, so each return runs across the days at the limit.

    All get the same step, because the long ones were chosen for being large.
    """
    is_kept, moves = steps > 0.0, np.zeros(len(equity))
    is_kept[0] = False
    for t in range(1, len(equity)):
        moves[t] = equity[t] / equity[t - 1] - 1.0 if is_kept[t] else 0.0
    largest = np.abs(moves).max()
    stays = ~(_at_limit(moves, largest) | _at_limit(-moves, largest))
    # The last quote stays, and so does one before a dropped return, which would take the move with it.
    stays[-1] = True
    stays[:-1] |= ~is_kept[1:]
    n_left = (is_kept & stays).sum()
    if n_left < FEWEST_RETURNS_LEFT:
        return equity, steps
    return equity[stays], np.where(is_kept, steps[is_kept].sum() / n_left, np.nan)[stays]


@kernel
def unsmoothed(equity: Floats, steps: Floats) -> tuple[Floats, Floats, float]:
    """Geltner's (1993) series, and the relative error that its estimated smoothing adds to a volatility.

    The last quote is repeated as it was given, after a dropped return, so that a fit values the assets there.
    """
    returns, is_kept = np.zeros(len(equity)), steps > 0.0
    is_kept[0] = False
    for t in range(1, len(equity)):
        returns[t] = log(equity[t] / equity[t - 1]) if is_kept[t] else 0.0
    centred = returns[is_kept] - returns[is_kept].mean()
    products, squares = centred[1:] * centred[:-1], (centred * centred).sum()
    raw = products.sum() / squares
    smoothing = min(max(raw + (1.0 + 3.0 * raw) / len(centred), 0.0), MOST_SMOOTHING)
    error = sqrt((1.0 - smoothing**2) * (products * products).sum()) / ((1.0 - smoothing) * squares)
    series = np.append(equity, equity[-1])
    for t in range(len(equity)):
        series[t] *= exp(returns[t] * smoothing / (1.0 - smoothing))
    return series, np.append(steps, np.nan), error


@kernel
def correct(equity: Floats, steps: Floats, measures: Floats) -> tuple[Floats, Floats, float]:
    """The series to fit, and the relative error to add. Without a warning the series is the one given."""
    if not is_warned(measures):
        return equity, steps, 0.0
    if measures[N_NEAR] < LIMIT_DAYS:
        return unsmoothed(equity, steps)
    equity, steps = without_limit_days(equity, steps)
    return equity, steps, 0.0
