"""What all compiled kernels share: compiler options, array types and status codes."""

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np
from numba import config, njit
from numpy.typing import NDArray

from fairpremium_udfs.cache_folder import cache_folder

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Function = TypeVar("Function", bound=Callable[..., Any])


def _compiled(function: Function, **options: Any) -> Function:
    # `nogil` on a thread pool, because `parallel=True` aborts when two dbt threads call it without OpenMP.
    compile_lazily = njit(cache=True, nogil=True, error_model="numpy", **options)
    try:
        return compile_lazily(function)
    except RuntimeError:
        # numba can write neither beside a read-only installation nor in a home folder.
        usual, config.CACHE_DIR = config.CACHE_DIR, str(cache_folder() / "numba")
        try:
            return compile_lazily(function)
        finally:
            config.CACHE_DIR = usual


def kernel(function: Function) -> Function:
    return _compiled(function)


def vector_kernel(function: Function) -> Function:
    """Reordering sums lets loops use vector instructions; NaN and infinity keep their meaning."""
    return _compiled(function, fastmath={"reassoc", "contract"})


STATUSES = ("ok", "invalid_input", "not_converged", "too_few_returns", "stale_quotes")
OK, INVALID_INPUT, NOT_CONVERGED, TOO_FEW_RETURNS, STALE_QUOTES = (float(i) for i in range(len(STATUSES)))


@kernel
def is_positive(value: float) -> bool:
    """False for NaN and infinity too."""
    return 0.0 < value < np.inf
