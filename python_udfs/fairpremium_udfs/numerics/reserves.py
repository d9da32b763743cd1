"""One bank's reserve in closed form (Ho, Lai and Lee 2014, after Episcopos 2004)."""

import numpy as np
from scipy.special import erfcx, log_ndtr

from fairpremium_udfs.numerics.kernel import Floats


def _recovery(distance: Floats, total_vol: Floats) -> Floats:
    """Mean assets per unit of debt, given default. Scaled tails keep it exact where default underflows."""
    safe, is_sunk = np.maximum(distance, 0.0), distance <= 0
    recovery = erfcx((safe + total_vol) / np.sqrt(2)) / erfcx(safe / np.sqrt(2))
    sunk, vol = distance[is_sunk], total_vol[is_sunk]
    recovery[is_sunk] = np.exp(vol * (sunk + vol / 2) + log_ndtr(-sunk - vol) - log_ndtr(-sunk))
    return recovery


def _log_put(distance: Floats, recovery: Floats) -> Floats:
    with np.errstate(divide="ignore"):
        return log_ndtr(-distance) + np.log1p(-np.minimum(recovery, 1.0))


def log_put(distance: Floats, total_vol: Floats) -> Floats:
    """The log of Merton's premium per unit of strike, from the distance to default."""
    return _log_put(distance, _recovery(distance, total_vol))


def reserve_ratio(distance: Floats, total_vol: Floats, coverage: Floats) -> Floats:
    """R/I at which put(strike D(1 - R/I)) = (1 - coverage) put(strike D); NaN if undefined.

    The log of the put is concave in the log of the strike, so Newton's method needs no bracket.
    """
    with np.errstate(all="ignore"):
        target = log_put(distance, total_vol) + np.log1p(-coverage)
        log_strike = np.zeros_like(target)
        active = np.flatnonzero(np.isfinite(target) & (total_vol > 0) & (coverage >= 0))
        solved = np.full_like(target, np.nan)
        for _ in range(100):
            strike, vol = log_strike[active], total_vol[active]
            shifted = distance[active] - strike / vol
            recovery = _recovery(shifted, vol)
            miss = strike + _log_put(shifted, recovery) - target[active]
            log_strike[active] -= miss * (1 - recovery)
            done = np.abs(miss) < 1e-7 + 1e-13 * np.abs(target[active])
            solved[active[done]] = -np.expm1(log_strike[active[done]])
            active = active[~done]
            if not active.size:
                break
    return solved
