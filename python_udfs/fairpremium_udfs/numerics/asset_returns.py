"""The asset returns that a series of quotes implies at a known volatility.

As in Duan's estimator, ln V is smooth in the eighth root of E, so the call is inverted only at Chebyshev nodes.
"""

from math import nan, sqrt

import numpy as np

from fairpremium_udfs.numerics.chebyshev import NODES, SIZES, evaluate, expand
from fairpremium_udfs.numerics.kernel import Floats, Integers, is_positive, kernel
from fairpremium_udfs.numerics.options import invert_call

LEVELS = (3, 5)
# The last coefficients, as a share of the first-order one, below which a series is as good as inverting each quote.
NEGLIGIBLE_TAIL = 1e-12


@kernel
def _interpolate(equity: Floats, strike: float, total_vol: float, log_assets: Floats) -> bool:
    """False where no series will do, as with an invalid quote, or would be no quicker."""
    roots = np.sqrt(np.sqrt(np.sqrt(equity / strike)))
    lowest, highest = roots.min(), roots.max()
    if not 0.0 < lowest < highest < np.inf:
        return False
    middle, radius = 0.5 * (highest + lowest), 0.5 * (highest - lowest)
    for level in LEVELS:
        size = SIZES[level]
        if 2 * size > len(equity):
            break
        at_nodes, series, guess = np.empty((1, size)), np.empty((1, size)), nan
        for j in range(size):
            at_nodes[0, j] = guess = invert_call((middle + radius * NODES[level, j]) ** 8, total_vol, guess)[0]
        expand(level, at_nodes, series)
        if abs(series[0, -1]) + abs(series[0, -2]) <= NEGLIGIBLE_TAIL * abs(series[0, 1]):
            evaluate(series[0], (roots - middle) / radius, log_assets)
            return True
    return False


@kernel
def asset_returns_batch(equity: Floats, steps: Floats, out: Floats, slices: Integers, cases: Floats) -> None:
    """Implied log asset returns over the root of their step; `out` is left alone where there is none."""
    for i, case in enumerate(cases):
        volatility, debt, horizon, forbearance = case
        start, stop, first_step, steps_stop = slices[i]
        total_vol, strike, n = volatility * sqrt(horizon), debt * forbearance, stop - start
        if not (is_positive(total_vol) and is_positive(strike)) or n == 0 or n != steps_stop - first_step:
            continue
        quotes, log_assets, guess = equity[start : start + n], np.empty(n), nan
        if not _interpolate(quotes, strike, total_vol, log_assets):
            for t in range(n):
                log_assets[t] = guess = invert_call(quotes[t] / strike, total_vol, guess)[0] if quotes[t] > 0.0 else nan
        for t in range(1, n):
            out[start + t] = (log_assets[t] - log_assets[t - 1]) / sqrt(steps[first_step + t])
