"""Functions of a bank-year's quotes, which int_quotes and int_returns hold as lists in order of date."""

import numpy as np
import pyarrow as pa

from fairpremium_udfs.numerics import daily_returns as numerics
from fairpremium_udfs.numerics.kernel import Floats, Integers
from fairpremium_udfs.wrappers.columns import Column, bounds, flat, floats, list_array, nullable, rows_and_places

DATES = pa.list_(pa.date32())
PLACES = pa.struct(dict.fromkeys(["own", "in_calendar"], pa.list_(pa.int64())))
RETURNS = pa.struct(
    {"steps": pa.list_(pa.float64()), **dict.fromkeys(["excluded_dates", "share_change_dates", "rise_dates"], DATES)}
)
COUNTED_DATES = ("n_excluded_returns", "n_share_change_returns", "n_unexplained_rises", "n_currency_changes")
TOTALS = pa.struct(
    {
        "first_date": pa.date32(),
        **dict.fromkeys(["first_quote", "last_quote", *COUNTED_DATES, "n_returns", "n_zero_returns"], pa.int64()),
        **dict.fromkeys(["n_long_gaps", "longest_gap_days"], pa.int64()),
        "is_sparse": pa.bool_(),
        "trading_volatility": pa.float64(),
        "calendar_volatility": pa.float64(),
        "quotes_digest": pa.int64(),
    }
)
# More days than any date has, so that one sorted number holds both a row and a day.
ROW_SPAN = 2.0**33


def _keys(days: Floats, lengths: Integers) -> Floats:
    return np.repeat(np.arange(len(lengths)) * ROW_SPAN, lengths) + days


def _starts(lengths: Integers) -> Integers:
    return np.cumsum(lengths) - lengths


def _dates(days: Floats) -> pa.Array:
    return pa.array(days.astype(np.int32)).view(pa.date32())


def open_places(dates: Column, open_dates: Column) -> pa.Array:
    """For each of the dates that is open, its place among them and its place among the open dates."""
    (days, lengths), (open_days, n_open) = flat(dates), flat(open_dates)
    keys, open_keys = _keys(days, lengths), np.append(_keys(open_days, n_open), np.inf)
    found = np.searchsorted(open_keys, keys)
    own = np.flatnonzero(open_keys[found] == keys)
    counts = np.diff(np.searchsorted(own, np.cumsum(lengths)), prepend=0)
    places = own - np.repeat(_starts(lengths), counts), found[own] - np.repeat(_starts(n_open), counts)
    return pa.StructArray.from_arrays([list_array(pa.array(part + 1), counts) for part in places], fields=PLACES)


def daily_returns(year: Column, before: Column, rules: Column) -> pa.Array:
    """The step of each return that is kept, and the dates of those that are dropped or doubted."""
    dates, *figures, listed_dates = year.flatten()
    days, lengths = flat(dates)
    is_listed = np.isin(_keys(days, lengths), _keys(*flat(listed_dates)))
    quotes = numerics.OpenQuotes._make([days, *(flat(part, lengths)[0] for part in figures), is_listed])
    steps, marks = np.empty(len(days)), np.empty(len(days), np.uint8)
    terms = numerics.ReturnRules(*(float(floats(part)[0]) for part in rules.flatten()))
    numerics.step_returns(quotes, numerics.Before(*map(floats, before.flatten())), lengths, terms, steps, marks)

    def dated(is_marked: np.ndarray) -> pa.Array:
        places = np.flatnonzero(is_marked)
        return list_array(_dates(days[places]), np.diff(np.searchsorted(places, np.cumsum(lengths)), prepend=0))

    kinds = (numerics.EXCLUDED, numerics.SHARE_CHANGE, numerics.UNEXPLAINED_RISE)
    parts = [list_array(nullable(steps), lengths), *(dated(marks & kind) for kind in kinds)]
    return pa.StructArray.from_arrays(parts, fields=RETURNS)


def window_steps(
    dates: Column, day_numbers: Column, steps: Column, trading_days: Column, long_gap_days: Column
) -> pa.Array:
    """The kept returns' steps in another trading year, or in calendar time after a longer gap. The first is null."""
    days, lengths = flat(dates)
    gaps, open_steps = (np.diff(part, prepend=np.nan) for part in (days, flat(day_numbers, lengths)[0]))
    is_long = gaps > np.repeat(floats(long_gap_days), lengths)
    found = np.where(is_long, gaps / numerics.DAYS_PER_YEAR, open_steps / np.repeat(floats(trading_days), lengths))
    found[np.isnan(flat(steps)[0])] = found[_starts(lengths)[lengths > 0]] = np.nan
    return list_array(nullable(found), lengths)


def _running_digest(*parts: Floats) -> np.ndarray:
    """Running sums of a hash of each quote, so that a difference of two is the digest of a window."""
    mixed = np.zeros(len(parts[0]), np.uint64)
    for part in parts:
        mixed = (mixed ^ part.view(np.uint64)) * np.uint64(0xBF58476D1CE4E5B9)
        mixed = (mixed ^ mixed >> np.uint64(32)) * np.uint64(0x94D049BB133111EB)
        mixed ^= mixed >> np.uint64(29)
    return np.cumsum(np.append(np.uint64(0), mixed)).view(np.int64)


def window_totals(returns: Column, windows: Column, sparse_gap_days: Column) -> pa.Array:
    """A window starts on or after its date, and ends before its padding unless that leaves it no return."""
    dates, market_caps, all_steps, *marked = returns.flatten()
    (days, lengths), caps, steps = flat(dates), flat(market_caps)[0], flat(all_steps)[0]
    asked, starts, stops = bounds(windows)
    rows, places = rows_and_places(starts, stops - starts)
    start_days, final_quotes, n_padding = (floats(part)[places] for part in asked.flatten())
    keys, before = _keys(days, lengths), _starts(lengths)[rows] - 1
    finals = before + final_quotes.astype(np.int64)
    firsts = np.minimum(np.searchsorted(keys, rows * ROW_SPAN + start_days), finals)
    lasts = np.where(finals - n_padding > firsts, finals - n_padding.astype(np.int64), finals)

    types = (TOTALS.field(name).type.to_pandas_dtype() for name in numerics.Totals._fields)
    totals = numerics.Totals(*(np.empty(len(rows), kind) for kind in types))
    gaps, moves = np.diff(days, prepend=np.nan), np.diff(np.log(caps), prepend=np.nan)
    numerics.total_windows(gaps, moves, steps, firsts, lasts, floats(sparse_gap_days)[0], totals)

    excluded, share_changes, *others = (_keys(*flat(part)) for part in marked)
    counts = [
        np.searchsorted(found, keys[lasts], "right") - np.searchsorted(found, keys[firsts], "right")
        for found in (excluded, np.setdiff1d(share_changes, excluded), *others)
    ]
    running = _running_digest(days, caps, np.nan_to_num(steps))
    parts = [firsts - before, lasts - before, *counts, *totals, running[lasts + 1] - running[firsts]]
    arrays = [_dates(days[firsts]), *(pa.array(part, from_pandas=True) for part in parts)]
    return list_array(pa.StructArray.from_arrays(arrays, fields=TOTALS), stops - starts)
