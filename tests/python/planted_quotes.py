"""Splits and bad quotes planted in the US firms' prices, with a share count once a quarter. Each copy has one year."""

import numpy as np
import pandas as pd

import fairpremium
from harness import SHARED

US = SHARED / "data" / "us"
RATIOS = np.array([1.25, 1.5, 2, 3, 5, 10])


def with_quarterly_counts():
    quotes = pd.read_csv(US / "market_data.csv", parse_dates=["date"]).query("market_cap > 0 and price > 0")
    place = quotes.groupby(["bank_id", quotes.date.dt.to_period("Q")]).cumcount(ascending=False)
    is_counted = (place == 0) | ~quotes.bank_id.duplicated()
    return quotes.assign(shares_outstanding=(quotes.market_cap / quotes.price).where(is_counted)).drop(
        columns="market_cap"
    )


def _split(quotes, random):
    ratio, is_after = (
        random.choice(RATIOS) ** random.choice([-1, 1]),
        np.arange(len(quotes)) >= random.integers(1, len(quotes)),
    )
    factor = np.where(is_after, ratio, 1)
    return quotes.assign(price=quotes.price / factor, shares_outstanding=quotes.shares_outstanding * factor)


def _bad_quote(quotes, random):
    factor, is_bad = (
        random.choice([2.5, 3, 10, 100]) ** random.choice([-1.0, 1]),
        np.arange(len(quotes)) == random.integers(1, len(quotes) - 1),
    )
    return quotes.assign(price=quotes.price * np.where(is_bad, factor, 1))


def share_mended(n_years, **assumptions):
    """By fault and method, the share of years whose premium is within 10% plus 0.1 bp of the clean one."""
    random, by_bank = np.random.default_rng(0), dict(list(with_quarterly_counts().groupby("bank_id")))
    sheets = dict(list(pd.read_csv(US / "balance_sheets.csv").groupby("bank_id")))
    years = pd.read_csv(SHARED / "reference" / "us_premiums.csv").query("method == 'duan'")
    quotes, own_sheets, copies = [], [], []
    for trial, year in enumerate(years.sample(n_years, replace=n_years > len(years), random_state=0).itertuples()):
        history = by_bank[year.bank_id]
        opening = history.date[(history.date.dt.year < year.fiscal_year) & history.shares_outstanding.notna()].max()
        clean = history[history.date.between(opening, f"{year.fiscal_year}-12-31")]
        for fault, planted in {
            "clean": clean,
            "split": _split(clean, random),
            "bad_quote": _bad_quote(clean, random),
        }.items():
            name = f"{fault} {trial}"
            quotes.append(planted.assign(bank_id=name))
            own_sheets.append(sheets[year.bank_id].assign(bank_id=name))
            copies.append({"bank_id": name, "country": fault, "fiscal_year": year.fiscal_year, "trial": trial})
    copies = pd.DataFrame(copies)
    frames = {
        "banks": copies[["bank_id", "country"]],
        "market_data": pd.concat(quotes),
        "balance_sheets": pd.concat(own_sheets),
    }
    with fairpremium.run(frames, only="premiums", assumptions={"waived_checks": "two_ids", **assumptions}) as results:
        found = results.table("bank_year_premiums").query("method in ('duan', 'ronn_verma')").merge(copies)
    bps = found.pivot(index=["method", "trial"], columns="country", values="premium_bps")
    is_near = bps.drop(columns="clean").sub(bps.clean, axis=0).abs().le(0.1 * bps.clean + 0.1, axis=0)
    return is_near.groupby("method").mean()
