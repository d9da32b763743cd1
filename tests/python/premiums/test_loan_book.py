import pandas as pd
import pytest
from numpy.testing import assert_allclose

from harness import SHARED, needs_shared


@needs_shared
def test_all_36_reference_cases_in_any_money_unit(udfs):
    cases = pd.read_csv(SHARED / "reference" / "loan_book_cases.csv")
    udfs.register("book_cases", cases)
    for debt in (1, 3e9):
        found = udfs.sql(
            f"select unnest(loan_book(equity_to_debt * {debt}, equity_volatility, {debt})) from book_cases"
        ).df()
        assert_allclose(found.annual_premium_bps, cases.premium_bps, rtol=0.02, atol=0.2)
        assert_allclose(found.default_probability_5y, cases.default_probability, atol=0.005)
        assert found.is_on_bound.tolist() == cases.is_on_bound.tolist()


def test_the_parameters_are_the_published_ones_unless_set(udfs):
    def premium(call):
        return udfs.execute(f"select ({call}).annual_premium_bps").fetchall()[0][0]

    published = premium("loan_book(8, 0.3, 100)")
    assert premium("loan_book_with(8, 0.3, 100, [10, 5, 0.2, 0.5, 0.66, 0.005, 0.002, 0.03])") == published
    assert premium("loan_book_with(8, 0.3, 100, [10, 5, 0.3, 0.5, 0.66, 0.005, 0.002, 0.03])") != published


@pytest.mark.parametrize("arguments", ["0, 0.3, 100", "8, -1, 100", "8, 0.3, null", "'nan', 0.3, 100", "8, 0.3, 'inf'"])
def test_wrong_input_gets_a_status_and_no_number(udfs, arguments):
    found = udfs.execute(f"select loan_book({arguments})").fetchall()[0][0]
    assert (found["status"], found["annual_premium_bps"]) == ("invalid_input", None)
