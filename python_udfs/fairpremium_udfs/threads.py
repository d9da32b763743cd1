"""The thread pool. DuckDB calls an Arrow function from one thread, so parallelism lives here."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from typing import TypeVar

import numpy as np

Item = TypeVar("Item")
Result = TypeVar("Result")

# Each chunk must win the interpreter lock back, so chunks are as large as even sharing allows.
LARGEST_CHUNK = 4096


def thread_count() -> int:
    """FAIRPREMIUM_THREADS, or else every core that this process may use."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return int(os.environ.get("FAIRPREMIUM_THREADS") or 0) or cores or 1


@cache
def _pool(size: int) -> ThreadPoolExecutor:
    return ThreadPoolExecutor(size, thread_name_prefix="fairpremium")


def map_threads(function: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
    """The caller works too, which spares a batch the wait for a sleeping thread to wake."""
    pending = iter(list(enumerate(items)))
    results: dict[int, Result] = {}

    def work() -> None:
        for place, item in pending:
            results[place] = function(item)

    n_others = thread_count() - 1
    others = [_pool(n_others).submit(work) for _ in range(min(n_others, len(items) - 1))]
    work()
    for other in others:
        if not other.cancel():
            other.result()
    return [results[place] for place in range(len(items))]


def run_chunked(batch_kernel: Callable[..., None], *per_case: np.ndarray, smallest_chunk: int) -> None:
    """Call a kernel on matching row ranges of the arrays."""
    n_cases = len(per_case[0])
    size = max(smallest_chunk, min(-(-n_cases // thread_count()), LARGEST_CHUNK))
    map_threads(
        lambda start: batch_kernel(*(array[start : start + size] for array in per_case)),
        range(0, n_cases, size),
    )
