"""Window rules and marts on awkward banks, built with a plain `dbt build`, which runs the unit tests too."""

import json
import shutil

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from pandas.testing import assert_frame_equal
from python_calamine import CalamineWorkbook
from scipy import stats

import awkward_panel
import reference
from browser import open_report
from harness import build_by_hand, fairpremium, query

ASSUMPTIONS = awkward_panel.ASSUMPTIONS
HORIZON, FORBEARANCE = 2, 0.97
QUOTES = reference.open_quotes(awkward_panel.tables()["market_data"])


@pytest.fixture(scope="module")
def rescaled(tmp_path_factory):
    work = tmp_path_factory.mktemp("rescaled")
    folder = awkward_panel.write(work / "in", money_unit=1e6, shuffled=True)
    fairpremium("run", folder, *ASSUMPTIONS, "--threads", "1", "--set", "quotes_per_batch=2000", cwd=work)
    return work / "out"


def row(database, table, bank, year=2019, method="ronn_verma"):
    return query(database, f"from {table} where bank_id = '{bank}' and fiscal_year = {year} and method = '{method}'")


def test_dbts_unit_tests_ran(built):
    results = json.loads((built.parent / "target" / "run_results.json").read_text())["results"]
    assert sum(result["unique_id"].startswith("unit_test.") and result["status"] == "pass" for result in results) >= 36


@pytest.mark.slow
def test_loading_and_building_again_replaces_each_kind_of_table(built, tmp_path):
    shutil.copy(built, tmp_path)
    models = "--select int_quotes int_calendar int_regressions --resource-type model"
    again = build_by_hand(built.parent / "in", tmp_path, *ASSUMPTIONS, dbt_options=models)
    for table in ("int_quotes", "int_calendar", "int_regressions"):
        assert len(query(again, f"from {table}")) == len(query(built, f"from {table}"))


def test_each_unpriced_bank_says_why(built):
    found = query(built, "from bank_year_premiums where fiscal_year = 2019 and method = 'duan' and status != 'ok'")
    assert dict(zip(found.bank_id, found.status, strict=True)) == {
        "monthly": "too_few_returns",
        "no_sheet": "no_balance_sheet",
        "foreign": "currency_mismatch",
        "stale": "stale_quotes",
    }
    assert list(query(built, "select distinct method from bank_year_premiums where bank_id = 'unlisted'").method) == [
        "book_merton"
    ]


@pytest.mark.parametrize(
    ("bank", "first", "last"),
    [
        ("march", "2019-04-01", "2020-03-31"),
        ("weekly", "2020-01-01", "2020-12-31"),
        ("thin", "2020-01-01", "2020-12-31"),
        ("collapsing", "2020-01-01", "2020-12-31"),
    ],
)
def test_both_methods_match_the_plain_reading(built, bank, first, last):
    equity, steps, volatility = reference.window(QUOTES[QUOTES.bank_id == bank], first, last)
    duan, ronn_verma = (
        row(built, "bank_year_premiums", bank, 2020, method).iloc[0] for method in ("duan", "ronn_verma")
    )
    assert duan.n_returns == np.isfinite(steps).sum()
    for found, expected in (
        (duan, reference.duan(equity, steps, duan.debt, HORIZON, FORBEARANCE)[:2]),
        (ronn_verma, reference.ronn_verma(equity[-1], volatility, duan.debt, HORIZON, FORBEARANCE)),
    ):
        assert (found.asset_value, found.asset_volatility) == pytest.approx(expected, rel=1e-6)
        assert found.premium_bps == pytest.approx(1e4 * reference.put(*expected, duan.debt, HORIZON, 0.02), rel=1e-4)


@pytest.mark.parametrize("bank", ["thin", "half_sparse", "march"])
def test_the_monitors_running_sums_match_each_window_taken_alone(built, bank):
    readings = query(built, f"from premium_monitor where bank_id = '{bank}' and method = 'duan' and status = 'ok'")
    assert set(readings.as_of_date.dt.day_name()) == {"Friday"}
    starts = readings.as_of_date + pd.Timedelta(days=1) - pd.DateOffset(months=12)
    own = QUOTES[QUOTES.bank_id == bank]
    expected = [reference.window(own, *span)[2] for span in zip(starts, readings.as_of_date, strict=True)]
    assert_allclose(readings.equity_volatility, expected, rtol=1e-8)


def test_correlations_are_those_of_implied_asset_returns(built):
    returns = {}
    for bank in (awkward_panel.FORMULA_ID, "collapsing"):
        fit = row(built, "bank_year_premiums", bank).iloc[0]
        equity, *_ = reference.window(QUOTES[QUOTES.bank_id == bank], "2019-01-01", "2019-12-31")
        returns[bank] = np.diff(
            np.log(reference.implied_assets(equity, fit.asset_volatility, FORBEARANCE * fit.debt, HORIZON))
        )
    found = row(built, "asset_correlations", awkward_panel.FORMULA_ID).set_index("other_bank_id").correlation
    # The matrix is repaired as a whole if the ragged pairs leave it indefinite.
    assert found["collapsing"] == pytest.approx(np.corrcoef(*returns.values())[0, 1], abs=0.03)


def test_a_years_change_splits_as_the_plain_solver_says(built):
    old, new = (row(built, "bank_year_premiums", "thin", year).iloc[0] for year in (2019, 2020))

    def premium(equity, volatility):
        return 1e4 * reference.put(
            *reference.ronn_verma(equity, volatility, old.debt, HORIZON, FORBEARANCE), old.debt, HORIZON, 0.02
        )

    path = [
        old.premium_bps,
        premium(new.equity_value, old.equity_volatility),
        premium(new.equity_value, new.equity_volatility),
        new.premium_bps,
    ]
    found = row(built, "premium_changes", "thin", 2020)[["from_price_bps", "from_volatility_bps", "from_debt_bps"]]
    assert_allclose(found.iloc[0], np.diff(path), rtol=1e-6)


def test_schedules_place_and_charge_a_bank(built):
    charges = row(built, "schedule_charges", "thin").set_index("schedule")
    fair = charges.premium_bps.iloc[0] / HORIZON
    band = int(fair >= 20) + int(fair >= 100)
    assert charges.rate_bps[["flat", "fair", "banded", "cdic_2011", "own"]].tolist() == [
        5,
        fair,
        [0, 20, 100][band],
        8,
        12,
    ]
    assert charges.category["premium_rating_matrix"] == 2 + band
    assert charges.status["fdic_1996"] == "no_capital_ratios"
    own = charges.loc["own"]
    assert own.insured_basis == "deposits"
    assert (own.payment, own.profit_burden, own.cross_subsidy) == pytest.approx((1.02, 1.02 / 9, (fair - 12) * 0.085))


def test_users_own_scenario_and_regression_run(built):
    base = row(built, "bank_year_premiums", "thin").iloc[0]
    assets = reference.implied_assets(0.6 * base.equity_value, base.asset_volatility, FORBEARANCE * base.debt, HORIZON)
    stressed = row(built, "stress_premiums", "thin").set_index("scenario").premium_bps
    assert stressed["it's {{ bad }}"] == pytest.approx(
        1e4 * reference.put(assets, base.asset_volatility, base.debt, HORIZON, 0.02)
    )
    panel = query(built, "from regression_panel where method = 'duan'")
    found = query(
        built,
        "from regression_coefficients where spec_id = 'own' and method = 'duan' and term = 'equity_volatility'",
    )
    assert found.coefficient[0] == pytest.approx(stats.linregress(panel.equity_volatility, panel.log_premium).slope)


def test_the_sensitivity_grid_passes_through_the_runs_own_premiums(built):
    found = query(built, f"from premium_sensitivity where horizon = {HORIZON} and forbearance = {FORBEARANCE}")
    assert set(found.method) == {"duan", "ronn_verma"}
    assert_allclose(found.premium_bps, found.base_premium_bps)


def test_notice_counts_from_the_start_of_the_standing_alert(built):
    readings = query(
        built,
        """from premium_monitor where bank_id = 'collapsing' and method = 'duan' and status = 'ok'
        and as_of_date < '2020-09-16' order by as_of_date desc""",
    )
    start = readings.as_of_date[(readings.premium_bps / HORIZON >= 100).cummin()].min()
    found = query(built, "from intervention_notice where method = 'duan' and band = 'alarm'")
    assert found.days_notice.tolist() == [(pd.Timestamp("2020-09-16") - start).days]


@pytest.mark.parametrize(
    "sql",
    [
        "select bank_id, fiscal_year, method, status, warnings, asset_volatility, premium_bps from bank_year_premiums",
        "select bank_id, as_of_date, method, status, premium_bps from premium_monitor",
        "select fiscal_year, method, coverage_ratio, reserve_ratio from fund_reserves",
    ],
)
def test_results_ignore_money_unit_row_order_threads_and_batches(built, rescaled, sql):
    assert_frame_equal(
        query(rescaled, f"{sql} order by all"), query(built, f"{sql} order by all"), rtol=1e-6, atol=1e-12
    )


def test_one_early_fiscal_year_does_not_push_the_other_banks_off_the_watch_list(built):
    years = query(built, "from watch_list where method = 'duan'").set_index("bank_id").fiscal_year
    assert years[["march", "thin", "collapsing"]].tolist() == [2021, 2020, 2020]


def test_markup_in_a_name_is_shown_as_text(rescaled):
    with open_report(rescaled) as page:
        assert awkward_panel.MARKUP_NAME in page.inner_text("#watch + *")
        assert awkward_panel.MARKUP_NAME in page.locator("#bank option").first.text_content()
        assert page.locator("img").count() == 0


def test_a_formula_in_an_id_stays_text_in_exports(rescaled, tmp_path):
    fairpremium("export", "dim_banks", "watch_list", "--to", tmp_path / "tables.xlsx", "--out", rescaled)
    fairpremium("export", "dim_banks", "--to", tmp_path, "--out", rescaled)
    book = CalamineWorkbook.from_path(tmp_path / "tables.xlsx")
    assert book.sheet_names == ["dim_banks", "watch_list"]
    assert book.get_sheet_by_name("dim_banks").to_python()[1][0] == "=1+1"
    assert pd.read_csv(tmp_path / "dim_banks.csv").bank_id[0] == "'=1+1"
    assert "--force" in fairpremium("export", "dim_banks", "--to", tmp_path, "--out", rescaled, status=2).stderr
