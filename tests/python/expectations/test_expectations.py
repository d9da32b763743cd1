from importlib.metadata import version

import duckdb
import pandas as pd
import pytest
import scipy

from fairpremium.errors import FairpremiumError
from fairpremium.expectations import validation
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


def test_a_bank_without_a_sheet_is_named(tmp_path):
    files = {
        "banks.csv": "bank_id,country\nA,US\nB,US\n",
        "balance_sheets.csv": "bank_id,date,total_liabilities\nA,2020,1000\n",
    }
    load(write_files(tmp_path / "in", files), tmp_path / "loaded.duckdb")
    with duckdb.connect(tmp_path / "loaded.duckdb") as connection:
        (warning,) = [r for r in validate(fetch_frames(connection, INPUT_SUITES)) if r.outcome != "passed"]
    assert (warning.outcome, warning.examples) == ("warning", ["B US"])


def test_scipy_is_patched_only_on_the_versions_under_test(monkeypatch):
    assert {package: version(package) for package in validation.TESTED} == validation.TESTED
    monkeypatch.delitem(vars(scipy), "stats", raising=False)
    monkeypatch.setattr(validation, "import_module", lambda _: "stats" in vars(scipy))
    assert validation._great_expectations()
    monkeypatch.setitem(validation.TESTED, "scipy", "0.0.1")
    assert not validation._great_expectations()


def test_an_exception_in_the_library_stops_the_run_with_its_text():
    with pytest.raises(FairpremiumError, match=r'could not check .*"error" .* does not exist'):
        validate([(MART_SUITES[1], pd.DataFrame({"other": [1, 2, 3]}))])


def test_only_filled_rows_are_counted_and_examples_differ():
    frame = pd.DataFrame({"bank_id": [*"AAABCD"], "year": 2020, "asset_volatility": [9, 9, 9, 9, 9, None]})
    results = validate([(MART_SUITES[0], frame.assign(premium_bps=1.0, assets_to_debt=float("nan")))])
    assert sorted((r.outcome, r.n_rows, r.examples) for r in results) == [
        ("not checked", 0, []),
        ("passed", 6, []),
        ("warning", 5, ["A 2020", "B 2020", "C 2020"]),
    ]
