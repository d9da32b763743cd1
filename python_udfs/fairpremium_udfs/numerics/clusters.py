"""What every clustered standard error starts from."""

import numpy as np

from fairpremium_udfs.numerics.kernel import Floats, Integers


def sum_by_cluster(values: Floats, clusters: Integers) -> Floats:
    """A row per cluster, numbered from 0, with the total of each column."""
    return np.column_stack([np.bincount(clusters, column) for column in values.T])
