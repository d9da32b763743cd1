"""Seeded, simulated banking systems, small enough for many to be the countries of one run."""

import numpy as np
import pandas as pd

LATEST = 2025
CORE = ["total_assets", "book_equity", "total_deposits", "insured_deposits", "nonperforming_loans", "net_income"]
EXTRA = {
    **{"intangible_assets": 0.01, "foreclosed_assets": 0.02, "brokered_deposits": 0.3, "core_deposits": 0.7},
    **{"construction_loans": 0.3, "cash": 0.1, "securities": 0.3},
}
MONEY = [*CORE, *EXTRA]


def system(seed):
    """Its sheets, closures and scheme. Systems differ in size, history, what they report, and who leaves gaps."""
    random = np.random.default_rng(seed)
    n_banks, n_years = int(random.integers(2, 10)), int(random.integers(2, 6))
    years = np.tile(np.arange(LATEST - n_years + 1, LATEST + 1), n_banks)
    sheets = pd.DataFrame({"bank_id": np.repeat(np.arange(n_banks), n_years), "year": years})
    n = len(sheets)
    assets = np.repeat(np.exp(random.normal(7, 1, n_banks)), n_years) * random.uniform(0.9, 1.1, n)
    sheets = sheets.assign(
        total_assets=assets,
        book_equity=assets * random.uniform(0.01, 0.2, n),
        total_deposits=assets * 0.75,
        insured_deposits=assets * random.uniform(0.2, 0.7, n),
        nonperforming_loans=assets * random.uniform(0, 0.08, n),
        net_income=assets * random.uniform(-0.02, 0.02, n),
        **{name: assets * random.uniform(0, most, n) for name, most in EXTRA.items()},
    )
    sheets[[[], list(EXTRA), [*EXTRA, "nonperforming_loans"], list(EXTRA)][seed % 4]] = np.nan
    # About half of the banks leave a figure out, so that one more blank can change what most report.
    gap = [None, "nonperforming_loans", "insured_deposits"][seed % 3]
    if gap:
        sheets.loc[sheets.bank_id >= (n_banks + 1) // 2 + int(random.integers(-1, 2)), gap] = np.nan
    closures = []
    if n_banks > 3 and seed % 2:
        # The second comes after the newest sheets, whose outcome is then known.
        closures = [(n_banks - 1, f"{LATEST}-03-01"), (n_banks - 2, f"{LATEST + 2}-03-01")][: 1 + (seed % 4 == 1)]
        sheets = sheets[(sheets.bank_id != n_banks - 1) | (sheets.year < LATEST)]
    scheme = {
        "year": LATEST,
        "fund_balance": sheets.total_assets.max() * random.choice([-0.01, 0.002, 0.03, 0.2, 3]),
        "target_ratio": random.choice([0.008, 0.02, 0.4]),
        "failure_rate": random.choice([np.nan, 0.004, 0.03]),
    }
    return sheets, pd.DataFrame(closures, columns=["bank_id", "date"]), scheme


def as_frames(systems):
    """By country: what `system` returns."""
    parts = {"balance_sheets": [], "interventions": [], "schemes": []}
    for country, (sheets, closures, scheme) in systems.items():
        dated = sheets.assign(country=country, date=sheets.year.astype(str) + "-12-31").drop(columns="year")
        parts["balance_sheets"].append(dated.assign(bank_id=[f"{country}/{bank}" for bank in sheets.bank_id]))
        named = [f"{country}/{bank}" for bank in closures.bank_id]
        parts["interventions"] += [closures.assign(bank_id=named, kind="closure")] if named else []
        parts["schemes"].append(pd.DataFrame([{"country": country, **scheme}]))
    return {name: pd.concat(frames, ignore_index=True) for name, frames in parts.items() if frames}
