"""What is expected of the data. A critical expectation stops the run; any other is a warning."""

from dataclasses import dataclass, field
from typing import Any

import duckdb
import pandas as pd

from fairpremium.inputs.contract import input_tables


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


def _filled(column: str, claim: str, mostly: float = 1.0) -> Expectation:
    return Expectation(claim, "ExpectColumnValuesToNotBeNull", {"column": column, "mostly": mostly}, mostly == 1)


def _between(
    column: str, low: float, high: float, claim: str, mostly: float = 1.0, critical: bool = False
) -> Expectation:
    arguments = {"column": column, "min_value": low, "max_value": high, "mostly": mostly}
    return Expectation(claim, "ExpectColumnValuesToBeBetween", arguments, critical)


def _keys_filled(table: str) -> list[Expectation]:
    columns = [column.name for column in input_tables()[table].columns if column.required]
    return [_filled(column, f"every row has a {column}") for column in columns]


HAS_ROWS = Expectation("there is at least one row", "ExpectTableRowCountToBeBetween", {"min_value": 1}, True)

INPUT_SUITES = [
    Suite(
        "banks",
        """select bank_id, country, if(bank_id in (select bank_id from raw.balance_sheets), 1, null) as has_sheet
        from raw.banks""",
        [*_keys_filled("banks"), _filled("has_sheet", "nine in ten banks have a balance sheet", 0.9)],
        is_required=True,
    ),
    Suite(
        "balance_sheets",
        """select bank_id, date, coalesce(total_liabilities, total_assets - book_equity) as liabilities,
            liabilities / nullif(total_assets, 0) as liabilities_to_assets,
            total_deposits / nullif(liabilities, 0) as deposits_to_liabilities,
            insured_deposits / nullif(total_deposits, 0) as insured_to_deposits
        from raw.balance_sheets""",
        [
            *_keys_filled("balance_sheets"),
            _filled("liabilities", "nine in ten sheets give liabilities", 0.9),
            _between("liabilities_to_assets", 0.2, 1.5, "liabilities are 20% to 150% of assets", 0.99),
            _between("deposits_to_liabilities", 0.002, 1.001, "deposits are a part of liabilities", 0.99),
            _between("insured_to_deposits", 0.002, 1.001, "insured deposits are a part of deposits", 0.99),
        ],
        is_required=True,
    ),
    # One row per bank and year: every quote is checked without holding them all in memory.
    Suite(
        "market_data",
        """select bank_id, year(date) as date, max(cap) / min(cap) as highest_to_lowest,
            max(date) - current_date as days_ahead
        from (select *, coalesce(market_cap, price * shares_outstanding) as cap from raw.market_data)
        where cap > 0 group by bank_id, year(date)""",
        [
            *_keys_filled("market_data"),
            _between(
                "highest_to_lowest",
                1,
                900,
                "no market cap moves 900-fold in a year, as a change of unit would",
            ),
            _between("days_ahead", -200_000, 1, "no quote is dated in the future"),
        ],
    ),
    Suite(
        "equity_summaries",
        "from raw.equity_summaries",
        [
            _filled("equity_volatility", "nine in ten summaries give a volatility", 0.9),
            _between("equity_volatility", 0.01, 4, "equity volatility is between 1% and 400%"),
        ],
    ),
    Suite(
        "ownership",
        "select bank_id, date, sum(share_pct) as total_pct from raw.ownership group by all",
        [_between("total_pct", 0, 100.5, "a bank's holders own at most 100%")],
    ),
    Suite(
        "schemes",
        "from raw.schemes",
        [_between("official_premium_bps", 0, 500, "official premiums are at most 500 bp")],
    ),
]

MART_SUITES = [
    Suite(
        "bank_year_premiums",
        """select bank_id, fiscal_year, method, premium_bps, asset_volatility, asset_value / debt as assets_to_debt,
            if(status = 'ok', premium_bps, 0) as premium_if_ok
        from bank_year_premiums where method != 'book_merton'""",
        [
            _filled("premium_if_ok", "every row with status ok has a premium"),
            _between("premium_bps", 0, 10_000, "no premium is negative or more than the debt", critical=True),
            _filled("premium_bps", "four in five market-based rows are priced", 0.8),
            _between("asset_volatility", 0.00001, 0.5, "asset volatility is mostly between 0.001% and 50%", 0.95),
            _between("assets_to_debt", 0.5, 4, "assets are mostly between half and four times the debt", 0.95),
        ],
    ),
    Suite(
        "fund_reserves",
        "select country, fiscal_year, reserve_ratio, implied_reserve_se / implied_reserve as error from fund_reserves",
        [
            _between("reserve_ratio", 0, 1, "no reserve exceeds the insured amount", critical=True),
            _between("error", 0, 0.02, "simulation error is below 2%"),
        ],
    ),
    Suite(
        "dim_banks",
        "select bank_id, country from dim_banks",
        [_filled("country", "every bank has a country")],
        True,
    ),
]


def fetch_frames(connection: duckdb.DuckDBPyConnection, suites: list[Suite]) -> list[tuple[Suite, pd.DataFrame]]:
    return [(suite, connection.execute(suite.query).df()) for suite in suites]
