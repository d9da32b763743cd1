"""What a window's equity returns show by themselves: their volatility, its error, smoothing and a price limit."""

from math import expm1, log, nan, sqrt

import numpy as np

from fairpremium_udfs.numerics.kernel import Floats, kernel, vector_kernel
from fairpremium_udfs.numerics.sandwich import robust_error

MEASURES = (
    *("n_returns", "n_zero_returns", "equity_volatility", "equity_volatility_se"),
    *("variance_ratio", "variance_ratio_z", "n_near_largest", "dominant_day"),
)
N_RETURNS, N_ZEROS, EQUITY_VOLATILITY, EQUITY_ERROR, RATIO, RATIO_Z, N_NEAR, DOMINANT_DAY = range(len(MEASURES))
RATIO_DAYS = 5
NEAR_LARGEST = 0.98


@vector_kernel
def variance_ratio(residuals: Floats) -> tuple[float, float]:
    """Lo and MacKinlay's (1988) overlapping ratio, and its z under changing volatility."""
    n, q, squares = len(residuals), RATIO_DAYS, residuals * residuals
    if n <= 2 * q:
        return nan, nan
    sums, total, spread = residuals[: n - q + 1].copy(), squares.sum(), 0.0
    for lag in range(1, q):
        later, together = residuals[lag:], 0.0
        for t in range(n - q + 1):
            sums[t] += later[t]
        later = squares[lag:]
        for t in range(n - lag):
            together += squares[t] * later[t]
        spread += (2.0 * (q - lag) / q) ** 2 * together / total**2
    ratio = (sums * sums).sum() / (q * (n - q + 1) * (1.0 - q / n)) / (total / (n - 1))
    return ratio, (ratio - 1.0) / sqrt(spread)


@kernel
def measure_returns(equity: Floats, steps: Floats, days: Floats, out: Floats) -> None:
    """Fills `out` with MEASURES. The error is the robust one, from the normal likelihood of the returns."""
    returns, years, ends, n, n_zero = np.empty(len(equity)), np.empty(len(equity)), np.empty(len(equity)), 0, 0
    for t in range(1, len(equity)):
        if steps[t] > 0.0:
            returns[n], years[n], ends[n] = log(equity[t] / equity[t - 1]), steps[t], days[t]
            n, n_zero = n + 1, n_zero + (equity[t] == equity[t - 1])
    out[:], out[N_RETURNS], out[N_ZEROS] = nan, n, n_zero
    if n < 2:
        return
    returns, years = returns[:n], years[:n]
    residuals = (returns - returns.sum() / years.sum() * years) / np.sqrt(years)
    squares = residuals * residuals
    out[EQUITY_VOLATILITY] = sqrt(squares.sum() / (n - 1))
    if out[EQUITY_VOLATILITY] > 0.0:
        out[EQUITY_ERROR] = out[EQUITY_VOLATILITY] * robust_error(squares / squares.mean(), 1.0 / sqrt(2.0 * n))
        out[RATIO], out[RATIO_Z] = variance_ratio(residuals)
        near = NEAR_LARGEST * max(expm1(returns.max()), -expm1(returns.min()))
        out[N_NEAR] = ((returns >= log(1.0 + near)) | (returns <= log(1.0 - near))).sum()
        if 2.0 * squares.max() > squares.sum():
            out[DOMINANT_DAY] = ends[squares.argmax()]
