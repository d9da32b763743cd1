import itertools

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import reference
from harness import SHARED, needs_shared

ODD_NUMBERS = [None, float("nan"), float("inf"), -float("inf"), 0.0, -1.0]
leverages, volatilities = st.floats(0.005, 1), st.floats(0.15, 2)


def premium(udfs, equity, volatility, debt):
    sql = """select deposit_put(f.asset_value, f.asset_volatility, $3, 1, 0)
        from (select ronn_verma($1, $2, $3, 1, 1) as f)"""
    return udfs.execute(sql, [equity, volatility, debt]).fetchall()[0][0]


def fit_duan(udfs, windows, steps, horizon=1.0, forbearance=1.0, debt=1.0, function="duan"):
    udfs.register("windows", pa.table({"equity": list(windows), "steps": pa.array(list(steps), from_pandas=True)}))
    return udfs.sql(f"select unnest({function}(equity, steps, {debt}, {horizon}, {forbearance})) from windows").df()


@needs_shared
def test_all_solver_cases_match_fifty_digit_arithmetic(udfs):
    cases = pd.read_csv(SHARED / "reference" / "solver_cases.csv")
    udfs.register("cases", cases)
    found = udfs.sql("""
        select f.*, 1e4 * deposit_put(f.asset_value, f.asset_volatility, debt, horizon, dividends) as premium_bps
        from (select *, if(method = 'ronn_verma', ronn_verma(equity, equity_volatility, debt, horizon, forbearance),
            marcus_shaked(equity, equity_volatility, debt, horizon, dividends)) as f from cases)
    """).df()
    assert list(found.status) == ["ok"] * 138
    assert_allclose(found[["asset_value", "asset_volatility"]], cases[["asset_value", "asset_volatility"]], rtol=1e-8)
    assert_allclose(found.premium_bps, cases.premium_bps, rtol=1e-6, atol=1e-9)


@given(leverages, volatilities, st.floats(0.25, 3), st.floats(0.9, 1), st.sampled_from([1e-6, 1, 1e12]))
def test_ronn_verma_matches_the_plain_solver_in_any_money_unit(udfs, equity, volatility, horizon, forbearance, unit):
    arguments = [equity * unit, volatility, unit, horizon, forbearance]
    ((fit,),) = udfs.execute("select ronn_verma(?, ?, ?, ?, ?)", arguments).fetchall()
    expected = reference.ronn_verma(equity, volatility, 1, horizon, forbearance)
    assert (fit["asset_value"] / unit, fit["asset_volatility"]) == pytest.approx(expected, rel=1e-8)


@given(leverages, volatilities, st.floats(1.05, 2))
def test_the_premium_rises_with_volatility(udfs, equity, volatility, factor):
    assert premium(udfs, equity, volatility * factor, 1) > premium(udfs, equity, volatility, 1)


@given(st.floats(0.8, 1.2), st.floats(0.02, 0.5), st.floats(1.01, 2))
def test_the_premium_rises_with_leverage_at_a_given_asset_risk(udfs, assets, volatility, factor):
    sql = "select deposit_put($1, $2, $3, 1, 0) > deposit_put($1, $2, 1, 1, 0)"
    assert udfs.execute(sql, [assets, volatility, factor]).fetchall() == [(True,)]


@pytest.mark.parametrize(("place", "odd"), list(itertools.product(range(5), ODD_NUMBERS)))
def test_odd_numbers_give_a_status_or_null(udfs, place, odd):
    arguments = [10.0, 0.3, 100.0, 1.0, 1.0]
    arguments[place] = odd
    sql = "select ronn_verma($1, $2, $3, $4, $5), marcus_shaked($1, $2, $3, $4, $5), deposit_put($1, $2, $3, $4, $5)"
    ((ronn_verma, marcus_shaked, put),) = udfs.execute(sql, arguments).fetchall()
    assert ronn_verma == {"asset_value": None, "asset_volatility": None, "status": "invalid_input"}
    means_no_dividends = (place, odd) == (4, 0.0)
    assert (marcus_shaked["status"] == "ok") == (put is not None) == means_no_dividends


@pytest.mark.parametrize(
    ("equity", "steps", "status"),
    [
        ("null", "null", "too_few_returns"),
        ("[]", "[]", "too_few_returns"),
        ("[1, 2, 3]", "[null, null, null]", "too_few_returns"),
        ("[5, 5, 5, 5]", "[null, 0.1, 0.1, 0.1]", "stale_quotes"),
        ("[1, null, 3]", "[null, 0.1, 0.1]", "invalid_input"),
        ("[1, 'nan'::double, 3]", "[null, 0.1, 0.1]", "invalid_input"),
        ("[1, 'inf'::double, 3]", "[null, 0.1, 0.1]", "invalid_input"),
        ("[1, 0, 3]", "[null, 0.1, 0.1]", "invalid_input"),
        ("[1, 2, 3]", "[null, 0, 0.1]", "invalid_input"),
        ("[1, 2, 3]", "[null, 0.1]", "invalid_input"),
        ("[1, 2, 1.5]", "[-7, 0.1, 0.1]", "ok"),
    ],
)
def test_duan_gives_a_status_for_any_series(udfs, equity, steps, status):
    assert udfs.sql(f"select duan({equity}, {steps}, 10, 1, 1).status").fetchall() == [(status,)]


@pytest.mark.parametrize(("horizon", "forbearance"), [(1, 1), (0.5, 0.95)])
def test_duan_matches_the_plain_solver_through_crashes_and_gaps(udfs, horizon, forbearance):
    random = np.random.default_rng(3)
    returns = random.standard_t(3, (40, 200)) * np.exp(random.uniform(np.log(0.1), np.log(2.5), (40, 1))) / 16
    returns[::2, 150] -= random.uniform(0, 6, 20)
    windows = np.exp(random.uniform(np.log(0.003), 0, (40, 1)) + returns.cumsum(axis=1))
    steps = random.choice([1 / 252, 1 / 252, 3 / 252, np.nan], (40, 200))
    found = fit_duan(udfs, windows, steps, horizon, forbearance)
    expected = np.array([reference.duan(*pair, 1.0, horizon, forbearance) for pair in zip(windows, steps, strict=True)])
    assert np.ptp(np.log(windows), axis=1).max() > 7
    assert_allclose(found[["asset_value", "asset_volatility"]], expected[:, :2], rtol=1e-6)
    assert_allclose(found.asset_volatility_se, expected[:, 2], rtol=1e-3)
    robust = [
        reference.duan_robust_error(*pair, 1.0, horizon, forbearance) for pair in zip(windows, steps, strict=True)
    ]
    assert_allclose(
        fit_duan(udfs, windows, steps, horizon, forbearance, function="duan_robust").asset_volatility_se,
        robust,
        rtol=1e-3,
    )


@pytest.mark.parametrize("n_quotes", [31, 32, 33, 256, 257])
def test_duan_matches_the_plain_solver_at_the_edges_of_its_padding(udfs, n_quotes):
    returns = np.random.default_rng(n_quotes).normal(0, [[0.02], [0.2]], (2, n_quotes))
    returns[1, -1] -= 2
    windows, steps = 0.1 * np.exp(returns.cumsum(axis=1)), np.full((2, n_quotes), 1 / 252)
    expected = [reference.duan(*pair, 1.0)[1] for pair in zip(windows, steps, strict=True)]
    assert_allclose(fit_duan(udfs, windows, steps, 1, 1).asset_volatility, expected, rtol=1e-6)


@pytest.mark.parametrize(("volatility", "capital"), [(0.03, 0.1), (0.06, 0.04)])
def test_duans_interval_covers_the_true_premium_95_percent_of_the_time(udfs, volatility, capital):
    random = np.random.default_rng(11)
    windows = np.array([reference.simulate_window(random, volatility, capital) for _ in range(3000)])
    fits = fit_duan(udfs, windows, np.full(windows.shape, 1 / 252)).assign(equity=windows[:, -1])
    udfs.register("fits", fits)
    bounds = udfs.sql(
        "select unnest(premium_interval(equity, asset_volatility, asset_volatility_se, 1, 1, 1, 0)) from fits"
    ).df()
    truth = reference.put(reference.implied_assets(windows[:, -1], volatility, 1.0), volatility, 1.0)
    assert 0.93 <= np.mean((bounds.low <= truth) & (truth <= bounds.high)) <= 0.97


def test_the_premiums_standard_error_is_its_numerical_slope(udfs):
    def premium_at(volatility):
        return reference.put(reference.implied_assets(6.0, volatility, 97.0, 2), volatility, 100, 2, 0.5)

    ((found,),) = udfs.sql("select premium_interval(6, 0.04, 0.002, 100, 2, 0.97, 0.5).se").fetchall()
    assert found == pytest.approx(0.002 * (premium_at(0.040001) - premium_at(0.039999)) / 2e-6, rel=1e-6)


def test_duan_ignores_threads_row_order_and_money_unit(udfs, monkeypatch):
    random = np.random.default_rng(5)
    windows = np.array([reference.simulate_window(random, 0.05, 0.08) for _ in range(300)])
    steps = np.full(windows.shape, 1 / 252)
    monkeypatch.setenv("FAIRPREMIUM_THREADS", "1")
    alone = fit_duan(udfs, windows, steps).asset_volatility.to_numpy()
    monkeypatch.setenv("FAIRPREMIUM_THREADS", "4")
    assert (fit_duan(udfs, windows[::-1], steps).asset_volatility.to_numpy()[::-1] == alone).all()
    assert_allclose(fit_duan(udfs, windows * 1e6, steps, debt=1e6).asset_volatility, alone, rtol=1e-9)


def test_a_rolling_fit_equals_the_fit_of_each_slice(udfs):
    equity = reference.simulate_window(np.random.default_rng(2), 0.05, 0.08).tolist()
    ((rolled, first, second),) = udfs.execute(
        """select
            duan_rolling($1, $2, $3, [(1, 100, 1, false), (50, 253, 1.1, true), (200, 999, 1, false), null], 1, 1),
            duan($1[1:100], $2[1:100], 1, 1, 1), duan($1[50:253], $3[50:253], 1.1, 1, 1)""",
        [equity, [1 / 252] * 253, [7 / 365] * 253],
    ).fetchall()
    assert rolled[:2] == [first, second]
    assert [fit["status"] for fit in rolled] == ["ok", "ok", "invalid_input", "invalid_input"]


def test_a_grid_of_fits_matches_the_plain_solver_at_each_point(udfs):
    window, steps = 8 * np.exp(np.random.default_rng(5).normal(0, 0.05, 60).cumsum()), np.full(60, 1 / 252)
    points = [(0.5, 1.0), (2.0, 0.9), (1.0, 0.97)]
    rows = udfs.execute(
        f"""select [fit.asset_volatility for fit in duan_grid($1, $2, debt, grid)]
        from (values (1, 100, {points}), (2, 100, null), (3, 100, []), (4, 200, [(1, 1), (-1, 1), null]))
            as cases (place, debt, grid) order by place""",
        [window.tolist(), steps.tolist()],
    ).fetchall()
    expected = [reference.duan(window, steps, 100.0, *point)[1] for point in points]
    last = [pytest.approx(reference.duan(window, steps, 200.0)[1], rel=1e-6), None, None]
    assert rows == [(pytest.approx(expected, rel=1e-6),), ([],), ([],), (last,)]


@pytest.mark.parametrize(("n_quotes", "daily_move"), [(8, 0.02), (253, 0.002), (253, 0.03), (253, 0.5)])
def test_asset_returns_are_those_of_inverting_each_quote(udfs, n_quotes, daily_move):
    random = np.random.default_rng(n_quotes)
    quotes, steps = 8 * np.exp(random.normal(0, daily_move, n_quotes).cumsum()), random.integers(1, 4, n_quotes) / 252
    sql = "select implied_asset_returns($1, $2, 0.04, 100, 2, 0.97)"
    ((returns,),) = udfs.execute(sql, [quotes.tolist(), steps.tolist()]).fetchall()
    expected = np.diff(np.log(reference.implied_assets(quotes, 0.04, 97, 2))) / np.sqrt(steps[1:])
    assert returns[0] is None
    assert_allclose(returns[1:], expected, atol=1e-9 * np.abs(expected).max())


def test_a_planted_forbearance_is_recovered_from_spreads(udfs):
    random = np.random.default_rng(4)
    banks = []
    for equity, volatility in zip(random.uniform(3, 10, 15), random.uniform(0.2, 0.5, 15), strict=True):
        spread = reference.put(*reference.ronn_verma(equity, volatility, 100, 1, 0.9573), 100)
        banks.append([equity, volatility, 100, 0, spread])
    sql = "select calibrate_forbearance($1, 1, 0.9, 1).forbearance, calibrate_forbearance($1, 1, 0.97, 1).forbearance"
    assert udfs.execute(sql, [banks]).fetchall() == [(pytest.approx(0.9573, abs=1e-6), 0.97)]
