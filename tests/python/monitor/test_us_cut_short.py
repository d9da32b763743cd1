"""The US firms as an insurer had them on two days of the crisis."""

import pandas as pd
import pytest

import fairpremium
from harness import SHARED, needs_shared

pytestmark = [needs_shared, pytest.mark.slow]


def cut(day):
    tables = {path.stem: pd.read_csv(path) for path in (SHARED / "data" / "us").glob("*.csv")}
    return {name: rows[rows.date.between("2005", day)] if "date" in rows else rows for name, rows in tables.items()}


def test_a_closed_bank_is_neither_watched_nor_charged():
    scheme = pd.DataFrame({"country": ["US"], "year": 2000, "official_premium_bps": 5})
    results = fairpremium.run(cut("2009-06-30") | {"schemes": scheme})
    for table in ("watch_list", "bank_subsidies", "schedule_charges", "fund_contributions", "stress_premiums"):
        banks = set(results.sql(f"from {table} where fiscal_year >= 2008").bank_id)
        assert ("C" in banks, "LEH" in banks) == (True, False), table
    answers = {answer["key"]: answer for answer in results.summary["answers"]}
    caveats = {key: answer.pop("caveat") for key, answer in answers.items()}
    assert "Lehman" not in str(answers) + str(results.summary["riskiest"])
    assert "left out, with 5.1% of liabilities: Lehman Brothers, closed" in caveats["bills"]


@pytest.fixture(scope="module")
def frozen():
    tables = cut("2008-03-14")
    quotes = tables["market_data"]
    is_frozen = (quotes.bank_id == "LEH") & (quotes.date > "2008-01-10")
    quotes = quotes.set_index(["bank_id", "date"]).mask(
        is_frozen.set_axis(pd.MultiIndex.from_frame(quotes[["bank_id", "date"]])), axis=0
    )
    return fairpremium.run(tables | {"market_data": quotes.groupby("bank_id").ffill().reset_index()})


def test_a_suspended_bank_is_flagged_for_that(frozen):
    listed = frozen.table("watch_list").set_index("bank_id")
    assert listed.index[listed.reasons.str.contains("not_trading")].tolist() == ["LEH"]


def test_ten_weeks_say_nothing_of_a_year(frozen):
    assert (
        frozen.sql("from regression_panel where fiscal_year = 2007")
        .is_intervened_next_year.isna()
        .tolist()
        .count(False)
        == 0
    )
    assert len(frozen.sql("from regression_panel where fiscal_year = 2007")) > 0
