"""A positive definite correlation matrix from ragged return histories."""

import numpy as np

from fairpremium_udfs.numerics.kernel import Floats

SMALLEST_EIGENVALUE = 1e-4


def correlation_matrix(returns: Floats, fallback: float, min_common: int) -> Floats:
    """Pairwise correlations of a banks-by-dates array, NaN where a bank has no return.

    A pair with fewer than `min_common` shared dates gets `fallback`. If the result is not positive
    definite, its eigenvalues are floored and the diagonal restored.
    """
    present = np.isfinite(returns).astype(float)
    values = np.where(present > 0, returns, 0.0)
    common = present @ present.T
    with np.errstate(all="ignore"):
        sums = values @ present.T
        spreads = values**2 @ present.T - sums**2 / common
        matrix = (values @ values.T - sums * sums.T / common) / np.sqrt(spreads * spreads.T)
    matrix = np.where((common >= min_common) & np.isfinite(matrix), np.clip(matrix, -1, 1), fallback)
    np.fill_diagonal(matrix, 1.0)
    eigenvalues, vectors = np.linalg.eigh(matrix)
    if eigenvalues[0] >= SMALLEST_EIGENVALUE:
        return matrix
    matrix = (vectors * np.maximum(eigenvalues, SMALLEST_EIGENVALUE)) @ vectors.T
    scale = np.sqrt(np.diag(matrix))
    return matrix / np.outer(scale, scale)


def to_pairs(matrix: Floats) -> Floats:
    """The entries above the diagonal, row by row."""
    return matrix[np.triu_indices(len(matrix), 1)]


def from_pairs(pairs: Floats, size: int) -> Floats:
    """The inverse of `to_pairs`. A single number serves for every pair."""
    matrix = np.zeros((size, size))
    matrix[np.triu_indices(size, 1)] = pairs
    return matrix + matrix.T + np.eye(size)
