"""Each bank's yearly threshold in the one-factor model.

A bank fails at most once, so those who reach a later year have mostly seen good ones. The threshold for that year
is raised just enough that, over all paths of the factor, the bank fails in it with its stated probability.
"""

from math import log, sqrt

import numpy as np
from scipy.special import ndtri

from fairpremium_udfs.numerics.kernel import Floats, vector_kernel
from fairpremium_udfs.numerics.options import normal_cdf, normal_pdf

GRID = np.linspace(-6.4, 6.4, 33)
LOWEST, HIGHEST = -12.0, 8.0
# Below this chance of an earlier failure, survivors are like everyone.
NEGLIGIBLE = 1e-5


@vector_kernel
def _adjust(probabilities: Floats, correlations: Floats, weights: Floats, moves: Floats, thresholds: Floats) -> None:
    """`alive` is the joint density of the factor and of the bank's being open, carried from year to year."""
    alive, hazards, survivors = np.empty(len(GRID)), np.empty(len(GRID)), np.empty(len(GRID))
    for bank in range(len(probabilities)):
        if probabilities[bank].sum() < NEGLIGIBLE:
            continue
        alive[:] = weights
        for year in range(len(correlations)):
            loading, spread = sqrt(correlations[year]), sqrt(1.0 - correlations[year])
            wanted = probabilities[bank, year]
            for _ in range(30):
                total = slope = 0.0
                for node in range(len(GRID)):
                    distance = (thresholds[bank, year] + loading * GRID[node]) / spread
                    hazards[node] = normal_cdf(distance)
                    total += alive[node] * hazards[node]
                    slope += alive[node] * normal_pdf(distance) / spread
                if year == 0 or wanted < 1e-20 or slope < 1e-300 or thresholds[bank, year] >= HIGHEST:
                    break
                miss = log(wanted / total)
                thresholds[bank, year] = min(
                    thresholds[bank, year] + min(max(miss * total / slope, -1.0), 1.0), HIGHEST
                )
                if abs(miss) < 2e-3:
                    break
            for node in range(len(GRID)):
                survivors[node] = alive[node] * (1.0 - hazards[node])
            for node in range(len(GRID)):
                density = 0.0
                for earlier in range(len(GRID)):
                    density += moves[node, earlier] * survivors[earlier]
                alive[node] = density


def yearly_thresholds(probabilities: Floats, correlations: Floats, persistence: float) -> Floats:
    """By bank and year, for the chances of failing in that very year."""
    still_open = np.maximum(1 - np.cumsum(probabilities, axis=1) + probabilities, 1e-12)
    thresholds = np.clip(ndtri(np.minimum(probabilities / still_open, 1)), LOWEST, HIGHEST)
    weights = np.exp(-(GRID**2) / 2)
    moves = np.exp(-((GRID[:, None] - persistence * GRID) ** 2) / (2 * (1 - persistence**2)))
    _adjust(probabilities, correlations, weights / weights.sum(), moves / moves.sum(axis=0), thresholds)
    return thresholds
