"""White's (1982) sandwich error with Newey and West's (1987) weights, for one parameter."""

from math import sqrt

import numpy as np

from fairpremium_udfs.numerics.kernel import Floats, vector_kernel


@vector_kernel
def robust_error(scores: Floats, normal_error: float) -> float:
    """From each return's score and the inverse root of the information. It is never below the normal error.

    Bartlett's weights over k lags equal the squared sums of k + 1 neighbours over k + 1, which takes one pass.
    """
    n = len(scores)
    width, mean = int(sqrt(n)) + 1, scores.sum() / n
    running = np.zeros(n + 2 * width)
    total = squares = blocks = 0.0
    for t in range(n):
        total += scores[t] - mean
        running[width + t] = total
        squares += (scores[t] - mean) ** 2
    for t in range(n + width):
        blocks += (running[t + width] - running[t]) ** 2
    return max(normal_error, normal_error**2 * sqrt(max(squares, blocks / width)))
