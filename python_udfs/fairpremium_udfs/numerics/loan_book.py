"""Nagel and Purnanandam's (2020) bank, whose assets are loans to borrowers with lognormal collateral.

Two numbers describe a bank: the past shock to collateral, and the size of its loan book per unit of debt. So one
table over both is built for a set of parameters, and each bank is found in it by interpolation.
"""

from functools import lru_cache
from math import exp, log, nan, sqrt
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr, ndtri

from fairpremium_udfs.numerics.kernel import INVALID_INPUT, OK, Floats, is_positive, kernel
from fairpremium_udfs.numerics.sequences import KRONECKER_STEPS

SHOCKS = np.linspace(-2.5, 4.0, 53)
LOG_EQUITY = np.linspace(log(1e-6), log(10.0), 260)
N_PATHS = 16384
LOG_COLLATERAL = np.linspace(-8, 8, 4001)
# Layers of the table.
VOLATILITY, LOG_PREMIUM, LOG_DEFAULT, LOG_ASSETS = range(4)


class Parameters(NamedTuple):
    loan_years: float = 10
    debt_years: float = 5
    borrower_volatility: float = 0.2
    common_share: float = 0.5
    loan_to_value: float = 0.66
    depreciation: float = 0.005
    payout: float = 0.002
    interest_rate: float = 0.03

    @property
    def is_valid(self) -> bool:
        is_timed = self.loan_years % 1 == 0 == self.debt_years % 1 and 1 <= self.debt_years < self.loan_years <= 30
        shares = (
            self.borrower_volatility,
            self.common_share,
            self.loan_to_value * exp(self.depreciation * self.loan_years),
        )
        return (
            is_timed and all(0 < share < 1 for share in shares) and 0 < self.payout < 1 and abs(self.interest_rate) < 1
        )


def _repayment(log_mean: Floats, variance: float, face: float) -> tuple[Floats, Floats]:
    """A loan's mean repayment, and its derivative in the log of the collateral's mean."""
    d = (log_mean - log(face) + variance / 2) / sqrt(variance)
    from_collateral = np.exp(log_mean) * ndtr(-d)
    return from_collateral + face * ndtr(d - sqrt(variance)), from_collateral


def _face_value(p: Parameters) -> float:
    """The face at which a new loan is worth what is lent."""
    log_mean = np.array((p.interest_rate - p.depreciation) * p.loan_years - log(p.loan_to_value))
    low, high = 0.0, 1e4
    for _ in range(70):
        face = (low + high) / 2
        value = (
            exp(-p.interest_rate * p.loan_years)
            * _repayment(log_mean, p.borrower_volatility**2 * p.loan_years, face)[0]
        )
        low, high = (low, face) if value > 1 else (face, high)
    return face


def _common_paths(n_years: int) -> tuple[Floats, Floats]:
    """Brownian motion at each year, and weights. Its end is on an even grid that reaches far into the bad tail."""
    ends = np.linspace(-7.5, 4.5, N_PATHS)
    paths = np.zeros((n_years + 1, N_PATHS))
    paths[n_years] = ends * sqrt(n_years)
    for year in range(1, n_years):
        left = n_years - year + 1
        bridge = ndtri((np.arange(N_PATHS) + 0.5) * KRONECKER_STEPS[year - 1] % 1) * sqrt((left - 1) / left)
        paths[year] = paths[year - 1] + (paths[n_years] - paths[year - 1]) / left + bridge
    weights = np.exp(-(ends**2) / 2)
    return paths, weights / weights.sum()


@kernel
def _add_cohort(logs: Floats, shifts: Floats, growth: Floats, curves: Floats, books: Floats) -> None:
    """Adds a cohort's value and its slope, read off `curves` along LOG_COLLATERAL, for every shock and path."""
    step = LOG_COLLATERAL[1] - LOG_COLLATERAL[0]
    for shock in range(len(shifts)):
        for path in range(len(logs)):
            place = min(max((logs[path] + shifts[shock] - LOG_COLLATERAL[0]) / step, 0.0), len(LOG_COLLATERAL) - 1.001)
            node = int(place)
            for layer in range(2):
                read = curves[layer, node] + (place - node) * (curves[layer, node + 1] - curves[layer, node])
                books[layer, shock, path] += growth[path] * read


def _loan_books(p: Parameters, paths: Floats) -> Floats:
    """Per unit lent, the discounted value of the book when the debt is due, and its slope in all collateral."""
    term, horizon, face = int(p.loan_years), int(p.debt_years), _face_value(p)
    variance, drift = p.borrower_volatility**2, p.interest_rate - p.depreciation
    common = sqrt(variance * p.common_share)
    opening = drift * term - log(p.loan_to_value)
    books = np.zeros((2, len(SHOCKS), N_PATHS))
    for left in range(term):
        seen = min(left, horizon)
        growth = np.full(N_PATHS, exp(-p.interest_rate * (left - seen + horizon)) / term)
        if (relent := horizon - left) > 0:
            new_logs = opening + common * (paths[horizon] - paths[left]) - common**2 * relent / 2
            growth *= (
                exp(-p.interest_rate * (term - relent))
                * _repayment(new_logs, variance * term - common**2 * relent, face)[0]
            )
        unseen_variance = (1 - p.common_share) * variance * term + common**2 * (left - seen)
        logs = opening + common * paths[seen] - common**2 * seen / 2
        shifts = SHOCKS * common * sqrt(term) * (term - left) / term
        _add_cohort(logs, shifts, growth, np.array(_repayment(LOG_COLLATERAL, unseen_variance, face)), books)
    return books


def _by_equity(values: Floats, slopes: Floats, weights: Floats, p: Parameters) -> Floats:
    """One shock's layers along LOG_EQUITY. Each path in turn is the one on which the bank just pays its debt."""
    order = np.argsort(values)
    values, slopes, weights = values[order], slopes[order], weights[order]
    default, value_below, slope_below = (np.cumsum(weights * part) - weights * part / 2 for part in (1, values, slopes))
    kept = exp(-p.payout * p.debt_years)
    mean, mean_slope, sizes = weights @ values, weights @ slopes, 1 / (kept * values)
    # Beyond the paths the bank is sure to default, or sure not to.
    sizes = np.concatenate([[1e3 * sizes[0]], sizes, [1e-9 * sizes[-1]]])
    default = np.concatenate([default[:1], default, [1.0]])
    value_below, slope_below = (
        np.concatenate([[0], value_below, [mean]]),
        np.concatenate([[0], slope_below, [mean_slope]]),
    )
    shortfall = np.clip(default - kept * sizes * value_below, 1e-16, 1 - 1e-12)
    equity = sizes * (mean - kept * value_below) - (1 - default)
    volatility = p.borrower_volatility * sqrt(p.common_share) * sizes * (mean_slope - kept * slope_below) / equity
    shortfall[0] = shortfall[1]
    layers = volatility, np.log(-np.log1p(-shortfall) / p.debt_years), np.log(default), np.log(sizes * mean)
    return np.array([np.interp(LOG_EQUITY, np.log(equity[::-1]), layer[::-1]) for layer in layers])


@lru_cache(maxsize=8)
def price_table(parameters: Parameters) -> Floats:
    """By equity over debt, past shock and layer."""
    paths, weights = _common_paths(int(parameters.debt_years))
    values, slopes = _loan_books(parameters, paths)
    layers = [_by_equity(value, slope, weights, parameters) for value, slope in zip(values, slopes, strict=True)]
    return np.ascontiguousarray(np.transpose(layers, (2, 0, 1)))


@kernel
def _read(table: Floats, row: int, share: float, shock: int, layer: int) -> float:
    return table[row, shock, layer] + share * (table[row + 1, shock, layer] - table[row, shock, layer])


@kernel
def loan_book_batch(table: Floats, cases: Floats, out: Floats) -> None:
    """A case is equity, its volatility and debt. A result is the yearly premium in basis points, the default
    probability, the past shock, assets over debt, whether the shock is on a bound, and a status code."""
    last = len(SHOCKS) - 1
    for i in range(len(cases)):
        equity, volatility, debt = cases[i]
        if not (is_positive(equity) and is_positive(volatility) and is_positive(debt) and is_positive(equity / debt)):
            out[i] = nan, nan, nan, nan, nan, INVALID_INPUT
            continue
        place = (log(equity / debt) - LOG_EQUITY[0]) / (LOG_EQUITY[1] - LOG_EQUITY[0])
        place = min(max(place, 0.0), len(LOG_EQUITY) - 1.000001)
        row, share = int(place), place - int(place)
        # Volatility rises as the past gets worse, so the search keeps it reached at `low` and not at `high`.
        is_above = volatility >= _read(table, row, share, 0, VOLATILITY)
        is_below = volatility <= _read(table, row, share, last, VOLATILITY)
        low, high = (0, 1) if is_above else (last - 1, last) if is_below else (0, last)
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (middle, high) if _read(table, row, share, middle, VOLATILITY) > volatility else (low, middle)
        at_low, at_high = _read(table, row, share, low, VOLATILITY), _read(table, row, share, high, VOLATILITY)
        along = 0.0 if is_above else 1.0 if is_below else (at_low - volatility) / (at_low - at_high)
        premium, default, assets = [
            exp((1 - along) * _read(table, row, share, low, layer) + along * _read(table, row, share, high, layer))
            for layer in (LOG_PREMIUM, LOG_DEFAULT, LOG_ASSETS)
        ]
        shock = SHOCKS[low] + along * (SHOCKS[high] - SHOCKS[low])
        out[i] = 1e4 * premium, min(default, 1.0), shock, assets, 1.0 if is_above or is_below else 0.0, OK
