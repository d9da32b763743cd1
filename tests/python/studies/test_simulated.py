"""The simulated example's planted effects, and its aggregates against pandas."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import reference
from fairpremium.config.project import PROJECT_DIR
from fairpremium.examples import simulated_members as members
from fairpremium.examples import simulated_world as planted
from fairpremium.examples import write_example
from fairpremium.inputs.contract import input_tables
from harness import query


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("example")
    write_example("simulated", folder)
    return {path.stem: pd.read_csv(path) for path in folder.glob("*.csv")}


def terms(simulated, spec):
    return query(simulated, f"from regression_coefficients where spec_id = '{spec}' and method = 'duan'").set_index(
        "term"
    )


def test_every_input_table_is_filled_but_for_own_terms(inputs):
    seeded = {path.stem for path in (PROJECT_DIR / "seeds").glob("*.csv")}
    assert {name for name, table in inputs.items() if len(table)} == set(input_tables()) - seeded - {"failure_terms"}
    assert (len(inputs["banks"]), inputs["banks"].country.nunique()) == (144 + 2100, 14)


@pytest.mark.parametrize(
    ("spec", "term", "truth"),
    [
        ("laeven_5b", "is_state_50", planted.PLANTED_OWNER_EFFECTS["state", 50]),
        ("laeven_5b", "is_family_50", planted.PLANTED_OWNER_EFFECTS["family", 50]),
        ("laeven_5b", "log_loans", planted.PLANTED_SIZE_EFFECT),
        ("onour_credit", "insured_share", planted.PLANTED_MORAL_HAZARD),
    ],
)
def test_planted_effects_are_recovered(simulated, spec, term, truth):
    found = terms(simulated, spec).loc[term]
    assert abs(found.coefficient - truth) < 2.58 * found.clustered_se
    assert found.clustered_p_value < 0.001


def test_planted_zeros_are_not_found(simulated):
    assert (terms(simulated, "laeven_5b").clustered_p_value[["is_company_50", "is_financial_50"]] > 0.05).all()


def test_planted_correlation_forbearance_and_warning_show(simulated):
    assert query(simulated, "from fund_adequacy").mean_correlation.mean() == pytest.approx(
        planted.PLANTED_CORRELATION, abs=0.02
    )
    assert query(simulated, "from forbearance_calibration").forbearance.median() == pytest.approx(
        planted.PLANTED_FORBEARANCE, abs=0.015
    )
    warning = query(simulated, "from early_warning_auc where is_pooled and lead_years = 1").set_index("predictor")
    assert warning.auc_low["duan_premium"] > 0.5


def test_the_planted_failure_model_is_recovered(simulated):
    found = query(simulated, "from failure_coefficients where ratio_set = 'full' and years_ahead = 1")
    found, truth = found.set_index("term").drop("constant"), pd.Series(members.PLANTED_LOGIT)
    found = found.rename({"constant in Simulated Elmsted": "constant"}).loc[truth.index]
    assert "shipped" not in set(found.origin)
    errors = found[["standard_error", "year_clustered_se"]].max(axis=1).fillna(1e-9)
    assert ((found.coefficient - truth).abs() < 3 * errors).tolist() == [True] * len(truth)
    losses = query(simulated, "from failure_loss_rates").iloc[0]
    assert (losses.mean_loss_rate, losses.sd_loss_rate) == pytest.approx(
        (members.PLANTED_LOSS_RATE, members.PLANTED_LOSS_RATE_SD), abs=0.03
    )


def test_a_correlation_that_cannot_be_told_from_zero_is_not_used(simulated):
    assert set(query(simulated, "from failure_cycle").origin) == {"shipped"}


def test_holidays_the_share_issue_and_the_announcement_are_dropped(simulated):
    quality = query(simulated, "from bank_year_quality where n_quotes > 250")
    assert set(quality.n_closed_day_quotes) == {9}
    assert quality.n_share_change_returns.sum() > 0
    assert quality.n_excluded_returns.sum() > 0
    assert quality.n_zero_returns.max() <= 1


def test_yearly_aggregates_weight_debt_in_dollars(simulated, inputs):
    detail = query(simulated, "from bank_year_premiums where method = 'duan' and fiscal_year = 2023 and status = 'ok'")
    rates = inputs["country_years"].query("year == 2023").set_index("country").usd_rate
    found = query(simulated, "from premiums_by_year where method = 'duan' and fiscal_year = 2023").iloc[0]
    weighted = np.average(detail.premium_bps, weights=detail.debt / detail.country.map(rates))
    expected = [*detail.premium_bps.agg(["size", "mean", "std", "median"]), weighted]
    columns = [
        "n_bank_years",
        "mean_premium_bps",
        "sd_premium_bps",
        "median_premium_bps",
        "debt_weighted_premium_bps",
    ]
    assert_allclose(found[columns].astype(float), expected)


def test_method_comparison_and_ranking_stability(simulated):
    wide = query(simulated, "from bank_year_premiums").pivot(
        index=["bank_id", "fiscal_year"], columns="method", values="premium_bps"
    )
    pair = np.log1p(wide[["duan", "ronn_verma"]].dropna())
    found = query(
        simulated,
        "from method_comparison where method = 'duan' and other_method = 'ronn_verma' and scale = 'log'",
    ).iloc[0]
    expected = pair.corr().iloc[0, 1], pair.corr("spearman").iloc[0, 1], pair.duan.skew()
    assert (found.pearson_correlation, found.spearman_correlation, found.skewness) == pytest.approx(expected)

    point = """where country = 'Simulated Avaria' and fiscal_year = 2020 and method = 'duan'
        and forbearance = 0.9 and horizon = 2"""
    banks = query(simulated, f"from premium_sensitivity {point}")
    assert query(simulated, f"from ranking_stability {point}").spearman_correlation[0] == pytest.approx(
        stats.spearmanr(banks.premium_bps, banks.base_premium_bps).statistic
    )


def test_fair_against_official_is_a_t_test(simulated, inputs):
    where = "where country = 'Simulated Avaria' and method = 'duan'"
    official = inputs["schemes"].query("country == 'Simulated Avaria'").official_premium_bps.iloc[0]
    in_business = query(simulated, f"from bank_year_premiums {where} and standing in ('open', 'supported')")
    test = stats.ttest_1samp(in_business.premium_bps, official)
    assert query(simulated, f"from fair_against_official {where}").p_value[0] == pytest.approx(test.pvalue)


def test_a_guarantee_test_rejects_at_the_level_whose_interval_reaches_the_amount(simulated):
    fits = query(simulated, "from guarantee_tests join bank_year_premiums using (bank_id, fiscal_year, method)")
    assert (fits.above_zero_p_value < 0.05).equals(fits.at_least_bps > 0)
    fits = fits[fits.above_official_p_value.between(1e-6, 1 - 1e-6)]
    edge = fits.asset_volatility * np.exp(
        stats.norm.ppf(fits.above_official_p_value) * fits.asset_volatility_se / fits.asset_volatility
    )
    assets = reference.implied_assets(fits.equity_value.to_numpy(), edge.to_numpy(), fits.debt.to_numpy())
    assert len(fits) > 100
    assert_allclose(
        1e4 * reference.put(assets, edge, fits.debt, 1, fits.dividends), fits.official_premium_bps, rtol=1e-6
    )


def test_the_contingent_liability_scales_up_to_the_system(simulated, inputs):
    where = "where country = 'Simulated Avaria' and fiscal_year = 2023 and method = 'duan'"
    banks = query(simulated, f"from bank_year_premiums {where} and standing != 'closed'").merge(
        inputs["balance_sheets"].query("date == '2023-12-31'"), on="bank_id"
    )
    economy = inputs["country_years"].query("country == 'Simulated Avaria' and year == 2023").iloc[0]
    found, guarantee = (
        query(simulated, f"from contingent_liabilities {where}").iloc[0],
        banks.guarantee_value.sum(),
    )
    assert found.share_of_deposits == pytest.approx(guarantee / banks.debt.sum())
    assert found.share_of_gdp == pytest.approx(
        guarantee * economy.banking_system_assets / banks.total_assets.sum() / economy.gdp
    )
    adjusted = query(simulated, f"from bank_indicators {where}").set_index("bank_id").adjusted_market_cap_to_assets
    assert_allclose(adjusted[banks.bank_id], (banks.equity_value - banks.guarantee_value) / banks.total_assets)


def test_the_area_under_each_roc_curve_is_its_auc(simulated):
    areas = query(simulated, "from early_warning_auc where is_pooled").set_index(["lead_years", "predictor"]).auc
    for key, curve in query(simulated, "from early_warning_roc order by point_number").groupby(
        ["lead_years", "predictor"]
    ):
        assert np.trapezoid(curve.true_positive_rate, curve.false_positive_rate) == pytest.approx(areas[key])


def test_stress_makes_every_fund_worse(simulated):
    funds = query(
        simulated,
        """select s.expected_loss > f.expected_loss and s.reserve_99 > f.reserve_99 as is_worse
        from stress_funds as s join fund_adequacy as f using (country, fiscal_year, method)""",
    )
    assert funds.is_worse.tolist() == [True] * (14 * 3 * 2 * 3)


def test_the_home_system_is_believable(simulated):
    assert 0.01 < query(simulated, "from watch_list where country = 'Simulated Elmsted'").is_flagged.mean() < 0.06
    fund = query(simulated, "from fund_policy_rates where country = 'Simulated Elmsted' and policy = 'hold_target'")
    assert fund.long_run_loss_bps[0] < fund.rate_bps[0] < 30


@pytest.mark.parametrize("name", ["country", "country_year", "year", "intervention", "ownership", "ownership_band"])
def test_each_aggregate_can_be_rebuilt_from_the_facts(simulated, name):
    published = query(simulated, f"from premiums_by_{name}")
    keys = list(published.columns[: published.columns.get_loc("method") + 1])
    groups = query(simulated, "from premium_facts where status = 'ok'").groupby(keys, dropna=False)
    found = groups.agg(n=("bank_id", "nunique"), mean=("premium_bps", "mean"), median=("premium_bps", "median"))
    both = published.merge(found.reset_index(), how="outer")
    assert_allclose(both[["n", "mean", "median"]], both[["n_banks", "mean_premium_bps", "median_premium_bps"]])
