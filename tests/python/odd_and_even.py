"""Two fits of one real bank-year, on its odd and on its even days, should differ "significantly" 5% of the time."""

import numpy as np
import pandas as pd
import pyarrow as pa

import reference
from harness import SHARED


def share_that_differ(udfs, function):
    quotes = reference.open_quotes(pd.read_csv(SHARED / "data" / "us" / "market_data.csv", parse_dates=["date"]))
    years = pd.read_csv(SHARED / "reference" / "us_premiums.csv").query("method == 'duan'")
    by_bank, halves = dict(list(quotes.groupby("bank_id"))), []
    for year in years.itertuples():
        equity, steps, _ = reference.window(by_bank[year.bank_id], f"{year.fiscal_year}-01-01", year.valuation_date)
        for parity in (0, 1):
            kept = np.where(np.arange(len(steps)) % 2 == parity, steps, np.nan)
            halves.append({"equity": equity, "steps": kept, "debt": year.debt})
    udfs.register("halves", pa.Table.from_pylist(halves))
    fits = udfs.sql(f"select unnest({function}(equity, steps, debt, 1, 1)) from halves").df()
    logs, errors = (
        np.log(fits.asset_volatility).to_numpy(),
        (fits.asset_volatility_se / fits.asset_volatility).to_numpy(),
    )
    return np.mean(np.abs(logs[::2] - logs[1::2]) > 1.96 * np.hypot(errors[::2], errors[1::2]))
