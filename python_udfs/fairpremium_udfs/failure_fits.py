"""Fits each requested failure logit, for the dbt Python model. SQL has chosen the rows, the terms and the dates."""

from itertools import groupby
from typing import Any

import numpy as np
import pyarrow as pa

from fairpremium_udfs.numerics.failures.signed_logit import NoMaximumError, cluster_scores, fit_signed_logit
from fairpremium_udfs.threads import map_threads

Row = dict[str, Any]
DOUBLES = pa.list_(pa.float64())
FITS = pa.struct(
    {
        "ratio_set": pa.string(),
        **dict.fromkeys(["years_ahead", "real_time_year", "first_year", "last_year"], pa.int32()),
        **dict.fromkeys(["n_bank_years", "n_closures"], pa.int64()),
        "terms": pa.list_(pa.string()),
        **dict.fromkeys(["coefficients", "standard_errors", "clustered_errors"], DOUBLES),
    }
)


def _fit_in_turn(sample: dict[str, np.ndarray], requests: list[Row]) -> list[Row]:
    """One set of ratios and one year ahead. Each fit has the rows of the one before and more, and starts from it."""
    first = requests[0]
    ratios, ahead = first["terms"][1:], first["years_ahead"]
    is_used = np.logical_and.reduce([~(sample["closed_in"] < ahead), *(~np.isnan(sample[name]) for name in ratios)])
    is_used &= sample["n_years_seen"] >= ahead
    design = np.ones((is_used.sum(), len(ratios) + 1))
    for place, name in enumerate(ratios, 1):
        design[:, place] = sample[name][is_used]
    outcome, years = (sample["closed_in"][is_used] == ahead).astype(float), sample["fiscal_year"][is_used]
    days, signs = sample["sheet_date"][is_used], np.array(first["signs"], dtype=float)
    fits, start = [], None
    for request in requests:
        n_rows = int(np.searchsorted(days, np.datetime64(request["last_sheet_date"]), side="right"))
        known = design[:n_rows], outcome[:n_rows]
        if known[1].sum() < request["min_closures"]:
            continue
        try:
            fit = fit_signed_logit(*known, signs, start)
        except NoMaximumError:
            continue
        start = fit.coefficients
        found = {"n_bank_years": n_rows, "n_closures": int(known[1].sum()), "coefficients": fit.coefficients}
        if request["real_time_year"] is None:
            scores = cluster_scores(*known, fit.coefficients, np.unique(years[:n_rows], return_inverse=True)[1])
            found |= {"standard_errors": fit.standard_errors(), "clustered_errors": fit.standard_errors(scores)}
        fits.append({**request, **found, "first_year": years[:n_rows].min(), "last_year": years[:n_rows].max()})
    return fits


def fit_failure_models(requests: list[Row], sample: pa.Table) -> pa.Table:
    """A request with too few closures, or without a maximum, gives no row."""
    # Oldest first, so that what was known on a date is the first part.
    sample = sample.sort_by([("sheet_date", "ascending"), ("bank_id", "ascending")]).drop_columns("bank_id")
    columns = {name: sample[name].to_numpy(zero_copy_only=False) for name in sample.column_names}

    def chain(request: Row) -> tuple[str, int, bool]:
        return request["ratio_set"], request["years_ahead"], request["real_time_year"] is None

    ordered = sorted(
        requests, key=lambda request: (chain(request), request["last_sheet_date"], request["real_time_year"])
    )
    chains = [list(group) for _, group in groupby(ordered, chain)]
    fits = [fit for found in map_threads(lambda group: _fit_in_turn(columns, group), chains) for fit in found]
    return pa.Table.from_struct_array(pa.array(fits, FITS, from_pandas=True))
