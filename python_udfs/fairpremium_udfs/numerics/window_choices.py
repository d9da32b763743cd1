"""A window of quotes under the choices that move a premium: the debt's path, intervention days and return days."""

from math import hypot, log, nan, sqrt

import numpy as np

from fairpremium_udfs.numerics.duan import duan
from fairpremium_udfs.numerics.kernel import INVALID_INPUT, Floats, Integers, kernel
from fairpremium_udfs.numerics.options import implied_assets
from fairpremium_udfs.numerics.price_corrections import correct, is_warned
from fairpremium_udfs.numerics.return_measures import EQUITY_ERROR, EQUITY_VOLATILITY, MEASURES, measure_returns

# The lists of a window. Days are numbered among its country's open dates.
EQUITY, STEPS, DAYS, SHEET_DAYS, SHEET_DEBTS, EVENT_DAYS = range(6)
Window = tuple[Floats, Floats, Floats, Floats, Floats, Floats]
N_MEASURES = len(MEASURES)
# The places of a case, and of a row of results.
DEBT, FOLLOWS_DEBT, DROPS_EVENTS, RETURN_DAYS, HORIZON, FORBEARANCE, IS_ROBUST, CORRECTS_PRICES = range(8)
DRIFT, DRIFT_ERROR, ASSETS, VOLATILITY, ERROR, STATUS = range(N_MEASURES, N_MEASURES + 6)


@kernel
def apply_choices(
    window: Window, follows_debt: bool, drops_events: bool, return_days: int
) -> tuple[Floats, Floats, Floats]:
    """The equity, steps and days that are left. A step is NaN where its return is dropped.

    The call is homogeneous, so equity scaled by the last debt over that of its own day stands for a debt that moves.
    """
    equity, steps, days = window[EQUITY].copy(), window[STEPS].copy(), window[DAYS].copy()
    sheet_days, debts = window[SHEET_DAYS], window[SHEET_DEBTS]
    if follows_debt and len(debts):
        sheet = 0
        for t in range(len(days)):
            while sheet + 1 < len(debts) and sheet_days[sheet + 1] <= days[t]:
                sheet, steps[t] = sheet + 1, nan
            equity[t] *= debts[-1] / debts[sheet]
    if drops_events:
        for day in window[EVENT_DAYS]:
            steps[np.searchsorted(days, day) :][:1] = nan
    n_kept, years = 0, nan
    for t in range(len(days)):
        years += steps[t]
        if return_days == 1 or int(days[-1] - days[t]) % return_days == 0:
            equity[n_kept], steps[n_kept], days[n_kept] = equity[t], years, days[t]
            n_kept, years = n_kept + 1, 0.0
    return equity[:n_kept], steps[:n_kept], days[:n_kept]


@kernel
def _part(lists: Window, bounds: Integers, part: int) -> Floats:
    """`bounds` has the start and the stop of each list in turn."""
    return lists[part][bounds[2 * part] : bounds[2 * part + 1]]


@kernel
def _window(lists: Window, bounds: Integers) -> Window:
    return (
        _part(lists, bounds, EQUITY),
        _part(lists, bounds, STEPS),
        _part(lists, bounds, DAYS),
        _part(lists, bounds, SHEET_DAYS),
        _part(lists, bounds, SHEET_DEBTS),
        _part(lists, bounds, EVENT_DAYS),
    )


@kernel
def is_aligned(window: Window) -> bool:
    n_quotes = len(window[EQUITY])
    return n_quotes == len(window[STEPS]) == len(window[DAYS]) and len(window[SHEET_DAYS]) == len(window[SHEET_DEBTS])


@kernel
def _drift(
    equity: Floats, steps: Floats, volatility: float, debt: float, horizon: float, forbearance: float
) -> tuple[float, float]:
    """Duan's mean yearly change in ln V, and its error. A run of returns adds up, so only its ends are inverted."""
    total = years = 0.0
    for t in range(len(equity)):
        ends_return, starts_return = t > 0 and steps[t] > 0.0, t + 1 < len(equity) and steps[t + 1] > 0.0
        years += steps[t] if ends_return else 0.0
        if ends_return != starts_return:
            total += log(implied_assets(equity[t], volatility, debt, horizon, forbearance) / debt) * (
                1 if ends_return else -1
            )
    return total / years, volatility / sqrt(years)


@kernel
def _fit_window(equity: Floats, steps: Floats, days: Floats, case: Floats, out: Floats) -> None:
    """The counts and the signs of a limit or smoothing are those of the quotes as given, corrected or not."""
    measure_returns(equity, steps, days, out[:N_MEASURES])
    added_error = 0.0
    if len(case) > CORRECTS_PRICES and case[CORRECTS_PRICES] == 1 and is_warned(out):
        equity, steps, added_error = correct(equity, steps, out)
        again = np.empty(N_MEASURES)
        measure_returns(equity, steps, steps, again)
        out[EQUITY_VOLATILITY] = again[EQUITY_VOLATILITY]
        out[EQUITY_ERROR] = hypot(again[EQUITY_ERROR], added_error * again[EQUITY_VOLATILITY])
    debt, horizon, forbearance = case[DEBT], case[HORIZON], case[FORBEARANCE]
    out[ASSETS], out[VOLATILITY], error, out[STATUS] = duan(
        equity, steps, debt, horizon, forbearance, 0, case[IS_ROBUST] == 1
    )
    out[ERROR] = hypot(error, added_error * out[VOLATILITY])
    out[DRIFT], out[DRIFT_ERROR] = _drift(equity, steps, out[VOLATILITY], debt, horizon, forbearance)


@kernel
def fit_choices_batch(lists: Window, bounds: Integers, cases: Floats, out: Floats) -> None:
    """A row of `out` gets the measures of the returns that a case leaves, and Duan's fit to them."""
    for i, case in enumerate(cases):
        window = _window(lists, bounds[i])
        if not (is_aligned(window) and case[RETURN_DAYS] >= 1):
            out[i], out[i, STATUS] = nan, INVALID_INPUT
            continue
        equity, steps, days = apply_choices(
            window, case[FOLLOWS_DEBT] == 1, case[DROPS_EVENTS] == 1, int(case[RETURN_DAYS])
        )
        _fit_window(equity, steps, days, case, out[i])
