"""The unlisted members of the simulated home economy, whose closures and costs follow a planted model.

A member is closed in the year after its sheet with the probability that the logit below gives its ratios, and one
year's closures share a normal factor. In one crisis, all members' ratios are worse. The values are arbitrary, and on
purpose unlike the shipped ones.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.special import expit, ndtr, ndtri

from fairpremium.examples.simulated_world import World, home_economy

PLANTED_LOGIT = {
    "constant": -16.6,
    "log_tangible_equity": -4.5,
    "problem_assets": 11.0,
    "income": -30.0,
    "brokered": 3.0,
    "noncore": 0.0,
    "construction": 4.0,
    "liquid": -2.0,
}
PLANTED_FAILURE_CORRELATION = 0.06
PLANTED_LOSS_RATE, PLANTED_LOSS_RATE_SD = 0.18, 0.1
YEARLY_MERGERS = 0.02
# By year, how many standard deviations worse the members' accounts are.
CRISIS = {2018: 1.8, 2019: 2.4, 2020: 1.0}
# Share of a ratio's variance that is the bank's own habit, and lasts.
HABIT = 0.6


class Members(NamedTuple):
    banks: pd.DataFrame
    sheets: pd.DataFrame
    closures: pd.DataFrame


def _ratios(n_banks: int, n_years: int, crisis: np.ndarray, random: np.random.Generator) -> pd.DataFrame:
    """All within the model's clamps, so that the planted logit is the one that is fitted."""

    def wander() -> np.ndarray:
        habit = np.repeat(random.standard_normal(n_banks), n_years)
        return np.sqrt(HABIT) * habit + np.sqrt(1 - HABIT) * random.standard_normal(n_banks * n_years)

    trouble = wander() + crisis
    return pd.DataFrame(
        {
            "tangible_equity": np.clip(0.1 - 0.012 * trouble + 0.018 * wander(), 0, 0.15),
            "problem_assets": np.clip(0.008 * np.exp(0.5 * trouble + 0.6 * wander()), 0, 0.25),
            "income": np.clip(0.008 - 0.004 * trouble + 0.006 * wander(), -0.05, 0.02),
            "brokered": 0.3 * ndtr(wander()) ** 3,
            "noncore": 0.3 + 0.25 * ndtr(wander()),
            "construction": 0.35 * ndtr(wander()) ** 3,
            "liquid": 0.1 + 0.4 * ndtr(wander()),
        }
    )


def _sheets(years: pd.DataFrame, ratios: pd.DataFrame, random: np.random.Generator) -> pd.DataFrame:
    n, assets = len(years), years["assets"]
    equity = assets * (ratios["tangible_equity"] + 0.004)
    deposits, securities = (assets - equity) * random.uniform(0.8, 0.97, n), assets * ratios["liquid"] * 0.75
    held = securities * random.uniform(0, 0.8, n)
    return pd.DataFrame(
        {
            "bank_id": years["bank_id"],
            "date": years["year_end"],
            "total_assets": assets,
            "total_liabilities": assets - equity,
            "book_equity": equity,
            "intangible_assets": assets * 0.004,
            "total_deposits": deposits,
            "insured_deposits": deposits * years["insured_share"],
            "core_deposits": assets - equity - assets * ratios["noncore"],
            "brokered_deposits": assets * ratios["brokered"],
            "nonperforming_loans": assets * ratios["problem_assets"] * 0.8,
            "foreclosed_assets": assets * ratios["problem_assets"] * 0.2,
            "loan_loss_allowance": assets * 0.009,
            "construction_loans": assets * ratios["construction"],
            "cash": assets * ratios["liquid"] * 0.25,
            "securities": securities,
            "htm_securities": held,
            "htm_fair_value": held * random.uniform(0.9, 1.02, n),
            "net_income": assets * ratios["income"],
            "net_loans": assets * (0.95 - ratios["liquid"]),
            "leverage_ratio": ratios["tangible_equity"],
        }
    )


def simulate_members(world: World, n_banks: int, random: np.random.Generator) -> Members:
    home = home_economy(world)
    calendar = world.years.loc[world.years["country"] == home["country"]].drop_duplicates("year")[
        ["country", "year", "year_end"]
    ]
    calendar = calendar.assign(factor=random.standard_normal(len(calendar)))
    banks = pd.DataFrame([home] * n_banks, index=range(n_banks)).assign(
        bank_id=[f"SIM-M{number:05d}" for number in range(1, n_banks + 1)],
        bank_name=[f"Simulated Member {number}" for number in range(1, n_banks + 1)],
        size=1200 * np.exp(random.normal(0, 1.1, n_banks)) * home["usd_rate"],
        insured_share=random.uniform(0.45, 0.95, n_banks),
    )
    years = banks.merge(calendar, on="country").sort_values(["bank_id", "year"], ignore_index=True)
    n, n_years = len(years), calendar["year"].nunique()
    years["assets"] = years["size"] * np.exp(random.normal(0.04, 0.05, (n_banks, n_years)).cumsum(axis=1).ravel())
    ratios = _ratios(n_banks, n_years, years["year"].map(CRISIS).fillna(0).to_numpy(), random)

    terms = ratios.assign(constant=1.0, problem_assets=np.sqrt(ratios["problem_assets"]))
    terms["log_tangible_equity"] = np.log(terms.pop("tangible_equity") + 0.05)
    threshold = ndtri(expit(terms @ pd.Series(PLANTED_LOGIT)))
    own = np.sqrt(1 - PLANTED_FAILURE_CORRELATION) * random.standard_normal(n)
    is_closed = (own - np.sqrt(PLANTED_FAILURE_CORRELATION) * years["factor"] < threshold) & (
        years["year"] < years["year"].max()
    )
    leaves = is_closed | (random.random(n) < YEARLY_MERGERS)
    is_there = leaves.groupby(years["bank_id"]).cumsum() - leaves == 0

    closed = years[is_closed & is_there]
    total = PLANTED_LOSS_RATE * (1 - PLANTED_LOSS_RATE) / PLANTED_LOSS_RATE_SD**2 - 1
    rates = random.beta(PLANTED_LOSS_RATE * total, (1 - PLANTED_LOSS_RATE) * total, len(closed))
    closures = pd.DataFrame(
        {
            "bank_id": closed["bank_id"],
            "date": closed["year_end"] + pd.to_timedelta(random.integers(20, 360, len(closed)), "D"),
            "kind": "closure",
            "cost": closed["assets"] * rates,
        }
    )
    bought = years[leaves & ~is_closed & is_there & (years["year"] < years["year"].max())].set_index("bank_id")
    banks["member_until"] = banks["bank_id"].map(bought["year_end"] + pd.Timedelta(days=180))
    return Members(
        banks.assign(bank_type="simulated unlisted member"), _sheets(years, ratios, random)[is_there], closures
    )
