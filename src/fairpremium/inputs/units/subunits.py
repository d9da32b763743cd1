"""Pence and cents as units of their currencies, whether a heading, a row or the list of banks states them."""

import duckdb

from fairpremium.inputs.units.scale import PRICE_TO_BOOK, YEARLY_SHEETS
from fairpremium.inputs.units.words import SUBUNITS

AMOUNTS = {"market_cap": "market_cap", "price": "price * shares_outstanding"}


def _typical_price_to_book(connection: duckdb.DuckDBPyConnection, rows: str, cap: str) -> float | None:
    ((ratio,),) = connection.execute(f"""
        select median(cap / if(equity > 0, equity, debt / 10))
        from (select bank_id, year(date) as year, median({cap}) as cap from raw.market_data where {rows} group by all)
        asof join ({YEARLY_SHEETS}) using (bank_id, year)
    """).fetchall()
    return ratio


def _convert(connection: duckdb.DuckDBPyConnection, subunit: str, whole: str, sheet_amounts: list[str]) -> list[str]:
    """Vendors label a whole row with its price's unit, so a figure that already fits the sheets is left as it is."""
    sheets = ", ".join(f"{name} = {name} / 100" for name in sheet_amounts)
    connection.execute(f"update raw.balance_sheets set {sheets}, currency = '{whole}' where currency = '{subunit}'")
    listed = f"select bank_id from raw.banks where currency = '{subunit}'"
    rows = f"(currency = '{subunit}' or (currency is null and bank_id in ({listed})))"
    notes = []
    for name, cap in AMOUNTS.items():
        ratio = _typical_price_to_book(connection, rows, cap)
        if ratio is None or ratio > PRICE_TO_BOOK.doubtful[1]:
            ((count,),) = connection.execute(
                f"update raw.market_data set {name} = {name} / 100 where {rows} and {name} is not null"
            ).fetchall()
            notes += [f"{name} in {subunit} divided by 100 into {whole}, in {count:,} rows"] if count else []
    for table in ("market_data", "banks"):
        connection.execute(f"update raw.{table} set currency = '{whole}' where currency = '{subunit}'")
    return notes


def convert_subunits(connection: duckdb.DuckDBPyConnection, sheet_amounts: list[str]) -> list[str]:
    """Works on the raw schema, and returns notes. Sheets stay in pence if nothing at all is in pounds."""
    named = connection.execute("""
        select distinct currency, true from raw.balance_sheets
        union select currency, false from raw.banks union select distinct currency, false from raw.market_data
    """).fetchall()
    currencies, notes = {currency for currency, _ in named}, []
    for subunit, whole in SUBUNITS.items():
        if subunit in currencies and (whole in currencies or (subunit, True) not in named):
            notes += _convert(connection, subunit, whole, sheet_amounts)
    return notes
