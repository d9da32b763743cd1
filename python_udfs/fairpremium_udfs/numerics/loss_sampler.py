"""Importance sampling of a fund's loss under jointly normal asset returns.

Most draws pick a bank, force its return below its default point or one of several deeper rungs, and draw
the other banks given that return. The rest shift all banks towards a joint crash. A draw's weight is the
true density over the whole mixture's, so the estimator is unbiased however rare default is.
"""

from dataclasses import dataclass
from functools import lru_cache
from itertools import count
from math import exp, factorial

import numpy as np
from scipy.special import log_ndtr, ndtri, ndtri_exp

from fairpremium_udfs.numerics.chebyshev import VECTOR_STRIDE
from fairpremium_udfs.numerics.kernel import Floats, Integers, vector_kernel

# Each rung is a quarter as likely as the one above and is drawn 0.6 times as often.
N_RUNGS = 8
RUNG_LOG_PROBABILITIES = -np.log(4.0) * np.arange(N_RUNGS)
RUNG_SHARES = 0.6 ** np.arange(N_RUNGS) / np.sum(0.6 ** np.arange(N_RUNGS))
CRASH_SHARE = 0.25
NUMBERS_PER_BLOCK = 250_000
# Funds with the same seed read the same normal numbers, so the first blocks, of 1 MB each, are drawn only once.
SHARED_BLOCKS = 48
# Below e^-40 nothing is left of the assets in double precision. Halved six times, that is within the series' reach.
LOWEST_LOG_COVER, N_HALVINGS, N_TERMS = -40.0, 6, 12
SERIES = np.array([1 / factorial(k) for k in range(N_TERMS, 0, -1)])
# Returns are drawn in single precision, which halves their cost. Its rounding is far below the simulation error.
Single = np.float32


@dataclass(frozen=True)
class Draws:
    replicates: int
    losses: Floats
    weights: Floats
    """Likelihood ratios, per unit of the expected loss."""
    index: Floats
    """The standard normal index of all banks' returns."""
    shortfalls: Floats
    """Per bank, the weighted sum of its part of the loss beyond the fund."""


def _normals(seed: int, block: int) -> np.ndarray:
    """Counted from 1, because `[seed, 0]` is the stream of `seed` itself, which picks the strata."""
    return np.random.default_rng([seed, block + 1]).standard_normal(NUMBERS_PER_BLOCK, np.float32)


_shared_normals = lru_cache(SHARED_BLOCKS)(_normals)


@vector_kernel
def lost_share(log_cover: float) -> float:
    """1 - exp(log_cover), for one that is not positive. Unlike a call to expm1, it lets a loop use vectors."""
    small, change = max(log_cover, LOWEST_LOG_COVER) * 0.5**N_HALVINGS, 0.0
    for k in range(N_TERMS):
        change = (change + SERIES[k]) * small
    for _ in range(N_HALVINGS):
        change *= change + 2.0
    return -change


@vector_kernel
def _score_draws(
    noise: np.ndarray,
    anchors: Integers,
    targets: Floats,
    covariances: np.ndarray,
    rungs: np.ndarray,
    densities: np.ndarray,
    banks: Floats,
    crash: Floats,
    fund: float,
    out: Floats,
    shortfalls: Floats,
) -> None:
    """Move each draw's anchor to its target, then fill `out` with the loss, weight and index.

    Anchor n is the index. A row of `noise` serves two draws, with opposite signs.
    """
    n, width = len(shortfalls), rungs.shape[1]
    total_vol, insured, losses, weights, indices = banks[0], banks[1], out[0], out[1], out[2]
    crash_shift, crash_level = crash
    returns, own_loss = np.zeros(width, Single), np.empty(width)
    for t in range(len(anchors)):
        row, anchor, sign = t // 2, anchors[t], Single(1 - 2 * (t % 2))
        move = Single(targets[t] - sign * noise[row, anchor])
        for j in range(width):
            returns[j] = sign * noise[row, j] + covariances[anchor, j] * move
        index, density, loss = returns[n], Single(0), 0.0
        for j in range(width):
            own_loss[j] = insured[j] * lost_share(total_vol[j] * min(returns[j] - rungs[0, j], Single(0)))
            loss += own_loss[j]
        for k in range(N_RUNGS):
            for j in range(width):
                rung_density = densities[k, j]
                density += rung_density if returns[j] < rungs[k, j] else Single(0)
        weight = 1.0 / (density + exp(crash_shift * index + crash_level)) if loss > 0.0 else 0.0
        losses[t], weights[t], indices[t] = loss, weight, index
        if loss > fund:
            beyond = weight * (1.0 - fund / loss)
            for j in range(n):
                shortfalls[j] += beyond * own_loss[j]


def _padded(rows: np.ndarray, width: int, precision: type = Single) -> np.ndarray:
    return np.pad(rows, ((0, 0), (0, width - rows.shape[1]))).astype(precision, order="C")


class LossSampler:
    def __init__(
        self, distance: Floats, total_vol: Floats, insured: Floats, expected: Floats, correlation: Floats, seed: int
    ) -> None:
        self.generator = np.random.default_rng(seed)
        self.normals = ((_shared_normals if block < SHARED_BLOCKS else _normals)(seed, block) for block in count())
        log_default = log_ndtr(-distance)
        self.log_expected = float(np.log(expected.sum()))
        # Whole vectors, with room for the index.
        width = (len(distance) // VECTOR_STRIDE + 1) * VECTOR_STRIDE
        self.banks = _padded(np.array([total_vol, insured]), width, float)

        # Half by expected loss, half also by the size of a loss, since large rare losses set high reserves.
        share = expected / expected.sum()
        severity = share * np.exp(np.log(expected) - log_default)
        share = (share + severity / severity.sum()) / 2
        self.shares = (1 - CRASH_SHARE) * np.outer(share, RUNG_SHARES)
        self.log_tails = log_default[:, None] + RUNG_LOG_PROBABILITIES
        # A row per rung, so that the kernel reads neighbouring banks together.
        self.rungs = _padded(np.vstack([-distance, ndtri_exp(self.log_tails.T[1:])]), width)
        self.densities = _padded((self.shares * np.exp(self.log_expected - self.log_tails)).T, width)
        self.edges = np.concatenate([[0.0], np.cumsum(self.shares), [1.0]])

        # The index weights each bank by what a fall in its assets costs, damped towards banks at risk.
        exposure = insured * total_vol * np.exp((log_default - log_default.max()) / 3)
        root = np.linalg.cholesky(correlation)
        loading = exposure @ root
        root = np.vstack([root, loading / np.linalg.norm(loading)])
        self.covariances, self.loadings = _padded(root @ root.T, width), _padded(root.T, width)
        self.crash_shift = 0.0

    def draw(self, replicates: int, size: int, fund: float) -> Draws:
        """Independent samples of an even size, one after another, each stratified over the mixture."""
        n = len(self.shares)
        strata = (np.arange(size) + self.generator.random((replicates, size))).ravel() / size
        parts = np.minimum(np.searchsorted(self.edges, strata, side="right") - 1, self.shares.size)
        within = np.clip((strata - self.edges[parts]) / np.diff(self.edges)[parts], 1e-12, 1 - 1e-12)
        tails = np.append(np.exp(self.log_tails), 1.0)
        targets = ndtri(tails[parts] * within) + self.crash_shift * (parts == self.shares.size)
        anchors = parts // N_RUNGS
        crash = np.array([self.crash_shift, np.log(CRASH_SHARE) + self.log_expected - self.crash_shift**2 / 2])
        out, shortfalls = np.empty((3, len(parts))), np.zeros(n)
        block = 2 * (NUMBERS_PER_BLOCK // n)
        for start in range(0, len(parts), block):
            rows = slice(start, start + block)
            noise = next(self.normals)[: len(anchors[rows]) // 2 * n].reshape(-1, n) @ self.loadings
            scored = np.empty((3, len(anchors[rows])))
            _score_draws(
                noise,
                anchors[rows],
                targets[rows],
                self.covariances,
                self.rungs,
                self.densities,
                self.banks,
                crash,
                fund,
                scored,
                shortfalls,
            )
            out[:, rows] = scored
        losses, weights, indices = out
        return Draws(replicates, losses, weights, indices, shortfalls)
