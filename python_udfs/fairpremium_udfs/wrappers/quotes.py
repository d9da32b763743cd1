"""A bank's whole history of quotes."""

import numpy as np
import pyarrow as pa

from fairpremium_udfs.numerics.quote_faults import Quotes, find_faults
from fairpremium_udfs.threads import map_threads
from fairpremium_udfs.wrappers.columns import Column, bounds, cases, floats

FAULTS = pa.list_(pa.struct({"kind": pa.string(), **dict.fromkeys(["day", "last_day", "factor"], pa.float64())}))


def quote_faults(quotes: Column, repairs_quotes: Column, repairs_splits: Column) -> pa.Array:
    """Each list has a struct of the fields of Quotes per day, in any order."""
    entries, starts, stops = bounds(quotes)
    parts, switches = [floats(part) for part in entries.flatten()], cases(repairs_quotes, repairs_splits) == 1

    def solve(row: int) -> list[dict[str, object]]:
        order = starts[row] + np.argsort(parts[0][starts[row] : stops[row]], kind="stable")
        with np.errstate(all="ignore"):
            return [fault._asdict() for fault in find_faults(Quotes(*(part[order] for part in parts)), *switches[row])]

    return pa.array(map_threads(solve, range(len(starts))), FAULTS)
