"""Functions of a window, a struct of six lists, under choices of the debt's path, intervention days and return days."""

from functools import partial
from typing import Any

import numpy as np
import pyarrow as pa

from fairpremium_udfs.numerics import window_choices
from fairpremium_udfs.numerics.return_measures import MEASURES
from fairpremium_udfs.threads import run_chunked
from fairpremium_udfs.wrappers.columns import Column, bounds, cases, fits, list_array, lists, nullable, rows_and_places

WINDOW_LISTS = ("equity", "steps", "days", "sheet_days", "sheet_debts", "event_days")
FIT_FIELDS = (*MEASURES, "asset_drift", "asset_drift_se", "asset_value", "asset_volatility", "asset_volatility_se")


def fit_choices(window: Column, choices: Column, horizon: Column, forbearance: Column, is_robust: Column) -> pa.Array:
    """For each choice, given as its debt and the three settings: what the returns show, and Duan's fit."""
    parts = [lists(part) for part in window.flatten()]
    all_choices, starts, stops = bounds(choices)
    rows, places = rows_and_places(starts, stops - starts)
    edges = np.column_stack([edge for part in parts for edge in (part.starts, part.stops)])[rows]
    arguments = np.hstack([cases(*all_choices.flatten())[places], cases(horizon, forbearance, is_robust)[rows]])
    out = np.empty((len(rows), len(FIT_FIELDS) + 1))
    series: Any = tuple(part.values for part in parts)
    fit = partial(window_choices.fit_choices_batch, series)
    run_chunked(fit, edges, arguments, out, smallest_chunk=32)
    return list_array(fits(out, *FIT_FIELDS), stops - starts)


def chosen_series(window: Column, choice: Column) -> pa.Array:
    """The equity, steps and days that one choice leaves."""
    parts, found = [lists(part) for part in window.flatten()], []
    for row, (_, follows_debt, drops_events, return_days) in enumerate(cases(*choice.flatten())):
        own: Any = tuple(part[row] for part in parts)
        if window_choices.is_aligned(own) and return_days >= 1:
            found.append(window_choices.apply_choices(own, follows_debt == 1, drops_events == 1, int(return_days)))
        else:
            found.append((np.empty(0),) * 3)
    lengths = np.array([len(series[0]) for series in found])
    columns = [list_array(nullable(np.concatenate(part)), lengths) for part in zip(*found, strict=True)]
    return pa.StructArray.from_arrays(columns, WINDOW_LISTS[:3])
