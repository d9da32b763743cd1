"""A central bank's monthly note on India's listed banks: why premiums moved, what if, and the warnings given."""

import json

import pytest
from numpy.testing import assert_allclose

import fairpremium as api
import reference
from browser import open_report
from fairpremium.answers.facts import gather_facts
from fairpremium.answers.risk import who_needs_watching
from fairpremium.publishing.warehouse import open_published
from harness import fairpremium, needs_shared, query

pytestmark = needs_shared


def test_a_fall_in_the_shares_raises_the_leverage_part(india):
    found = query(india, "from premium_facts where (bank_id, fiscal_year) = ('LAKSHVILAS', 2020)").set_index("method")
    assert found.from_leverage_bps[["ronn_verma", "duan"]].tolist() == pytest.approx([77, 158], abs=0.5)


@pytest.mark.parametrize(
    ("flags", "column", "expected"),
    [
        (["--price-change", "-30"], "premium_bps", [610, 100]),
        (["--new-capital", "100e9"], "premium_bps", [322, 12]),
        ([], "capital_needed", [677e9, 99e9]),
    ],
)
def test_yes_bank_a_week_before_its_rescue(india, flags, column, expected):
    asked = ["what-if", "yes bank limited", "--date", "2020-03-04", "--out", india, "--format", "json", *flags]
    rows = json.loads(fairpremium(*asked).stdout)
    assert [(row["as_of_date"], row["method"]) for row in rows] == [("2020-02-29", m) for m in ("duan", "ronn_verma")]
    assert [row[column] for row in rows] == pytest.approx(expected, rel=0.02)


def test_what_if_from_python_matches_a_plain_solver_and_changes_nothing_unasked(india):
    results = api.open_results(india)
    readings = query(india, "from premium_monitor where as_of_date = '2020-02-29' and status = 'ok'")
    same = results.what_if(date="2020-02-29").merge(readings, on=["bank_id", "method"], suffixes=("", "_published"))
    assert len(same) == len(readings)
    for column in ("premium_bps", "capital_needed", "capital_needed_low", "capital_needed_high"):
        assert_allclose(same[column], same[f"{column}_published"], rtol=1e-6, atol=1e-6)
    bank = readings.query("bank_id == 'YESBANK' and method == 'duan'")
    sigma, debt = 1.25 * bank.asset_volatility.item(), bank.debt.item()
    assets = reference.implied_assets(0.5 * bank.equity_value.to_numpy(), sigma, debt)[0] + 1e10
    found = results.what_if("YESBANK", "2020-02-29", price_change_pct=-50, volatility_change_pct=25, new_capital=1e10)
    assert found.premium_bps[0] == pytest.approx(1e4 * reference.put(assets, sigma, debt))


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ({"banks": "yes"}, "Did you mean YESBANK"),
        ({"banks": "YESBANK", "date": "2001-01-01"}, "Its first is of 2012"),
        ({"date": "29/02/2020"}, "Write it as 2020-02-29"),
        ({"price_change_pct": -100}, "above -100"),
        ({"new_capital": float("nan")}, "zero or more"),
    ],
)
def test_a_what_if_that_cannot_be_answered_says_why(india, arguments, said):
    with pytest.raises(api.InputError, match=said):
        api.open_results(india).what_if(**arguments)


def test_a_scenario_can_rescue_one_bank(india):
    rows = query(india, "from stress_premiums where is_own and method = 'duan' and fiscal_year = 2024").set_index(
        "bank_id"
    )
    rescued = api.open_results(india).what_if("IOB", price_change_pct=-30, new_capital=5e10).premium_bps[0]
    assert rows.premium_bps["IOB"] == pytest.approx(rescued, rel=1e-3)
    assert rows.index[rows.new_capital > 0].tolist() == ["IOB"]


def test_readings_are_ranked_and_none_is_compared_across_the_gap(india):
    readings = query(india, "from premium_monitor where status = 'ok' and not is_closed")
    expected = readings.groupby(["as_of_date", "method"]).premium_bps.rank(ascending=False, method="min")
    assert (readings.risk_rank == expected)[readings.premium_bps > 0].all()
    after = readings[readings.as_of_date > "2018"]
    assert after.previous_reading_date.min().year == 2018
    assert after.change_bps[after.as_of_date == after.as_of_date.min()].isna().all()
    assert (
        query(india, "from monitor_alerts where year(as_of_date) = 2018 and month(as_of_date) < 10")
        .alert.ne("peer_jump")
        .all()
    )
    (gap,) = query(india, "from input_checks where check_name = 'quote_gap'").finding
    assert "between 2017-03-31 and 2018-07-25" in gap


def test_the_watch_list_compares_with_the_reading_before(india):
    bank = query(india, "from watch_list where bank_id = 'IOB'").iloc[0]
    assert [bank.reading_bps, bank.previous_reading_bps, bank.previous_premium_bps] == pytest.approx(
        [6.5, 1.9, 9.6], abs=0.06
    )


def test_an_alert_that_lapsed_is_still_told_and_one_after_a_gap_is_at_least(india):
    notice = query(india, "from intervention_notice where band = 'watch'").set_index(["bank_id", "method"])
    lakshmi, yes = notice.loc["LAKSHVILAS", "duan"], notice.loc["YESBANK", "duan"]
    assert (lakshmi.days_since_first_alert, lakshmi.best_rank <= 2, lakshmi.is_first_alert_at_least) == (
        475,
        True,
        False,
    )
    months = query(
        india,
        """from premium_monitor where (bank_id, method) = ('LAKSHVILAS', 'duan')
        and premium_bps >= 20 and as_of_date < '2020-11-17'""",
    )
    assert lakshmi.months_in_alert == len(months)
    assert (yes.is_at_least, notice.days_notice["LAKSHVILAS", "loan_book"] > 475) == (True, True)


def test_the_subsidy_is_totalled_by_group_with_its_range(india):
    banks = query(
        india,
        """select group_name, subsidy, (premium_high_bps - 12) / 1e4 * insured_amount as high from bank_subsidies
        join bank_year_premiums using (bank_id, fiscal_year, method) join bank_year_groups using (bank_id, fiscal_year)
        where method = 'duan' and fiscal_year = 2020""",
    )
    totals = query(india, """from subsidy_totals where (method, fiscal_year, "grouping") = ('duan', 2020, 'sector')""")
    assert_allclose(totals[["subsidy", "subsidy_high"]], banks.groupby("group_name").sum())


def test_the_report_tells_all_this(india):
    with open_report(india) as page:
        page.fill("#bank input", "Lakshmi")
        facts = page.inner_text("#bank-facts")
        assert "Its leverage added" in facts
        assert "down to 12.0 bp a year is INR" in facts
        page.wait_for_selector("#moves svg")
        text = page.text_content("body")
        assert all(words in text for words in ("<b>rescue", "The subsidy in the official rate", "at least 522"))


def test_the_markets_doubts_are_named_in_order_of_risk(india):
    with open_published(india) as warehouse:
        facts = gather_facts(warehouse)
    doubted = [("Loans", 0.9, 900), ("Shares", 126, 300)]
    facts.watch[:] = [
        facts.watch[0]
        | {"bank_name": name, "annual_premium_bps": bps, "loan_book_premium_bps": loans}
        | {"is_flagged": True, "reasons": "loan_book_above_alarm"}
        for name, bps, loans in doubted
    ]
    assert "led by Shares (126 bp a year" in who_needs_watching(facts).detail
