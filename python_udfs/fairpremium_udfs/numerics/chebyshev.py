"""Chebyshev series on [-1, 1] at a ladder of even sizes."""

import numpy as np

from fairpremium_udfs.numerics.kernel import Floats, vector_kernel

SIZES = np.array([6, 10, 14, 20, 28, 40, 64])
# The hottest loop is padded to a multiple of this, since what is left over runs one number at a time.
VECTOR_STRIDE = 32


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
def expand(level: int, at_nodes: Floats, coefficients: Floats) -> None:
    """Fill each row of `coefficients` with the series through that row's values at the level's nodes."""
    n_rows, size = at_nodes.shape
    for row in range(n_rows):
        for k in range(size):
            total = 0.0
            for j in range(size):
                total += TRANSFORMS[level, k, j] * at_nodes[row, j]
            coefficients[row, k] = total


@vector_kernel
def evaluate_at_nodes(level: int, coefficients: Floats, values: Floats) -> None:
    """Fill `values` with a shorter series at the level's nodes."""
    values[:] = coefficients[0]
    for k in range(1, len(coefficients)):
        for j in range(len(values)):
            values[j] += coefficients[k] * TRANSFORMS[level, k, j] * (len(values) / 2)


@vector_kernel
def difference_moments(points: Floats, root_weights: Floats, years: float, size: int) -> Floats:
    """The Gram matrix of the polynomials' weighted, de-trended differences between consecutive points.

    One more row holds each polynomial's sum over the points whose weight is not zero.
    """
    n = len(points)
    padded = -(-n // VECTOR_STRIDE) * VECTOR_STRIDE
    work, moments = np.empty((2 * size, padded + 8)), np.zeros((size + 2, size))
    values, moves = work[:size], work[size:]
    for t in range(n):
        values[0, t], values[1, t] = 1.0, points[t]
    for k in range(2, size):
        for t in range(n):
            values[k, t] = 2.0 * points[t] * values[k - 1, t] - values[k - 2, t]
    for k in range(size):
        total = trend = moves[k, 0] = 0.0
        for t in range(1, n):
            kept = 1.0 if root_weights[t] > 0.0 else 0.0
            move = values[k, t] - values[k, t - 1]
            moves[k, t] = move * root_weights[t]
            total += kept * values[k, t]
            trend += kept * move
        moves[k, n:] = 0.0
        moments[size, k], moments[size + 1, k] = total, trend
    # Two rows against two at a time halves the loads, which are what limits this loop.
    for i in range(0, size, 2):
        for j in range(0, i + 1, 2):
            a = b = c = d = 0.0
            for t in range(padded):
                a += moves[i, t] * moves[j, t]
                b += moves[i, t] * moves[j + 1, t]
                c += moves[i + 1, t] * moves[j, t]
                d += moves[i + 1, t] * moves[j + 1, t]
            moments[i, j], moments[i, j + 1], moments[i + 1, j], moments[i + 1, j + 1] = a, b, c, d
    for i in range(size):
        for j in range(i + 1):
            moments[i, j] = moments[j, i] = moments[i, j] - moments[size + 1, i] * moments[size + 1, j] / years
    return moments[: size + 1]
