"""Who is riskier, and why: India's state banks, and a simulated group whose verdict rests on a crisis."""

import numpy as np
import pandas as pd
import pytest

import fairpremium as api
from fairpremium.config.assumptions import resolve
from fairpremium.errors import InputError
from harness import needs_shared, query

WORDS = "select concat_ws(' ', sentence, detail, caveat) as words from answers where topic = 'premiums'"


@needs_shared
def test_indias_state_banks_are_riskier_for_lack_of_capital(india):
    """The published reading repaired a crash of 2015 as a split, which moves the figures a little."""
    found = query(
        india, """from group_comparisons where (method, "grouping", group_name) = ('duan', 'sector', 'state')"""
    )
    assert found.difference.tolist() == pytest.approx([0.088, -0.900, -1.064, -1.423], abs=0.015)
    assert found.difference_se.tolist() == pytest.approx([0.129, 0.304, 0.180, 0.249], abs=0.005)
    assert found.verdict.tolist() == ["not_shown", "riskier", "safer", "riskier"]
    assert (found.is_headline.tolist(), found.rests_on_worst_years.any()) == ([False, True, False, False], False)
    words = query(india, WORDS).words[0]
    assert "'state-owned' are riskier than their peers" in words
    assert "as much capital, although their assets are" in words
    assert "understates the premium of a bank that pays them" in words


@needs_shared
def test_the_crash_of_bank_of_india_is_kept(india):
    assert query(india, "from input_checks where bank_id = 'BANKINDIA'").check_name.tolist() == ["possible_split"]


@pytest.fixture(scope="module")
def crisis():
    """Two countries that differ only in 2008 and 2009. One bank's dividends are missing, and one spread is mistyped."""
    random, (banks, years) = np.random.default_rng(0), np.divmod(np.arange(160), 8)
    rows = pd.DataFrame({"bank_id": [f"B{bank:02}" for bank in banks], "date": [f"{2004 + y}-12-31" for y in years]})
    volatility = random.normal(0.55, 0.01, 160) + np.isin(years, [4, 5]) * np.where(banks < 10, 0.6, 0.1)
    frames = {
        "balance_sheets": rows.assign(
            country=np.where(banks < 10, "ES", "PT"),
            total_liabilities=1000.0,
            dividends=np.where(banks == 3, np.nan, 0.1),
        ),
        "equity_summaries": rows.assign(market_cap=80.0, equity_volatility=volatility),
        "ratings": rows[:2].assign(spread_bps=[716.4, 71640]),
    }
    with api.run(frames, only="premiums", settings={"simulated": True}) as results:
        yield results


def test_a_verdict_that_rests_on_a_crisis_says_so_and_two_countries_are_one_test(crisis):
    found = crisis.sql("from group_comparisons where (method, measure) = ('ronn_verma', 'premium')")
    assert found[["verdict", "rests_on_worst_years", "is_headline"]].to_numpy().tolist() == [
        ["riskier", True, True],
        ["safer", True, True],
    ]
    assert "rests on the worst years: without 2008 and 2009" in crisis.sql(WORDS).words[0]
    premiums = crisis.sql("from premium_comparisons where method = 'ronn_verma'")
    assert set(premiums.n_comparisons) == {1}
    assert premiums.adjusted_p_value.tolist() == pytest.approx(premiums.p_value.tolist(), rel=1e-6, abs=0)


def test_missing_dividends_and_an_impossible_spread_are_pointed_out(crisis):
    assert set(crisis.sql("from bank_year_premiums where warnings like '%dividends_missing%'").bank_id) == {"B03"}
    (finding,) = crisis.sql("from input_checks where table_name = 'ratings'").finding
    assert "spread_bps is 71,640" in finding


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ("2003-2006, 2008\u201309", "2003-2006 2008\u201309"),
        (["2003 - 2006", 2008, 2008], "2003-2006 2008"),
        (None, "none"),
    ],
)
def test_periods_are_read_as_they_are_typed(typed, read):
    assert resolve({"comparison_periods": typed}, None, [])["comparison_periods"] == read


@pytest.mark.parametrize("typed", ["2009-2008", "crisis", "2008-2009')--"])
def test_a_period_that_is_no_range_of_years_is_refused(typed):
    with pytest.raises(InputError, match="ranges of fiscal years such as"):
        resolve({"comparison_periods": typed}, None, [])


def test_what_if_takes_the_years_where_there_are_no_quotes(crisis):
    found = crisis.what_if(date="2009-12-31", price_change_pct=-30)
    assert (len(found), set(found.method)) == (20, {"ronn_verma"})
    assert (found.change_bps > 0).all()
