"""A bank's whole history of quotes."""

import numpy as np
import pyarrow as pa

from fairpremium_udfs.numerics.kernel import Floats, Integers
from fairpremium_udfs.numerics.quote_faults import Quotes, find_faults
from fairpremium_udfs.threads import map_threads
from fairpremium_udfs.wrappers.columns import Column, bounds, cases, flat, floats

FAULTS = pa.list_(pa.struct({"kind": pa.string(), **dict.fromkeys(["day", "last_day", "factor"], pa.float64())}))


def _faults(parts: list[Floats], starts: Integers, stops: Integers, switches: Floats) -> pa.Array:
    def solve(row: int) -> list[dict[str, object]]:
        order = starts[row] + np.argsort(parts[0][starts[row] : stops[row]], kind="stable")
        with np.errstate(all="ignore"):
            found = find_faults(Quotes(*(part[order] for part in parts)), *switches[row] == 1)
        return [fault._asdict() for fault in found]

    return pa.array(map_threads(solve, range(len(starts))), FAULTS)


def quote_faults(quotes: Column, repairs_quotes: Column, repairs_splits: Column) -> pa.Array:
    """Each list has a struct of the fields of Quotes per day, in any order."""
    entries, starts, stops = bounds(quotes)
    return _faults([floats(part) for part in entries.flatten()], starts, stops, cases(repairs_quotes, repairs_splits))


def history_faults(years: Column, repairs_quotes: Column, repairs_splits: Column) -> pa.Array:
    """As `quote_faults`, from a struct of lists per year."""
    entries, starts, stops = bounds(years)
    dates, *others = entries.flatten()
    days, lengths = flat(dates)
    parts, edges = [days, *(flat(part, lengths)[0] for part in others)], np.append(0, np.cumsum(lengths))
    return _faults(parts, edges[starts], edges[stops], cases(repairs_quotes, repairs_splits))
