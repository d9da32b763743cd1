"""A simulated banking system of the US's size, reporting every quarter under the FDIC's headings."""

from pathlib import Path

import numpy as np
import pandas as pd
from scipy.special import expit

N_QUARTERS = 120
FIRST_QUARTER = "1996Q1"


def write_system(folder: Path, n_banks: int) -> Path:
    """Every bank files every quarter until it is closed, and one in twenty-five is."""
    random, shape = np.random.default_rng(0), (n_banks, N_QUARTERS)

    def drifting(spread: float) -> np.ndarray:
        return spread * (
            random.normal(0, 0.7, (n_banks, 1)) + np.sin(random.uniform(0, 7, (n_banks, 1)) + np.arange(N_QUARTERS) / 9)
        )

    days = pd.period_range(FIRST_QUARTER, periods=N_QUARTERS, freq="Q").end_time.normalize()
    assets = 2e5 * np.exp(random.normal(0, 1.6, (n_banks, 1)) + random.normal(0.01, 0.03, shape).cumsum(axis=1))
    equity, bad, building = 0.1 + drifting(0.02), 0.008 * np.exp(drifting(0.9)), 0.04 * np.exp(drifting(0.7))
    odds = -6.4 - 45 * equity + 9 * np.sqrt(bad) + 5 * building + 1.2 * np.sin(np.arange(N_QUARTERS) / 7)
    is_closed = random.random(shape) < expit(odds)
    is_filed = np.cumsum(is_closed, axis=1) - is_closed == 0
    ratios = {
        "ASSET": 1,
        "EQ": equity,
        "DEP": 0.8,
        "INTAN": 0.003,
        "NETINC": (0.008 + drifting(0.005)) * days.month.to_numpy() / 12,
        "NCLNLS": bad,
        "ORE": bad / 4,
        "LNATRES": 0.01,
        "LNRECONS": building,
        "BRO": 0.02 * np.exp(drifting(0.8)),
        "COREDEP": 0.65 + drifting(0.04),
        "CHBAL": 0.06,
        "SC": 0.2 + drifting(0.04),
        "SCHA": 0.04,
        "SCHF": 0.038,
    }
    bank, quarter = np.nonzero(is_filed)
    sheets = {"CERT": bank + 1, "REPDTE": days.strftime("%Y%m%d").to_numpy()[quarter], "ESTINS": 70.0, "RBCRWAJ": 15.0}
    sheets |= {heading: (assets * ratio)[is_filed].astype(np.int64) for heading, ratio in ratios.items()}
    folder.mkdir()
    pd.DataFrame(sheets).to_parquet(folder / "financials.parquet")
    bank, quarter = np.nonzero(is_closed & is_filed)
    closures = {
        "bank_id": bank + 1,
        "date": days[quarter] + pd.Timedelta(days=40),
        "kind": "closure",
        "cost": assets[bank, quarter] * random.beta(2, 7, len(bank)),
    }
    pd.DataFrame(closures).to_csv(folder / "interventions.csv", index=False)
    (folder / "fairpremium.yml").write_text("simulated: true\n")
    return folder


def add_scorecard_figures(folder: Path) -> Path:
    """What all four shipped scorecards need, at each year's end."""
    sheets = pd.read_parquet(folder / "financials.parquet").query("REPDTE.str.endswith('1231')")
    random, assets = np.random.default_rng(1), sheets["ASSET"]
    shares = {"tier1_capital": 0.12, "pretax_income_12m": 0.02, "commercial_loans": 0.2, "residential_loans": 0.4}
    shares |= {"risk_weighted_assets": 0.9, "unencumbered_assets": 1.0}
    levels = {"cet1_ratio": 0.2, "liquidity_coverage_ratio": 2.5, "net_stable_funding_ratio": 1.5, "ratio_points": 60}
    figures = pd.DataFrame({"bank_id": sheets["CERT"], "date": sheets["REPDTE"], "resolvability_points": 15})
    for name, most in ({name: assets * share for name, share in shares.items()} | levels).items():
        figures[name] = most * random.uniform(0.5, 1, len(sheets))
    figures.assign(examiner_rating=random.integers(1, 9, len(sheets))).to_parquet(folder / "bank_figures.parquet")
    (folder / "schemes.csv").write_text("country,year,scorecard\nUS,1996,fdic_small_bank\n")
    return folder
