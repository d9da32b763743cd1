"""The SQL signature of every function."""

from collections.abc import Callable
from contextlib import suppress

import duckdb
import pyarrow as pa
from duckdb.func import FunctionNullHandling, PythonUDFType

from fairpremium_udfs import __version__
from fairpremium_udfs.wrappers import groups, names, pricing, series

NUMBER, LIST, LISTS = "double", "double[]", "double[][]"
FIT = "struct(asset_value double, asset_volatility double, status varchar)"
DUAN_FIT = "struct(asset_value double, asset_volatility double, asset_volatility_se double, status varchar)"
WINDOWS = "struct(first_quote bigint, last_quote bigint, debt double, is_sparse boolean)[]"
SQL_TYPES = {pa.float64(): NUMBER, pa.int64(): "bigint", pa.string(): "varchar", groups.DOUBLES: LIST}


def _struct(arrow_type: pa.StructType) -> str:
    return f"struct({', '.join(f'{field.name} {SQL_TYPES[field.type]}' for field in arrow_type)})"


SIGNATURES: list[tuple[Callable[..., pa.Array], list[str], str]] = [
    (pricing.ronn_verma, [NUMBER] * 5, FIT),
    (pricing.marcus_shaked, [NUMBER] * 5, FIT),
    (pricing.implied_assets, [NUMBER] * 5, NUMBER),
    (pricing.deposit_put, [NUMBER] * 5, NUMBER),
    (pricing.distance_to_default, [NUMBER] * 5, NUMBER),
    (pricing.premium_interval, [NUMBER] * 7, "struct(se double, low double, high double)"),
    (pricing.reserve_ratio, [NUMBER] * 4, NUMBER),
    (pricing.normal_cdf, [NUMBER], NUMBER),
    (pricing.student_t_cdf, [NUMBER] * 2, NUMBER),
    (series.duan, [LIST, LIST, NUMBER, NUMBER, NUMBER], DUAN_FIT),
    (series.duan_rolling, [LIST, LIST, LIST, WINDOWS, NUMBER, NUMBER], f"{DUAN_FIT}[]"),
    (series.implied_asset_returns, [LIST, LIST, *[NUMBER] * 4], LIST),
    (groups.asset_correlations, [LISTS, LISTS, NUMBER, NUMBER], _struct(groups.CORRELATIONS)),
    (groups.fund_risk, [*[LIST] * 4, NUMBER, LIST, LIST, NUMBER, NUMBER], _struct(groups.FUND_RISK)),
    (groups.dea_efficiency, [LISTS, LISTS], _struct(groups.EFFICIENCY)),
    (groups.calibrate_forbearance, [LISTS, NUMBER, NUMBER, NUMBER], _struct(groups.CALIBRATION)),
    (names.country_name, ["varchar"], "varchar"),
]


def register_functions(connection: duckdb.DuckDBPyConnection) -> None:
    with suppress(duckdb.CatalogException):
        connection.execute("select fairpremium_version()").fetchall()
        return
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
    connection.create_function("fairpremium_version", lambda: __version__, [], connection.sqltype("varchar"))
