"""The simulated home economy's insurer: its register, its record, its fund, and the figures for its scorecard."""

import numpy as np
import pandas as pd

from fairpremium.examples.simulated_members import PLANTED_LOSS_RATE, simulate_members
from fairpremium.examples.simulated_world import LAST_YEAR, World, home_economy

SCHEME = {"is_explicit": True, "official_premium_bps": 18, "target_ratio": 0.03, "scorecard": "eba_2023"}
FUND_RATIO, CREDIT_LINE_RATIO = 0.029, 0.05
# The record before the first sheets is calm, so that the crisis among the sheets is its only one.
CALM_YEARS, CALM_CLOSURE_RATE = 32, 0.002
# What the listed banks report besides, as shares of assets, so that their returns are complete.
LISTED_RATIOS = {
    **{"intangible_assets": 0.004, "foreclosed_assets": 0.001, "brokered_deposits": 0.01, "core_deposits": 0.6},
    **{"construction_loans": 0.02, "cash": 0.1, "securities": 0.25},
}


def _figures(sheets: pd.DataFrame, random: np.random.Generator) -> pd.DataFrame:
    n, assets = len(sheets), sheets["total_assets"]
    density = random.uniform(0.35, 0.7, n)
    return sheets[["bank_id", "date"]].assign(
        risk_weighted_assets=assets * density,
        cet1_ratio=sheets["leverage_ratio"] / density,
        liquidity_coverage_ratio=1 + 3 * (sheets["cash"] + sheets["securities"]) / assets,
        net_stable_funding_ratio=random.uniform(1.05, 1.5, n),
        unencumbered_assets=assets * random.uniform(0.85, 0.98, n),
    )


def _calm_record(first_sheets: pd.DataFrame, random: np.random.Generator) -> pd.DataFrame:
    last = first_sheets["date"].dt.year.max()
    years, n_members = np.arange(last - CALM_YEARS, last + 1), len(first_sheets)
    scale, n_closures = 1.04 ** (years - last), random.binomial(n_members, CALM_CLOSURE_RATE, len(years))
    closed_assets = [random.choice(first_sheets["total_assets"], n).sum() for n in n_closures]
    return pd.DataFrame(
        {
            "year": years,
            "n_members": n_members,
            "insured_amount": first_sheets["insured_deposits"].sum() * scale,
            "n_closures": n_closures,
            "loss": PLANTED_LOSS_RATE * scale * closed_assets,
        }
    )


def with_whole_system(
    tables: dict[str, pd.DataFrame], world: World, n_members: int, random: np.random.Generator
) -> dict[str, pd.DataFrame]:
    """The listed banks' tables, with the home economy made a whole system. Only a whole system has a fund."""
    home, members = home_economy(world)["country"], simulate_members(world, n_members, random)
    banks = pd.concat([tables["banks"], members.banks.filter([*tables["banks"], "member_until"])], ignore_index=True)
    banks.loc[banks["country"] == home, "member_from"] = "1920-01-01"
    listed = tables["balance_sheets"].copy()
    is_at_home = listed["bank_id"].isin(banks.loc[banks["country"] == home, "bank_id"])
    for name, ratio in LISTED_RATIOS.items():
        listed[name] = (listed["total_assets"] * ratio).where(is_at_home)
    sheets = pd.concat([listed[is_at_home], members.sheets], ignore_index=True)
    insured = sheets.loc[sheets["date"] == sheets["date"].max(), "insured_deposits"].sum()

    schemes = tables["schemes"].assign(fund_balance=np.nan, target_ratio=np.nan)
    schemes = pd.concat([schemes[schemes["country"] != home], schemes[schemes["country"] == home].assign(**SCHEME)])
    is_today = (schemes["country"] == home) & (schemes["year"] == LAST_YEAR)
    schemes.loc[is_today, ["fund_balance", "credit_line"]] = insured * FUND_RATIO, insured * CREDIT_LINE_RATIO
    record = _calm_record(sheets[sheets["date"] == sheets["date"].min()], random)
    return tables | {
        "banks": banks,
        "balance_sheets": pd.concat([listed[~is_at_home], sheets]),
        "interventions": pd.concat([tables["interventions"], members.closures]),
        "schemes": schemes,
        "bank_figures": _figures(sheets, random),
        "loss_history": record.assign(country=home),
    }
