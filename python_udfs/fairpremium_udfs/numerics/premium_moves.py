"""Why a premium moved, and the capital that would bring it down. Both hold the volatility of assets fixed.

Equity volatility rises with leverage, so holding that fixed while the shares fall would make the assets look calmer.
"""

from math import exp, isnan, log, nan, sqrt

from fairpremium_udfs.numerics.kernel import Floats, is_positive, kernel
from fairpremium_udfs.numerics.options import deposit_put, distance_to_default, implied_assets, normal_cdf

# Assets this many standard deviations above the debt leave no premium in double precision.
FARTHEST = 40.0
# Beyond assets of this log per unit of debt, the answer is that no amount would do.
LARGEST_LOG = 500.0


@kernel
def _premium(equity: float, volatility: float, horizon: float, forbearance: float, dividends: float) -> float:
    """All per unit of debt. Dividends that would take all the assets leave the insurer the whole debt."""
    assets = implied_assets(equity, volatility, 1.0, horizon, forbearance)
    return 1.0 if assets <= dividends else deposit_put(assets, volatility, 1.0, horizon, dividends)


@kernel
def premium_split_batch(cases: Floats, out: Floats) -> None:
    """The parts of a change that come from leverage and from volatility, each the mean of the two orders."""
    for i, case in enumerate(cases):
        old_equity, old_volatility, new_equity, new_volatility, horizon, forbearance, dividends = case
        before = _premium(old_equity, old_volatility, horizon, forbearance, dividends)
        only_leverage = _premium(new_equity, old_volatility, horizon, forbearance, dividends)
        only_volatility = _premium(old_equity, new_volatility, horizon, forbearance, dividends)
        after = _premium(new_equity, new_volatility, horizon, forbearance, dividends)
        from_leverage_bps = 5000.0 * ((only_leverage - before) + (after - only_volatility))
        from_volatility_bps = 5000.0 * ((only_volatility - before) + (after - only_leverage))
        out[i] = from_leverage_bps, from_volatility_bps


@kernel
def _assets_for(premium: float, least: float, volatility: float, horizon: float, dividends: float) -> float:
    """The assets per unit of debt at which the put is worth `premium`, by bracketed Newton on its log."""
    total_vol = volatility * sqrt(horizon)
    low, high = log(max(least, dividends)), log(1.0 + dividends * (1.0 + horizon)) + total_vol * (FARTHEST + total_vol)
    high, log_assets = min(high, LARGEST_LOG), low
    for _ in range(200):
        assets = exp(log_assets)
        put = deposit_put(assets, volatility, 1.0, horizon, dividends)
        low, high = (low, log_assets) if put <= premium else (log_assets, high)
        step = nan
        if put > 0.0:
            covered = normal_cdf(-distance_to_default(assets, volatility, 1.0, horizon, dividends)) - put
            step = log(put / premium) * put / (covered * (1.0 + horizon * dividends / (assets - dividends)))
            if abs(step) < 1e-7 * total_vol:
                return exp(log_assets + step)
        log_assets = log_assets + step if low < log_assets + step < high else 0.5 * (low + high)
    return nan


@kernel
def capital_needed_batch(cases: Floats, out: Floats) -> None:
    """The least new assets at which the premium a year is no more than the target."""
    for i, case in enumerate(cases):
        equity, volatility, debt, horizon, forbearance, dividends, target_bps = case
        assets, target = implied_assets(equity, volatility, debt, horizon, forbearance), target_bps * horizon / 1e4
        if isnan(assets) or not (is_positive(target) and dividends >= 0.0):
            out[i] = nan
        elif target >= 1.0 or deposit_put(assets, volatility, debt, horizon, dividends) <= target:
            out[i] = 0.0
        else:
            needed = debt * _assets_for(target, assets / debt, volatility, horizon, dividends / debt) - assets
            out[i] = 0.0 if needed < 0.0 else needed
