"""Groups of banks against the rest."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from fairpremium_udfs.numerics.group_comparison import compare_group, compare_group_on_each, differences
from fairpremium_udfs.numerics.kernel import Floats
from fairpremium_udfs.threads import map_threads
from fairpremium_udfs.wrappers.columns import Column, floats, lists

COMPARISONS = pa.list_(
    pa.struct({"group_no": pa.int64(), **dict.fromkeys(["estimate", "low", "high", "p_value"], pa.float64())})
)
MEASURE_COMPARISONS = pa.list_(
    pa.struct(
        {
            **dict.fromkeys(["measure_no", "group_no"], pa.int64()),
            **dict.fromkeys(["estimate", "se", "low", "high", "p_value", "estimate_without"], pa.float64()),
        }
    )
)
# The numbers of a bank-year that come before its measures.
LABELS = ("bank_no", "cell_no", "group_no", "is_left_out")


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


def _compare_alike(rows: Floats, measures: list[int]) -> Iterator[dict[str, float]]:
    banks, cells = (np.unique(rows[:, LABELS.index(name)], return_inverse=True)[1] for name in ("bank_no", "cell_no"))
    groups, stays = rows[:, LABELS.index("group_no")], rows[:, LABELS.index("is_left_out")] == 0
    outcomes = np.ascontiguousarray(rows[:, len(LABELS) :].T[measures])
    staying = outcomes[:, stays]
    for group in np.unique(groups[groups != 0]):
        in_group = 1.0 * (groups == group)
        found = compare_group_on_each(list(outcomes), in_group, banks, cells)
        without = differences(staying, in_group[stays], cells[stays])
        for measure, (estimate, inference), other in zip(measures, found, without, strict=False):
            numbers = {"measure_no": measure + 1, "group_no": int(group)}
            yield {**numbers, "estimate": estimate, **inference._asdict(), "estimate_without": other}


def compare_measures(numbers: Column, n_measures: Column) -> pa.Array:
    """`numbers` holds, for one bank-year after another, its LABELS and then its measures, which may be null.

    `estimate_without` is the estimate on the rows that are not marked as left out.
    """
    tables, widths = lists(numbers), floats(n_measures) + len(LABELS)

    def solve(row: int) -> list[dict[str, float]] | None:
        if not widths[row] > len(LABELS) or len(tables[row]) % widths[row]:
            return None
        rows = tables[row].reshape(-1, int(widths[row]))
        if not np.isfinite(rows[:, : len(LABELS)]).all():
            return None
        # Measures that are known in the same rows share one design.
        alike: dict[bytes, list[int]] = {}
        is_known = np.isfinite(rows[:, len(LABELS) :].T)
        for measure in np.flatnonzero(is_known.any(axis=1)):
            alike.setdefault(is_known[measure].tobytes(), []).append(int(measure))
        return [found for measures in alike.values() for found in _compare_alike(rows[is_known[measures[0]]], measures)]

    return pa.array(map_threads(solve, range(len(numbers))), MEASURE_COMPARISONS, from_pandas=True)
