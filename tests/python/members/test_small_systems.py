"""Simulated banking systems with one oddity each, as the countries of one run."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.special import expit, logit

import fairpremium
from fairpremium.config.project import PROJECT_DIR
from harness import BOARD_ROOMS

MONEY = ["total_assets", "total_liabilities", "book_equity", "total_deposits", "nonperforming_loans", "net_income"]
SCHEMES = {
    "Negative": {"year": 2020, "fund_balance": -50.0},
    "Met": {"year": 2020, "fund_balance": 5000.0},
    "Far": {"year": 2020, "fund_balance": 0.0, "target_ratio": 0.5},
    "Old": {"year": 2002, "fund_balance": 9.0},
    "Shifted": {"year": 2020, "failure_rate": 0.02},
}


def system(country, n_banks=15, day="12-31", unit=1, **changes):
    number = np.arange(n_banks)
    sheets = pd.DataFrame({"bank_id": [f"{country} {n:02d}" for n in number], "country": country})
    sheets = sheets.assign(total_assets=1000.0, book_equity=20.0 + 8 * number, total_deposits=700.0 + number)
    sheets = sheets.assign(total_liabilities=1000 - sheets.book_equity, nonperforming_loans=40.0, net_income=6.0)
    sheets = sheets.assign(**changes)
    sheets[MONEY] *= unit
    return pd.concat([sheets.assign(date=f"{year}-{day}") for year in (2019, 2020)])


@pytest.fixture(scope="module")
def results():
    sheets = pd.concat(
        [
            *(system(country) for country in ["Plain", "Events", *SCHEMES]),
            system("Thousands", unit=1000).iloc[::-1],
            pd.concat([system("Halves").head(15), system("Halves", day="06-30", net_income=3.0)]),
            system("Lone", 1),
            system("Depositless", 2, total_deposits=0.0),
            system("Bare", 3).assign(total_assets=np.nan, book_equity=np.nan),
        ]
    )
    events = {"Events 00": "Liquidated", "Events 01": "capital injection"}
    return fairpremium.run(
        {
            "balance_sheets": sheets,
            "schemes": pd.DataFrame([{"country": country, **scheme} for country, scheme in SCHEMES.items()]),
            "interventions": pd.DataFrame(
                {"bank_id": list(events), "date": "2020-05-01", "kind": list(events.values())}
            ),
            "fund_policies": pd.DataFrame({"policy": ["ten"], "rate_bps": 10}),
        },
        assumptions={"outlook_error": 0.2},
        only=BOARD_ROOMS,
    )


def latest(results, table, country, where="true"):
    return results.sql(f"from {table} where country = ? and fiscal_year = 2020 and {where} order by all", country)


def test_core_ratios_are_scored_by_the_shipped_logit_with_a_warning(results):
    shipped = pd.read_csv(PROJECT_DIR / "seeds" / "shipped_coefficients.csv").query("ratio_set == 'core'")
    ratios = pd.Series(
        {"constant": 1, "log_equity": np.log(0.07), "bad_loans_to_capital": 1, "income": 0.006, "size": 0, "swing": 0}
    )
    hazards = expit(shipped.pivot(index="years_ahead", columns="term", values="coefficient") @ ratios)
    within = 1 - (1 - hazards).cumprod()
    curve = pd.read_csv(PROJECT_DIR / "seeds" / "shipped_loss_rates.csv").iloc[0]
    bank = latest(results, "member_risk", "Plain").iloc[0]
    assert_allclose([bank[f"failure_probability_{n}y"] for n in (1, 3, 5)], within[[1, 3, 5]])
    assert bank.fair_rate_bps == pytest.approx(1e4 * within[5] * expit(curve.intercept) * 1000 / 5 / 700, rel=0.005)
    assert (bank.ratio_set, bank.coefficients) == ("core", "shipped")
    assert "borrowed" in bank.warnings
    assert "equity" in bank.drivers


@pytest.mark.parametrize("country", ["Thousands", "Halves"])
def test_the_money_unit_and_a_mid_year_sheet_change_nothing(results, country):
    columns = ["failure_probability_5y", "fair_rate_bps"]
    assert_allclose(latest(results, "member_risk", country)[columns], latest(results, "member_risk", "Plain")[columns])


def test_the_simulation_ignores_the_money_unit_and_the_order_of_rows(results):
    plain, other = (latest(results, "fund_outlook", name).loss_p99_ratio for name in ("Plain", "Thousands"))
    assert plain.min() > 0
    assert_allclose(other, plain)


def test_a_countrys_failure_rate_shifts_the_level_and_keeps_the_ranking(results):
    shifted, plain = (latest(results, "member_risk", name).failure_probability_1y for name in ("Shifted", "Plain"))
    usual = pd.read_csv(PROJECT_DIR / "seeds" / "shipped_cycle.csv").mean_probability[0]
    assert_allclose(logit(shifted) - logit(plain), logit(0.02) - logit(usual))
    assert shifted.rank().tolist() == plain.rank().tolist()


def test_a_bank_without_equity_or_assets_says_so(results):
    assert set(latest(results, "member_risk", "Bare").status) == {"long_run_mean"}


def test_a_closure_ends_membership_and_support_does_not(results):
    assert latest(results, "member_risk", "Events").standing.tolist()[:3] == ["closed", "supported", "open"]
    for table in ("watch_list", "member_bills"):
        assert latest(results, table, "Events").bank_id.min() == "Events 01"


def test_zero_deposits_are_zero_and_no_members_is_an_answer(results):
    assert latest(results, "member_risk", "Depositless").insured_amount.tolist() == [0, 0]
    assert set(latest(results, "fund_outlook", "Depositless").status) == {"no_members"}


def test_bills_follow_risk_between_the_floor_and_the_cap_and_add_up(results):
    bills, risk = latest(results, "member_bills", "Plain", "policy = 'ten'"), latest(results, "member_risk", "Plain")
    weights = (risk.fair_rate_bps / np.average(risk.fair_rate_bps, weights=risk.total_deposits)).clip(0.5, 2)
    assert (weights.min(), weights.max()) == (0.5, 2)
    shares = weights * risk.total_deposits / (weights @ risk.total_deposits)
    assert_allclose(bills.contribution, shares * 0.001 * risk.total_deposits.sum())
    assert latest(results, "member_bills", "Lone", "policy = 'ten'").contribution.tolist() == [pytest.approx(0.7)]


def test_each_opening_fund_and_target_has_a_clear_answer(results):
    rates = results.sql("from fund_policy_rates where policy = 'reach_target'").set_index("country")
    assert rates.status[["Plain", "Met", "Far"]].tolist() == ["ok", "target_already_met", "out_of_reach"]
    assert rates.rate_bps[["Met", "Far"]].tolist() == [0, 100]
    assert rates.rate_bps["Negative"] > rates.rate_bps["Plain"]
    assert (rates.opening_fund["Plain"], rates.fund_balance_year["Old"]) == (0, 2002)
    assert len(set(rates.opening_fund_basis[["Plain", "Old", "Met"]])) == 3
    assert results.sql("from fund_projection where country = 'Negative'").exhaustion_probability.min() == 1
