"""Arrow columns to NumPy arrays and back. NULL becomes NaN, and NaN becomes NULL."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
import pyarrow as pa

from fairpremium_udfs.numerics.kernel import STATUSES, Floats, Integers

Column: TypeAlias = pa.Array | pa.ChunkedArray


def _contiguous(column: Column) -> pa.Array:
    if isinstance(column, pa.ChunkedArray):
        return column.chunk(0) if column.num_chunks == 1 else column.combine_chunks()
    return column


def floats(column: Column) -> Floats:
    """Always read-only, so that each kernel is compiled for one array type. A date counts days from 1970."""
    array = _contiguous(column)
    numbers = array.view(pa.int32()) if array.type == pa.date32() else array
    values = numbers.to_numpy(zero_copy_only=False).astype(float, copy=False)
    values.flags.writeable = False
    return values


def cases(*columns: Column) -> Floats:
    """One row per case and one column per argument."""
    return np.column_stack([floats(column) for column in columns])


@dataclass(frozen=True)
class Lists:
    """A list column as one flat array and each row's bounds in it. A NULL list is empty."""

    values: Floats
    starts: Integers
    stops: Integers

    def __getitem__(self, row: int) -> Floats:
        return self.values[self.starts[row] : self.stops[row]]

    @property
    def lengths(self) -> Integers:
        return self.stops - self.starts


def bounds(column: Column) -> tuple[pa.Array, Integers, Integers]:
    """A list column's elements, and where each row's start and stop."""
    array = _contiguous(column)
    offsets = array.offsets.to_numpy().astype(np.int64)
    is_null = array.is_null().to_numpy(zero_copy_only=False)
    return array.values, offsets[:-1], np.where(is_null, offsets[:-1], offsets[1:])


def lists(column: Column) -> Lists:
    values, starts, stops = bounds(column)
    return Lists(floats(values), starts, stops)


def nullable(values: Floats) -> pa.Array:
    return pa.array(values, pa.float64(), mask=~np.isfinite(values))


def fits(out: Floats, *names: str) -> pa.StructArray:
    """A struct of the named columns of `out` and the status whose code is in its last column."""
    fields = [nullable(out[:, i]) for i in range(len(names))]
    status = pa.array(STATUSES).take(out[:, -1].astype(np.int64))
    return pa.StructArray.from_arrays([*fields, status], [*names, "status"])


def list_array(values: pa.Array, lengths: Integers) -> pa.ListArray:
    return pa.ListArray.from_arrays(np.append(0, np.cumsum(lengths)).astype(np.int32), values)


def matrices(column: Column, width: int) -> Callable[[int], Floats | None]:
    """A reader of one row of a list of lists as a matrix. None unless it has rows, all of that width."""
    inner, starts, stops = bounds(column)
    rows = lists(inner)
    is_misfit = rows.lengths != width

    def read(row: int) -> Floats | None:
        chosen = slice(starts[row], stops[row])
        if starts[row] == stops[row] or is_misfit[chosen].any():
            return None
        return rows.values[rows.starts[chosen, None] + np.arange(width)]

    return read


def rows_and_places(starts: Integers, counts: Integers) -> tuple[Integers, Integers]:
    """For each element of a list column, its row and where it is in the flat array."""
    rows = np.repeat(np.arange(len(counts)), counts)
    return rows, np.arange(counts.sum()) + (starts - (np.cumsum(counts) - counts))[rows]


def flat(column: Column, lengths: Integers | None = None) -> tuple[Floats, Integers]:
    """A list column's elements, row after row, and the rows' lengths. Given `lengths`, a null list is all NaN."""
    values, starts, stops = bounds(column)
    own = stops - starts
    is_packed = len(own) and (starts[1:] == stops[:-1]).all()
    found = floats(values[starts[0] : stops[-1]]) if is_packed else floats(values)[rows_and_places(starts, own)[1]]
    if lengths is not None and (own != lengths).any():
        given, found = found, np.full(lengths.sum(), np.nan)
        found[np.repeat(own > 0, lengths)] = given
    found.flags.writeable = False
    return found, own
