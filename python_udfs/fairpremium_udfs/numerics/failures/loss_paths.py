"""Draws an insurer's yearly losses, at a cost that grows with the failures and not with the banks.

Banks of like risk share a bucket. Exponential gaps skip to the next candidate at the bucket's highest probability,
and the candidate is kept in proportion to its own. The tail is mostly the few largest banks, which seldom fail, so
each path of the factor and of the small banks is reused for several draws of the large ones.
"""

from math import sqrt
from typing import NamedTuple

import numpy as np
from scipy.special import log_ndtr, ndtr, ndtri

from fairpremium_udfs.numerics.failures.levels import beta_shapes
from fairpremium_udfs.numerics.failures.thresholds import HIGHEST, LOWEST, yearly_thresholds
from fairpremium_udfs.numerics.kernel import Floats, Integers, kernel
from fairpremium_udfs.numerics.options import normal_cdf
from fairpremium_udfs.numerics.sequences import KRONECKER_STEPS

BUCKET_WIDTH = 0.25
# The large banks are as many as are expected to give this many failures on a path.
LARGE_FAILURES = 0.7
TABLE_START, TABLE_DENSITY = -9.0, 64
_DISTANCES = TABLE_START + np.arange(16 * TABLE_DENSITY + 1) / TABLE_DENSITY
PROBABILITIES, INTENSITIES = ndtr(_DISTANCES), -log_ndtr(-_DISTANCES)
SMALL, LARGE = 0, 1


class Members(NamedTuple):
    probabilities: Floats
    """By bank and year, the chance of failing in that year."""
    assets: Floats
    insured: Floats
    loss_rates: Floats


class Cycle(NamedTuple):
    correlations: Floats
    persistence: float
    dispersion: float
    seed: int
    is_renewed: bool = False
    """Whether a like bank takes a closed one's place, as in the long run. Otherwise a bank fails at most once."""


class _Banks(NamedTuple):
    assets: Floats
    insured: Floats
    loss_rates: Floats
    alphas: Floats
    betas: Floats


class _Buckets(NamedTuple):
    """Per year, the small banks and then the large, each sorted by threshold and cut into buckets."""

    banks: Integers
    thresholds: Floats
    edges: Integers
    """Where each bucket starts in the two arrays above."""
    firsts: Integers
    """The first bucket of each year and size."""


@kernel
def _draw(
    random: np.random.Generator,
    banks: _Banks,
    buckets: _Buckets,
    correlations: Floats,
    factors: Floats,
    is_renewed: bool,
    tail_start: float,
    losses: Floats,
    tail_losses: Floats,
) -> None:
    """Fills `losses` by path, reuse and year. Adds to `tail_losses` each bank's part of totals from `tail_start` up."""
    n_paths, n_reuses, n_years = losses.shape
    failed_in = np.full(len(banks.assets), -1)
    most_failures = len(banks.assets) * (n_years if is_renewed else 1)
    failed, lost = np.empty(most_failures, np.int64), np.empty(most_failures)
    levels = np.empty(len(buckets.edges), np.int64)
    last_level = len(PROBABILITIES) - 1
    gap, turn = random.standard_exponential(), 0
    for path in range(n_paths):
        for year in range(n_years):
            shock, scale = sqrt(correlations[year]) * factors[path, year], 1.0 / sqrt(1.0 - correlations[year])
            for bucket in range(buckets.firsts[2 * year], buckets.firsts[2 * year + 2]):
                distance = (buckets.thresholds[buckets.edges[bucket + 1] - 1] + shock) * scale
                levels[bucket] = min(max(int((distance - TABLE_START) * TABLE_DENSITY) + 1, 0), last_level)
        n_small = n_in_tail = 0
        for reuse in range(-1, n_reuses):
            size, n_failed, turn = SMALL if reuse < 0 else LARGE, n_small, turn + 1
            for year in range(n_years):
                shock, scale = sqrt(correlations[year]) * factors[path, year], 1.0 / sqrt(1.0 - correlations[year])
                total = 0.0
                for bucket in range(buckets.firsts[2 * year + size], buckets.firsts[2 * year + size + 1]):
                    intensity, place, stop = (
                        INTENSITIES[levels[bucket]],
                        buckets.edges[bucket],
                        buckets.edges[bucket + 1],
                    )
                    while gap < (stop - place) * intensity:
                        place = min(place + int(gap / intensity), stop - 1)
                        bank, distance = buckets.banks[place], (buckets.thresholds[place] + shock) * scale
                        place, gap = place + 1, random.standard_exponential()
                        chance = random.random() * PROBABILITIES[levels[bucket]]
                        level = min(int((distance - TABLE_START) * TABLE_DENSITY), last_level)
                        is_sure = level > 0 and chance < PROBABILITIES[level]
                        is_gone = failed_in[bank] == turn and not is_renewed
                        if is_gone or not (is_sure or chance < normal_cdf(distance)):
                            continue
                        rate = banks.loss_rates[bank]
                        if 0.0 < rate < 1.0:
                            rate = random.beta(banks.alphas[bank], banks.betas[bank])
                        failed_in[bank], failed[n_failed] = turn, bank
                        lost[n_failed] = min(rate * banks.assets[bank], banks.insured[bank])
                        total += lost[n_failed]
                        n_failed += 1
                    gap -= (stop - place) * intensity
                if size == SMALL:
                    losses[path, :, year] = total
                else:
                    losses[path, reuse, year] += total
            if size == SMALL:
                n_small = n_failed
            elif losses[path, reuse].sum() >= tail_start:
                n_in_tail += 1
                for event in range(n_small, n_failed):
                    tail_losses[failed[event]] += lost[event]
        for event in range(n_small if n_in_tail else 0):
            tail_losses[failed[event]] += n_in_tail * lost[event]


def _bucketed(thresholds: Floats, is_large: np.ndarray) -> _Buckets:
    n_banks, n_years = thresholds.shape
    groups = (2 * np.arange(n_years)[:, None] + is_large).ravel()
    order = np.lexsort((thresholds.T.ravel(), groups))
    groups, ordered = groups[order], thresholds.T.ravel()[order]
    is_new = (np.diff(np.floor(ordered / BUCKET_WIDTH)) != 0) | (np.diff(groups) != 0)
    starts = np.append(0, np.flatnonzero(is_new) + 1)
    firsts = np.searchsorted(groups[starts], np.arange(2 * n_years + 1))
    return _Buckets(order % n_banks, ordered, np.append(starts, len(order)), firsts)


class LossSampler:
    """The same members give the same draws, in whatever order they are listed."""

    def __init__(self, members: Members, cycle: Cycle, n_years: int) -> None:
        """Years beyond those given repeat the last one's probabilities and correlation."""
        years = np.minimum(np.arange(n_years), len(cycle.correlations) - 1)
        exposure = np.minimum(members.assets * members.loss_rates, members.insured)
        self.order = np.lexsort((members.insured, members.assets, *members.probabilities.T, -exposure))
        probabilities, assets, insured, loss_rates = (np.ascontiguousarray(part[self.order]) for part in members)
        probabilities = np.ascontiguousarray(probabilities[:, years])
        self.correlations, self.persistence, self.seed = cycle.correlations[years], cycle.persistence, cycle.seed
        self._banks = _Banks(assets, insured, loss_rates, *beta_shapes(loss_rates, np.array(cycle.dispersion)))
        is_large = np.cumsum(probabilities.sum(axis=1)) <= LARGE_FAILURES
        thresholds = (
            np.clip(ndtri(probabilities), LOWEST, HIGHEST)
            if cycle.is_renewed
            else yearly_thresholds(probabilities, self.correlations, cycle.persistence)
        )
        self._buckets, self._is_renewed = _bucketed(thresholds, is_large), cycle.is_renewed
        self._tail_losses, self._steps = np.zeros(len(assets)), KRONECKER_STEPS[:n_years]

    def _factors(self, random: np.random.Generator, n_batches: int, size: int, first: float | None) -> Floats:
        """Each batch is a randomly shifted Kronecker sequence, so it is even inside and independent of the others."""
        points = np.arange(size)[:, None] * self._steps + random.random((n_batches, 1, len(self._steps)))
        factors = ndtri(np.clip(points % 1, 1e-16, 1)).reshape(-1, len(self._steps))
        if first is not None:
            factors[:, 0] = first
        for year in range(1, len(self._steps)):
            factors[:, year] = (
                self.persistence * factors[:, year - 1] + sqrt(1 - self.persistence**2) * factors[:, year]
            )
        return factors

    def draw(
        self, stream: int, shape: tuple[int, int, int], tail_start: float = np.inf, first_factor: float | None = None
    ) -> Floats:
        """Losses by batch, draw and year. `shape` is the batches, the paths in each and the reuses of a path."""
        n_batches, size, n_reuses = shape
        random = np.random.default_rng([self.seed, stream])
        factors = self._factors(random, n_batches, size, first_factor)
        losses = np.empty((len(factors), n_reuses, len(self._steps)))
        system = self._banks, self._buckets, self.correlations
        _draw(random, *system, factors, self._is_renewed, tail_start, losses, self._tail_losses)
        return losses.reshape(n_batches, -1, len(self._steps))

    def tail_shares(self) -> Floats:
        """Each member's part of the losses drawn beyond `tail_start`, in the caller's order."""
        shares = np.empty(len(self.order))
        shares[self.order] = self._tail_losses / (self._tail_losses.sum() or 1)
        return shares
