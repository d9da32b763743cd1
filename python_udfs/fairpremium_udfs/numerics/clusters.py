"""What every clustered standard error starts from."""

from typing import Any

import numpy as np
from scipy.sparse import csc_array

from fairpremium_udfs.numerics.kernel import Floats, Integers


def sum_by_cluster(values: Any, clusters: Integers, weights: Floats | None = None) -> Any:
    """A row per cluster, numbered from 0, with the weighted total of each column. It is sparse if the values are."""
    n = len(clusters)
    return csc_array((np.ones(n) if weights is None else weights, clusters, np.arange(n + 1))) @ values
