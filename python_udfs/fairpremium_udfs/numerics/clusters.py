"""What every clustered standard error starts from."""

import numpy as np
from scipy.sparse import csc_array

from fairpremium_udfs.numerics.kernel import Floats, Integers


def sum_by_cluster(values: Floats, clusters: Integers, weights: Floats | None = None) -> Floats:
    """A row per cluster, numbered from 0, with the weighted total of each column."""
    n = len(clusters)
    return csc_array((np.ones(n) if weights is None else weights, clusters, np.arange(n + 1))) @ values
