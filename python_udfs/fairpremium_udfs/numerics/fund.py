"""Joint reserves and adequacy of a fund that insures many banks (Ho, Lai and Lee 2014)."""

from dataclasses import dataclass
from math import ceil

import numpy as np

from fairpremium_udfs.numerics.kernel import Floats
from fairpremium_udfs.numerics.loss_sampler import Draws, LossSampler
from fairpremium_udfs.numerics.reserves import log_put

REPLICATES = 24
FIRST_REPLICATE_SIZE = 256
LARGEST_REPLICATE_SIZE = 2**17
PILOT_SIZE = 1024
# Coverage ratios whose reserves must reach the requested error.
CONTROLLED_COVERAGE = (0.5, 0.99)
# Spare work goes to beating the allowed error by up to this factor.
REFINEMENT = 10
# Sorting and drawing cost about as much per draw as this many banks.
OVERHEAD_IN_BANKS = 30
NEGLIGIBLE_SHARE = 1e-12


class NoExpectedLossError(ValueError):
    """The expected loss is too small for double precision."""


@dataclass(frozen=True)
class FundRisk:
    n_draws: int
    expected_loss: float
    simulated_loss: float
    simulated_loss_se: float
    reserves: Floats
    reserve_ses: Floats
    coverages: Floats
    coverage_ses: Floats
    exhaustion_probabilities: Floats
    exhaustion_ses: Floats
    shortfalls: Floats


class _LossDistribution:
    """Weighted losses from independent replicates, whose spread gives every standard error."""

    def __init__(self, draws: Draws) -> None:
        order = np.argsort(draws.losses)
        self.losses = draws.losses[order]
        self.weights = draws.weights[order] / len(order)
        self.replicate = order // (len(order) // draws.replicates)
        self.n_replicates = draws.replicates
        self.below = np.concatenate([[0.0], np.cumsum(self.weights * self.losses)])
        self.above = np.concatenate([np.cumsum(self.weights[::-1])[::-1], [0.0]])
        self.mean = self.below[-1]

    def reserves(self, coverages: Floats) -> Floats:
        """E[min(R, L)] is linear between sorted losses, so its inverse is too."""
        covered = self.below[:-1] + self.losses * self.above[:-1]
        return np.interp(coverages * self.mean, np.append(0.0, covered), np.append(0.0, self.losses))

    def by_replicate(self, funds: Floats) -> tuple[Floats, Floats, Floats]:
        """Each replicate's E[L], and its E[min(R, L)] and P(L > R) at each fund R."""
        order = np.argsort(funds)
        cuts = np.searchsorted(self.losses, funds[order], side="right")
        band = np.repeat(np.arange(len(funds) + 1), np.diff(cuts, prepend=0, append=len(self.losses)))
        cells, shape = band * self.n_replicates + self.replicate, (len(funds) + 1, self.n_replicates)
        mass, loss = (
            np.bincount(cells, values, shape[0] * shape[1]).reshape(shape) * float(self.n_replicates)
            for values in (self.weights, self.weights * self.losses)
        )
        place = np.argsort(order)
        beyond = np.cumsum(mass[::-1], axis=0)[::-1][1:][place]
        return loss.sum(axis=0), np.cumsum(loss, axis=0)[place] + funds[:, None] * beyond, beyond

    def error(self, values: Floats) -> Floats:
        return values.std(axis=-1, ddof=1) / np.sqrt(self.n_replicates)

    def reserves_with_errors(self, coverages: Floats) -> tuple[Floats, Floats]:
        reserves = self.reserves(coverages)
        mean, covered, beyond = self.by_replicate(reserves)
        return reserves, self.error(covered - coverages[:, None] * mean) / beyond.mean(axis=1)


def _aim_crash(sampler: LossSampler) -> None:
    """Centre the crash draws where a pilot finds the losses beyond the highest controlled reserve."""
    pilot = sampler.draw(1, PILOT_SIZE, np.inf)
    reserve = _LossDistribution(pilot).reserves(np.array(CONTROLLED_COVERAGE[1:]))[0]
    sampler.crash_shift = float(
        np.average(pilot.index, weights=pilot.weights * pilot.losses * (pilot.losses >= reserve))
    )


def fund_risk(
    distance: Floats,
    total_vol: Floats,
    insured: Floats,
    correlation: Floats,
    coverages: Floats,
    funds: Floats,
    allowed_error: float,
    spare_work: float = 0.0,
    seed: int = 0,
) -> FundRisk:
    """The reserve for each coverage, what each fund buys, and each bank's part of the first fund's shortfall.

    Draws are added until the reserves' relative standard error is below `allowed_error`. Beyond that,
    up to `spare_work` banks times draws are spent on making it smaller still.
    """
    unit = insured.sum()
    expected = insured / unit * np.exp(log_put(distance, total_vol))
    expected_loss = expected.sum()
    if expected_loss < 1e-250:
        raise NoExpectedLossError
    at_risk = np.flatnonzero(expected > NEGLIGIBLE_SHARE * expected_loss)
    sampler = LossSampler(
        distance[at_risk],
        total_vol[at_risk],
        insured[at_risk] / unit,
        expected[at_risk],
        correlation[np.ix_(at_risk, at_risk)],
        seed,
    )
    _aim_crash(sampler)

    controlled = (coverages >= CONTROLLED_COVERAGE[0]) & (coverages <= CONTROLLED_COVERAGE[1])
    first_fund = funds[0] / unit if len(funds) else 0.0
    affordable = spare_work / REPLICATES / (len(at_risk) + OVERHEAD_IN_BANKS)
    size = FIRST_REPLICATE_SIZE
    while True:
        # A fresh sample each round: keeping one because it looked precise would understate the error.
        draws = sampler.draw(REPLICATES, size, first_fund)
        distribution = _LossDistribution(draws)
        reserves, reserve_ses = distribution.reserves_with_errors(coverages)
        excess = np.max(reserve_ses[controlled] / reserves[controlled], initial=0.0) / allowed_error
        is_refined = excess * REFINEMENT <= 1 or 2 * size > affordable or size > FIRST_REPLICATE_SIZE
        if (excess <= 1 and is_refined) or size >= LARGEST_REPLICATE_SIZE:
            break
        wanted = max(1.4 * size * excess**2, min(size * (excess * REFINEMENT) ** 2, affordable), size + 1)
        size = min(FIRST_REPLICATE_SIZE * ceil(wanted / FIRST_REPLICATE_SIZE), LARGEST_REPLICATE_SIZE)

    mean, covered, beyond = distribution.by_replicate(funds / unit)
    bought = np.minimum(covered.mean(axis=1) / distribution.mean, 1.0)
    per_simulated_loss = expected_loss / distribution.mean
    shortfalls = np.zeros(len(insured))
    shortfalls[at_risk] = draws.shortfalls / (size * REPLICATES)
    return FundRisk(
        n_draws=size * REPLICATES,
        expected_loss=expected_loss * unit,
        simulated_loss=distribution.mean * expected_loss * unit,
        simulated_loss_se=float(distribution.error(mean)) * expected_loss * unit,
        reserves=reserves * unit,
        reserve_ses=reserve_ses * unit,
        coverages=bought,
        coverage_ses=distribution.error(covered - bought[:, None] * mean) / distribution.mean,
        exhaustion_probabilities=np.minimum(beyond.mean(axis=1) * per_simulated_loss, 1.0),
        exhaustion_ses=distribution.error(beyond) * per_simulated_loss,
        shortfalls=shortfalls * per_simulated_loss * unit,
    )
