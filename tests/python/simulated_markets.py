"""Simulated markets whose true premiums are known: each is a country, and each of its banks one year."""

import numpy as np
import pandas as pd

import reference

VOLATILITY, DEBT = 0.04, 1000.0
FIVE_DAYS = pd.bdate_range("2021-01-01", "2021-12-31").delete(slice(10, None, 31))[:253]
SIX_DAYS = pd.bdate_range("2021-01-01", "2021-12-31", freq="C", weekmask="1111110")
PRICE_LIMIT = 0.046


def _normal(random, shape):
    return random.standard_normal(shape)


def _student(random, shape):
    return random.standard_t(4, shape) / np.sqrt(2)


def _jumps(random, shape):
    """Three a year, which make up half of the variance."""
    jumps = np.sqrt(random.poisson(3 / shape[1], shape) * shape[1] / 3) * random.standard_normal(shape)
    return (random.standard_normal(shape) + jumps) / np.sqrt(2)


def _garch(random, shape):
    """GARCH(1, 1) with weights of 0.1 and 0.85, after a year's run-in."""
    shocks, variance = random.standard_normal((2 * shape[1], shape[0])), 1.0
    for day in shocks:
        day *= np.sqrt(variance)
        variance = 0.05 + 0.1 * day**2 + 0.85 * variance
    return shocks[shape[1] :].T


def _limited(equity, fall=PRICE_LIMIT, rise=PRICE_LIMIT):
    for day in range(1, equity.shape[1]):
        equity[:, day] = equity[:, day].clip(*np.outer([1 - fall, 1 + rise], equity[:, day - 1]))
    return equity


def _smoothed(equity):
    """Each day the quote closes half of its gap to the true value."""
    for day in range(1, equity.shape[1]):
        equity[:, day] = np.sqrt(equity[:, day] * equity[:, day - 1])
    return equity


MARKETS = {
    "Normal returns": (_normal, FIVE_DAYS, np.copy),
    "t(4) returns": (_student, FIVE_DAYS, np.copy),
    "Jumps": (_jumps, FIVE_DAYS, np.copy),
    "GARCH": (_garch, FIVE_DAYS, np.copy),
    "A daily limit of 4.6%": (_normal, FIVE_DAYS, _limited),
    "Smoothed prices": (_normal, FIVE_DAYS, _smoothed),
    "A six-day week": (_normal, SIX_DAYS, np.copy),
    "A daily limit of 3.5%": (_normal, FIVE_DAYS, lambda equity: _limited(equity, 0.035, 0.035)),
    "Limits of 3.5% down and 4.6% up": (_normal, FIVE_DAYS, lambda equity: _limited(equity, 0.035)),
}


def simulate(n_banks, n_markets=None):
    """The input frames, and the truth by bank. Assets start 6% above the debt, and have a volatility of 4% a year."""
    quotes, truths = [], []
    for number, (market, (shocks, days, quoted)) in enumerate(list(MARKETS.items())[:n_markets]):
        moves = shocks(np.random.default_rng(number), (n_banks, len(days) - 1)) * VOLATILITY / np.sqrt(len(days) - 1)
        assets = 1.06 * DEBT * np.exp(np.pad(moves, ((0, 0), (1, 0))).cumsum(axis=1))
        equity = quoted(np.maximum(reference.call(assets, VOLATILITY, DEBT)[0], 1e-9))
        ids = [f"{number}-{bank}" for bank in range(n_banks)]
        quotes.append(
            pd.DataFrame(
                {"bank_id": np.repeat(ids, len(days)), "date": np.tile(days, n_banks), "market_cap": equity.ravel()}
            )
        )
        truth = {"true_bps": 1e4 * reference.put(assets[:, -1], VOLATILITY, DEBT), "true_assets": assets[:, -1]}
        truths.append(pd.DataFrame({"bank_id": ids, "market": market, **truth}))
    truth = pd.concat(truths)
    sheets = truth[["bank_id"]].assign(country=truth.market, date="2021-12-31", total_liabilities=DEBT)
    return {"balance_sheets": sheets, "market_data": pd.concat(quotes)}, truth


def judged(premiums, truth):
    """By market and method: bias, coverage, and how often each of the two warnings fired."""
    rows = premiums[premiums.status == "ok"].merge(truth, on="bank_id")
    rows = rows.assign(
        ratio=rows.premium_bps / rows.true_bps,
        covered=rows.true_bps.between(rows.premium_low_bps, rows.premium_high_bps),
        assets_covered=rows.true_assets.between(rows.asset_value_low, rows.asset_value_high),
        smoothed=rows.warnings.str.contains("smoothed_prices"),
        limited=rows.warnings.str.contains("price_limit"),
        volatility=rows.asset_volatility / VOLATILITY,
        is_weak=rows.true_assets < 1.03 * DEBT,
    ).assign(warned=lambda rows: rows.smoothed | rows.limited, weak_ratio=lambda rows: rows.ratio.where(rows.is_weak))
    groups = rows.groupby(["market", "method"])
    shares = groups[["covered", "assets_covered", "smoothed", "limited", "warned", "volatility"]].mean()
    return shares.join(groups[["ratio", "weak_ratio"]].median()).assign(
        of_total=groups.premium_bps.sum() / groups.true_bps.sum()
    )
