"""Functions of a window, a struct of six lists, under the choices that move a premium."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
import pyarrow as pa

from fairpremium_udfs.numerics import window_choices
from fairpremium_udfs.numerics.kernel import Floats, Integers
from fairpremium_udfs.numerics.price_corrections import correct
from fairpremium_udfs.numerics.return_measures import MEASURES, measure_returns
from fairpremium_udfs.threads import run_chunked
from fairpremium_udfs.wrappers.columns import Column, bounds, cases, fits, list_array, lists, nullable, rows_and_places
from fairpremium_udfs.wrappers.series import rolling_windows

WINDOW_LISTS = ("equity", "steps", "days", "sheet_days", "sheet_debts", "event_days")
FIT_FIELDS = (*MEASURES, "asset_drift", "asset_drift_se", "asset_value", "asset_volatility", "asset_volatility_se")


def _fit(series: Any, edges: Integers, arguments: Floats) -> pa.Array:
    out = np.empty((len(edges), len(FIT_FIELDS) + 1))
    run_chunked(partial(window_choices.fit_choices_batch, series), edges, arguments, out, smallest_chunk=32)
    return fits(out, *FIT_FIELDS)


def fit_choices(window: Column, choices: Column, horizon: Column, forbearance: Column, is_robust: Column) -> pa.Array:
    """For each choice, given as its debt and the three settings: what the returns show, and Duan's fit."""
    parts = [lists(part) for part in window.flatten()]
    all_choices, starts, stops = bounds(choices)
    rows, places = rows_and_places(starts, stops - starts)
    edges = np.column_stack([edge for part in parts for edge in (part.starts, part.stops)])[rows]
    terms, corrects_prices = np.hsplit(cases(*all_choices.flatten())[places], [window_choices.HORIZON])
    arguments = np.hstack([terms, cases(horizon, forbearance, is_robust)[rows], corrects_prices])
    return list_array(_fit(tuple(part.values for part in parts), edges, arguments), stops - starts)


def fit_corrected_choices(
    window: Column, choices: Column, horizon: Column, forbearance: Column, is_robust: Column
) -> pa.Array:
    """As `fit_choices`, where each choice also says whether a price limit or smoothing is corrected."""
    return fit_choices(window, choices, horizon, forbearance, is_robust)


def fit_readings(
    equity: Column,
    steps: Column,
    sparse_steps: Column,
    windows: Column,
    horizon: Column,
    forbearance: Column,
    is_robust: Column,
    corrects_prices: Column,
) -> pa.Array:
    """What `fit_corrected_choices` gives, for the windows that `duan_rolling` takes."""
    rolled = rolling_windows(equity, steps, sparse_steps, windows)
    n_windows, nothing = len(rolled.debt), rolled.equity[:0]
    # No choice reads the days here, so the quotes stand in for them.
    series = (rolled.equity, rolled.steps, rolled.equity, nothing, nothing, nothing)
    edges = np.hstack([rolled.slices, rolled.slices[:, :2], np.zeros((n_windows, 6), np.int64)])
    no_choices = np.tile([0.0, 0.0, 1.0], (n_windows, 1))
    terms = cases(horizon, forbearance, is_robust, corrects_prices)[rolled.bank]
    return list_array(_fit(series, edges, np.column_stack([rolled.debt, no_choices, terms])), rolled.counts)


def corrected_prices(equity: Column, steps: Column) -> pa.Array:
    """The equity and steps to fit in place of a window's own, if they show a price limit or smoothing."""
    quotes, gaps, found = lists(equity), lists(steps), []
    for row in range(len(equity)):
        is_aligned = len(quotes[row]) == len(gaps[row])
        own_equity, own_steps = (part[row].copy() if is_aligned else np.empty(0) for part in (quotes, gaps))
        measures = np.empty(len(MEASURES))
        measure_returns(own_equity, own_steps, own_steps, measures)
        corrected_equity, corrected_steps, _ = correct(own_equity, own_steps, measures)
        found.append((corrected_equity, corrected_steps))
    return _struct_of_lists(found)


def _struct_of_lists(found: Sequence[tuple[Floats, ...]]) -> pa.Array:
    lengths = np.array([len(series[0]) for series in found])
    columns = [list_array(nullable(np.concatenate(part)), lengths) for part in zip(*found, strict=True)]
    return pa.StructArray.from_arrays(columns, WINDOW_LISTS[: len(columns)])


def chosen_series(window: Column, choice: Column) -> pa.Array:
    """The equity, steps and days that one choice leaves."""
    parts, found = [lists(part) for part in window.flatten()], []
    for row, (_, follows_debt, drops_events, return_days) in enumerate(cases(*choice.flatten())):
        own: Any = tuple(part[row] for part in parts)
        if window_choices.is_aligned(own) and return_days >= 1:
            found.append(window_choices.apply_choices(own, follows_debt == 1, drops_events == 1, int(return_days)))
        else:
            found.append((np.empty(0),) * 3)
    return _struct_of_lists(found)
