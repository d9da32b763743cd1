"""Functions of one bank at one date."""

from collections.abc import Callable

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from scipy.special import ndtr, stdtr, stdtrit

from fairpremium_udfs.numerics import intervals, options, premium_moves, reserves, two_equation
from fairpremium_udfs.numerics.kernel import Floats
from fairpremium_udfs.threads import run_chunked
from fairpremium_udfs.wrappers.columns import Column, cases, fits, floats, nullable

SPLIT_FIELDS = ("from_leverage_bps", "from_asset_volatility_bps")


def _evaluate(batch_kernel: Callable[[Floats, Floats], None], width: int, *columns: Column) -> Floats:
    out = np.empty((len(columns[0]), width))
    run_chunked(batch_kernel, cases(*columns), out, smallest_chunk=1024)
    return out


def ronn_verma(equity: Column, volatility: Column, debt: Column, horizon: Column, forbearance: Column) -> pa.Array:
    out = _evaluate(two_equation.ronn_verma_batch, 3, equity, volatility, debt, horizon, forbearance)
    return fits(out, "asset_value", "asset_volatility")


def marcus_shaked(equity: Column, volatility: Column, debt: Column, horizon: Column, dividends: Column) -> pa.Array:
    out = _evaluate(two_equation.marcus_shaked_batch, 3, equity, volatility, debt, horizon, dividends)
    return fits(out, "asset_value", "asset_volatility")


def implied_assets(equity: Column, volatility: Column, debt: Column, horizon: Column, forbearance: Column) -> pa.Array:
    return nullable(_evaluate(options.implied_assets_batch, 1, equity, volatility, debt, horizon, forbearance)[:, 0])


def deposit_put(assets: Column, volatility: Column, debt: Column, horizon: Column, dividends: Column) -> pa.Array:
    return nullable(_evaluate(options.deposit_put_batch, 1, assets, volatility, debt, horizon, dividends)[:, 0])


def distance_to_default(
    assets: Column, volatility: Column, debt: Column, horizon: Column, dividends: Column
) -> pa.Array:
    out = _evaluate(options.distance_to_default_batch, 1, assets, volatility, debt, horizon, dividends)
    return nullable(out[:, 0])


def premium_split(
    old_equity_to_debt: Column,
    old_volatility: Column,
    equity_to_debt: Column,
    volatility: Column,
    horizon: Column,
    forbearance: Column,
    dividends_to_debt: Column,
) -> pa.Array:
    columns = old_equity_to_debt, old_volatility, equity_to_debt, volatility, horizon, forbearance, dividends_to_debt
    out = _evaluate(premium_moves.premium_split_batch, 2, *columns)
    return pa.StructArray.from_arrays([nullable(column) for column in out.T], SPLIT_FIELDS)


def capital_needed(
    equity: Column,
    volatility: Column,
    debt: Column,
    horizon: Column,
    forbearance: Column,
    dividends: Column,
    target_bps: Column,
) -> pa.Array:
    columns = equity, volatility, debt, horizon, forbearance, dividends, target_bps
    return nullable(_evaluate(premium_moves.capital_needed_batch, 1, *columns)[:, 0])


def premium_interval(
    equity: Column,
    volatility: Column,
    volatility_se: Column,
    debt: Column,
    horizon: Column,
    forbearance: Column,
    dividends: Column,
) -> pa.Array:
    columns = equity, volatility, volatility_se, debt, horizon, forbearance, dividends
    out = _evaluate(options.premium_interval_batch, 3, *columns)
    return pa.StructArray.from_arrays([nullable(column) for column in out.T], ["se", "low", "high"])


def fit_interval(
    method: Column,
    equity: Column,
    volatility: Column,
    se: Column,
    debt: Column,
    horizon: Column,
    forbearance: Column,
    dividends: Column,
) -> pa.Array:
    """The volatility is the one that the method estimates: of the assets for Duan, and of the equity for the others."""
    fit = equity, volatility, se, debt, horizon, forbearance, dividends
    out = _evaluate(
        intervals.fit_interval_batch, len(intervals.FIELDS), pc.index_in(method, pa.array(intervals.METHODS)), *fit
    )
    return pa.StructArray.from_arrays([nullable(column) for column in out.T], intervals.FIELDS)


def excess_p_value(fit: Column, amount: Column) -> pa.Array:
    """That Duan's premium per unit of debt exceeds an amount. `fit` is a struct of `premium_interval`'s arguments."""
    method = pa.repeat(intervals.DUAN, len(amount))
    return nullable(_evaluate(intervals.excess_p_value_batch, 1, method, *fit.flatten(), amount)[:, 0])


def reserve_ratio(distance: Column, volatility: Column, horizon: Column, coverage: Column) -> pa.Array:
    with np.errstate(invalid="ignore"):
        total_vol = floats(volatility) * np.sqrt(floats(horizon))
    return nullable(reserves.reserve_ratio(floats(distance), total_vol, floats(coverage)))


def normal_cdf(value: Column) -> pa.Array:
    return nullable(ndtr(floats(value)))


def student_t_cdf(value: Column, degrees_of_freedom: Column) -> pa.Array:
    return nullable(stdtr(floats(degrees_of_freedom), floats(value)))


def student_t_quantile(probability: Column, degrees_of_freedom: Column) -> pa.Array:
    return nullable(stdtrit(floats(degrees_of_freedom), floats(probability)))
