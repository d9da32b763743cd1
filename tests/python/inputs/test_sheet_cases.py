"""Supervisors' and vendors' forms, from the outside cases."""

from datetime import date

import pytest

from harness import SHARED, fairpremium, load, needs_shared

pytestmark = needs_shared
CASES = SHARED / "sheet_cases"


@pytest.mark.parametrize(
    ("case", "column", "expected"),
    [
        ("sum-with-empty-term", "total_deposits", [7400, 1500, 340]),
        ("period-end-date-passed-over", "date", [date(2024, 3, 31), date(2024, 9, 30)]),
    ],
)
def test_a_column_loads_as_it_should(tmp_path, case, column, expected):
    _, rows = load(CASES / case / "input", tmp_path / "loaded.duckdb")
    assert [value for (value,) in rows(f"select {column} from balance_sheets order by bank_id")] == expected


def test_rows_that_disagree_are_named_and_are_no_duplicates(tmp_path):
    report, _ = load(CASES / "contradicting-income-emptied" / "input", tmp_path / "loaded.duckdb")
    assert "Alder 2024-12-31: net_income is 23 and 85" in " ".join(report.warnings)
    assert sum(table.n_duplicates for table in report.tables) == 0


@pytest.mark.parametrize("name", ["raw.duckdb", "Temp.db"])
def test_a_database_named_like_a_schema_is_refused(tmp_path, name):
    refused = fairpremium("load", CASES / "database-named-raw" / "input", "--database", tmp_path / name, status=2)
    assert "Name another" in refused.stderr
