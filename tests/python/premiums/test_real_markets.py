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
def simulated_run():
    frames, truth = simulate(500, n_markets=7)
    return api.run(frames, only="premiums", settings={"simulated": True}), frames["market_data"], truth


@pytest.fixture(scope="module")
def markets(simulated_run):
    results, _, truth = simulated_run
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


@pytest.mark.parametrize("market", ["Smoothed prices", "A daily limit of 4.6%"])
def test_corrected_prices_give_the_true_premium_and_intervals_that_hold(markets, market):
    assert markets.covered[market] >= 0.88
    assert markets.ratio[market] == pytest.approx(1, abs=0.3)
    assert markets.weekly_volatility[market] == pytest.approx(1, abs=0.2)


def test_only_a_warned_year_is_corrected_and_its_plain_premium_is_kept(simulated_run, udfs):
    results, quotes, _ = simulated_run
    series = quotes.groupby("bank_id").market_cap.agg(list).reset_index().query("bank_id < '6'")
    series = udfs.from_df(series).select(
        "bank_id, duan(market_cap, [1 / 252 for _ in market_cap], 1000, 1, 1).asset_volatility as plain"
    )
    rows = results.sql("from bank_year_premiums where method = 'duan'").merge(series.df())
    is_warned = rows.warnings.str.contains("price_limit|smoothed_prices")
    assert_allclose(rows.asset_volatility[~is_warned], rows.plain[~is_warned], rtol=1e-9)
    assert (abs(rows.asset_volatility / rows.plain - 1)[is_warned] > 1e-6).all()
    kept = results.sql("from premium_choices where choice = 'correct_prices' and method = 'duan' and bank_id < '6'")
    assert kept.bank_id.tolist() == rows.bank_id[is_warned].tolist()
    assert_allclose(kept.asset_volatility, rows.plain[is_warned], rtol=1e-9)


def test_the_grid_of_a_corrected_year_meets_its_premium(simulated_run):
    both = simulated_run[0].sql(
        """select grid.premium_bps, base.premium_bps as base from premium_sensitivity as grid
        join bank_year_premiums as base using (bank_id, fiscal_year, method)
        where horizon = 1 and forbearance = 1 and regexp_matches(warnings, 'price_limit|smoothed')"""
    )
    assert len(both) > 1500
    assert_allclose(both.premium_bps, both.base, rtol=1e-5, atol=1e-9)


def without_limit_days(equity, fall_has_own_limit=False):
    moves = np.append(0, equity[1:] / equity[:-1] - 1)
    stays = abs(moves) < 0.98 * abs(moves).max()
    if fall_has_own_limit:
        stays &= moves > 0.98 * moves.min()
    left = equity[np.append(stays[:-1], True)]
    return left, np.append(np.nan, np.full(len(left) - 1, (len(equity) - 1) / 252 / (len(left) - 1)))


def test_both_corrections_match_the_plain_reading(simulated_run):
    results, quotes, _ = simulated_run
    found = results.sql("from bank_year_premiums where method = 'duan'").set_index("bank_id")
    equity = quotes.query("bank_id == '4-0'").market_cap.to_numpy()
    assert found.asset_volatility["4-0"] == pytest.approx(
        reference.duan(*without_limit_days(equity), 1000)[1], rel=1e-5
    )

    equity = quotes.query("bank_id == '5-0'").market_cap.to_numpy()
    returns = np.diff(np.log(equity))
    c, steps = returns - returns.mean(), np.append(np.nan, np.full(len(returns), 1 / 252))
    raw = c[1:] @ c[:-1] / (c @ c)
    f = raw + (1 + 3 * raw) / len(returns)
    unsmoothed = equity * np.exp(np.append(0, returns) * f / (1 - f))
    volatility = reference.duan(unsmoothed, steps, 1000)[1]
    added = np.sqrt((1 - f**2) * (c[1:] ** 2 @ c[:-1] ** 2)) / ((1 - f) * (c @ c))
    error = np.hypot(reference.duan_robust_error(unsmoothed, steps, 1000), added * volatility)
    assets = reference.implied_assets(equity[-1:], volatility, 1000)[0]
    figures = found.loc["5-0", ["asset_volatility", "asset_value", "asset_volatility_se"]].tolist()
    assert_allclose(figures, [volatility, assets, error], rtol=1e-3)


def test_each_side_can_have_its_own_limit_and_a_bouncing_price_is_left_alone(udfs):
    def corrected(equity):
        query = "select corrected_prices($1, [1 / 252 for _ in $1]).equity"
        return udfs.execute(query, [list(equity)]).fetchall()[0][0]

    moves = np.random.default_rng(0).normal(0, 0.05, 252).clip(-0.05, 0.07)
    equity = np.cumprod(np.append(1, 1 + moves))
    assert_allclose(corrected(equity), without_limit_days(equity, fall_has_own_limit=True)[0])
    bouncing = np.resize([100.0, 101.0], 100)
    assert corrected(bouncing) == list(bouncing)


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
