"""A group against the other banks of the same cells: the coefficient of its dummy beside an effect for each cell."""

import numpy as np
from scipy.sparse import csr_array

from fairpremium_udfs.numerics.jackknife import SINGULAR, Inference, infer
from fairpremium_udfs.numerics.kernel import Floats, Integers


def _least_norm_weights(in_group: Floats, cells: Integers, is_left: np.ndarray) -> Floats:
    """Once no cell is mixed, the dummy is a sum of effects, and the pseudo-inverse shares the level out among them."""
    counts = np.bincount(cells, in_group * is_left)
    return in_group * is_left / np.maximum(counts, 1)[cells] / (1 + np.count_nonzero(counts))


def compare_group(
    outcome: Floats, in_group: Floats, banks: Integers, cells: Integers
) -> tuple[float, Inference] | None:
    """A bank has at most one row in a cell. None if no cell has banks on both sides."""
    sizes = np.bincount(cells)[cells]
    contrast = in_group - np.bincount(cells, in_group)[cells] / sizes
    if (spread := contrast @ contrast) < SINGULAR:
        return None
    # I - H_bb is a diagonal less one outer product, so Sherman and Morrison's formula inverts it.
    stretched = contrast * sizes / np.maximum(sizes - 1, 1)
    left = spread - np.bincount(banks, contrast * stretched)
    refits = {
        int(b): _least_norm_weights(in_group, cells, banks != b) for b in np.flatnonzero(left < SINGULAR * spread)
    }
    entries = np.column_stack([contrast / np.sqrt(spread), 1 / np.sqrt(sizes)]).ravel()
    columns = np.column_stack([np.zeros_like(cells), cells + 1]).ravel()
    basis = csr_array((entries, columns, np.arange(0, len(entries) + 1, 2)))
    weights, pulls = contrast / spread, stretched / np.maximum(left, SINGULAR)[banks]
    return float(weights @ outcome), infer(weights, pulls, refits, basis, outcome, banks)
