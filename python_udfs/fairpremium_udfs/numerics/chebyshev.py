"""Chebyshev interpolation on [-1, 1] at a ladder of sizes."""

import numpy as np

from fairpremium_udfs.numerics.kernel import Floats, vector_kernel

SIZES = np.array([10, 14, 20, 28, 40, 64])


def _tables() -> tuple[Floats, Floats]:
    nodes = np.zeros((len(SIZES), SIZES[-1]))
    transforms = np.zeros((len(SIZES), SIZES[-1], SIZES[-1]))
    for level, size in enumerate(SIZES):
        angles = np.pi * (np.arange(size) + 0.5) / size
        nodes[level, :size] = np.cos(angles)
        transforms[level, :size, :size] = np.cos(np.outer(np.arange(size), angles)) * 2 / size
        transforms[level, 0] /= 2
    return nodes, transforms


NODES, TRANSFORMS = _tables()


@vector_kernel
def polynomials(points: Floats, size: int) -> Floats:
    """Row k holds T_k at every point."""
    basis = np.empty((size, len(points)))
    for t in range(len(points)):
        basis[0, t] = 1.0
        basis[1, t] = points[t]
    for k in range(2, size):
        row, last, before = basis[k], basis[k - 1], basis[k - 2]
        for t in range(len(points)):
            row[t] = 2.0 * points[t] * last[t] - before[t]
    return basis


@vector_kernel
def interpolate(level: int, at_nodes: Floats, basis: Floats, at_points: Floats) -> float:
    """Fill `at_points` from values at the level's nodes. Returns the last two coefficients' size."""
    for t in range(len(at_points)):
        at_points[t] = 0.0
    even = odd = 0.0
    for k in range(0, len(at_nodes), 2):
        even = odd = 0.0
        for j in range(len(at_nodes)):
            even += TRANSFORMS[level, k, j] * at_nodes[j]
            odd += TRANSFORMS[level, k + 1, j] * at_nodes[j]
        even_row, odd_row = basis[k], basis[k + 1]
        for t in range(len(at_points)):
            at_points[t] += even * even_row[t] + odd * odd_row[t]
    return abs(even) + abs(odd)
