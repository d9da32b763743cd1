"""Groups of banks against the rest."""

import numpy as np
import pyarrow as pa

from fairpremium_udfs.numerics.group_comparison import compare_group
from fairpremium_udfs.threads import map_threads
from fairpremium_udfs.wrappers.columns import Column, lists

COMPARISONS = pa.list_(
    pa.struct({"group_no": pa.int64(), **dict.fromkeys(["estimate", "low", "high", "p_value"], pa.float64())})
)


def compare_groups(outcomes: Column, banks: Column, cells: Column, groups: Column) -> pa.Array:
    """Each list has an entry per bank-year; the last three are numbers. Group 0 is only ever part of the rest."""
    columns = [lists(column) for column in (outcomes, banks, cells, groups)]

    def solve(row: int) -> list[dict[str, float]] | None:
        outcome, *labels = (column[row] for column in columns)
        if not all(len(each) == len(outcome) and np.isfinite(each).all() for each in (outcome, *labels)):
            return None
        bank, cell = (np.unique(each, return_inverse=True)[1] for each in labels[:2])
        found = {int(n): compare_group(outcome, 1.0 * (labels[2] == n), bank, cell) for n in np.unique(labels[2]) if n}
        return [{"group_no": n, "estimate": result[0], **result[1]._asdict()} for n, result in found.items() if result]

    return pa.array(map_threads(solve, range(len(outcomes))), COMPARISONS, from_pandas=True)
