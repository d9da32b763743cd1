"""Twenty US firms through the crisis of 2008, against answers computed outside the project."""

import re
import shutil

import pandas as pd
import pytest
from numpy.testing import assert_allclose
from pandas.testing import assert_frame_equal
from scipy.optimize import minimize_scalar
from scipy.stats import mannwhitneyu

import fairpremium as api
import reference
from browser import open_report
from fairpremium.config.project import PROJECT_DIR
from harness import SHARED, build_models, load, needs_shared, query, write_files

pytestmark = needs_shared
US, EXPORTS = SHARED / "data" / "us", SHARED / "data" / "exports"
PRICED = "from bank_year_premiums where status = 'ok' and method in ('duan', 'ronn_verma')"
KEY = ["bank_id", "fiscal_year", "method"]


def documented_settings(marker):
    """The settings that docs/your-data.md shows for an export."""
    blocks = re.findall(r"```yaml\n(.*?)```", (PROJECT_DIR / "docs" / "your-data.md").read_text(), re.DOTALL)
    return next(block for block in blocks if marker in block)


def test_all_349_bank_years_by_both_methods(us, tmp_path):
    normal = build_models(US, tmp_path, "bank_year_premiums", pairs=["standard_errors=normal", "correct_prices=false"])
    usual, plain = (query(out, f"{PRICED} order by all") for out in (us, normal))
    corrected = usual[usual.premium_bps != plain.premium_bps]
    assert set(zip(corrected.bank_id, corrected.fiscal_year, strict=True)) == {("AIG", 2018), ("FMCC", 2008)}
    assert corrected.warnings.str.contains("smoothed_prices").all()
    expected = (
        pd.read_csv(SHARED / "reference" / "us_premiums.csv", parse_dates=["valuation_date"])
        .set_index(KEY)
        .sort_index()
    )
    found = query(normal, PRICED).set_index(KEY).sort_index()
    assert list(found.index) == list(expected.index)
    assert len(found) == 2 * 349
    assert list(found.valuation_date) == list(expected.valuation_date)
    assert list(found.n_returns) == list(expected.n_returns)
    exact = ["equity_value", "debt", "equity_volatility", "asset_value", "asset_volatility"]
    assert_allclose(found[exact], expected[exact], rtol=1e-6)
    assert_allclose(found.asset_volatility_se, expected.asset_volatility_se, rtol=1e-3)
    assert_allclose(
        found[["premium_bps", "premium_se_bps"]],
        expected[["premium_bps", "premium_se_bps"]],
        rtol=1e-3,
        atol=1e-6,
    )


def test_the_2007_duan_premium_ranks_the_six_intervened_firms(us):
    scores = query(us, "from early_warning_auc where fiscal_year = 2007 and lead_years = 2").set_index("predictor")
    assert set(scores.n_bank_years) == {20}
    assert scores.n_intervened["duan_premium"] == 6
    assert scores.auc["duan_premium"] == pytest.approx(0.738, abs=5e-4)

    premiums = query(us, f"{PRICED} and method = 'duan' and fiscal_year = 2007")
    is_hit = premiums.bank_id.isin(pd.read_csv(US / "interventions.csv").bank_id)
    hit, spared = premiums.premium_bps[is_hit].to_numpy(), premiums.premium_bps[~is_hit].to_numpy()
    wins = hit[:, None] > spared
    assert scores.auc["duan_premium"] == pytest.approx(mannwhitneyu(hit, spared).statistic / 84)
    delong = wins.mean(axis=1).var(ddof=1) / 6 + wins.mean(axis=0).var(ddof=1) / 14
    assert scores.auc_se["duan_premium"] == pytest.approx(delong**0.5)


def test_calibration_on_cds_spreads_matches_the_plain_solver(us):
    banks = query(us, f"{PRICED} and method = 'ronn_verma' and fiscal_year = 2007").set_index("bank_id")
    spreads = pd.read_csv(US / "ratings.csv").query("date <= '2007-12-31'").groupby("bank_id").spread_bps.last()

    def squares(forbearance):
        fits = [
            reference.ronn_verma(b.equity_value, b.equity_volatility, b.debt, 1, forbearance)
            for b in banks.itertuples()
        ]
        premiums = [1e4 * reference.put(*fit, debt) for fit, debt in zip(fits, banks.debt, strict=True)]
        return ((pd.Series(premiums, banks.index) - spreads) ** 2).sum()

    best = minimize_scalar(squares, bounds=(0.9, 1), options={"xatol": 1e-6}).x
    found = query(us, "from forbearance_calibration").set_index("fiscal_year")
    assert found.forbearance[2007] == pytest.approx(best, abs=1e-4)
    assert query(us, "from calibrated_premiums where fiscal_year = 2007 and premium_bps >= 20").shape[0] == 6
    bank = banks.loc["LEH"]
    fit = reference.ronn_verma(bank.equity_value, bank.equity_volatility, bank.debt, 1, found.forbearance[2007])
    calibrated = query(us, "from calibrated_premiums where fiscal_year = 2007 and bank_id = 'LEH'").premium_bps
    assert calibrated.tolist() == [pytest.approx(1e4 * reference.put(*fit, bank.debt))]


def test_firms_without_equity_decide_neither_the_forbearance_nor_the_verdict(us):
    assert 0.93 < query(us, "from forbearance_calibration where fiscal_year = 2019").forbearance[0] < 0.96
    fund = query(us, "from fund_adequacy where fiscal_year = 2019 and method = 'duan'").iloc[0]
    assert (fund.n_banks_without_equity, fund.top_two_share_of_loss) == (2, pytest.approx(1, abs=1e-3))


def test_a_closed_bank_keeps_its_premium_and_leaves_the_fund(us):
    assert query(us, f"{PRICED} and bank_id = 'LEH' and fiscal_year = 2008").standing.tolist() == ["closed"] * 2
    fund = query(us, "from fund_adequacy where fiscal_year = 2008 and method = 'duan'")
    freddie = query(
        us, "from premium_choices where (bank_id, choice, method) = ('FMCC', 'correct_prices', 'duan')"
    ).iloc[0]
    correction = (freddie.base_premium_bps - freddie.premium_bps) / 1e4 * freddie.debt
    assert fund.expected_loss[0] - correction == pytest.approx(705_000, abs=500)


def test_the_monitor_corrects_a_reading_as_the_yearly_table_does(us):
    both = query(
        us,
        """select reading.warnings, reading.premium_bps, year.premium_bps as yearly from premium_monitor as reading
        join bank_year_premiums as year using (bank_id, method) where bank_id = 'AIG' and fiscal_year = 2018
        and as_of_date = '2018-12-31'""",
    )
    assert both.warnings.tolist() == ["smoothed_prices"] * 2
    assert_allclose(both.premium_bps, both.yearly, rtol=0.5)


def test_most_loan_book_premiums_are_within_a_factor_of_three_of_the_spread(us):
    spreads = pd.read_csv(US / "ratings.csv", parse_dates=["date"]).dropna(subset="spread_bps")
    spreads = spreads.groupby(["bank_id", spreads.date.dt.year.rename("fiscal_year")]).spread_bps.last()
    ratios = (query(us, "from loan_book_premiums").set_index(KEY[:2]).annual_premium_bps / spreads).dropna()
    found = query(
        us, "from market_comparison where fiscal_year is null and measure = 'loan_book' and benchmark = 'spread'"
    )
    assert found.share_within_factor_3[0] == pytest.approx(ratios.between(1 / 3, 3).mean(), abs=0.01)
    assert ratios.between(1 / 3, 3).mean() >= 0.65


def test_laevens_cross_section_and_the_logit_that_r_solves(us):
    slopes = query(us, "from regression_coefficients where method = 'duan' and term != 'constant'").set_index("spec_id")
    assert slopes.coefficient["laeven_11_crisis_ols_1y"] == pytest.approx(0.151, abs=5e-4)
    assert slopes.coefficient["laeven_11_logit_2y"] == pytest.approx(-195.57, abs=0.05)
    assert len(query(us, "from regression_fits where status = 'not_converged'")) == 0


def test_the_six_month_window_and_the_largest_banks_reserve(us):
    quotes = reference.open_quotes(pd.read_csv(US / "market_data.csv", parse_dates=["date"]))
    found = query(us, "from window_comparison where bank_id = 'LEH' and fiscal_year = 2007").iloc[0]
    expected = [
        reference.window(quotes[quotes.bank_id == "LEH"], first, "2007-12-31")[2]
        for first in ("2007-07-01", "2007-01-01")
    ]
    assert [found.equity_volatility_6m, found.equity_volatility_12m] == pytest.approx(expected)
    where = "fiscal_year = 2019 and method = 'ronn_verma' and coverage_ratio = 0.99"
    largest = query(us, f"from largest_bank_reserves where {where} order by n_largest")
    sheets = pd.read_csv(US / "balance_sheets.csv").query("date == '2019-12-31'").nlargest(4, "total_assets")
    alone = query(us, f"from bank_reserves where {where}").set_index("bank_id").implied_reserve[sheets.bank_id]
    assert_allclose(largest.sum_of_single_reserves, alone.cumsum())
    assert largest.implied_reserve[0] == pytest.approx(alone.iloc[0], rel=0.01)


def test_the_pre_crisis_ranking_is_of_mean_premiums(us):
    found = query(us, "from pre_crisis_banks where method = 'duan'").set_index("bank_id")
    assert (set(found.crisis_year), found.is_intervened_in_crisis.sum()) == ({2008}, 6)
    years = f"fiscal_year between {2008 - found.n_bank_years.max()} and 2007"
    means = query(us, f"{PRICED} and method = 'duan' and {years}").groupby("bank_id").premium_bps.mean()
    assert_allclose(found.mean_premium_bps[means.index], means)
    assert found.risk_rank[means.idxmax()] == 1


def test_the_monitor_matches_the_plain_solver_as_lehman_falls(us):
    quotes = reference.open_quotes(pd.read_csv(US / "market_data.csv", parse_dates=["date"]))
    equity, steps, volatility = reference.window(quotes[quotes.bank_id == "LEH"], "2007-10-01", "2008-09-30")
    found = query(
        us, "from premium_monitor where bank_id = 'LEH' and as_of_date = '2008-09-30' and method = 'duan'"
    ).iloc[0]
    # June's sheet is 92 days old and so public; September's is not.
    assert found.debt == 639432 - 26276
    assert found.equity_volatility == pytest.approx(volatility, rel=1e-8)
    assert found.asset_volatility == pytest.approx(reference.duan(equity, steps, found.debt)[1], rel=1e-6)


def test_cutting_the_inputs_leaves_earlier_readings_exactly_as_they_were(us, tmp_path):
    cut = "2008-09-12"
    folder = write_files(tmp_path / "in", {"banks.csv": (US / "banks.csv").read_bytes()})
    for name, lag in (("market_data.csv", 0), ("balance_sheets.csv", 90)):
        table = pd.read_csv(US / name, dtype=str)
        table[pd.to_datetime(table.date) + pd.Timedelta(days=lag) <= cut].to_csv(folder / name, index=False)
    database = build_models(folder, tmp_path / "work", "monitor_alerts", pairs=["quotes_per_batch=9000"])
    for table, columns in (("premium_monitor", "*"), ("monitor_alerts", "* exclude (ended_on)")):
        sql = f"select {columns} from {table} where as_of_date <= '{cut}' order by all"
        assert len(query(us, sql)) > 5
        assert_frame_equal(query(database, sql), query(us, sql), check_exact=True)


def test_the_wide_workbook_prices_as_its_long_equivalent_does(us, tmp_path):
    folder = write_files(tmp_path / "in", {"fairpremium.yml": documented_settings("Capitalizations")})
    for file in (US / "banks.csv", EXPORTS / "us_wide_workbook.xlsx"):
        shutil.copy(file, folder)
    database = api.run(folder, tmp_path / "out", only="premiums").out
    sql = f"""select bank_id, fiscal_year, method, n_returns, premium_bps {PRICED}
        and fiscal_year between 2006 and 2010 order by all"""
    assert len(query(database, sql)) == 2 * 98
    assert_frame_equal(query(database, sql), query(us, sql), rtol=1e-6)


def test_fdic_reports_alone_give_book_premiums(tmp_path):
    reports = pd.read_parquet(EXPORTS / "fdic_financials.parquet")
    folder = write_files(
        tmp_path / "in",
        {"banks.csv": reports[["CERT"]].drop_duplicates().assign(country="US").to_csv(index=False)},
    )
    shutil.copy(EXPORTS / "fdic_financials.parquet", folder)
    database = api.run(folder, tmp_path / "out", only="premiums").out
    found = query(database, "from bank_year_premiums where status = 'ok' and method = 'book_merton'").set_index(KEY[:2])
    assert found.index.get_level_values("bank_id").nunique() == 15
    failed = reports[reports.CERT == 24735].sort_values("REPDTE")
    volatility = 2 * failed.ASSET.apply("log").diff().std()
    expected = 1e4 * reference.put(failed.ASSET.iloc[-1], volatility, failed.DEP.iloc[-1])
    assert found.premium_bps["24735", 2022] == pytest.approx(expected, rel=1e-9)


def test_world_bank_downloads_load_unedited(tmp_path):
    folder = write_files(tmp_path / "in", {"fairpremium.yml": documented_settings("world_bank")})
    for file in (US / "banks.csv", US / "balance_sheets.csv", *EXPORTS.glob("world_bank_*.csv")):
        shutil.copy(file, folder)
    report, rows = load(folder, tmp_path / "raw.duckdb")
    expected = [
        pd.read_csv(EXPORTS / f"world_bank_{name}.csv", skiprows=4, index_col=1).loc["USA", "2007"] * scale
        for name, scale in (("gdp", 1e-6), ("gdp_per_capita", 1), ("inflation", 1))
    ]
    sql = "select gdp, gdp_per_capita_usd, inflation_pct from country_years where country = 'US' and year = 2007"
    assert rows(sql) == [pytest.approx(tuple(expected))]
    assert report.warnings == []


def test_world_bank_downloads_fill_the_gaps_of_the_users_own_country_years(tmp_path):
    own = "country,year,gdp,inflation_pct,law_and_order\nUS,2007,14000000,9,5\nUS,2008,,,5"
    folder = write_files(tmp_path / "in", {"country_years.csv": own, "fairpremium.yml": "money_unit: USD million"})
    for file in (US / "banks.csv", US / "balance_sheets.csv", *EXPORTS.glob("world_bank_*.csv")):
        shutil.copy(file, folder)
    report, rows = load(folder, tmp_path / "raw.duckdb")
    found = rows("""select gdp / 1e6, inflation_pct, law_and_order, gdp_per_capita_usd / 1e3 from country_years
        where country = 'US' and year in (2007, 2008) order by year""")
    assert found == [pytest.approx((14, 9, 5, 48.05), abs=0.01), pytest.approx((14.77, 3.84, 5, 48.57), abs=0.01)]
    assert report.warnings == []


def test_the_report_names_the_banks_kept_open_by_forbearance(us):
    with open_report(us) as page:
        assert "Fannie Mae" in page.inner_text("#watch + *")
        page.select_option("#bank select", label="Lehman Brothers (LEH)")
        assert "6,126" in page.inner_text("#bank-years")
