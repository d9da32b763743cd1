"""Hansen's (2025) jackknife by cluster, with its scale and degrees of freedom. It holds even for a group of one.

An estimate is a'y, and a_b'y without cluster b. On an orthonormal basis of the design, a - a_b is the residual of a
vector t_b that lies on b's own rows. So nothing is refitted, and nothing is as large as clusters by clusters.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy.sparse import csr_array, issparse
from scipy.special import stdtr, stdtrit

from fairpremium_udfs.numerics.clusters import sum_by_cluster
from fairpremium_udfs.numerics.kernel import Floats, Integers

# A cluster whose leverage is within this of 1 decides some coefficient alone.
SINGULAR = 1e-9
CELLS_PER_BLOCK = 4_000_000


class Inference(NamedTuple):
    se: float
    p_value: float
    low: float
    high: float


def infer_each(
    weights: Floats,
    pulls: Floats,
    refits: dict[int, Floats],
    basis: Any,
    outcomes: Sequence[Floats],
    clusters: Integers,
) -> list[Inference]:
    """`weights` is a, and `pulls` every t_b. `refits` gives a_b where b alone identifies the estimate.

    The scale and the degrees of freedom depend on the design alone, so several outcomes share them.
    """
    pulls = np.where(np.isin(clusters, list(refits)), 0.0, pulls) if refits else pulls

    def shifts(values: Floats) -> Any:
        return np.bincount(clusters, pulls * (values - basis @ (basis.T @ values)))

    own: Any = np.bincount(clusters, pulls**2)
    shared = sum_by_cluster(basis, clusters, pulls)
    if issparse(shared):
        shared = csr_array(shared)
    overlap = (shared * shared).sum(axis=1)
    gram = shared.T @ shared
    trace, trace_of_square = own.sum() - overlap.sum(), own @ own - 2 * own @ overlap + (gram * gram).sum()
    moves = [refit - weights for refit in refits.values()]
    for move in moves:
        across = shifts(move)
        trace += move @ move
        trace_of_square += 2 * across @ across + sum((move @ other) ** 2 for other in moves)
    scale, freedom = np.sqrt(trace / (weights @ weights)), trace**2 / trace_of_square

    def inference(outcome: Floats) -> Inference:
        moved = shifts(outcome)
        estimate, se = weights @ outcome, np.sqrt(moved @ moved + sum((move @ outcome) ** 2 for move in moves))
        # Rounding is no evidence, as where every premium is nil.
        spread = max(se, 1e-12) / scale
        margin, p_value = stdtrit(freedom, 0.975) * spread, 2 * stdtr(freedom, -abs(estimate) / spread)
        return Inference(float(se), float(p_value), estimate - margin, estimate + margin)

    return list(map(inference, outcomes))


def infer(
    weights: Floats, pulls: Floats, refits: dict[int, Floats], basis: Any, outcome: Floats, clusters: Integers
) -> Inference:
    return infer_each(weights, pulls, refits, basis, [outcome], clusters)[0]


def _pulls(basis: Floats, weights: Floats, clusters: Integers) -> tuple[Floats, dict[int, Floats]]:
    """t_b = (I - H_bb)^+ a_b for each column of `weights`, and by cluster which columns it leaves unidentified."""
    pulls, sizes = np.empty_like(weights), np.bincount(clusters)
    lost: dict[int, Floats] = {}
    order, starts = np.argsort(clusters, kind="stable"), np.cumsum(sizes) - sizes
    for size in np.unique(sizes):
        alike = np.flatnonzero(sizes == size)
        for block in np.array_split(alike, 1 + len(alike) * size * basis.shape[1] // CELLS_PER_BLOCK):
            rows = order[starts[block, None] + np.arange(size)]
            own = basis[rows]
            hats = own @ own.transpose(0, 2, 1)
            is_safe = np.trace(hats, axis1=1, axis2=2) < 0.99
            pulls[rows[is_safe]] = np.linalg.solve(np.eye(size) - hats[is_safe], weights[rows[is_safe]])
            values, vectors = np.linalg.eigh(np.eye(size) - hats[~is_safe])
            parts, is_null = vectors.transpose(0, 2, 1) @ weights[rows[~is_safe]], values[..., None] < SINGULAR
            pulls[rows[~is_safe]] = vectors @ np.where(is_null, 0, parts / np.maximum(values[..., None], SINGULAR))
            is_lost = (is_null * parts**2).sum(axis=1) > SINGULAR * (weights**2).sum(axis=0)
            lost |= {
                int(cluster): terms for cluster, terms in zip(block[~is_safe], is_lost, strict=True) if terms.any()
            }
    return pulls, lost


def jackknife_terms(
    design: Floats, triangle: Floats, outcome: Floats, clusters: Integers, terms: range
) -> list[Inference]:
    """For OLS coefficients. `triangle` is the R of the design's QR decomposition."""
    inverse = np.linalg.inv(triangle)
    basis = design @ inverse
    weights = basis @ inverse[terms].T
    pulls, lost = _pulls(basis, weights, clusters)
    refits: list[dict[int, Floats]] = [{} for _ in terms]
    for cluster, is_lost in lost.items():
        rest = design * (clusters != cluster)[:, None]
        bread = np.linalg.pinv(rest.T @ rest, rcond=1e-12, hermitian=True)
        for place in np.flatnonzero(is_lost):
            refits[place][cluster] = rest @ bread[terms[place]]
    return [infer(weights[:, i], pulls[:, i], refits[i], basis, outcome, clusters) for i in range(len(terms))]
