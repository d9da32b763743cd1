"""Russia's and Brazil's banks, with no settings, against what happened to them."""

import json

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import minimize
from scipy.special import log_expit
from scipy.stats import mannwhitneyu

from fairpremium.config.project import PROJECT_DIR
from harness import SHARED, needs_shared, query

pytestmark = [needs_shared, pytest.mark.slow]


@pytest.fixture(scope="module")
def runs(run_once):
    return lambda name: run_once(name, SHARED / "data" / name)


def closure_dates(name):
    events = pd.read_csv(SHARED / "data" / name / "interventions.csv", dtype={"bank_id": str}, parse_dates=["date"])
    return events.groupby("bank_id").date.min()


def auc(scores, is_hit):
    return mannwhitneyu(scores[is_hit], scores[~is_hit]).statistic / is_hit.sum() / (~is_hit).sum()


def answers(out, name):
    return {found["key"]: str(found) for found in json.loads((out.parent / f"{name}.json").read_text())["answers"]}


@pytest.mark.parametrize(
    ("name", "first", "lowest_auc", "levels"), [("russia", 2012, 0.68, (0.4, 2)), ("brazil", 2001, 0.85, (0.5, 2.5))]
)
def test_real_time_scores_rank_closures_and_expect_about_as_many_as_came(runs, name, first, lowest_auc, levels):
    members = query(runs(name), "from member_risk where is_member")
    assert members[["real_time_probability_1y", "real_time_probability_3y"]].notna().all(axis=None)
    members = members[(members.fiscal_year >= first) & ~members.warnings.str.contains("last_years_sheet")]
    is_hit = members.bank_id.map(closure_dates(name)) <= members.sheet_date + pd.DateOffset(years=1)
    assert auc(members.real_time_probability_1y, is_hit) >= lowest_auc
    assert levels[0] <= members.real_time_probability_1y.sum() / is_hit.sum() <= levels[1]


def test_the_auc_within_years_weighs_each_years_by_its_pairs(runs):
    rows = query(runs("russia"), "from failure_backtest where predictor = 'real_time' and horizon_years = 1")
    pooled = rows[rows.fiscal_year.isna()].iloc[0]
    years = rows[rows.fiscal_year >= pooled.first_year]
    pairs = years.n_failures * (years.n_banks - years.n_failures)
    assert pooled.auc_within_years == pytest.approx(np.average(years.auc, weights=pairs))


def test_russia_flags_a_few_spares_its_largest_bank_and_says_that_the_ranking_is_weak(runs):
    assert 0.03 <= query(runs("russia"), "from watch_list").is_flagged.mean() <= 0.25
    largest = query(runs("russia"), "from member_risk where fiscal_year = 2016 order by total_assets desc limit 1")
    assert largest.failure_probability_5y[0] < 0.05
    said = answers(runs("russia"), "russia")
    assert ["too weak to bill on alone" in said[key] for key in ("watch", "bills", "trust")] == [True] * 3


def test_brazils_fast_growth_is_named_with_the_setting(runs):
    assert "--set deposit_growth=0." in answers(runs("brazil"), "brazil")["rate"]


def test_brazils_fit_is_the_posterior_mode_that_scipy_finds(runs):
    sheets = pd.read_parquet(SHARED / "data" / "brazil" / "balance_sheets.parquet")
    sheets = sheets.assign(date=pd.to_datetime(sheets.date)).sort_values(["bank_id", "date"])
    sheets = sheets.assign(year=sheets.date.dt.year, closed=sheets.bank_id.map(closure_dates("brazil")))
    carried = query(runs("brazil"), "from member_risk where is_member and contains(warnings, 'last_years_sheet')")
    everyone = pd.concat([sheets[~(sheets.closed <= sheets.date)], carried.rename(columns={"fiscal_year": "year"})])
    sheets = sheets[~(sheets.closed <= sheets.date)]
    size = np.log(sheets.total_assets / sheets.year.map(everyone.groupby("year").total_assets.median()))
    gap = sheets.year.groupby(sheets.bank_id).diff()
    swing = (size.groupby(sheets.bank_id).diff().abs() / gap).where(gap <= 3)
    swings = sheets.assign(swing=swing)[["bank_id", "year", "swing"]]
    repeated = swings.assign(year=swings.year + 1).merge(
        carried.rename(columns={"fiscal_year": "year"})[["bank_id", "year"]]
    )
    usual_swing = sheets.year.map(pd.concat([swings, repeated]).groupby("year").swing.median())
    shipped = pd.read_csv(PROJECT_DIR / "seeds" / "shipped_coefficients.csv")
    shipped = shipped.query("ratio_set == 'income' and years_ahead == 1").set_index("term")
    terms = pd.DataFrame(
        {
            "income": (sheets.net_income / sheets.total_assets).clip(-0.05, 0.02),
            "log_equity": np.log((sheets.book_equity / sheets.total_assets).clip(-0.02, 0.5) + 0.05),
            "size": size.clip(-3, 6),
            "swing": swing.fillna(usual_swing).clip(0, 1),
        }
    ).fillna(shipped.term_mean)[sheets.year < 2024]
    is_hit = (sheets.closed.dt.year == sheets.year + 1)[sheets.year < 2024].to_numpy()
    prior = shipped.loc[terms.columns]
    standard = ((terms - prior.term_mean) / prior.term_sd).to_numpy()
    centre = np.append(
        shipped.coefficient["constant"] + prior.coefficient @ prior.term_mean, prior.coefficient * prior.term_sd
    )

    def penalised(weights):
        index = weights[0] + standard @ weights[1:]
        return (((weights - centre) / [2, *[0.25] * 4]) ** 2).sum() / 2 - log_expit(
            np.where(is_hit, index, -index)
        ).sum()

    bounds = [(None, None), (None, 0), (None, 0), (None, 0), (0, None)]
    best = minimize(penalised, centre, bounds=bounds, method="L-BFGS-B", jac="3-point", options={"ftol": 1e-15}).x
    slopes = best[1:] / prior.term_sd
    found = query(runs("brazil"), "from failure_coefficients where ratio_set = 'income' and years_ahead = 1")
    found = found.set_index("term").coefficient
    assert_allclose(found[["constant", *slopes.index]], [best[0] - slopes @ prior.term_mean, *slopes], 1e-4, 1e-6)
