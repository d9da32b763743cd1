"""Asset value and volatility from one day's equity and its volatility."""

from math import exp, expm1, isnan, log, log1p, nan, sqrt

from fairpremium_udfs.numerics.kernel import INVALID_INPUT, NOT_CONVERGED, OK, Floats, is_positive, kernel
from fairpremium_udfs.numerics.options import invert_call, normal_cdf


@kernel
def ronn_verma(
    equity: float, equity_volatility: float, debt: float, horizon: float, forbearance: float
) -> tuple[float, float, float]:
    """Ronn and Verma (1986): asset value, asset volatility and a status code.

    With V inverted out, the volatility equation rises in ln(volatility), so a bracketed Newton finds its root.
    """
    for value in (equity, equity_volatility, debt, horizon, forbearance):
        if not is_positive(value):
            return nan, nan, INVALID_INPUT
    strike = forbearance * debt
    ratio = equity / strike
    high = log(equity_volatility * sqrt(horizon))
    target = high + log(ratio)
    low = target - log1p(ratio)
    log_vol, log_assets = low, nan
    for _ in range(200):
        log_assets, d, mills = invert_call(ratio, exp(log_vol), log_assets)
        miss = log_vol + log_assets + log(normal_cdf(d)) - target
        if isnan(miss):
            break
        if miss > 0.0:
            high = log_vol
        else:
            low = log_vol
        step = -miss / (1.0 - mills * (mills + d))
        if abs(step) < 1e-8 or high - low < 1e-12:
            total_vol = exp(min(max(log_vol + step, low), high))
            assets = strike * exp(invert_call(ratio, total_vol, log_assets)[0])
            if is_positive(assets) and is_positive(total_vol):
                return assets, total_vol / sqrt(horizon), OK
            break
        log_vol = log_vol + step if low < log_vol + step < high else 0.5 * (low + high)
    return nan, nan, NOT_CONVERGED


@kernel
def marcus_shaked(
    equity: float, equity_volatility: float, debt: float, horizon: float, dividends: float
) -> tuple[float, float, float]:
    """Marcus and Shaked (1984), as Oda's (1999) equations 3, 4' and 7.

    By put-call parity these are Ronn-Verma's equations for qV and the equity less the payout (1 - q)V.
    There is no solution when that payout exceeds the equity.
    """
    if not (is_positive(equity) and is_positive(debt) and is_positive(horizon) and dividends >= 0.0):
        return nan, nan, INVALID_INPUT
    assets = equity + debt
    for _ in range(200):
        payout = -assets * expm1(horizon * log1p(-dividends / assets))
        if not payout < equity:
            break
        retained, volatility, status = ronn_verma(equity - payout, equity_volatility, debt, horizon, 1.0)
        if status != OK:
            return nan, nan, status
        if abs(retained + payout - assets) <= 1e-12 * assets:
            return retained + payout, volatility, OK
        assets = retained + payout
    return nan, nan, NOT_CONVERGED


@kernel
def ronn_verma_batch(cases: Floats, out: Floats) -> None:
    for i, case in enumerate(cases):
        equity, equity_volatility, debt, horizon, forbearance = case
        out[i] = ronn_verma(equity, equity_volatility, debt, horizon, forbearance)


@kernel
def marcus_shaked_batch(cases: Floats, out: Floats) -> None:
    for i, case in enumerate(cases):
        equity, equity_volatility, debt, horizon, dividends = case
        out[i] = marcus_shaked(equity, equity_volatility, debt, horizon, dividends)
