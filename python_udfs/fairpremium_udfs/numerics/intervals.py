"""Standard errors, 95% intervals and tests for a fit, from the error of the volatility that it starts from."""

from math import exp, inf, isnan, log, nan, sqrt

from fairpremium_udfs.numerics.kernel import Floats, kernel
from fairpremium_udfs.numerics.options import (
    Z_95,
    deposit_put,
    implied_assets,
    normal_cdf,
    normal_pdf,
    premium_interval,
)
from fairpremium_udfs.numerics.two_equation import marcus_shaked, ronn_verma

METHODS = ("duan", "ronn_verma", "marcus_shaked")
DUAN, RONN_VERMA = 0.0, 1.0
FIELDS = ("asset_volatility_se", "asset_value_se", "asset_value_low", "asset_value_high", "se", "low", "high")
# The step in ln(volatility) over which the delta method takes its slopes.
NUDGE = 1e-4
# Beyond this many errors a normal tail is zero in double precision.
FARTHEST_Z = 39.0


@kernel
def _solve(case: Floats, log_shift: float) -> tuple[float, float, float]:
    """Assets, their volatility and the premium, with the case's volatility moved."""
    method, equity, volatility = case[0], case[1], case[2]
    debt, horizon, forbearance, dividends = case[4], case[5], case[6], case[7]
    volatility *= exp(min(max(log_shift, -30.0), 30.0))
    if method == DUAN:
        assets = implied_assets(equity, volatility, debt, horizon, forbearance)
    elif method == RONN_VERMA:
        assets, volatility, _ = ronn_verma(equity, volatility, debt, horizon, forbearance)
    else:
        assets, volatility, _ = marcus_shaked(equity, volatility, debt, horizon, dividends)
    # Dividends that would take all the assets leave the insurer the whole debt.
    return assets, volatility, 1.0 if assets <= dividends else deposit_put(assets, volatility, debt, horizon, dividends)


@kernel
def fit_interval_batch(cases: Floats, out: Floats) -> None:
    """A case is a method's place in METHODS, and then the arguments of `premium_interval`.

    The volatility is that of the assets for Duan, and of the equity for the others. A row of `out` gets FIELDS.
    """
    for i, case in enumerate(cases):
        log_error = case[3] / case[2]
        if isnan(case[0]) or not 0.0 <= log_error < inf:
            out[i] = nan
            continue
        low, high = _solve(case, -Z_95 * log_error), _solve(case, Z_95 * log_error)
        out[i, 2], out[i, 3], out[i, 5], out[i, 6] = high[0], low[0], low[2], high[2]
        if case[0] == DUAN:
            assets, total_vol = _solve(case, 0.0)[0], case[2] * sqrt(case[5])
            d = log(assets / (case[6] * case[4])) / total_vol + 0.5 * total_vol
            out[i, 0], out[i, 1] = case[3], assets * normal_pdf(d) / normal_cdf(d) * total_vol * log_error
            out[i, 4] = premium_interval(case[1], case[2], case[3], case[4], case[5], case[6], case[7])[0]
        else:
            below, above = _solve(case, -NUDGE), _solve(case, NUDGE)
            for place, part in ((0, 1), (1, 0), (4, 2)):
                out[i, place] = abs(above[part] - below[part]) / (2.0 * NUDGE) * log_error


@kernel
def excess_p_value_batch(cases: Floats, out: Floats) -> None:
    """The same cases with an amount per unit of debt: the level at which the one-sided interval just reaches it."""
    for i, case in enumerate(cases):
        log_error, amount, low, high = case[3] / case[2], case[8], -FARTHEST_Z, FARTHEST_Z
        if isnan(case[0] + amount + _solve(case, 0.0)[2]) or not 0.0 < log_error < inf:
            out[i, 0] = nan
        elif _solve(case, low * log_error)[2] > amount:
            out[i, 0] = 0.0
        else:
            while high - low > 1e-8:
                middle = 0.5 * (low + high)
                low, high = (low, middle) if _solve(case, middle * log_error)[2] > amount else (middle, high)
            out[i, 0] = normal_cdf(high)
