"""The kernels and lists that make returns and windows, against the same work in plain SQL with one row per quote."""

from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

from harness import build_models, needs_shared, write_files

PLAIN_SQL = Path(__file__).with_name("daily_returns.sql").read_text()
WEEK_END = "quote_date + cast((12 - isodow(quote_date)) % 7 as integer)"
WINDOW = """valuation_date, first_date, last_quote - first_quote as n_gaps, equity_value, quote_currency, is_padded,
    is_sparse, n_returns, n_zero_returns::int, n_long_gaps::int, n_share_change_returns::int, n_unexplained_rises::int,
    n_currency_changes::int"""
YEAR = f"select bank_id, fiscal_year, {WINDOW}, n_excluded_returns::int, longest_gap_days from"
READING = f"select bank_id, as_of_date, {WINDOW}, coalesce(equity_volatility, -1) + 1 as volatility from"
PAIRS = {
    "select bank_id, fiscal_year, unnest(dates), unnest(market_caps) from int_quotes": (
        "select bank_id, fiscal_year, quote_date, market_cap from plain_quotes"
    ),
    "select bank_id, unnest(repeats, recursive := true) from int_quotes": (
        "select bank_id, quote_date, previous_date from plain_quotes where is_repeat"
    ),
    "select bank_id, unnest(leaps, recursive := true) from int_quotes": (
        "select bank_id, quote_date, previous_date, leap from plain_quotes where leap is not null"
    ),
    "select bank_id, unnest(dates), unnest(day_numbers), unnest(steps) from int_returns": (
        "select bank_id, quote_date, n_open_dates, if(is_kept, trading_step, null) from plain_returns"
    ),
    **{
        f"select bank_id, unnest({dates}_dates) from int_returns": (
            f"select bank_id, quote_date from plain_returns where is_{mark}"
        )
        for dates, mark in [
            *((name, name) for name in ("excluded", "share_change", "currency_change")),
            ("rise", "unexplained_rise"),
        ]
    },
    f"{YEAR} int_year_windows": f"{YEAR} plain_year_windows",
    f"{READING} int_monitor_totals": f"{READING} plain_monitor_totals",
}


def assert_as_in_plain_sql(database, plain_sql=PLAIN_SQL):
    """Returns how many rows each comparison had."""
    with duckdb.connect() as connection:
        connection.execute(f"attach '{str(database).replace(chr(39), chr(39) * 2)}' as fairpremium (read_only)")
        connection.execute(f"use fairpremium.main_fairpremium; {plain_sql}")
        sizes = []
        for ours, plain in PAIRS.items():
            found, expected = (connection.sql(f"from ({sql}) order by all").df() for sql in (ours, plain))
            assert_frame_equal(found, expected.set_axis(found.columns, axis=1), check_dtype=False, rtol=1e-6, obj=ours)
            sizes.append(len(found))
        return sizes


def unruly_quotes(random, bank):
    """Simulated, with every fault at random places, and so sparse for some banks that a year has one quote or none."""
    days = pd.bdate_range("2016-01-01", "2020-12-31")
    price = 5 * np.exp(random.normal(0, 0.02, len(days)).cumsum())
    shares = 1e6 * np.where(random.random(len(days)) < 0.02, 1.06, 1).cumprod()
    quotes = pd.DataFrame({"price": price.round(2 + bank % 3), "market_cap": price * shares}, days.rename("date"))
    quotes["volume"] = random.integers(0, 3, len(days)) if bank % 2 else np.nan
    quotes.loc[random.random(len(days)) < 0.004, "market_cap"] *= 1.3
    quotes.loc[random.random(len(days)) < 0.003, "market_cap"] *= 6
    quotes.loc[days >= "2019-01-02", "market_cap"] *= 10 ** (bank % 2)
    is_repeated = (days.day == 1) | pd.Series(random.random(len(days)) < 0.006).rolling(30, 1).max().to_numpy(bool)
    quotes = quotes.where(pd.Series(~is_repeated, quotes.index), axis=0).ffill()
    quotes.loc[random.random(len(days)) < 0.2, "price"] = np.nan
    quotes["currency"] = np.where(days.year == 2017 + bank % 3, "EUR", "USD") if bank % 4 == 0 else None
    is_kept = random.random(len(days)) < [1, 1, 1, 0.9, 0.3, 0.2, 0.006][bank % 7]
    return quotes[is_kept].dropna(subset="market_cap").assign(bank_id=f"B{bank}").reset_index()


def test_unruly_quotes_give_what_plain_sql_does(tmp_path):
    """In several batches, and with weekly readings, which run across the end of a fiscal year."""
    random = np.random.default_rng(0)
    quotes = pd.concat(unruly_quotes(random, bank) for bank in range(21))
    banks = quotes[["bank_id"]].drop_duplicates().assign(country="US", currency="USD")
    tables = {
        "market_data": quotes,
        "banks": banks.assign(fiscal_year_end_month=random.choice([3, 6, 12], len(banks))),
        "balance_sheets": banks[["bank_id"]].assign(date="2018-12-31", total_liabilities=1e8),
        "excluded_days": quotes[["bank_id", "date"]].sample(400, random_state=0),
    }
    folder = write_files(tmp_path / "in", {f"{name}.csv": rows.to_csv(index=False) for name, rows in tables.items()})
    models, pairs = ("int_year_windows", "int_monitor_totals"), ["monitor_frequency=weekly", "quotes_per_batch=9000"]
    database = build_models(folder, tmp_path, *models, pairs=pairs, is_tested=False)
    assert min(assert_as_in_plain_sql(database, PLAIN_SQL.replace("last_day(quote_date)", WEEK_END))) > 0


@needs_shared
@pytest.mark.parametrize("market", ["us", "india"])
def test_real_quotes_give_what_plain_sql_does(market, request):
    sizes = assert_as_in_plain_sql(request.getfixturevalue(market) / ".fairpremium" / "build" / "fairpremium.duckdb")
    assert sizes[0] > 50_000
