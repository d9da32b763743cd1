"""The distribution of an insurer's cumulative loss, year by year."""

from dataclasses import dataclass

import numpy as np

from fairpremium_udfs.numerics.failures.loss_paths import Cycle, LossSampler, Members
from fairpremium_udfs.numerics.kernel import Floats, vector_kernel

LEVELS = {"p50": 0.5, "p90": 0.9, "p95": 0.95, "p99": 0.99, "p999": 0.999}
TAIL = 0.99
BATCH_PATHS, REUSES = 256, 8
FIRST_BATCHES, MOST_BATCHES = 8, 512


@dataclass(frozen=True)
class Outlook:
    horizons: list[dict[str, float]]
    tail_shares: Floats
    n_draws: int


def _quantile(ordered: Floats, level: float) -> float:
    return float(ordered[min(max(int(np.ceil(level * len(ordered))) - 1, 0), len(ordered) - 1)])


@vector_kernel
def _counts_up_to(batches: Floats, value: float) -> Floats:
    counts = np.empty(len(batches))
    for batch in range(len(batches)):
        count = 0
        for draw in range(batches.shape[1]):
            count += batches[batch, draw] <= value
        counts[batch] = count
    return counts


def _quantile_and_error(batches: Floats, ordered: Floats, level: float) -> tuple[float, float]:
    """The batches' spread gives the error of the probability, and the quantiles two errors away turn it into money."""
    value = _quantile(ordered, level)
    error = _counts_up_to(batches, value).std(ddof=1) / batches.shape[1] / np.sqrt(len(batches))
    return value, (_quantile(ordered, level + 2 * error) - _quantile(ordered, level - 2 * error)) / 4


def _totals(losses: Floats) -> Floats:
    """Over the years, which NumPy's own sum of so short an axis does slowly."""
    return losses @ np.ones(losses.shape[2])


def _describe(batches: Floats, realised: float) -> dict[str, float]:
    ordered = np.sort(batches, axis=None)
    found = {
        "mean": ordered.mean(),
        "mean_se": batches.mean(axis=1).std(ddof=1) / np.sqrt(len(batches)),
        "tail_mean": ordered[int(TAIL * len(ordered)) :].mean(),
        # A loss that many paths share, such as none at all, stands in the middle of them.
        "percentile": np.nan
        if np.isnan(realised)
        else ((ordered < realised).mean() + (ordered <= realised).mean()) / 2,
    }
    for name, level in LEVELS.items():
        found[name], found[f"{name}_se"] = _quantile_and_error(batches, ordered, level)
    return found


def loss_outlook(members: Members, cycle: Cycle, realised: Floats, allowed_error: float) -> Outlook:
    """Batches are added until the last year's 99th percentile is within the relative error, or the work runs out."""
    sampler = LossSampler(members, cycle, len(realised))
    rounds = [sampler.draw(0, (FIRST_BATCHES, BATCH_PATHS, REUSES))]
    totals = _totals(rounds[0])
    tail_start, error = _quantile_and_error(totals, np.sort(totals, axis=None), TAIL)
    # Members' shares of the tail come from the later rounds, and the long run does without them.
    n_more = 0 if cycle.is_renewed and error <= allowed_error * tail_start else FIRST_BATCHES
    while n_more:
        rounds.append(sampler.draw(len(rounds), (n_more, BATCH_PATHS, REUSES), tail_start))
        totals = np.concatenate([totals, _totals(rounds[-1])])
        value, error = _quantile_and_error(totals, np.sort(totals, axis=None), TAIL)
        shortfall = (error / (allowed_error * value)) ** 2 if value else 0.0
        wanted = int(len(totals) * min(1.15 * shortfall - 1, 2)) + 1
        n_more = min(wanted, MOST_BATCHES - len(totals)) if shortfall > 1 else 0
    so_far, horizons = np.zeros_like(totals), []
    for year, loss in enumerate(realised):
        so_far += np.concatenate([losses[:, :, year] for losses in rounds])
        horizons.append(_describe(so_far, loss))
    return Outlook(horizons, sampler.tail_shares(), totals.size)
