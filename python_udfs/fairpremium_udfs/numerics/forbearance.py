"""The forbearance at which premiums best match credit spreads (Oda 1999)."""

import numpy as np

from fairpremium_udfs.numerics.kernel import Floats, kernel
from fairpremium_udfs.numerics.options import deposit_put
from fairpremium_udfs.numerics.two_equation import ronn_verma

SCAN_POINTS = 41


@kernel
def squared_error(forbearance: float, banks: Floats, horizon: float) -> float:
    """Rows of `banks` hold equity, its volatility, debt, dividends and the spread as a fraction."""
    total = 0.0
    for bank in banks:
        assets, volatility, _ = ronn_verma(bank[0], bank[1], bank[2], horizon, forbearance)
        total += (deposit_put(assets, volatility, bank[2], horizon, bank[3]) - bank[4]) ** 2
    return total


def calibrate(banks: Floats, horizon: float, lowest: float, highest: float) -> tuple[float, float]:
    """The minimiser within the bounds and its sum of squares; NaN if no forbearance prices every bank.

    The sum has flat stretches and can have several dips, so a scan comes before the refinement.
    """
    from scipy.optimize import minimize_scalar  # Slow to import, and not every run needs it.

    grid = np.linspace(highest, lowest, SCAN_POINTS)
    errors = np.array([squared_error(point, banks, horizon) for point in grid])
    if np.isnan(errors).all():
        return np.nan, np.nan
    best = int(np.nanargmin(errors))
    bracket = grid[min(best + 1, SCAN_POINTS - 1)], grid[max(best - 1, 0)]
    refined = minimize_scalar(
        squared_error, bounds=bracket, args=(banks, horizon), method="bounded", options={"xatol": 1e-9}
    )
    return (refined.x, refined.fun) if refined.fun < errors[best] else (grid[best], errors[best])
