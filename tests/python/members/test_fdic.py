"""Every insured US bank since 1995, against what happened to it."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from numpy.testing import assert_allclose
from pandas.testing import assert_frame_equal
from scipy.stats import mannwhitneyu

import fairpremium as api
from browser import open_report
from fairpremium.config.project import PROJECT_DIR
from harness import SHARED, build_models, needs_shared, query

pytestmark = needs_shared
FDIC = SHARED / "data" / "fdic"


@pytest.fixture(scope="module")
def closures():
    failures = pd.read_csv(FDIC / "failures.csv", parse_dates=["FAILDATE"]).query("RESTYPE == 'FAILURE'")
    return failures[failures.FAILDATE >= "1995"].dropna(subset="CERT").astype({"CERT": int}).set_index("CERT")


@pytest.fixture(scope="module")
def reports(closures):
    sheets = pd.read_parquet(FDIC / "financials").reset_index(drop=True)
    days = pd.to_datetime(sheets.REPDTE.astype(str))
    sheets = sheets.assign(year=days.dt.year)[days.dt.month == 12]
    return sheets.assign(closed_in=sheets.CERT.astype(int).map(closures.FAILDATE.dt.year) - sheets.year)


def real_time_auc(fdic, closures, horizon, first, last):
    scores = query(fdic, f"from member_risk where is_member and fiscal_year between {first} and {last}")
    scores = scores.dropna(subset=(column := f"real_time_probability_{horizon}y"))
    is_hit = scores.bank_id.astype(int).map(closures.FAILDATE.dt.year) <= scores.fiscal_year + horizon
    return mannwhitneyu(scores[column][is_hit], scores[column][~is_hit]).statistic / is_hit.sum() / (~is_hit).sum()


@pytest.mark.parametrize(
    ("horizon", "first", "last", "target"),
    [(1, 2003, 2024, 0.975), (3, 2003, 2022, 0.88), (3, 2006, 2006, 0.72), (3, 2007, 2007, 0.82)],
)
def test_real_time_scores_rank_the_closures_that_followed(fdic, closures, horizon, first, last, target):
    auc = real_time_auc(fdic, closures, horizon, first, last)
    assert auc >= target
    where = f"horizon_years = {horizon} and fiscal_year {'is null' if first < last else f'= {first}'}"
    found = query(fdic, f"from failure_backtest where predictor = 'real_time' and {where}")
    assert found.auc.tolist() == [pytest.approx(auc, abs=0.002 if first < last else 1e-9)]


@pytest.mark.slow
def test_changing_later_outcomes_changes_no_earlier_score(fdic, tmp_path):
    (folder := tmp_path / "in").mkdir()
    sheets = pd.read_parquet(FDIC / "financials")
    sheets[pd.to_datetime(sheets.REPDTE.astype(str)) < "2008"].to_parquet(folder / "financials.parquet")
    failures = pd.read_csv(FDIC / "failures.csv", dtype=str)
    is_later = pd.to_datetime(failures.FAILDATE) >= "2007"
    survivors = sheets.CERT[sheets.REPDTE.max() == sheets.REPDTE].astype(str)
    failures.loc[is_later, ["CERT", "FAILDATE"]] = [
        [bank, failures.FAILDATE[is_later].iloc[0]] for bank in survivors[: is_later.sum()]
    ]
    failures.to_csv(folder / "failures.csv", index=False)
    database = api.run(folder, tmp_path / "out", only="members").out
    sql = """select bank_id, fiscal_year, real_time_probability_1y, real_time_probability_3y from member_risk
        where fiscal_year <= 2006 and real_time_probability_1y is not null order by all"""
    earlier = query(fdic, sql)
    assert len(earlier) > 40_000
    assert_frame_equal(query(database, sql), earlier, rtol=1e-9)


def test_coefficients_agree_with_statsmodels(fdic, reports):
    members = reports[(reports.DEP != 0) & ~(reports.closed_in < 1)].sort_values("year")
    assets = members.ASSET
    ratios = pd.DataFrame(
        {
            "log_tangible_equity": np.log(((members.EQ - members.INTAN) / assets).clip(-0.02, 0.5) + 0.05),
            "problem_assets": np.sqrt(((members.NCLNLS + members.ORE) / assets).clip(0, 0.25)),
            "income": (members.NETINC / assets).clip(-0.05, 0.02),
            "brokered": (members.BRO / assets).clip(0, 0.4),
            "noncore": ((assets - members.EQ - members.COREDEP) / assets).clip(0, 0.7),
            "construction": (members.LNRECONS / assets).clip(0, 0.4),
            "liquid": ((members.CHBAL + members.SC) / assets).clip(0, 0.6),
            "constant": 1,
        }
    )
    # One sheet has empty cells, which take the bank's last ratios or else the year's medians.
    filled = ratios.groupby(members.CERT).ffill().fillna(ratios.groupby(members.year).transform("median"))
    ratios = filled[members.year < 2025]
    fit = sm.Logit((members.closed_in == 1)[ratios.index], ratios.astype(float)).fit(disp=False)
    found = query(fdic, "from failure_coefficients where ratio_set = 'no_growth' and years_ahead = 1").set_index("term")
    assert_allclose(found.coefficient[fit.params.index], fit.params, rtol=1e-4)
    assert_allclose(found.standard_error[fit.params.index], fit.bse, rtol=1e-4)


def test_the_shipped_coefficients_are_this_fit(fdic):
    key = ["ratio_set", "years_ahead", "term"]
    shipped = pd.read_csv(PROJECT_DIR / "seeds" / "shipped_coefficients.csv").set_index(key).coefficient
    assert_allclose(
        query(fdic, "from failure_coefficients").set_index(key).coefficient[shipped.index], shipped, atol=1e-4
    )


def test_the_run_test_matches_the_reference(fdic):
    expected = pd.read_csv(SHARED / "reference" / "fdic_runs.csv", dtype={"bank_id": str}).set_index("bank_id")
    found = query(fdic, "from member_risk where fiscal_year = 2022").set_index("bank_id").loc[expected.index]
    assert_allclose(found[expected.columns], expected, rtol=1e-5, atol=1e-6)


def test_few_banks_are_flagged_and_book_volatility_speaks_for_none(fdic):
    listed = query(fdic, "from watch_list")
    assert set(listed.method) == {"accounts"}
    assert 0 < listed.is_flagged.mean() < 0.05


def test_five_year_outlooks_hold_the_losses_that_followed(fdic):
    found = query(fdic, "from fund_outlook where horizon_years = 5 and fiscal_year <= 2020").set_index("fiscal_year")
    assert found.realised_percentile.drop(2002).between(0.01, 0.99).tolist() == [True] * 25
    # This year lies on the lower bound, to within the simulation's error of 0.09%.
    assert found.realised_percentile[2002] == pytest.approx(0.0092, abs=0.003)
    assert 0.6 < found.expected_loss.sum() / found.realised_loss.sum() < 1.6
    assert found.realised_loss[2006] == pytest.approx(65.5e6, abs=0.05e6)
    assert found.is_hindsight.all()


def test_non_members_have_no_chances(fdic):
    assert query(fdic, "select columns('probability') from member_risk where not is_member").isna().all(axis=None)


def test_no_loss_lies_above_the_long_runs_99th_percentile_as_the_record_then_stood(fdic):
    found = query(fdic, "from long_run_outlook where realised_loss is not null")
    assert (len(found), found.is_record_hindsight.any()) == (255, False)
    assert (found.last_record_year == found.fiscal_year).all()
    assert (found.realised_loss <= found.loss_p99).all()
    today = query(fdic, "from long_run_outlook where fiscal_year = 2025").iloc[0]
    assert (today.closure_rate, today.factor_weight, today.persistence) == pytest.approx((0.0054, 0.21, 0.87), rel=0.1)


def test_the_us_rule_on_assumed_ratings_agrees_with_an_outside_trial(fdic):
    bills = query(fdic, "from scorecard_bills where scorecard = 'fdic_small_bank' and fiscal_year = 2023")
    small = bills[bills.rate_basis == "scorecard"]
    assert small.is_assumed.all()
    assert ((small.rate_bps == 5).mean(), small.rate_bps.mean()) == pytest.approx((0.6, 6.1), rel=0.02)
    tests = query(fdic, "from failure_backtest where predictor = 'fdic_small_bank' and fiscal_year is null")
    assert_allclose(tests.set_index("horizon_years").auc[[1, 3]], [0.979, 0.946], atol=0.005)


def test_the_replay_matches_the_reference(fdic):
    expected = pd.read_csv(SHARED / "reference" / "us_replay.csv")
    assert_allclose(query(fdic, "from fund_replay where policy = 'ten'")[expected.columns], expected, rtol=0, atol=1e-7)


@pytest.mark.slow
def test_sheets_from_2020_give_about_the_same_need_today(fdic, tmp_path):
    (folder := tmp_path / "in").mkdir()
    sheets = pd.read_parquet(FDIC / "financials")
    sheets[pd.to_datetime(sheets.REPDTE.astype(str)) >= "2020"].to_parquet(folder / "financials.parquet")
    (folder / "failures.csv").symlink_to(FDIC / "failures.csv")
    database = build_models(folder, tmp_path / "work", "fund_outlook")
    need = "from fund_outlook where fiscal_year = 2025 and horizon_years = 5"
    assert 1 / 1.5 < query(database, need).loss_p99[0] / query(fdic, need).loss_p99[0] < 1.5


def test_the_report_is_small_and_finds_any_bank(fdic):
    assert (fdic / "report.html").stat().st_size < 10e6
    with open_report(fdic) as page:
        page.fill("#bank input", "Silicon Valley Bank")
        assert "2022" in page.inner_text("#bank-years")
        assert "hindsight" in page.inner_text("body")
