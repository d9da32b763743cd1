"""The outside data's `member_cases`, each as a country of one run. The answers are those of each EXPECT.md."""

import pandas as pd
import pytest

import fairpremium
from harness import BOARD_ROOMS, SHARED, answers_for, needs_shared

pytestmark = needs_shared


def read_case(folder, label):
    tables = {path.stem: pd.read_csv(path) for path in (folder / "input").glob("*.csv")}
    for table in tables.values():
        if "bank_id" in table:
            table["bank_id"] = f"{label}/" + table.bank_id
        if "country" in table:
            table["country"] = label + table.country.where(table.country == "ES", "")
    return tables


@pytest.fixture(scope="module")
def results():
    folders = {path.name.split("-")[0]: path for path in (SHARED / "member_cases").iterdir()}
    cases = {label: read_case(folder, label) for label, folder in folders.items()}
    cases["healthy"], cases["bought"] = read_case(folders["sick"], "healthy"), read_case(folders["acquired"], "bought")
    mended = {"book_equity": {-0.4: 1.8}, "nonperforming_loans": {4: 0.24}, "net_income": {-1: 0.18}}
    cases["healthy"]["balance_sheets"] = cases["healthy"]["balance_sheets"].replace(mended)
    cases["bought"]["balance_sheets"].loc[6, ["total_deposits", "insured_deposits"]] += 1000
    names = {name for tables in cases.values() for name in tables}
    frames = {name: pd.concat([tables[name] for tables in cases.values() if name in tables]) for name in names}
    settings = {"money_unit": "EUR millions"}
    return fairpremium.run(frames, assumptions={"outlook_error": 0.2}, settings=settings, only=BOARD_ROOMS)


def row(results, table, bank, where="true"):
    return results.sql(f"from {table} where bank_id = ? and fiscal_year = 2025 and {where}", bank).iloc[0]


def leading(results, country):
    return results.sql("from fund_policy_rates where country = ? and policy = 'hold_target'", country).iloc[0]


def test_a_bought_bank_has_no_chances_and_one_whose_deposits_went_nowhere_is_late(results):
    bought = row(results, "member_risk", "bought/Cedar")
    assert (bought.status, bought.filter(like="probability").isna().all()) == ("not_reporting", True)
    share = f"{1000 / (6200 + 1700 + 1000):.1%} of insured deposits in bought: bought/Cedar, no longer filing"
    assert share in answers_for(results, "bought")["bills"]
    assert row(results, "member_risk", "acquired/Cedar").status == "late"


def test_a_blank_cell_hides_no_insolvent_bank(results):
    assert {"no_equity", "incomplete"} <= set(row(results, "watch_list", "blank/Dogwood").reasons.split(","))
    bills = results.sql("from member_bills where country = 'blank' and policy = 'proposal'").set_index("bank_id")
    assert (bills.rate_bps.idxmax(), bills.risk_weight.max()) == ("blank/Dogwood", 2)
    assert "incomplete return: blank/Dogwood" in answers_for(results, "blank")["bills"]


def test_a_bank_closed_in_april_is_not_billed_and_its_cost_comes_off_the_fund(results):
    bill = row(results, "member_bills", "closed/Dogwood", "policy = 'proposal'")
    assert (bill.status, bill.contribution) == ("closed", 0)
    assert results.sql("from watch_list where bank_id = 'closed/Dogwood'").empty
    assert (leading(results, "closed").opening_fund, leading(results, "closed").insured_amount) == (-50, 7900)
    assert "less EUR 150 million of known costs" in answers_for(results, "closed")["fund"]


def test_a_cooperatives_capital_counts(results):
    alder, birch = (row(results, "member_risk", f"cooperative/{name}") for name in ("Alder", "Birch"))
    assert alder.failure_probability_3y < birch.failure_probability_3y / 2


def test_a_late_filer_is_carried_flagged_and_billed_at_the_cap(results):
    assert row(results, "watch_list", "late/Alder").reasons == "late"
    assert row(results, "member_bills", "late/Alder", "policy = 'proposal'").risk_weight == 2
    assert leading(results, "late").opening_fund_ratio == pytest.approx(30 / 7900)
    assert "late/Alder, with 65.8% of the insured amount" in answers_for(results, "late")["bills"]


def test_a_sick_bank_lowers_nobodys_chance_and_the_answer_stays_no(results):
    sick, healthy = (row(results, "member_risk", f"{case}/Alder") for case in ("sick", "healthy"))
    assert sick.failure_probability_1y == healthy.failure_probability_1y
    assert [answers_for(results, case)["fund"][:3] for case in ("sick", "healthy")] == ["No:", "No:"]


def test_a_fund_at_its_target_is_billed_for_staying_there(results):
    policy, said = leading(results, "fund"), answers_for(results, "fund")
    assert (policy.status, policy.rate_bps > policy.long_run_loss_bps) == ("target_already_met", True)
    last = results.sql("from fund_long_run_projection where country = 'fund' and policy = 'hold_target'").iloc[-1]
    assert last.fund_ratio_mean == pytest.approx(0.008)
    assert "keeps the fund at the target" in said["rate"]
    assert said["bills"].startswith("On the returns of fiscal 2025, 3 members pay")


def test_the_leading_rate_pays_for_expected_losses(results):
    strong, weak = leading(results, "solved"), leading(results, "solvedES")
    assert weak.todays_loss_bps > 3 * strong.todays_loss_bps
    assert weak.rate_bps > strong.rate_bps
    assert strong.rate_bps > max(strong.todays_loss_bps, strong.long_run_loss_bps)
    # The weak banks' losses come early, so the rate pays for ten years of them and is below the first five's.
    assert weak.long_run_loss_bps < weak.rate_bps < weak.todays_loss_bps
    assert "is below the expected loss of" in answers_for(results, "solvedES")["rate"]
