"""Daily quotes of one simulated economy: correlated asset paths, seen through the call formula."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa

from fairpremium.examples.simulated_world import PLANTED_CORRELATION, call_value
from fairpremium_udfs.numerics.kernel import Floats
from fairpremium_udfs.numerics.options import implied_assets_batch

HOLIDAYS_PER_YEAR = 9
SHARE_ISSUE_RISE = 0.4
ANNOUNCEMENT_JUMP = 0.25
# The economy's first bank issues shares, and its second announces a merger, on this trading day of its last year.
EVENT_DAY = 60


def _paths(banks: pd.DataFrame, opening_equity: Floats, n_days: int, random: np.random.Generator) -> Floats:
    """Market caps by bank and day. Only the drift is chosen, to land on the year's planted capital."""
    debt, volatility = banks["debt"].to_numpy(), banks["volatility"].to_numpy()
    opening = np.empty((len(banks), 1))
    implied_assets_batch(np.column_stack([opening_equity, volatility, debt, np.ones((len(banks), 2))]), opening)
    common, own = random.standard_normal(n_days), random.standard_normal((len(banks), n_days))
    shocks = np.sqrt(PLANTED_CORRELATION) * common + np.sqrt(1 - PLANTED_CORRELATION) * own
    moves = (shocks - shocks.mean(axis=1, keepdims=True)) * volatility[:, None] / np.sqrt(252)
    start = np.log(opening / debt[:, None])
    drift = (np.log1p(banks["capital"].to_numpy())[:, None] - start) / n_days
    return debt[:, None] * call_value(np.exp(start + np.cumsum(moves + drift, axis=1)), volatility[:, None])


def simulate_quotes(years: pd.DataFrame, events: list[dict], random: np.random.Generator) -> Iterator[pa.Table]:
    """One table a year. Holidays repeat the last quote, as vendors pad them. Announcements join `events`."""
    first = years[years["year"] == years["year"].min()]
    equity = (first["debt"] * first["capital"]).to_numpy()
    shares = equity / 50
    for year, banks in years.groupby("year"):
        year_end = banks["year_end"].iloc[0]
        days = pd.bdate_range(year_end - pd.DateOffset(years=1) + pd.Timedelta(days=1), year_end)
        is_trading = np.ones(len(days), dtype=bool)
        is_trading[1 + random.choice(len(days) - 2, HOLIDAYS_PER_YEAR, replace=False)] = False
        caps = _paths(banks, equity, is_trading.sum(), random)
        counts = np.repeat(shares[:, None], caps.shape[1], axis=1)
        if year == years["year"].max() and len(banks) > 1:
            caps[0, EVENT_DAY:] *= 1 + SHARE_ISSUE_RISE
            counts[0, EVENT_DAY:] *= 1 + SHARE_ISSUE_RISE
            caps[1, EVENT_DAY:] *= 1 + ANNOUNCEMENT_JUMP
            day = days[is_trading][EVENT_DAY]
            events.append({"bank_id": banks["bank_id"].iloc[1], "date": day, "reason": "simulated merger announcement"})
        equity = caps[:, -1]

        latest = np.cumsum(is_trading) - 1
        last_days = banks["intervention_date"].where(banks["is_closed"], year_end).to_numpy()
        bank, day_number = np.nonzero(banks["is_open"].to_numpy()[:, None] & (days.to_numpy() <= last_days[:, None]))
        quoted = caps[bank, latest[day_number]]
        yield pa.table(
            {
                "bank_id": pa.array(banks["bank_id"].tolist()).take(bank),
                "date": days.to_numpy().astype("datetime64[D]")[day_number],
                "market_cap": quoted.round(3),
                "price": (quoted / counts[bank, latest[day_number]]).round(4),
            }
        )
