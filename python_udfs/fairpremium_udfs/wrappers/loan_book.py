"""The loan-book premium, for one bank at one date."""

from functools import partial

import numpy as np
import pyarrow as pa

from fairpremium_udfs.numerics.kernel import INVALID_INPUT, STATUSES, Floats
from fairpremium_udfs.numerics.loan_book import Parameters, loan_book_batch, price_table
from fairpremium_udfs.threads import run_chunked
from fairpremium_udfs.wrappers.columns import Column, cases, lists, nullable

NUMBERS = ("annual_premium_bps", "default_probability_5y", "past_shock", "assets_to_debt")
LOAN_BOOK = pa.struct({**dict.fromkeys(NUMBERS, pa.float64()), "is_on_bound": pa.bool_(), "status": pa.string()})


def _price(banks: Floats, parameters: Parameters) -> Floats:
    out = np.tile([*[np.nan] * 5, INVALID_INPUT], (len(banks), 1))
    if parameters.is_valid:
        run_chunked(partial(loan_book_batch, price_table(parameters)), banks, out, smallest_chunk=4096)
    return out


def _as_struct(out: Floats) -> pa.Array:
    *numbers, on_bound, status = out.T
    fields = [*map(nullable, numbers), pa.array(on_bound == 1, mask=np.isnan(on_bound))]
    return pa.StructArray.from_arrays(
        [*fields, pa.array(STATUSES).take(status.astype(np.int64))], fields=list(LOAN_BOOK)
    )


def loan_book(equity: Column, volatility: Column, debt: Column) -> pa.Array:
    """With the published parameters."""
    return _as_struct(_price(cases(equity, volatility, debt), Parameters()))


def loan_book_with(equity: Column, volatility: Column, debt: Column, parameters: Column) -> pa.Array:
    banks, given, width = cases(equity, volatility, debt), lists(parameters), len(Parameters._fields)
    settings = np.zeros((len(banks), width))
    is_complete = given.lengths == width
    settings[is_complete] = np.nan_to_num(given.values[given.starts[is_complete, None] + np.arange(width)])
    out, is_left = np.empty((len(banks), 6)), np.ones(len(banks), dtype=bool)
    while is_left.any():
        chosen = settings[is_left.argmax()]
        is_alike = (settings == chosen).all(axis=1)
        out[is_alike] = _price(banks[is_alike], Parameters(*chosen.tolist()))
        is_left &= ~is_alike
    return _as_struct(out)
