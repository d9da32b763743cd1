"""Brings the loaded quotes into the sheets' unit, where a subunit or a vendor's heading stands between them."""

import duckdb

from fairpremium.inputs.contract import input_tables
from fairpremium.inputs.layouts import Layout
from fairpremium.inputs.units import scale
from fairpremium.inputs.units.money import Money
from fairpremium.inputs.units.subunits import convert_subunits

NOT_CONVERTED = (
    "market_data: its headings imply another unit than that of the balance sheets, but its numbers fit theirs, so they "
    "are not converted"
)


def _vendor_factors(quotes: list[Layout], money: Money) -> dict[str, float]:
    """Conversions of market data that rest on a vendor's habit alone, where all its files share them."""
    table, found = input_tables()["market_data"], {}
    for name in ("market_cap", "shares_outstanding"):
        readings = [(x, m) for x in quotes for column, m in x.readings if column == name]
        factors = {money.factor(table, layout, name, meaning) for layout, meaning in readings}
        if len(factors) == 1 and not any(x.source.settings.scale for x, _ in readings):
            found[name] = factors.pop()
    return {name: factor for name, factor in found.items() if factor}


def settle_units(
    connection: duckdb.DuckDBPyConnection, quotes: list[Layout], money: Money
) -> tuple[list[scale.Scale], list[str]]:
    """Returns each country's scale as it then stands, and warnings."""
    amounts = [column.name for column in input_tables()["balance_sheets"].columns if column.kind == "money"]
    for note in convert_subunits(connection, amounts):
        quotes[0].notes.append(note)
    scales = scale.measure_scales(connection)
    if is_undone := scale.undo_vendor_unit(connection, scales, _vendor_factors(quotes, money)):
        scales = scale.measure_scales(connection)
    return scales, ([NOT_CONVERTED] if is_undone else []) + scale.scale_warnings(connection, scales)
