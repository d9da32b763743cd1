"""Importance sampling of a fund's loss under jointly normal asset returns.

Most draws pick a bank, force its return below its default point or one of several deeper rungs, and draw
the other banks given that return. The rest shift all banks towards a joint crash. A draw's weight is the
true density over the whole mixture's, so the estimator is unbiased however rare default is.
"""

from dataclasses import dataclass
from math import exp, expm1

import numpy as np
from scipy.special import log_ndtr, ndtri, ndtri_exp

from fairpremium_udfs.numerics.kernel import Floats, Integers, kernel

# Each rung is a quarter as likely as the one above and is drawn 0.6 times as often.
RUNG_LOG_PROBABILITIES = -np.log(4.0) * np.arange(8)
RUNG_SHARES = 0.6 ** np.arange(8) / np.sum(0.6 ** np.arange(8))
CRASH_SHARE = 0.25
NUMBERS_PER_BLOCK = 250_000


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


@kernel
def _score_draws(
    noise: np.ndarray,
    anchors: Integers,
    targets: Floats,
    covariances: Floats,
    rungs: Floats,
    densities: Floats,
    banks: Floats,
    crash: Floats,
    fund: float,
    out: Floats,
    shortfalls: Floats,
) -> None:
    """Move each draw's anchor to its target, then fill `out` with the loss, weight and index.

    Anchor n is the index. A row of `noise` serves two draws, with opposite signs.
    """
    n = len(rungs)
    default_point, total_vol, insured = banks[0], banks[1], banks[2]
    defaulted, own_loss = np.empty(n, np.int64), np.empty(n)
    for t in range(len(anchors)):
        base, sign = noise[t // 2], 1.0 - 2.0 * (t % 2)
        pull = covariances[anchors[t]]
        move = targets[t] - sign * base[anchors[t]]
        index = sign * base[n] + pull[n] * move
        density = exp(crash[0] * index + crash[1])
        loss, count = 0.0, 0
        for j in range(n):
            z = sign * base[j] + pull[j] * move
            if z < default_point[j]:
                defaulted[count] = j
                own_loss[count] = -insured[j] * expm1(total_vol[j] * (z - default_point[j]))
                loss += own_loss[count]
                count += 1
                depth = 0
                for k in range(1, rungs.shape[1]):
                    depth += z < rungs[j, k]
                density += densities[j, depth]
        weight = 1.0 / density if count else 0.0
        out[0, t], out[1, t], out[2, t] = loss, weight, index
        if loss > fund:
            for k in range(count):
                shortfalls[defaulted[k]] += weight * own_loss[k] * (1.0 - fund / loss)


class LossSampler:
    def __init__(
        self, distance: Floats, total_vol: Floats, insured: Floats, expected: Floats, correlation: Floats
    ) -> None:
        log_default = log_ndtr(-distance)
        self.log_expected = float(np.log(expected.sum()))
        self.banks = np.array([-distance, total_vol, insured])

        # Half by expected loss, half also by the size of a loss, since large rare losses set high reserves.
        share = expected / expected.sum()
        severity = share * np.exp(np.log(expected) - log_default)
        share = (share + severity / severity.sum()) / 2
        self.shares = (1 - CRASH_SHARE) * np.outer(share, RUNG_SHARES)
        self.log_tails = log_default[:, None] + RUNG_LOG_PROBABILITIES
        self.rungs = ndtri_exp(self.log_tails)
        self.densities = np.cumsum(self.shares * np.exp(self.log_expected - self.log_tails), axis=1)
        self.edges = np.concatenate([[0.0], np.cumsum(self.shares), [1.0]])

        # The index weights each bank by what a fall in its assets costs, damped towards banks at risk.
        exposure = insured * total_vol * np.exp((log_default - log_default.max()) / 3)
        root = np.linalg.cholesky(correlation)
        loading = exposure @ root
        root = np.vstack([root, loading / np.linalg.norm(loading)])
        self.covariances = root @ root.T
        # Single precision halves the main cost, and its rounding is far below the simulation error.
        self.root = root.astype(np.float32)
        self.crash_shift = 0.0

    def draw(self, replicates: int, size: int, fund: float, generator: np.random.Generator) -> Draws:
        """Independent samples of an even size, one after another, each stratified over the mixture."""
        n = len(self.rungs)
        strata = (np.arange(size) + generator.random((replicates, size))).ravel() / size
        parts = np.minimum(np.searchsorted(self.edges, strata, side="right") - 1, self.shares.size)
        within = np.clip((strata - self.edges[parts]) / np.diff(self.edges)[parts], 1e-12, 1 - 1e-12)
        tails = np.append(np.exp(self.log_tails), 1.0)
        targets = ndtri(tails[parts] * within) + self.crash_shift * (parts == self.shares.size)
        anchors = parts // len(RUNG_SHARES)
        crash = np.array([self.crash_shift, np.log(CRASH_SHARE) + self.log_expected - self.crash_shift**2 / 2])
        out, shortfalls = np.empty((3, len(parts))), np.zeros(n)
        block = 2 * max(NUMBERS_PER_BLOCK // n, 1)
        for start in range(0, len(parts), block):
            rows = slice(start, start + block)
            noise = generator.standard_normal((len(anchors[rows]) // 2, n), np.float32) @ self.root.T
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
        return Draws(replicates, out[0], out[1], out[2], shortfalls)
