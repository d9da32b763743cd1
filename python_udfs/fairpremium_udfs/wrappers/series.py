"""Functions of one bank's series of quotes."""

from functools import partial
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from fairpremium_udfs.numerics.asset_returns import asset_returns_batch
from fairpremium_udfs.numerics.duan import duan_batch
from fairpremium_udfs.numerics.kernel import Floats, Integers
from fairpremium_udfs.threads import run_chunked
from fairpremium_udfs.wrappers.columns import (
    Column,
    Lists,
    bounds,
    cases,
    fits,
    floats,
    list_array,
    lists,
    nullable,
    rows_and_places,
)


def _slices(equity: Lists, steps: Lists) -> Integers:
    return np.column_stack([equity.starts, equity.stops, steps.starts, steps.stops])


def _fit_windows(
    equity: Floats, steps: Floats, slices: Integers, arguments: Floats, is_robust: bool = False
) -> pa.Array:
    out = np.empty((len(slices), 4))
    run_chunked(partial(duan_batch, equity, steps, 0, is_robust=is_robust), slices, arguments, out, smallest_chunk=32)
    return fits(out, "asset_value", "asset_volatility", "asset_volatility_se")


def duan(equity: Column, steps: Column, debt: Column, horizon: Column, forbearance: Column) -> pa.Array:
    quotes, gaps = lists(equity), lists(steps)
    return _fit_windows(quotes.values, gaps.values, _slices(quotes, gaps), cases(debt, horizon, forbearance))


def duan_robust(equity: Column, steps: Column, debt: Column, horizon: Column, forbearance: Column) -> pa.Array:
    quotes, gaps = lists(equity), lists(steps)
    return _fit_windows(quotes.values, gaps.values, _slices(quotes, gaps), cases(debt, horizon, forbearance), True)


def duan_grid(equity: Column, steps: Column, debt: Column, grid: Column) -> pa.Array:
    """Fit each window at many points, each a horizon and a forbearance, while it crosses from DuckDB only once."""
    quotes, gaps = lists(equity), lists(steps)
    points, starts, stops = bounds(grid)
    window, places = rows_and_places(starts, stops - starts)
    arguments = np.column_stack([floats(debt)[window], cases(*points.flatten())[places]])
    found = _fit_windows(quotes.values, gaps.values, _slices(quotes, gaps)[window], arguments)
    return list_array(found, stops - starts)


class Rolled(NamedTuple):
    """Shared arrays; each window's bank, slices of them and debt; and each bank's count of windows."""

    equity: Floats
    steps: Floats
    bank: Integers
    slices: Integers
    debt: Floats
    counts: Integers


def rolling_windows(equity: Column, steps: Column, sparse_steps: Column, windows: Column) -> Rolled:
    """Many windows of each series, which crosses from DuckDB only once.

    A window gives its first and last quote, counted from 1, its debt, and whether it uses `sparse_steps`.
    """
    quotes, dense, sparse = lists(equity), lists(steps), lists(sparse_steps)
    all_windows, starts, stops = bounds(windows)
    counts = stops - starts
    bank, places = rows_and_places(starts, counts)
    chosen = all_windows.take(places)
    first, last, debt, is_sparse = (floats(field.cast(pa.float64(), safe=False)) for field in chosen.flatten())

    is_aligned = (quotes.lengths == dense.lengths) & (quotes.lengths == sparse.lengths)
    is_valid = is_aligned[bank] & (first >= 1) & (first <= last) & (last <= quotes.lengths[bank])
    span = np.where(is_valid[:, None], np.column_stack([first - 1, last]), 0).astype(np.int64)
    step_starts = np.where(is_sparse == 1, sparse.starts[bank] + len(dense.values), dense.starts[bank])
    slices = np.hstack([quotes.starts[bank, None] + span, step_starts[:, None] + span])
    both_steps = np.concatenate([dense.values, sparse.values])
    both_steps.flags.writeable = False
    return Rolled(quotes.values, both_steps, bank, slices, np.where(is_valid, debt, np.nan), counts)


def _roll(rolled: Rolled, horizon: Column, forbearance: Column, is_robust: bool) -> pa.Array:
    arguments = np.column_stack([rolled.debt, cases(horizon, forbearance)[rolled.bank]])
    return list_array(_fit_windows(rolled.equity, rolled.steps, rolled.slices, arguments, is_robust), rolled.counts)


def duan_rolling(
    equity: Column, steps: Column, sparse_steps: Column, windows: Column, horizon: Column, forbearance: Column
) -> pa.Array:
    return _roll(rolling_windows(equity, steps, sparse_steps, windows), horizon, forbearance, False)


def duan_rolling_robust(
    equity: Column, steps: Column, sparse_steps: Column, windows: Column, horizon: Column, forbearance: Column
) -> pa.Array:
    return _roll(rolling_windows(equity, steps, sparse_steps, windows), horizon, forbearance, True)


def implied_asset_returns(
    equity: Column, steps: Column, volatility: Column, debt: Column, horizon: Column, forbearance: Column
) -> pa.Array:
    quotes, gaps = lists(equity), lists(steps)
    out = np.full(len(quotes.values), np.nan)
    arguments = cases(volatility, debt, horizon, forbearance)
    fill = partial(asset_returns_batch, quotes.values, gaps.values, out)
    run_chunked(fill, _slices(quotes, gaps), arguments, smallest_chunk=32)
    return pa.ListArray.from_arrays(np.append(quotes.starts, quotes.stops[-1]).astype(np.int32), nullable(out))
