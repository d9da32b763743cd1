"""Functions of all the banks of one country and year."""

from collections.abc import Callable
from dataclasses import asdict
from typing import Any

import numpy as np
import pyarrow as pa

from fairpremium_udfs.numerics import correlation, dea, forbearance, fund
from fairpremium_udfs.numerics.kernel import Floats
from fairpremium_udfs.threads import map_threads
from fairpremium_udfs.wrappers.columns import Column, Lists, bounds, floats, lists

Row = dict[str, Any]
DOUBLES = pa.list_(pa.float64())
CORRELATIONS = pa.struct({"pairs": DOUBLES, "status": pa.string()})
EFFICIENCY = pa.struct({"ccr": DOUBLES, "bcc": DOUBLES, "status": pa.string()})
CALIBRATION = pa.struct({"forbearance": pa.float64(), "squared_error": pa.float64(), "status": pa.string()})
FUND_RISK = pa.struct(
    {
        "n_draws": pa.int64(),
        **dict.fromkeys(["expected_loss", "simulated_loss", "simulated_loss_se"], pa.float64()),
        **dict.fromkeys(["reserves", "reserve_ses", "coverages", "coverage_ses"], DOUBLES),
        **dict.fromkeys(["exhaustion_probabilities", "exhaustion_ses", "shortfalls"], DOUBLES),
        "status": pa.string(),
    }
)
INVALID: Row = {"status": "invalid_input"}


def per_row(solve: Callable[[int], Row], n_rows: int, result_type: pa.DataType) -> pa.Array:
    return pa.array(map_threads(solve, range(n_rows)), result_type, from_pandas=True)


def nested(column: Column) -> Callable[[int], list[Floats]]:
    """A reader of one row of a list of lists."""
    inner, starts, stops = bounds(column)
    members = lists(inner)
    return lambda row: [members[i] for i in range(starts[row], stops[row])]


def _table(columns: list[Floats]) -> Floats | None:
    """Equally long, finite, non-empty arrays as the rows of a matrix."""
    if len({len(column) for column in columns}) != 1 or not len(columns[0]):
        return None
    matrix = np.array(columns)
    return matrix if np.isfinite(matrix).all() else None


def asset_correlations(days: Column, returns: Column, fallback: Column, min_common: Column) -> pa.Array:
    days_of, returns_of = nested(days), nested(returns)
    fallbacks, minimums = floats(fallback), floats(min_common)

    def solve(row: int) -> Row:
        bank_days, bank_returns = days_of(row), returns_of(row)
        lengths = [len(series) for series in bank_days]
        if not lengths or lengths != [len(series) for series in bank_returns] or not abs(fallbacks[row]) <= 1:
            return INVALID
        calendar, places = np.unique(np.concatenate(bank_days), return_inverse=True)
        panel = np.full((len(lengths), len(calendar)), np.nan)
        panel[np.repeat(np.arange(len(lengths)), lengths), places] = np.concatenate(bank_returns)
        matrix = correlation.correlation_matrix(panel, fallbacks[row], minimums[row])
        return {"pairs": correlation.to_pairs(matrix), "status": "ok"}

    return per_row(solve, len(days), CORRELATIONS)


def fund_risk(
    distance: Column,
    volatility: Column,
    insured: Column,
    correlations: Column,
    horizon: Column,
    coverages: Column,
    funds: Column,
    allowed_error: Column,
    spare_work: Column,
) -> pa.Array:
    per_bank: list[Lists] = [lists(column) for column in (distance, volatility, insured)]
    all_pairs, all_coverages, all_funds = lists(correlations), lists(coverages), lists(funds)
    scalars = [floats(column) for column in (horizon, allowed_error, spare_work)]

    def solve(row: int) -> Row:
        banks = _table([column[row] for column in per_bank])
        years, error, work = (column[row] for column in scalars)
        pairs, wanted, balances = all_pairs[row], all_coverages[row], all_funds[row]
        if banks is None or len(pairs) not in (1, banks.shape[1] * (banks.shape[1] - 1) // 2):
            return INVALID
        distances, volatilities, amounts = banks
        positives = np.concatenate([volatilities, [amounts.sum(), years, error, work + 1], wanted, 1 - wanted])
        is_finite = np.isfinite(np.concatenate([positives, pairs, balances])).all()
        if not is_finite or (positives <= 0).any() or (amounts < 0).any() or (balances < 0).any():
            return INVALID
        matrix = correlation.from_pairs(pairs, banks.shape[1])
        try:
            risk = fund.fund_risk(
                distances, volatilities * np.sqrt(years), amounts, matrix, wanted, balances, error, work
            )
        except fund.NoExpectedLossError:
            return {"expected_loss": 0.0, "status": "no_expected_loss"}
        except np.linalg.LinAlgError:
            return INVALID
        return {**asdict(risk), "status": "ok"}

    return per_row(solve, len(distance), FUND_RISK)


def dea_efficiency(inputs: Column, outputs: Column) -> pa.Array:
    inputs_of, outputs_of = nested(inputs), nested(outputs)

    def solve(row: int) -> Row:
        used, made = _table(inputs_of(row)), _table(outputs_of(row))
        if used is None or made is None or len(used) != len(made):
            return INVALID
        if min(used.min(), made.min()) < 0 or not (used.any(axis=1) & made.any(axis=1)).all():
            return INVALID
        try:
            ccr, bcc = dea.efficiency(used, made)
        except dea.NotSolvedError:
            return {"status": "not_converged"}
        return {"ccr": ccr, "bcc": bcc, "status": "ok"}

    return per_row(solve, len(inputs), EFFICIENCY)


def calibrate_forbearance(banks: Column, horizon: Column, lowest: Column, highest: Column) -> pa.Array:
    """Each bank is a list: equity, its volatility, debt, dividends and the spread as a fraction."""
    banks_of, horizons, lows, highs = nested(banks), floats(horizon), floats(lowest), floats(highest)

    def solve(row: int) -> Row:
        rated = _table(banks_of(row))
        if rated is None or rated.shape[1] != 5 or not 0 < lows[row] <= highs[row] < np.inf:
            return INVALID
        best, error = forbearance.calibrate(rated, horizons[row], lows[row], highs[row])
        return {"forbearance": best, "squared_error": error, "status": "ok" if best > 0 else "not_converged"}

    return per_row(solve, len(banks), CALIBRATION)
