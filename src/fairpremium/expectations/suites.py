"""How complete the inputs are, and how the results are spread. A critical expectation stops the run.

Whether a figure of the input makes sense is for `input_checks`, and what every row must meet is for the data tests.
"""

from dataclasses import dataclass, field
from typing import Any

import duckdb
import pandas as pd


@dataclass(frozen=True)
class Expectation:
    claim: str
    kind: str
    """The name of a Great Expectations class."""
    arguments: dict[str, Any]
    is_critical: bool = False


@dataclass(frozen=True)
class Suite:
    name: str
    query: str
    expectations: list[Expectation] = field(default_factory=list)
    is_required: bool = False
    """Expectations pass on an empty frame, so an empty one is either a failure or not validated at all."""


def _filled(column: str, claim: str, mostly: float) -> Expectation:
    return Expectation(claim, "ExpectColumnValuesToNotBeNull", {"column": column, "mostly": mostly})


def _between(column: str, low: float, high: float, claim: str, mostly: float = 1.0) -> Expectation:
    arguments = {"column": column, "min_value": low, "max_value": high, "mostly": mostly}
    return Expectation(claim, "ExpectColumnValuesToBeBetween", arguments)


HAS_ROWS = Expectation("there is at least one row", "ExpectTableRowCountToBeBetween", {"min_value": 1}, True)

INPUT_SUITES = [
    Suite(
        "banks",
        """select bank_id, country, if(bank_id in (select bank_id from raw.balance_sheets), 1, null) as has_sheet
        from raw.banks""",
        [_filled("has_sheet", "nine in ten banks have a balance sheet", 0.9)],
        is_required=True,
    ),
    Suite(
        "balance_sheets",
        "select bank_id, date, coalesce(total_liabilities, total_assets - book_equity) as debt from raw.balance_sheets",
        [_filled("debt", "nine in ten balance sheets give liabilities", 0.9)],
        is_required=True,
    ),
    Suite(
        "equity_summaries",
        "from raw.equity_summaries",
        [_filled("equity_volatility", "nine in ten summaries give a volatility", 0.9)],
    ),
]

MART_SUITES = [
    Suite(
        "bank_year_premiums",
        """select bank_id, fiscal_year, method, premium_bps, asset_volatility, asset_value / debt as assets_to_debt
        from bank_year_premiums where method != 'book_merton'""",
        [
            _filled("premium_bps", "four in five market-based rows are priced", 0.8),
            _between("asset_volatility", 0.00001, 0.5, "asset volatility is mostly between 0.001% and 50%", 0.95),
            _between("assets_to_debt", 0.5, 4, "assets are mostly between half and four times the debt", 0.95),
        ],
    ),
    Suite(
        "fund_reserves",
        "select country, fiscal_year, implied_reserve_se / implied_reserve as error from fund_reserves",
        [_between("error", 0, 0.02, "simulation error is below 2%")],
    ),
]


def fetch_frames(connection: duckdb.DuckDBPyConnection, suites: list[Suite]) -> list[tuple[Suite, pd.DataFrame]]:
    return [(suite, connection.execute(suite.query).df()) for suite in suites]
