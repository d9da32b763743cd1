"""What all compiled kernels share: compiler options, array types and status codes."""

import numpy as np
from numba import njit
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

# `nogil` on a thread pool, because `parallel=True` aborts when two dbt threads call it without OpenMP.
kernel = njit(cache=True, nogil=True, error_model="numpy")
# Reordering sums lets loops use vector instructions; NaN and infinity keep their meaning.
vector_kernel = njit(cache=True, nogil=True, error_model="numpy", fastmath={"reassoc", "contract"})

STATUSES = ("ok", "invalid_input", "not_converged", "too_few_returns", "stale_quotes")
OK, INVALID_INPUT, NOT_CONVERGED, TOO_FEW_RETURNS, STALE_QUOTES = (float(i) for i in range(len(STATUSES)))


@kernel
def is_positive(value: float) -> bool:
    """False for NaN and infinity too."""
    return 0.0 < value < np.inf
