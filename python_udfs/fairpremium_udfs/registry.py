"""The SQL signature of every function."""

import hashlib
from collections.abc import Callable, Iterable
from functools import cache
from importlib.metadata import version
from pathlib import Path

import duckdb
import pyarrow as pa
from duckdb.func import FunctionNullHandling, PythonUDFType

from fairpremium_udfs.numerics import intervals, quote_faults
from fairpremium_udfs.numerics.daily_returns import ReturnRules
from fairpremium_udfs.version import __version__
from fairpremium_udfs.wrappers import (
    choices,
    comparisons,
    failures,
    groups,
    loan_book,
    long_run,
    names,
    pricing,
    quotes,
    returns,
    scorecards,
    series,
)

NUMBER, LIST, LISTS = "double", "double[]", "double[][]"
FIT = "struct(asset_value double, asset_volatility double, status varchar)"
DUAN_FIT = "struct(asset_value double, asset_volatility double, asset_volatility_se double, status varchar)"
WINDOWS = "struct(first_quote bigint, last_quote bigint, debt double, is_sparse boolean)[]"
GRID = "struct(horizon double, forbearance double)[]"
SQL_TYPES = {pa.float64(): NUMBER, pa.int64(): "bigint", pa.string(): "varchar", pa.bool_(): "boolean"}
SQL_TYPES |= {pa.date32(): "date"}
DATES = "date[]"
CYCLE = [LISTS, LIST, NUMBER, NUMBER, NUMBER]
PRICED_FIT = ("equity", "volatility", "se", "debt", "horizon", "forbearance", "dividends")
CHOICE = "struct(debt double, follows_debt boolean, drops_events boolean, return_days integer)"
CORRECTED_CHOICE = f"{CHOICE[:-1]}, corrects_prices boolean)"


def _alike(sql_type: str, names: Iterable[str], *others: str) -> str:
    return f"struct({', '.join([*(f'{name} {sql_type}' for name in names), *others])})"


WINDOW = _alike(LIST, choices.WINDOW_LISTS)
WINDOW_FITS = _alike(NUMBER, choices.FIT_FIELDS, "status varchar") + "[]"
GIVEN_QUOTES = (
    "struct(dates date[], market_caps double[], prices double[], shares_dates date[], split_ratios double[], "
    "split_factors double[])"
)
OPEN_QUOTES = (
    "struct(dates date[], day_numbers integer[], market_caps double[], prices double[], trading_days double[], "
    "listed_dates date[])"
)
QUOTE_BEFORE = "struct(date date, day_number integer, market_cap double, price double, earlier_price double)"
RETURNS = (
    "struct(dates date[], market_caps double[], steps double[], excluded_dates date[], share_change_dates date[], "
    "rise_dates date[], currency_change_dates date[])"
)
ASKED_WINDOWS = "struct(earliest_date date, final_quote bigint, n_padding bigint)[]"


def _struct(arrow_type: pa.DataType) -> str:
    if pa.types.is_list(arrow_type):
        return f"{_struct(arrow_type.value_type)}[]"
    return (
        SQL_TYPES.get(arrow_type) or f"struct({', '.join(f'{part.name} {_struct(part.type)}' for part in arrow_type)})"
    )


SIGNATURES: list[tuple[Callable[..., pa.Array], list[str], str]] = [
    (pricing.ronn_verma, [NUMBER] * 5, FIT),
    (pricing.marcus_shaked, [NUMBER] * 5, FIT),
    (pricing.implied_assets, [NUMBER] * 5, NUMBER),
    (pricing.deposit_put, [NUMBER] * 5, NUMBER),
    (pricing.distance_to_default, [NUMBER] * 5, NUMBER),
    (pricing.premium_interval, [NUMBER] * 7, "struct(se double, low double, high double)"),
    (pricing.premium_split, [NUMBER] * 7, _alike(NUMBER, pricing.SPLIT_FIELDS)),
    (pricing.capital_needed, [NUMBER] * 7, NUMBER),
    (pricing.fit_interval, ["varchar", *[NUMBER] * 7], _alike(NUMBER, intervals.FIELDS)),
    (pricing.excess_p_value, [_alike(NUMBER, PRICED_FIT), NUMBER], NUMBER),
    (pricing.reserve_ratio, [NUMBER] * 4, NUMBER),
    (pricing.normal_cdf, [NUMBER], NUMBER),
    (pricing.student_t_cdf, [NUMBER] * 2, NUMBER),
    (pricing.student_t_quantile, [NUMBER] * 2, NUMBER),
    (series.duan, [LIST, LIST, NUMBER, NUMBER, NUMBER], DUAN_FIT),
    (series.duan_grid, [LIST, LIST, NUMBER, GRID], f"{DUAN_FIT}[]"),
    (series.duan_rolling, [LIST, LIST, LIST, WINDOWS, NUMBER, NUMBER], f"{DUAN_FIT}[]"),
    (series.duan_robust, [LIST, LIST, NUMBER, NUMBER, NUMBER], DUAN_FIT),
    (series.duan_rolling_robust, [LIST, LIST, LIST, WINDOWS, NUMBER, NUMBER], f"{DUAN_FIT}[]"),
    (choices.fit_choices, [WINDOW, f"{CHOICE}[]", NUMBER, NUMBER, "boolean"], WINDOW_FITS),
    (choices.fit_corrected_choices, [WINDOW, f"{CORRECTED_CHOICE}[]", NUMBER, NUMBER, "boolean"], WINDOW_FITS),
    (choices.fit_readings, [LIST, LIST, LIST, WINDOWS, NUMBER, NUMBER, "boolean", "boolean"], WINDOW_FITS),
    (choices.corrected_prices, [LIST, LIST], _alike(LIST, choices.WINDOW_LISTS[:2])),
    (choices.chosen_series, [WINDOW, CHOICE], _alike(LIST, choices.WINDOW_LISTS[:3])),
    (series.implied_asset_returns, [LIST, LIST, *[NUMBER] * 4], LIST),
    (groups.asset_correlations, [LISTS, LISTS, NUMBER, NUMBER], _struct(groups.CORRELATIONS)),
    (groups.fund_risk, [*[LIST] * 4, NUMBER, LIST, LIST, NUMBER, NUMBER], _struct(groups.FUND_RISK)),
    (
        quotes.quote_faults,
        [f"{_alike(NUMBER, quote_faults.Quotes._fields)}[]", "boolean", "boolean"],
        _struct(quotes.FAULTS),
    ),
    (quotes.history_faults, [f"{GIVEN_QUOTES}[]", "boolean", "boolean"], _struct(quotes.FAULTS)),
    (returns.open_places, [DATES, DATES], _struct(returns.PLACES)),
    (returns.daily_returns, [OPEN_QUOTES, QUOTE_BEFORE, _alike(NUMBER, ReturnRules._fields)], _struct(returns.RETURNS)),
    (returns.window_steps, [DATES, "integer[]", LIST, NUMBER, NUMBER], LIST),
    (returns.window_totals, [RETURNS, ASKED_WINDOWS, NUMBER], f"{_struct(returns.TOTALS)}[]"),
    (comparisons.compare_groups, [LIST] * 4, _struct(comparisons.COMPARISONS)),
    (comparisons.compare_measures, [LIST, NUMBER], _struct(comparisons.MEASURE_COMPARISONS)),
    (groups.dea_efficiency, [LISTS, LISTS], _struct(groups.EFFICIENCY)),
    (groups.calibrate_forbearance, [LISTS, NUMBER, NUMBER, NUMBER], _struct(groups.CALIBRATION)),
    (loan_book.loan_book, [NUMBER] * 3, _struct(loan_book.LOAN_BOOK)),
    (loan_book.loan_book_with, [*[NUMBER] * 3, LIST], _struct(loan_book.LOAN_BOOK)),
    (failures.fund_losses, [*CYCLE, LIST, NUMBER], _struct(failures.LOSSES)),
    (failures.fund_paths, [*CYCLE, LIST, LISTS], _struct(failures.PATHS)),
    (failures.failure_correlation, [LISTS, LIST], _struct(failures.CLUSTERING)),
    (failures.loss_rates_by_size, [LISTS], _struct(failures.LOSS_RATES)),
    (failures.logit_shift, [LIST, NUMBER], NUMBER),
    (failures.capped_loss_rate, [NUMBER] * 3, NUMBER),
    (long_run.closure_cycle, [LISTS], _struct(long_run.CYCLE)),
    (long_run.view_losses, [*CYCLE, "boolean", LIST, NUMBER], _struct(failures.LOSSES)),
    (long_run.loss_paths, [*CYCLE, "boolean"], LIST),
    (long_run.policy_paths, [*CYCLE[:3], *CYCLE, LIST, LISTS], _struct(long_run.POLICY_PATHS)),
    (long_run.replayed_fund, [LIST] * 3, LIST),
    (scorecards.scorecard_query, ["varchar"] * 2, _struct(scorecards.COMPILED)),
    (names.country_name, ["varchar"], "varchar"),
]


def fairpremium_version() -> str:
    return __version__


@cache
def _code_digest() -> str:
    files = sorted(path.read_bytes() for path in Path(__file__).parent.rglob("*.py"))
    return hashlib.sha256(repr([*files, *map(version, ("numba", "numpy", "scipy"))]).encode()).hexdigest()


def fairpremium_code_digest() -> str:
    """Of these functions and their libraries. A model reuses no row that other code made."""
    return _code_digest()


def register_functions(connection: duckdb.DuckDBPyConnection) -> None:
    """Functions outlive the connection that added them, so each must be one that Python never frees.

    The catalogue is asked, because a call that fails would abort the caller's transaction.
    """
    if connection.execute("from duckdb_functions() where function_name = 'fairpremium_version'").fetchall():
        return
    try:
        _create_functions(connection)
    except duckdb.NotImplementedException:
        # After a rollback the connection remembers functions that the database has lost, and will not add them again.
        with connection.cursor() as cursor:
            _create_functions(cursor)


def _create_functions(connection: duckdb.DuckDBPyConnection) -> None:
    for function, parameters, result in SIGNATURES:
        connection.create_function(
            function.__name__,
            function,
            [connection.sqltype(parameter) for parameter in parameters],
            connection.sqltype(result),
            type=PythonUDFType.ARROW,
            null_handling=FunctionNullHandling.SPECIAL,
            # Otherwise a filter on the result runs the function a second time.
            side_effects=True,
        )
    for constant in (fairpremium_code_digest, fairpremium_version):
        connection.create_function(constant.__name__, constant, [], connection.sqltype("varchar"))
