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
# The places of a case. The last is for `excess_p_value_batch` alone.
METHOD, EQUITY, VOLATILITY, ERROR, DEBT, HORIZON, FORBEARANCE, DIVIDENDS, AMOUNT = range(9)
# The step in ln(volatility) over which the delta method takes its slopes.
NUDGE = 1e-4
# Beyond this many errors a normal tail is zero in double precision.
FARTHEST_Z = 39.0


@kernel
def _solve(case: Floats, log_shift: float) -> tuple[float, float, float]:
    """Assets, their volatility and the premium, with the case's volatility moved."""
    method, equity, volatility, _, debt, horizon, forbearance, dividends = case[:AMOUNT]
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
        method, equity, volatility, error, debt, horizon, forbearance, dividends = case[:AMOUNT]
        log_error = error / volatility
        if isnan(method) or not 0.0 <= log_error < inf:
            out[i] = nan
            continue
        most_assets, _, low = _solve(case, -Z_95 * log_error)
        least_assets, _, high = _solve(case, Z_95 * log_error)
        if method == DUAN:
            assets, _, _ = _solve(case, 0.0)
            total_vol = volatility * sqrt(horizon)
            d = log(assets / (forbearance * debt)) / total_vol + 0.5 * total_vol
            volatility_se, assets_se = error, assets * normal_pdf(d) / normal_cdf(d) * total_vol * log_error
            premium_se, _, _ = premium_interval(equity, volatility, error, debt, horizon, forbearance, dividends)
        else:
            assets_below, volatility_below, premium_below = _solve(case, -NUDGE)
            assets_above, volatility_above, premium_above = _solve(case, NUDGE)
            volatility_se = abs(volatility_above - volatility_below) / (2.0 * NUDGE) * log_error
            assets_se = abs(assets_above - assets_below) / (2.0 * NUDGE) * log_error
            premium_se = abs(premium_above - premium_below) / (2.0 * NUDGE) * log_error
        out[i] = volatility_se, assets_se, least_assets, most_assets, premium_se, low, high


@kernel
def _premium(case: Floats, log_shift: float) -> float:
    _, _, premium = _solve(case, log_shift)
    return premium


@kernel
def excess_p_value_batch(cases: Floats, out: Floats) -> None:
    """The same cases with an amount per unit of debt: the level at which the one-sided interval just reaches it."""
    for i, case in enumerate(cases):
        log_error, amount, low, high = case[ERROR] / case[VOLATILITY], case[AMOUNT], -FARTHEST_Z, FARTHEST_Z
        if isnan(case[METHOD] + amount + _premium(case, 0.0)) or not 0.0 < log_error < inf:
            out[i] = nan
        elif _premium(case, low * log_error) > amount:
            out[i] = 0.0
        else:
            while high - low > 1e-8:
                middle = 0.5 * (low + high)
                low, high = (low, middle) if _premium(case, middle * log_error) > amount else (middle, high)
            out[i] = normal_cdf(high)
