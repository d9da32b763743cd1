"""A fund's path under each policy, on the same draws of losses."""

from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from fairpremium_udfs.numerics.failures.loss_paths import Cycle, LossSampler, Members
from fairpremium_udfs.numerics.kernel import Floats

YEARS_SHOWN = 10
LEVELS = {"p01": 0.01, "p05": 0.05, "p25": 0.25, "p50": 0.5, "p75": 0.75, "p95": 0.95}
DRAWS = (8, 512, 4)
# A solved rate puts one path exactly on its target, and rounding must not take it off.
ROUNDING = 1e-12


class Economy(NamedTuple):
    fund_ratio: float
    """The opening fund over the insured amount."""
    growth: float
    fund_yield: float
    cost_rate: float
    highest_rate: float
    crisis_odds: float
    """The crisis starts with a year as bad as one in this many."""


class Policy(NamedTuple):
    rate: float
    """NaN to have it solved."""
    target_ratio: float
    years: float
    confidence: float


def _ratios(flows: Floats, opening: float, economy: Economy) -> Floats:
    """Fund over the insured amount at each year's end, for flows that are shares of the amount at its start."""
    ratios, last = np.empty_like(flows), np.full(flows.shape[1:], opening)
    for year, flow in enumerate(flows):
        last = ratios[year] = (last * (1 + economy.fund_yield) + flow) / (1 + economy.growth)
    return ratios


def _rates_needed(unfunded: Floats, per_rate: Floats, policy: Policy, opening: float) -> tuple[float, float]:
    """The flat rates that reach the target by its year, and that stand at it in that year, with the confidence."""
    by_year = ((policy.target_ratio - unfunded) / per_rate)[: int(policy.years)]
    reaching, holding = np.quantile(
        [by_year.min(axis=0), by_year[-1]], policy.confidence, axis=1, method="inverted_cdf"
    )
    return 0.0 if opening >= policy.target_ratio else max(reaching, 0.0), max(holding, 0.0)


class _Paths(NamedTuple):
    """The fund ratio with no premium, by year and path. A rate moves all of a year's paths alike."""

    ratios: Floats
    statistics: dict[str, Floats]

    @classmethod
    def of(cls, ratios: Floats) -> "_Paths":
        ordered = np.sort(ratios[:YEARS_SHOWN], axis=1)
        quantiles = {name: ordered[:, int(level * ordered.shape[1])] for name, level in LEVELS.items()}
        return cls(ratios, {**quantiles, "mean": ordered.mean(axis=1)})


def _so_far(happens: np.ndarray, at_start: bool) -> Floats:
    ever = np.full(happens.shape[1], at_start)
    return np.array([np.count_nonzero(np.logical_or(ever, year, out=ever)) / len(ever) for year in happens])


def _years(paths: _Paths, premiums: Floats, opening: float, target: float) -> list[dict[str, float]]:
    ratios, premiums = paths.ratios[:YEARS_SHOWN], premiums[:YEARS_SHOWN]
    is_at_target = ratios >= target - ROUNDING - premiums
    columns = {
        **{name: values + premiums[:, 0] for name, values in paths.statistics.items()},
        "exhaustion": _so_far(ratios < -premiums, opening < 0),
        "reached": _so_far(is_at_target, opening >= target),
        "at_target": np.count_nonzero(is_at_target, axis=1) / ratios.shape[1],
    }
    return [{name: values[year] for name, values in columns.items()} for year in range(YEARS_SHOWN)]


def project_fund(members: Members, cycle: Cycle, economy: Economy, policies: list[Policy]) -> list[dict[str, object]]:
    """Per policy: its rates, and each year's figures over the whole cycle and after a crisis in the first year."""
    n_years = int(max(YEARS_SHOWN, *(policy.years for policy in policies)))
    sampler, opening = LossSampler(members, cycle, n_years), economy.fund_ratio
    # The fund is linear in the rate: what it would be with no premium, plus the rate times an annuity.
    usual, in_crisis = (
        _Paths.of(
            _ratios(-economy.cost_rate - losses.reshape(-1, n_years).T.copy() / members.insured.sum(), opening, economy)
        )
        for losses in (sampler.draw(0, DRAWS), sampler.draw(0, DRAWS, first_factor=-ndtri(1 / economy.crisis_odds)))
    )
    per_rate = _ratios(np.ones((n_years, 1)), 0.0, economy)
    results: list[dict[str, object]] = []
    for policy in policies:
        needed, holding = _rates_needed(usual.ratios, per_rate, policy, opening)
        rate = min(needed, economy.highest_rate) if np.isnan(policy.rate) else policy.rate
        results.append(
            {
                "rate": rate,
                "needed_rate": needed,
                "holding_rate": holding,
                "usual": _years(usual, rate * per_rate, opening, policy.target_ratio),
                "crisis": _years(in_crisis, rate * per_rate, opening, policy.target_ratio),
            }
        )
    return results
