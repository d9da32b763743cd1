"""Supervisors' and vendors' forms, from the outside cases."""

from datetime import date

import pytest

from harness import SHARED, fairpremium, load, needs_shared

pytestmark = needs_shared
CASES = SHARED / "sheet_cases"


SIZES = "select bank_id, date::varchar, total_assets, book_equity from balance_sheets"
FIVE = "select total_assets, book_equity, total_deposits, nonperforming_loans, net_income from balance_sheets"
END, BEFORE = "2024-12-31", "2023-12-31"
LOADED = {
    "call-report-schedule": (
        "select bank_id, date::varchar, total_assets, book_equity, total_deposits, money_unit "
        "from balance_sheets, (select distinct money_unit from input_files)",
        [
            ("9900001", END, 9000, 810, 7400, "USD thousand"),
            ("9900002", END, 2500, 175, 2100, "USD thousand"),
            ("9900003", END, 600, 27, 540, "USD thousand"),
        ],
    ),
    "date-in-title-or-file-name": (
        SIZES,
        [
            ("Alder", "2024-06-30", 8900, 810),
            ("Alder", END, 9000, 810),
            ("Birch", "2024-06-30", 2400, 175),
            ("Birch", END, 2500, 175),
        ],
    ),
    "empty-preferred-column": ("select book_equity from balance_sheets", [(175,), (810,)]),
    "item-and-value-rows": (FIVE, [(2500, 175, 2100, 75, 8), (9000, 810, 7400, 90, 84)]),
    "mapped-column-ignored-in-wide": (FIVE, [(2500, 175, 2100, 75, 8), (9000, 810, 7400, 90, 85)]),
    "negative-dividends": ("select dividends, loan_loss_allowance from balance_sheets", [(4, 40), (30, 95)]),
    "partitioned-folder": (
        "select date::varchar, total_assets from balance_sheets where bank_id = 'Alder'",
        [(BEFORE, 8500), (END, 9000)],
    ),
    "period-end-date-passed-over": ("select date from balance_sheets", [(date(2024, 3, 31),), (date(2024, 9, 30),)]),
    "period-row-under-fields": (
        SIZES,
        [
            ("900001", BEFORE, 8500, 750),
            ("900001", END, 9000, 810),
            ("900002", BEFORE, 2400, 160),
            ("900002", END, 2500, 175),
        ],
    ),
    "price-per-thousand-shares": (
        f"select bank_id, round(price * shares_outstanding, 3) from market_data where date = '{END}'",
        [("900001", 58.68), ("900002", 58.68)],
    ),
    "stacked-statements": (
        "select date::varchar, total_assets, book_equity, net_income from balance_sheets",
        [
            ("2022-12-31", 8500, 750, None),
            (BEFORE, 9000, 810, None),
            ("2024-09-30", None, None, 62),
            (END, None, None, 85),
        ],
    ),
    "subtotal-rows-as-banks": (
        "select list(bank_id order by bank_id), sum(total_deposits) from balance_sheets",
        [(["Alder", "Birch", "Cedar", "Dogwood"], 10740)],
    ),
    "sum-with-empty-term": ("select total_deposits from balance_sheets", [(340,), (1500,), (7400,)]),
    "year-written-once": (
        "select date::varchar, total_assets from balance_sheets where bank_id = 'Birch'",
        [(BEFORE, 2400), (END, 2500)],
    ),
}


@pytest.mark.parametrize("case", LOADED)
def test_a_case_loads_as_it_should(tmp_path, case):
    report, rows = load(CASES / case / "input", tmp_path / "loaded.duckdb")
    assert rows(f"{LOADED[case][0]} order by all") == LOADED[case][1]
    assert sum(table.n_rejected for table in report.tables) == 0
    doubts = [warning for warning in report.warnings if "have no country" not in warning]
    assert ["signs turned" in doubt for doubt in doubts] == ([True] if case == "negative-dividends" else [])


def test_skipped_totals_are_listed(tmp_path):
    report, _ = load(CASES / "subtotal-rows-as-banks" / "input", tmp_path / "loaded.duckdb")
    (lines,) = report.tables[0].files.values()
    assert [line.split()[1] for line in lines if "skipped as a total" in line] == ["4", "7", "8"]


def test_rows_that_disagree_are_named_and_are_no_duplicates(tmp_path):
    report, _ = load(CASES / "contradicting-income-emptied" / "input", tmp_path / "loaded.duckdb")
    assert "Alder 2024-12-31: net_income is 23 and 85" in " ".join(report.warnings)
    assert sum(table.n_duplicates for table in report.tables) == 0


@pytest.mark.parametrize("name", ["raw.duckdb", "Temp.db"])
def test_a_database_named_like_a_schema_is_refused(tmp_path, name):
    refused = fairpremium("load", CASES / "database-named-raw" / "input", "--database", tmp_path / name, status=2)
    assert "Name another" in refused.stderr
