"""A group against the other banks of the same cells: the coefficient of its dummy beside an effect for each cell."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_array

from fairpremium_udfs.numerics.jackknife import SINGULAR, Inference, infer_each
from fairpremium_udfs.numerics.kernel import Floats, Integers


def _least_norm_weights(in_group: Floats, cells: Integers, is_left: np.ndarray) -> Floats:
    """Once no cell is mixed, the dummy is a sum of effects, and the pseudo-inverse shares the level out among them."""
    counts = np.bincount(cells, in_group * is_left)
    return in_group * is_left / np.maximum(counts, 1)[cells] / (1 + np.count_nonzero(counts))


def _contrast(in_group: Floats, cells: Integers) -> tuple[Floats, Integers]:
    """The dummy less its cell's mean, and the size of each row's cell."""
    sizes = np.bincount(cells)[cells]
    return in_group - np.bincount(cells, in_group)[cells] / sizes, sizes


def differences(outcomes: Floats, in_group: Floats, cells: Integers) -> Floats:
    """The estimates alone, one for each row of `outcomes`. They are NaN if no cell has banks on both sides."""
    contrast = _contrast(in_group, cells)[0]
    spread = contrast @ contrast
    return outcomes @ contrast / spread if spread >= SINGULAR else np.full(len(outcomes), np.nan)


def compare_group(
    outcome: Floats, in_group: Floats, banks: Integers, cells: Integers
) -> tuple[float, Inference] | None:
    found = compare_group_on_each([outcome], in_group, banks, cells)
    return found[0] if found else None


def compare_group_on_each(
    outcomes: Sequence[Floats], in_group: Floats, banks: Integers, cells: Integers
) -> list[tuple[float, Inference]]:
    """A bank has at most one row in a cell. Empty if no cell has banks on both sides."""
    contrast, sizes = _contrast(in_group, cells)
    if (spread := contrast @ contrast) < SINGULAR:
        return []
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
    found = infer_each(weights, pulls, refits, basis, outcomes, banks)
    return [(float(weights @ outcome), inference) for outcome, inference in zip(outcomes, found, strict=True)]
