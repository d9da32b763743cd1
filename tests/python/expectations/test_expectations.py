import duckdb
import pandas as pd
import pytest

from fairpremium.errors import FairpremiumError
from fairpremium.expectations.suites import INPUT_SUITES, MART_SUITES, fetch_frames
from fairpremium.expectations.validation import refuse_failures, validate
from harness import load, write_files

SUITES = INPUT_SUITES + MART_SUITES


@pytest.mark.parametrize("suite", SUITES, ids=[suite.name for suite in SUITES])
def test_each_expectation_fails_on_a_planted_fault(suite):
    for expectation in suite.expectations:
        sound = {
            e.arguments["column"]: e.arguments["min_value"] for e in suite.expectations if "min_value" in e.arguments
        }
        frame = pd.DataFrame([{e.arguments["column"]: 1 for e in suite.expectations} | sound], dtype=float)
        frame[expectation.arguments["column"]] = expectation.arguments.get("max_value", float("nan")) + 1
        results = validate([(suite, frame)])
        assert [result.claim for result in results if result.outcome != "passed"] == [expectation.claim]


def test_an_empty_required_table_stops_the_run():
    with pytest.raises(FairpremiumError, match="at least one row"):
        refuse_failures(validate([(INPUT_SUITES[0], pd.DataFrame())]))


def test_a_change_of_unit_within_a_series_is_named(tmp_path):
    files = {
        "banks.csv": "bank_id,country\nA,US\n",
        "balance_sheets.csv": "bank_id,date,total_liabilities\nA,2020,1000\n",
        "market_data.csv": "bank_id,date,market_cap\nA,2020-01-02,0.1\nA,2020-01-03,100\n",
    }
    load(write_files(tmp_path / "in", files), tmp_path / "loaded.duckdb")
    with duckdb.connect(tmp_path / "loaded.duckdb") as connection:
        (warning,) = [r for r in validate(fetch_frames(connection, INPUT_SUITES)) if r.outcome != "passed"]
    assert (warning.outcome, warning.examples) == ("warning", ["A 2020"])
