"""The outside data's `insurer_cases`, each as a country, in two runs into one folder: `input`, and then `changed`.

The answers are those of each EXPECT.md.
"""

import json
import re
import shutil
from io import StringIO

import billed_bank
import pandas as pd
import pytest

import fairpremium as api
from browser import open_page, open_report
from fairpremium.config.catalog import marts
from fairpremium.report.statements import file_name
from harness import SHARED, answers_for, fairpremium, needs_shared, write_files

pytestmark = needs_shared
TERMS = {"outlook_error": 0.2, "watch_triggers": "book_equity / total_assets < 8%, ratio_points > 57"}
FLAT = "versions:\n  - {when: {year: {below: 2000}}, rate_bps: 3}\n  - {when: {year: {from: 2000}}, rate_bps: 8}"
# A case of our own: a bank outside any register, whose only two returns are nine months apart.
SKIPS = "bank_id,date,total_assets,book_equity,total_deposits\nFir,2023-12-31,50,5,40\nFir,2024-09-30,50,5,40"


def read_case(folder, label):
    tables = {path.stem: pd.read_csv(path) for path in folder.glob("*.csv")}
    tables.setdefault("banks", tables["balance_sheets"][["bank_id", "country"]].drop_duplicates())
    for table in tables.values():
        if "bank_id" in table:
            table["bank_id"] = f"{label}-" + table.bank_id
        for column in {"country"} & set(table):
            table[column] = label
        if "scorecard" in table:
            table["scorecard"] = table.scorecard.replace("ours", folder.parent.name.split("-")[0])
    return tables


def write_cases(folder, stage):
    sources = {
        path.name.split("-")[0]: path / (stage if (path / stage).is_dir() else "input")
        for path in (SHARED / "insurer_cases").iterdir()
    }
    rules = {
        f"scorecards/{label}.yml": rule.read_text() for label in sources for rule in sources[label].glob("*/*.yml")
    }
    rules["scorecards/zeroed.yml"] = rules["scorecards/zero.yml"].replace("weight: 1", "weight: 1, if_zero: 0")
    cases = {label: read_case(source, label) for label, source in sources.items()}
    cases |= {label: read_case(sources[like], label) for label, like in {"zeroed": "zero", "skips": "left"}.items()}
    cases["zeroed"]["schemes"]["scorecard"] = "zeroed"
    cases["zeroed"]["balance_sheets"].loc[1, "nonperforming_loans"] = None
    skips, fir = cases["skips"], pd.read_csv(StringIO(SKIPS)).assign(bank_id="skips-Fir", country="skips")
    skips["balance_sheets"] = pd.concat([skips["balance_sheets"], fir])
    skips["banks"] = skips["balance_sheets"][["bank_id", "country"]].drop_duplicates()
    skips["schemes"]["scorecard"] = "flat"
    if stage == "changed":
        sheets = cases["left"]["balance_sheets"]
        cases["left"]["balance_sheets"] = sheets[(sheets.bank_id != "left-Birch") | (sheets.date < "2025")]
        cases["canada"]["bank_figures"].loc[1, "ratio_points"] = 45
    names = {name for tables in cases.values() for name in tables}
    files = {
        f"{name}.csv": pd.concat(tables[name] for tables in cases.values() if name in tables).to_csv(index=False)
        for name in names
    }
    settings = json.dumps({"money_unit": "EUR millions", "assumptions": TERMS})
    return write_files(folder, files | rules | {"scorecards/flat.yml": FLAT, "fairpremium.yml": settings})


@pytest.fixture(scope="module")
def work(tmp_path_factory):
    return tmp_path_factory.mktemp("insurer")


@pytest.fixture(scope="module")
def before(work):
    api.run(write_cases(work / "input", "input"), work / "out", only=["bills", "monitor"])
    fairpremium("statements", "--out", work / "out", "--to", work / "letters")
    shutil.copytree(work / "letters", work / "first letters")
    return api.Results(shutil.copytree(work / "out", work / "before"))


@pytest.fixture(scope="module")
def after(work, before):
    return api.run(write_cases(work / "changed", "changed"), work / "out", only=["bills", "monitor"])


def bills(results, country, column="contribution", year=None):
    rows = results.sql(
        "from scorecard_bills where is_in_force and country = ? "
        "qualify fiscal_year = coalesce(?, max(fiscal_year) over ())",
        *(country, year),
    )
    return dict(zip(rows.bank_id.str.split("-").str[1], rows[column], strict=True))


def statement(work, bank):
    return next((work / "first letters").glob(f"20*/{file_name(bank)}"))


def test_a_record_of_bad_years_alone_is_warned_of(before, after):
    assert before.sql("from input_checks where check_name = 'record_gap'").empty
    (warning,) = [warning for warning in after.summary["warnings"] if warning.startswith("record_gap")]
    assert "lacks 2002 to 2007 and 2012 to 2025" in warning
    assert "A calm year needs a row with 0 closures" in warning


def test_canadas_new_unrated_and_improving_members(before, work):
    expected = {"Alder": 7.5, "Birch": 7.5, "Cedar": 9, "Dogwood": 15.9, "Elm": 7.5}
    assert bills(before, "CA", "rate_bps") == pytest.approx(expected)
    assert bills(before, "CA", "score")["Birch"] == pytest.approx(58 + 58 * 5 / 12 + 8)
    with open_page(statement(work, "canada-Alder")) as page:
        for bank, bill in bills(before, "CA").items():
            page.set_content(statement(work, f"canada-{bank}").read_text())
            assert billed_bank.bill(page) == pytest.approx(1e6 * bill), bank


def test_a_closure_with_no_cost_given_comes_off_the_fund_as_an_estimate(before, after):
    leading = "from fund_policy_rates where country = 'closure' and policy = 'hold_target'"
    then, now = before.sql(leading).iloc[0], after.sql(leading).iloc[0]
    largest = before.sql("select loss_if_closed from member_risk where country = 'closure' order by all desc limit 2")
    assert now.opening_fund == pytest.approx(100 - largest.loss_if_closed.sum(), rel=0.1)
    assert now.needed_rate_bps > then.needed_rate_bps
    assert now.status != "target_already_met"
    answers = answers_for(after, "closure")
    assert all("an estimate of" in answers[topic] for topic in ("fund", "rate", "bills"))


def test_the_answer_says_which_need_to_use_and_that_coverage_is_not_priced(after):
    assert "Size the fund by the larger" in answers_for(after, "crisis")["fund"]
    assert "can cost less than an average year" in marts()["fund_crisis_projection"].description
    assert "a change of coverage is not priced" in answers_for(after, "more")["fund"]


def test_no_two_needs_have_one_name(after):
    needs = after.sql("from fund_needs where view = 'long_run' and scenario in ('all_members', 'later_record')")
    assert needs[needs.country == "two"].scenario.tolist() == ["all_members"]
    assert "later_record" in set(needs.scenario)
    assert not needs.duplicated(["country", "first_record_year"]).any()


def test_a_bank_that_left_is_not_billed_and_one_that_is_late_for_the_new_year_pays_no_more(before, after):
    for results in (before, after):
        assert bills(results, "left") == pytest.approx({"Alder": 3.9, "Birch": 1.275, "Cedar": 0.75, "Elm": 0})
        assert not bills(results, "skips").get("Fir")
    assert after.sql("from watch_list where bank_id = 'left-Birch'").reasons[0] == "late"


def test_a_quarter_starts_no_new_bill(before, after):
    assert bills(after, "quarter") == bills(before, "quarter")
    assert bills(after, "quarter") == pytest.approx({"Alder": 3.9, "Birch": 1.275, "Cedar": 0.75})
    answer = answers_for(after, "quarter")["bills"]
    assert answer.startswith("On the returns of fiscal 2024")
    assert "fiscal 2025 are not billed" in answer


def test_a_chosen_year_is_billed_and_a_part_year_is_called_one(work, after):
    chosen = api.run(work / "changed", assumptions={"billing_year": 2025}, only=["bills"])
    assert bills(chosen, "quarter")["Cedar"] == pytest.approx(1.3)
    assert "cover only part of fiscal 2025" in answers_for(chosen, "quarter")["bills"]
    assert bills(chosen, "left", year=2024)["Elm"] == 0
    assert chosen.sql("from input_checks where check_name = 'billing_year'").country.tolist() == ["CA"]


def test_thin_capital_and_the_insurers_own_triggers_flag_a_bank(after):
    flagged = after.sql("from watch_list where is_flagged and country in ('thin', 'CA', 'quarter') order by bank_id")
    assert flagged[["bank_id", "reasons", "triggers"]].to_numpy().tolist() == [
        ["canada-Birch", "own_trigger", "ratio_points > 57"],
        ["quarter-Cedar", "own_trigger", "book_equity / total_assets < 8%"],
        ["thin-Dogwood", "thin_capital,own_trigger", "book_equity / total_assets < 8%"],
        ["thin-Elm", "thin_capital,own_trigger", "book_equity / total_assets < 8%"],
    ]
    assert "quarter to 2024-12-31, quarter-Cedar joined it, and no bank left" in answers_for(after, "quarter")["watch"]
    assert "Since the list" not in answers_for(after, "thin")["watch"]


def test_a_division_by_zero_is_no_missing_figure(before, work):
    why = "bad_loans cannot be worked out because net_loans is 0"
    answer, page = answers_for(before, "zero")["bills"], statement(work, "zero-Cedar").read_text()
    assert (why in answer, why in page, "incomplete" in answer, "lacks a figure" in page) == (True, True, False, False)
    assert bills(before, "zeroed", "rate_bps") == pytest.approx({"Alder": 6.5, "Birch": 20, "Cedar": 5})


def test_a_flat_rule_needs_no_indicator(before, work):
    assert bills(before, "skips", "rate_bps")["Alder"] == 8
    with open_page(statement(work, "skips-Alder")) as page:
        assert billed_bank.bill(page) == pytest.approx(5200e6 * 8e-4)


def test_a_changed_bill_is_named_kept_and_remembered(work, after):
    said = fairpremium("statements", "--out", work / "out", "--to", work / "letters").stdout
    assert "canada-Alder: from EUR 3,900,000.00 to EUR 4,290,000.00" in said
    assert "quarter-" not in said
    (kept,) = (work / "letters").glob("*/replaced/canada-Alder*")
    assert kept.read_bytes() == statement(work, "canada-Alder").read_bytes()
    assert "changed" not in fairpremium("statements", "--out", work / "out", "--to", work / "letters").stdout
    history = after.sql("from bill_history where is_in_force and bank_id = 'canada-Alder' order by valid_from")
    assert history.contribution.tolist() == pytest.approx([3.9, 4.29])
    assert history.valid_to[0] == history.valid_from[1]
    assert len(after.sql("from bill_history where is_in_force and country = 'quarter'")) == 3
    with open_report(work / "out") as page:
        page.fill("#bank input", "canada-Alder")
        revised = (
            r"bill under “canada 2026” for fiscal 2026 was revised from EUR 3,900,000.00 to EUR 4,290,000.00, after"
        )
        assert re.search(f"{revised} a change in .*bank figures", page.inner_text("#bank-facts"))
