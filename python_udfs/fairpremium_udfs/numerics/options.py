"""Equity as a call and the guarantee as a put.

Inside, money is in units of the strike and `total_vol` is volatility times the root of the horizon.
"""

from math import erfc, exp, expm1, isnan, log, log1p, nan, pi, sqrt

from fairpremium_udfs.numerics.kernel import Floats, is_positive, kernel

ROOT_HALF = sqrt(0.5)
DENSITY_AT_ZERO = 1.0 / sqrt(2.0 * pi)
# Beyond this d the normal tail is below double precision, and the call is worth V less the strike.
CERTAIN_EXERCISE = 8.6
Z_95 = 1.96
# Convergence is cubic, so a last step from this near leaves an error of about 1e-15.
EXACT_MISS = 2e-5


@kernel
def normal_cdf(x: float) -> float:
    return 0.5 * erfc(-x * ROOT_HALF)


@kernel
def normal_pdf(x: float) -> float:
    return DENSITY_AT_ZERO * exp(-0.5 * x * x)


@kernel
def invert_call(
    equity: float, total_vol: float, guess: float, last_miss: float = EXACT_MISS
) -> tuple[float, float, float]:
    """Solve Ronn and Verma's (1986) call equation. Returns ln V, d and the ratio pdf(d) / cdf(d).

    Halley's method on the log of the call, which is concave in ln V, inside the bracket E < V < E + 1.
    """
    high = log1p(equity)
    d = high / total_vol + 0.5 * total_vol
    if d - total_vol > CERTAIN_EXERCISE:
        return high, d, 0.0
    low = -750.0
    log_assets = guess if low < guess < high else high
    for _ in range(200):
        d = log_assets / total_vol + 0.5 * total_vol
        delta = normal_cdf(d)
        assets = exp(log_assets)
        if abs(log_assets) < 1e-3:
            call = expm1(log_assets) * delta + (delta - normal_cdf(d - total_vol))
        else:
            call = assets * delta - normal_cdf(d - total_vol)
        if call > equity:
            high = log_assets
        else:
            low = log_assets
        step = nan
        if call > 1e-300:
            mills = normal_pdf(d) / delta
            elasticity = assets * delta / call
            miss = log(call / equity)
            bend = 1.0 - 0.5 * miss * (1.0 + mills / total_vol - elasticity) / elasticity
            step = -miss / elasticity / max(bend, 0.5)
            if abs(miss) < last_miss:
                moved = step / total_vol
                spread = mills + d
                shrink = mills * spread
                curve = shrink * spread - mills * (1.0 - shrink)
                return log_assets + step, d + moved, mills - moved * (shrink - 0.5 * moved * curve)
        log_assets = log_assets + step if low < log_assets + step < high else 0.5 * (low + high)
    return nan, nan, nan


@kernel
def implied_assets(equity: float, volatility: float, debt: float, horizon: float, forbearance: float) -> float:
    """The asset value at which the call is worth the equity; NaN if undefined."""
    for value in (equity, volatility, debt, horizon, forbearance):
        if not is_positive(value):
            return nan
    strike = forbearance * debt
    return strike * exp(invert_call(equity / strike, volatility * sqrt(horizon), nan)[0])


@kernel
def log_cover(assets: float, debt: float, horizon: float, dividends: float) -> float:
    """ln(qV/D): assets net of the horizon's dividends, over debt; NaN if undefined."""
    if not (is_positive(assets) and is_positive(debt) and is_positive(horizon) and 0.0 <= dividends < assets):
        return nan
    return log(assets / debt) + horizon * log1p(-dividends / assets)


@kernel
def distance_to_default(assets: float, volatility: float, debt: float, horizon: float, dividends: float) -> float:
    if not is_positive(volatility):
        return nan
    total_vol = volatility * sqrt(horizon)
    return log_cover(assets, debt, horizon, dividends) / total_vol - 0.5 * total_vol


@kernel
def deposit_put(assets: float, volatility: float, debt: float, horizon: float, dividends: float) -> float:
    """Merton's (1977) premium per unit of debt, as in Laeven (2002) equation 2; NaN if undefined."""
    distance = distance_to_default(assets, volatility, debt, horizon, dividends)
    cover = exp(log_cover(assets, debt, horizon, dividends))
    premium = normal_cdf(-distance) - cover * normal_cdf(-distance - volatility * sqrt(horizon))
    return premium if isnan(premium) else max(premium, 0.0)


@kernel
def premium_interval(
    equity: float,
    volatility: float,
    volatility_se: float,
    debt: float,
    horizon: float,
    forbearance: float,
    dividends: float,
) -> tuple[float, float, float]:
    """The premium's standard error (Kaplan-Appio, notes 21 and 22) and its 95% interval."""
    assets = implied_assets(equity, volatility, debt, horizon, forbearance)
    cover = exp(log_cover(assets, debt, horizon, dividends))
    if isnan(cover) or not volatility_se >= 0.0:
        return nan, nan, nan
    root = sqrt(horizon)
    total_vol = volatility * root
    d = log(assets / (forbearance * debt)) / total_vol + 0.5 * total_vol
    h = log(cover) / total_vol + 0.5 * total_vol
    log_assets_slope = -root * normal_pdf(d) / normal_cdf(d)
    cover_elasticity = 1.0 + horizon * dividends / (assets - dividends)
    slope = cover * (root * normal_pdf(h) - normal_cdf(-h) * cover_elasticity * log_assets_slope)

    stretch = exp(min(Z_95 * volatility_se / volatility, 30.0))
    low, high = volatility / stretch, volatility * stretch
    low_assets = implied_assets(equity, low, debt, horizon, forbearance)
    high_assets = implied_assets(equity, high, debt, horizon, forbearance)
    return (
        abs(slope) * volatility_se,
        deposit_put(low_assets, low, debt, horizon, dividends),
        # Dividends that would take all the assets leave the insurer the whole debt.
        deposit_put(high_assets, high, debt, horizon, dividends) if high_assets > dividends else 1.0,
    )


# Batch kernels take one row of arguments per case and fill one row of `out`.


@kernel
def implied_assets_batch(cases: Floats, out: Floats) -> None:
    for i, case in enumerate(cases):
        equity, volatility, debt, horizon, forbearance = case
        out[i] = implied_assets(equity, volatility, debt, horizon, forbearance)


@kernel
def deposit_put_batch(cases: Floats, out: Floats) -> None:
    for i, case in enumerate(cases):
        assets, volatility, debt, horizon, dividends = case
        out[i] = deposit_put(assets, volatility, debt, horizon, dividends)


@kernel
def distance_to_default_batch(cases: Floats, out: Floats) -> None:
    for i, case in enumerate(cases):
        assets, volatility, debt, horizon, dividends = case
        out[i] = distance_to_default(assets, volatility, debt, horizon, dividends)


@kernel
def premium_interval_batch(cases: Floats, out: Floats) -> None:
    for i, case in enumerate(cases):
        equity, volatility, error, debt, horizon, forbearance, dividends = case
        out[i] = premium_interval(equity, volatility, error, debt, horizon, forbearance, dividends)
