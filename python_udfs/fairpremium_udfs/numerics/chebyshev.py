"""Chebyshev series on [-1, 1] at a ladder of even sizes."""

import numpy as np

from fairpremium_udfs.numerics.kernel import Floats, kernel, vector_kernel

SIZES = np.array([6, 10, 14, 20, 28, 40, 64])
# The hot loops are padded to a multiple of this, since what is left over runs one number at a time.
VECTOR_STRIDE = 32
CACHE_LINE = 8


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
def evaluate(coefficients: Floats, points: Floats, values: Floats) -> None:
    """Fill `values` with the series at the points, by Clenshaw's recurrence."""
    later = np.zeros(len(points))
    values[:] = 0.0
    for k in range(len(coefficients) - 1, -1, -1):
        factor, coefficient = 2.0 if k else 1.0, coefficients[k]
        for t in range(len(points)):
            values[t], later[t] = factor * points[t] * values[t] - later[t] + coefficient, values[t]


@vector_kernel
def evaluate_three(series: Floats, rows: tuple[int, int, int], points: Floats) -> Floats:
    """Three rows of `series` at the points, in the same rows of the result. They share the polynomials' values."""
    values, before, last = np.empty((max(rows) + 1, len(points))), np.ones(len(points)), points.copy()
    one, two, three = values[rows[0]], values[rows[1]], values[rows[2]]
    a, b, c = series[rows[0]], series[rows[1]], series[rows[2]]
    for t in range(len(points)):
        one[t], two[t], three[t] = a[0] + a[1] * points[t], b[0] + b[1] * points[t], c[0] + c[1] * points[t]
    for k in range(2, len(a), 2):
        a_even, a_odd, b_even, b_odd, c_even, c_odd = a[k], a[k + 1], b[k], b[k + 1], c[k], c[k + 1]
        for t in range(len(points)):
            even = before[t] = 2.0 * points[t] * last[t] - before[t]
            odd = last[t] = 2.0 * points[t] * even - last[t]
            one[t] += a_even * even + a_odd * odd
            two[t] += b_even * even + b_odd * odd
            three[t] += c_even * even + c_odd * odd
    return values


@kernel
def _aligned_rows(n_rows: int, length: int) -> Floats:
    """Each row starts on a cache line, since a vector that straddles two takes twice as long to load."""
    width = length + CACHE_LINE
    block = np.empty(n_rows * width + CACHE_LINE)
    first = -(np.int64(block.ctypes.data) // block.itemsize) % CACHE_LINE
    return block[first : first + n_rows * width].reshape(n_rows, width)


@vector_kernel
def difference_moments(points: Floats, root_weights: Floats, years: float, size: int) -> Floats:
    """The Gram matrix of the polynomials' weighted, de-trended differences between consecutive points.

    One more row holds each polynomial's sum over the points whose weight is not zero.
    """
    n = len(points) - 1
    padded = -(-len(points) // VECTOR_STRIDE) * VECTOR_STRIDE
    work, moments = _aligned_rows(2 * size + 1, padded), np.zeros((size + 2, size))
    values, moves, weights = work[:size], work[size:-1], work[-1]
    values[0], values[1, n:], weights[n:], values[:, padded] = 1.0, 0.0, 0.0, 0.0
    for t in range(n):
        values[1, t], weights[t] = points[t], root_weights[t + 1]
    values[1, n] = points[n]
    for k in range(2, size):
        for t in range(padded):
            values[k, t] = 2.0 * values[1, t] * values[k - 1, t] - values[k - 2, t]
    for k in range(size):
        total = trend = 0.0
        for t in range(padded):
            kept = 1.0 if weights[t] > 0.0 else 0.0
            move = values[k, t + 1] - values[k, t]
            moves[k, t] = move * weights[t]
            total += kept * values[k, t + 1]
            trend += kept * move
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
