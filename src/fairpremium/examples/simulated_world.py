"""A seeded, simulated banking world with known answers.

Each bank-year's true ln(1 + premium in bp) is a linear model with the planted effects below. Asset volatility
is then solved to give that premium. The effects are arbitrary, and on purpose unlike any paper's findings.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import expit, ndtr

from fairpremium_udfs.numerics.kernel import Floats

PLANTED_OWNER_EFFECTS = {("state", 50): 0.7, ("family", 50): 0.5}
PLANTED_SIZE_EFFECT = 0.15
PLANTED_CRISIS_EFFECT = 1.5
PLANTED_MORAL_HAZARD = 0.06
PLANTED_CORRELATION = 0.45
PLANTED_FORBEARANCE = 0.96

ECONOMIES = "Avaria Borunia Calmora Dovrek Elmsted Farrow Galdia Hesper Ildura Jorvia Kestria Lumara Morvane Norland"
N_CRISIS_ECONOMIES = 4
MARCH_YEAR_ECONOMY = 6
HOME_ECONOMY = 4
LAST_YEAR = 2024
# Type and band of the largest holder; bands below 20 are widely held.
HOLDERS = [(kind, band) for kind in ("state", "family", "company", "financial") for band in (20, 50)]
HOLDERS += [("financial", 0), ("financial", 0), ("company", 5)]


@dataclass(frozen=True)
class World:
    economies: pd.DataFrame
    banks: pd.DataFrame
    years: pd.DataFrame
    """One row per bank and year, in that order, whether or not the bank is still open."""


def call_value(assets: Floats, volatility: Floats) -> Floats:
    """Equity per unit of debt at a one-year horizon."""
    d = np.log(assets) / volatility + volatility / 2
    return assets * ndtr(d) - ndtr(d - volatility)


def _volatility_for(premium: Floats, assets: Floats) -> Floats:
    low, high = np.full_like(assets, 1e-4), np.full_like(assets, 2.0)
    for _ in range(50):
        middle = np.sqrt(low * high)
        is_too_high = call_value(assets, middle) - assets + 1 > premium
        low, high = np.where(is_too_high, low, middle), np.where(is_too_high, middle, high)
    return middle


def _economies(random: np.random.Generator) -> pd.DataFrame:
    names = ECONOMIES.split()
    number = np.arange(len(names))
    return pd.DataFrame(
        {
            "country": [f"Simulated {name}" for name in names],
            "currency": ["SIM$" if n == HOME_ECONOMY else f"SIM-{name[:3].upper()}" for n, name in enumerate(names)],
            "base_risk": random.uniform(1.4, 2.2, len(names)),
            "usd_rate": np.exp(random.uniform(0, 4, len(names))).round(2),
            "has_crises": number < N_CRISIS_ECONOMIES,
            "fiscal_year_end_month": np.where(number == MARCH_YEAR_ECONOMY, 3, 12),
        }
    )


def home_economy(world: World) -> pd.Series:
    """The one whose whole system is simulated. The others have listed banks only."""
    return world.economies.iloc[min(HOME_ECONOMY, len(world.banks) - 1)]


def _banks(economies: pd.DataFrame, count: int, random: np.random.Generator) -> pd.DataFrame:
    banks = economies.iloc[np.arange(count) % len(economies)].reset_index(drop=True)
    holders = [HOLDERS[i] for i in random.permutation(count) % len(HOLDERS)]
    stake_ranges = {0: (1.5, 4.5), 5: (6, 19), 20: (22, 48), 50: (52, 80)}
    # Centred within each kind of holder, so that chance adds nothing to the planted effects.
    quirks = pd.Series(random.normal(0, 0.15, count))
    quirks -= quirks.groupby(pd.Series(holders)).transform("mean")
    return banks.assign(
        bank_id=[f"SIM-{number:04d}" for number in range(1, count + 1)],
        bank_name=[f"Simulated Bank {number}" for number in range(1, count + 1)],
        owner_type=[kind for kind, _ in holders],
        share_pct=[round(random.uniform(*stake_ranges[band]), 1) for _, band in holders],
        is_group_affiliated=random.random(count) < 0.15,
        own_risk=[PLANTED_OWNER_EFFECTS.get(holder, 0.0) for holder in holders] + quirks.to_numpy(),
        log_size=random.normal(0, 1, count),
        usual_capital=random.uniform(0.07, 0.16, count),
        deposit_share=random.uniform(0.6, 0.85, count),
        efficiency=random.uniform(0.55, 1, count),
    )


def _plant_interventions(years: pd.DataFrame, random: np.random.Generator) -> pd.DataFrame:
    """The odds of an intervention rise with last year's premium, and in a crisis. A third are closures."""
    by_bank = years.groupby("bank_id")
    odds = -9 + 1.6 * by_bank["log_premium"].shift() + 4 * years["is_crisis"]
    is_hit = pd.Series(random.random(len(years)) < expit(odds))
    is_first = is_hit & (is_hit.groupby(years["bank_id"]).cumsum() == 1)
    is_closed = is_first & (random.random(len(years)) < 1 / 3)
    return years.assign(
        is_intervened=is_first,
        is_closed=is_closed,
        is_open=is_closed.groupby(years["bank_id"]).cumsum() - is_closed == 0,
        intervention_date=years["year_end"] - pd.to_timedelta(random.integers(20, 130, len(years)), "D"),
    )


def simulate_world(n_banks: int, n_years: int, random: np.random.Generator) -> World:
    economies = _economies(random)
    banks = _banks(economies, n_banks, random)
    years = banks.merge(pd.DataFrame({"year": range(LAST_YEAR - n_years + 1, LAST_YEAR + 1)}), how="cross")
    n = len(years)
    first_days = pd.to_datetime(
        pd.DataFrame({"year": years["year"], "month": years["fiscal_year_end_month"], "day": 1})
    )
    years["year_end"] = first_days + pd.offsets.MonthEnd()
    years["is_crisis"] = years["has_crises"] & ((LAST_YEAR - years["year"]) % 10 == 1)

    log_size = years["log_size"] + random.normal(0.04, 0.04, (n_banks, n_years)).cumsum(axis=1).ravel()
    years["debt"] = 20_000 * np.exp(log_size) * years["usd_rate"]
    years["capital"] = years["usual_capital"] * np.exp(random.normal(0, 0.15, n) - 0.5 * years["is_crisis"])
    years["log_premium"] = np.maximum(
        years["base_risk"]
        + years["own_risk"]
        + PLANTED_SIZE_EFFECT * log_size
        + PLANTED_CRISIS_EFFECT * years["is_crisis"]
        + random.normal(0, 0.4, n),
        0.01,
    )
    years["volatility"] = _volatility_for(
        np.expm1(years["log_premium"].to_numpy()) / 1e4, 1 + years["capital"].to_numpy()
    )
    years["insured_share"] = random.uniform(0.3, 0.8, n)
    years["nonperforming_share"] = 0.02 + PLANTED_MORAL_HAZARD * years["insured_share"] + random.uniform(-0.02, 0.02, n)
    return World(economies, banks, _plant_interventions(years, random))
