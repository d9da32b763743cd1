"""From a bank's quotes to its daily returns, and their totals over windows. Days count from 1970."""

from math import log, sqrt
from typing import NamedTuple

import numpy as np

from fairpremium_udfs.numerics.kernel import Floats, Integers, kernel

DAYS_PER_YEAR = 365.25
# Why a return is dropped, or doubted. A return that is listed as excluded can be a share change too.
EXCLUDED, SHARE_CHANGE, UNEXPLAINED_RISE = 1, 2, 4


class Before(NamedTuple):
    """The last open quote before each year's first, and the price before that. NaN if there is none."""

    day: Floats
    day_number: Floats
    cap: Floats
    price: Floats
    earlier_price: Floats


class OpenQuotes(NamedTuple):
    """The years one after another."""

    day: Floats
    day_number: Floats
    cap: Floats
    price: Floats
    trading_days: Floats
    is_listed: np.ndarray


class ReturnRules(NamedTuple):
    share_change_tolerance: float
    share_issue_rise: float
    sparse_gap_days: float
    long_gap_days: float


@kernel
def _is_round(price: float, scale: float) -> bool:
    return abs(price - np.round(price * scale) / scale) < 1e-7 * price


@kernel
def _rounding(price: float, previous: float, earlier: float) -> float:
    """The most by which rounding to the coarsest step that three prices share can move a log return.

    A step above a cent is taken for chance.
    """
    for scale in (1e2, 1e3, 1e4):
        if _is_round(price, scale) and _is_round(previous, scale) and (np.isnan(earlier) or _is_round(earlier, scale)):
            return 0.5 / scale * (1 / price + 1 / previous) * 1.01
    return 0.0


@kernel
def step_returns(
    quotes: OpenQuotes, before: Before, lengths: Integers, rules: ReturnRules, steps: Floats, marks: np.ndarray
) -> None:
    """Fills each return's step in years, which is NaN unless the return is kept, and its marks."""
    place = 0
    for year, length in enumerate(lengths):
        day, number, log_cap = before.day[year], before.day_number[year], np.log(before.cap[year])
        price, earlier_price = before.price[year], before.earlier_price[year]
        log_price = np.log(price)
        for _ in range(length):
            new_log_cap, new_log_price = np.log(quotes.cap[place]), np.log(quotes.price[place])
            move, price_move, gap = new_log_cap - log_cap, new_log_price - log_price, quotes.day[place] - day
            mark = EXCLUDED if quotes.is_listed[place] else 0
            apart = abs(move - price_move)
            if apart > rules.share_change_tolerance and apart > _rounding(quotes.price[place], price, earlier_price):
                mark |= SHARE_CHANGE
            steps[place] = np.nan
            if mark == 0 and not np.isnan(move):
                in_trading_time = (quotes.day_number[place] - number) / quotes.trading_days[place]
                steps[place] = gap / DAYS_PER_YEAR if gap > rules.long_gap_days else in_trading_time
                if np.isnan(price_move) and gap <= rules.sparse_gap_days and move > log(1 + rules.share_issue_rise):
                    mark = UNEXPLAINED_RISE
            marks[place] = mark
            day, number, log_cap, log_price = quotes.day[place], quotes.day_number[place], new_log_cap, new_log_price
            price, earlier_price = quotes.price[place], price
            place += 1


class Totals(NamedTuple):
    """By window."""

    n_returns: Integers
    n_zero_returns: Integers
    n_long_gaps: Integers
    longest_gap_days: Integers
    is_sparse: np.ndarray
    trading_volatility: Floats
    calendar_volatility: Floats


@kernel
def _volatility(squares: float, total: float, years: float, n_returns: int) -> float:
    """The root of sum((r - m step)^2 / step) / (n - 1), with m the mean return per year."""
    return sqrt(max(squares - total * total / years, 0.0) / (n_returns - 1)) if n_returns > 1 else np.nan


@kernel
def total_windows(
    gaps: Floats, moves: Floats, steps: Floats, firsts: Integers, lasts: Integers, sparse_gap_days: float, out: Totals
) -> None:
    """A window's returns end at the quotes after its first. Each is summed by itself, so none depends on another."""
    for window, first in enumerate(firsts):
        n_returns = n_zeros = n_long = 0
        total = years = days = squares = daily_squares = longest = 0.0
        for place in range(first + 1, lasts[window] + 1):
            gap, move, step = gaps[place], moves[place], steps[place]
            n_long, longest = n_long + (gap > sparse_gap_days), max(longest, gap)
            if step > 0:
                n_returns, n_zeros = n_returns + 1, n_zeros + (move == 0)
                total, years, days = total + move, years + step, days + gap
                squares, daily_squares = squares + move * move / step, daily_squares + move * move / gap
        n_gaps = lasts[window] - first
        out.is_sparse[window] = 2 * n_long > n_gaps
        # Counting long gaps settles the median, except when exactly half are long.
        if n_long > 0 and 2 * n_long == n_gaps:
            longest_short, shortest_long = 0.0, longest
            for gap in gaps[first + 1 : lasts[window] + 1]:
                if gap > sparse_gap_days:
                    shortest_long = min(shortest_long, gap)
                else:
                    longest_short = max(longest_short, gap)
            out.is_sparse[window] = (longest_short + shortest_long) / 2 > sparse_gap_days
        out.n_returns[window], out.n_zero_returns[window] = n_returns, n_zeros
        out.n_long_gaps[window], out.longest_gap_days[window] = n_long, longest
        out.trading_volatility[window] = _volatility(squares, total, years, n_returns)
        out.calendar_volatility[window] = _volatility(daily_squares, total, days, n_returns) * sqrt(DAYS_PER_YEAR)
