"""Intervals, warnings and choices where returns are not the model's: on simulated markets, and on the US firms."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from pandas.testing import assert_frame_equal

import fairpremium as api
import reference
from harness import SHARED, needs_shared, query
from odd_and_even import share_that_differ
from simulated_markets import VOLATILITY, judged, simulate

US = SHARED / "data" / "us"


@pytest.fixture(scope="module")
def markets():
    frames, truth = simulate(500)
    results = api.run(frames, only="premiums", settings={"simulated": True})
    weekly = results.sql("from premium_choices where choice = 'return_days' and method = 'duan'").merge(truth)
    found = judged(results.table("bank_year_premiums"), truth)
    return found.xs("duan", level="method").assign(
        weekly_volatility=(weekly.asset_volatility / VOLATILITY).groupby(weekly.market).mean(),
        ronn_verma_when_weak=found.xs("ronn_verma", level="method").weak_ratio,
    )


def test_the_intervals_hold_the_truth(markets):
    assert markets.loc["Normal returns", ["covered", "assets_covered"]].between(0.92, 0.98).all()
    assert markets.covered["t(4) returns"] >= 0.82


def test_limits_and_smoothing_are_warned_of_and_clean_years_are_not(markets):
    assert min(markets.limited["A daily limit of 4.6%"], markets.smoothed["Smoothed prices"]) >= 0.9
    assert markets.warned[["Normal returns", "t(4) returns", "GARCH", "A six-day week"]].max() <= 0.03


def test_five_day_returns_undo_most_of_what_smoothing_and_limits_do_to_volatility(markets):
    for market in ("Smoothed prices", "A daily limit of 4.6%"):
        assert 1 - markets.weekly_volatility[market] < (1 - markets.volatility[market]) / 2


def test_a_six_day_markets_volatility_is_right(markets):
    assert markets.volatility["A six-day week"] == pytest.approx(1, abs=0.02)


def test_ronn_verma_understates_a_weakened_bank_and_duan_does_not(markets):
    assert markets.ronn_verma_when_weak["Normal returns"] < 0.7
    assert markets.weak_ratio["Normal returns"] == pytest.approx(1, abs=0.05)


@needs_shared
def test_odd_and_even_days_of_a_real_year_seldom_differ(udfs):
    assert share_that_differ(udfs, "duan_robust") <= 0.09 < 0.2 < share_that_differ(udfs, "duan")


def us_window(bank, year):
    quotes = reference.open_quotes(pd.read_csv(US / "market_data.csv", parse_dates=["date"]))
    own = quotes[(quotes.bank_id == bank) & (quotes.date.dt.year == year)]
    return own, *reference.window(own, f"{year}-01-01", f"{year}-12-31")


def row(out, table, bank, year, where="method = 'duan'"):
    return query(out, f"from {table} where bank_id = '{bank}' and fiscal_year = {year} and {where}").iloc[0]


def duan_bps(equity, steps, debt):
    return 1e4 * reference.put(*reference.duan(equity, steps, debt)[:2], np.ravel(debt)[-1])


@needs_shared
def test_both_kinds_of_interval_match_the_plain_reading(us):
    _, equity, steps, volatility = us_window("C", 2008)
    duan, ronn_verma = (row(us, "bank_year_premiums", "C", 2008, f"method = '{m}'") for m in ("duan", "ronn_verma"))
    error = reference.duan_robust_error(equity, steps, duan.debt)
    ends = duan.asset_volatility * np.exp(np.array([-1.96, 1.96]) * error / duan.asset_volatility)
    assets = reference.implied_assets(np.full(2, equity[-1]), ends, duan.debt)
    assert_allclose(
        duan[["asset_volatility_se", "asset_value_high", "asset_value_low"]].tolist(), [error, *assets], rtol=1e-3
    )
    assert_allclose(
        [duan.premium_low_bps, duan.premium_high_bps], 1e4 * reference.put(assets, ends, duan.debt), rtol=1e-3
    )
    nudged = reference.implied_assets(
        np.full(2, equity[-1]), duan.asset_volatility + np.array([-1e-6, 1e-6]), duan.debt
    )
    assert duan.asset_value_se == pytest.approx(-np.diff(nudged)[0] / 2e-6 * error, rel=1e-3)

    is_kept = ~np.isnan(steps[1:])
    returns, years = np.diff(np.log(equity))[is_kept], steps[1:][is_kept]
    squares = (returns - returns.sum() / years.sum() * years) ** 2 / years
    log_error = reference.sandwich(squares / squares.mean(), (2 * len(squares)) ** -0.5)

    def premium(z):
        return 1e4 * reference.put(
            *reference.ronn_verma(equity[-1], volatility * np.exp(z * log_error), duan.debt), duan.debt
        )

    expected = [premium(-1.96), premium(1.96), (premium(0.01) - premium(-0.01)) / 0.02]
    assert_allclose(ronn_verma[["premium_low_bps", "premium_high_bps", "premium_se_bps"]].tolist(), expected, rtol=1e-4)


@needs_shared
def test_each_choice_matches_the_plain_reading(us):
    def chosen(bank, choice):
        return row(us, "premium_choices", bank, 2008, f"method = 'duan' and choice = '{choice}'")

    quotes, equity, steps, _ = us_window("WFC", 2008)
    sheets = pd.read_csv(US / "balance_sheets.csv", parse_dates=["date"]).query("bank_id == 'WFC'")
    dated = pd.merge_asof(quotes[["date"]], sheets.assign(sheet=sheets.date), on="date")
    debts = (dated.total_assets - dated.book_equity).to_numpy()
    on_each_sheet = duan_bps(equity, np.where(dated.sheet == dated.sheet.shift(), steps, np.nan), debts)
    assert chosen("WFC", "debt_path").premium_bps == pytest.approx(on_each_sheet, rel=1e-5)
    kept = np.arange(len(equity))[::-5][::-1]
    weekly = np.append(np.nan, [steps[start + 1 : start + 6].sum() for start in kept[:-1]])
    assert chosen("WFC", "return_days").premium_bps == pytest.approx(
        duan_bps(equity[kept], weekly, debts[-1]), rel=1e-5
    )

    # Fannie Mae was taken over on a Saturday.
    for bank, days in (("LEH", ["2008-09-15"]), ("AIG", ["2008-09-16", "2008-09-17"]), ("FNMA", ["2008-09-08"])):
        quotes, equity, steps, _ = us_window(bank, 2008)
        found = chosen(bank, "exclude_intervention_days")
        without = np.where(quotes.date.isin(pd.to_datetime(days)), np.nan, steps)
        assert found.premium_bps == pytest.approx(duan_bps(equity, without, found.debt), rel=1e-5)


@needs_shared
@pytest.mark.parametrize(
    ("bank", "year", "warning", "cause"),
    [
        ("WFC", 2008, "debt_moved", "debt_path"),
        ("LEH", 2008, "event_in_window", "exclude_intervention_days"),
        ("C", 2009, "methods_disagree", "method"),
    ],
)
def test_a_fragile_premium_says_so_and_why(us, bank, year, warning, cause):
    assert warning in row(us, "bank_year_premiums", bank, year).warnings
    found = row(us, "premium_robustness", bank, year)
    tables = ("bank_year_premiums", "premium_sensitivity", "premium_choices")
    where = f"bank_id = '{bank}' and fiscal_year = {year} and method != 'book_merton'"
    every = pd.concat(query(us, f"from {table} where {where}").premium_bps for table in tables)
    assert (found.lowest_premium_bps, found.highest_premium_bps, found.estimate_moved_most_by) == (
        every.min(),
        every.max(),
        cause,
    )


@needs_shared
def test_all_three_settings_together_reach_every_table_and_turn_back(us, run_once):
    settings = ["debt_path=reported", "exclude_intervention_days=true", "return_days=5"]
    out = run_once("us chosen", US, "--only", "market_fund", *(word for pair in settings for word in ("--set", pair)))
    grid = query(out, "from premium_sensitivity where forbearance = 1 and horizon = 1")
    assert_allclose(grid.premium_bps, grid.base_premium_bps, rtol=1e-9)
    assert set(query(out, "from premium_choices").set_to) == {"year_end", "false", "1"}
    # Wells Fargo had no intervention, so daily returns again leave only the debt's path.
    sql = """select fiscal_year, method, debt, premium_bps from premium_choices
        where bank_id = 'WFC' and choice = '{}' order by all"""
    assert_frame_equal(query(out, sql.format("return_days")), query(us, sql.format("debt_path")))
    assert query(out, "from bank_year_premiums where method = 'duan'").n_returns.max() <= 50
    assert query(out, "from fund_adequacy where status = 'ok'").mean_correlation.between(0.2, 0.95).all()
