"""A fund's path under each policy, on the same draws of losses."""

from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from fairpremium_udfs.numerics.failures.fund_year import next_ratio
from fairpremium_udfs.numerics.failures.loss_paths import Cycle, LossSampler, Members
from fairpremium_udfs.numerics.kernel import Floats

YEARS_SHOWN = 10
LEVELS = {"p01": 0.01, "p05": 0.05, "p25": 0.25, "p50": 0.5, "p75": 0.75, "p95": 0.95}
DRAWS, PUBLISHED_DRAWS = (8, 512, 4), (4, 512, 1)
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
    is_holding: float = 0.0
    """1 if the solved rate must stand at the target under both views, and 0 if it need only touch it in today's."""
    floor_ratio: float = np.nan
    rate_below_floor: float = np.nan
    rate_above_target: float = np.nan

    def rate_at(self, ratios: Floats) -> Floats:
        """The rate of a year that opens with the fund at these ratios."""
        rates = np.where(
            (ratios > self.target_ratio) & (self.rate_above_target >= 0), self.rate_above_target, self.rate
        )
        return np.where((ratios < self.floor_ratio) & (self.rate_below_floor >= 0), self.rate_below_floor, rates)


def follow_policy(policy: Policy, opening: float, flows: Floats, economy: Economy) -> tuple[Floats, Floats]:
    """The fund ratio by year and path, and each year's mean rate. Flows are shares of the year's opening amount."""
    ratios, rates, last = np.empty_like(flows), np.empty(len(flows)), np.full(flows.shape[1:], opening)
    for year, flow in enumerate(flows):
        charged = policy.rate if _is_flat(policy) else policy.rate_at(last)
        last = ratios[year] = next_ratio(last, charged + flow, economy.fund_yield, economy.growth)
        rates[year] = np.mean(charged)
    return ratios, rates


def _ratios(flows: Floats, opening: float, economy: Economy) -> Floats:
    return follow_policy(Policy(0.0, np.nan, np.nan, np.nan), opening, flows, economy)[0]


class _Rates(NamedTuple):
    """The lowest flat rates that meet a policy's target by its year, with its confidence."""

    reaching: float
    holding: float
    steady: float
    """Holding it on average too. A quantile alone ignores losses in a small system, where most paths have none."""


def _statistics(ratios: Floats) -> dict[str, Floats]:
    ordered = np.sort(ratios, axis=1)
    quantiles = {name: ordered[:, int(level * ordered.shape[1])] for name, level in LEVELS.items()}
    return {**quantiles, "mean": ordered.mean(axis=1)}


def _so_far(happens: np.ndarray, at_start: bool) -> Floats:
    ever = np.full(happens.shape[1], at_start)
    return np.array([np.count_nonzero(np.logical_or(ever, year, out=ever)) / len(ever) for year in happens])


class _View:
    """One set of draws. Under a flat rate, the fund is what it would be with none plus the rate times an annuity."""

    def __init__(self, members: Members, losses: Floats, economy: Economy) -> None:
        self.economy = economy
        self.flows = -economy.cost_rate - losses.reshape(-1, losses.shape[-1]).T.copy() / members.insured.sum()
        self.unfunded = _ratios(self.flows, economy.fund_ratio, economy)
        self.annuity = _ratios(np.ones((len(self.flows), 1)), 0.0, economy)
        self.unfunded_statistics = _statistics(self.unfunded[:YEARS_SHOWN])

    def rates(self, policy: Policy) -> _Rates:
        by_year = ((policy.target_ratio - self.unfunded) / self.annuity)[: int(policy.years)]
        reaching, holding = np.quantile(
            [by_year.min(axis=0), by_year[-1]], policy.confidence, axis=1, method="inverted_cdf"
        )
        reaching = 0.0 if self.economy.fund_ratio >= policy.target_ratio else reaching
        return _Rates(max(reaching, 0.0), max(holding, 0.0), max(holding, by_year[-1].mean(), 0.0))

    def years(self, policy: Policy) -> list[dict[str, float]]:
        opening, target = self.economy.fund_ratio, policy.target_ratio
        ratios, rates = follow_policy(policy, opening, self.flows[:YEARS_SHOWN], self.economy)
        premiums = policy.rate * self.annuity[:YEARS_SHOWN, 0]
        moved = {name: values + premiums for name, values in self.unfunded_statistics.items()}
        is_at_target = ratios >= target - ROUNDING
        columns = {
            **(moved if _is_flat(policy) else _statistics(ratios)),
            "rate": rates,
            "exhaustion": _so_far(ratios < 0, opening < 0),
            "reached": _so_far(is_at_target, opening >= target),
            "at_target": np.count_nonzero(is_at_target, axis=1) / ratios.shape[1],
        }
        return [{name: values[year] for name, values in columns.items()} for year in range(YEARS_SHOWN)]


def _is_flat(policy: Policy) -> bool:
    return bool(np.isnan([policy.rate_below_floor, policy.rate_above_target]).all())


def loss_ratio_paths(members: Members, cycle: Cycle) -> Floats:
    """By path and year, the loss over the insured amount."""
    losses = LossSampler(members, cycle, YEARS_SHOWN).draw(0, PUBLISHED_DRAWS)
    return losses.reshape(-1, YEARS_SHOWN) / members.insured.sum()


def project_fund(
    members: Members,
    cycle: Cycle,
    economy: Economy,
    policies: list[Policy],
    long_run: tuple[Members, Cycle] | None = None,
) -> list[dict[str, object]]:
    """Per policy: its rates, and each year's figures in today's view, after a crisis in the first year, and in the
    long run. Without a long run, today's view stands for it."""
    n_years = int(max(YEARS_SHOWN, *(policy.years for policy in policies)))
    sampler = LossSampler(members, cycle, n_years)
    today = _View(members, sampler.draw(0, DRAWS), economy)
    crisis = _View(members, sampler.draw(0, DRAWS, first_factor=-ndtri(1 / economy.crisis_odds)), economy)
    ever = _View(long_run[0], LossSampler(*long_run, n_years).draw(0, DRAWS), economy) if long_run else today
    results: list[dict[str, object]] = []
    for asked in policies:
        now, later = today.rates(asked), ever.rates(asked)
        needed = max(now.steady, later.steady) if asked.is_holding else now.reaching
        policy = asked._replace(rate=min(needed, economy.highest_rate)) if np.isnan(asked.rate) else asked
        from_target, _ = follow_policy(policy, policy.target_ratio, ever.flows[:YEARS_SHOWN], economy)
        results.append(
            {
                "rate": float(policy.rate_at(np.array(economy.fund_ratio))),
                "usual_rate": policy.rate,
                "needed_rate": needed,
                "holding_rate": now.holding,
                "todays_rate": now.steady,
                "long_run_rate": later.steady,
                "long_run_reaching_rate": later.reaching,
                "target_survival": (from_target.min(axis=0) >= 0).mean(),
                "usual": today.years(policy),
                "crisis": crisis.years(policy),
                "long_run": ever.years(policy),
            }
        )
    return results
