"""Whether market caps and balance sheets are in one unit, judged by price-to-book or else by leverage."""

import math
from collections import defaultdict
from statistics import median
from typing import NamedTuple

import duckdb

from fairpremium.config.project import read_yaml
from fairpremium.errors import SettingNeededError

YEARLY_SHEETS = """
    select bank_id, year(date) as year, avg(debt) as debt, avg(equity) as equity, max(currency) as currency
    from (
        select bank_id, date, currency, coalesce(total_liabilities, total_assets - book_equity) as debt,
            coalesce(book_equity, total_assets - total_liabilities) as equity
        from raw.balance_sheets
    )
    where debt > 0 group by all
"""
PLAUSIBLE = read_yaml("dbt_project.yml")["vars"]["fairpremium_plausible"]
FAR_FROM_PEERS = PLAUSIBLE["times_off_peers"]
FEWEST_PEERS = 3


class Yardstick(NamedTuple):
    name: str
    usual: tuple[float, float]
    """Where most banking systems lie. It is about one power of ten wide, so that advice is seldom unclear."""
    doubtful: tuple[float, float]
    impossible: tuple[float, float]


PRICE_TO_BOOK = Yardstick("book equity", **PLAUSIBLE["typical_price_to_book"])
EQUITY_TO_DEBT = Yardstick("the liabilities", **PLAUSIBLE["typical_equity_to_debt"])


class Scale(NamedTuple):
    """The medians over one country's bank-years."""

    table: str
    country: str
    equity_to_debt: float
    price_to_book: float | None

    @property
    def measure(self) -> tuple[Yardstick, float]:
        return (PRICE_TO_BOOK, self.price_to_book) if self.price_to_book else (EQUITY_TO_DEBT, self.equity_to_debt)

    @property
    def is_doubtful(self) -> bool:
        yardstick, ratio = self.measure
        return not yardstick.doubtful[0] <= ratio <= yardstick.doubtful[1]

    def __str__(self) -> str:
        book = f" and {self.price_to_book:.3g} times book equity" if self.price_to_book else ""
        return f"in {self.country}, market cap is typically {self.equity_to_debt:.3g} times the liabilities{book}"

    def likely_factors(self) -> list[float]:
        """The one power of ten that makes the ratio usual, or else the two around it."""
        yardstick, ratio = self.measure
        low, high = yardstick.usual
        power = max(min(math.log10(math.sqrt(low * high)) - math.log10(ratio), 300), -300)
        around = [10.0 ** round(power), 10.0 ** (round(power) + (1 if power > round(power) else -1))]
        fitting = [factor for factor in around if low <= ratio * factor <= high]
        return fitting if len(fitting) == 1 else around

    def advice(self) -> str:
        factors = " or ".join(f"`scale: {factor:g}`" for factor in self.likely_factors())
        return (
            f"Set `scale` in fairpremium.yml: {'either ' if ' or ' in factors else 'probably '}{factors} under "
            f"inputs.{self.table}"
        )


def measure_scales(connection: duckdb.DuckDBPyConnection) -> list[Scale]:
    """Banks whose quotes and sheets are in two currencies go unpriced instead."""
    connection.execute(f"""
        create or replace temp table scales as
        with caps as (
            select 'market_data' as origin, bank_id, date, coalesce(market_cap, price * shares_outstanding) as cap,
                currency
            from raw.market_data
            union all
            select 'equity_summaries', bank_id, date, market_cap, null from raw.equity_summaries
        ),
        yearly as (
            select origin, bank_id, year(date) as year, avg(cap) as cap, max(currency) as currency
            from caps where cap > 0 group by all
        )
        select origin, country, yearly.bank_id, cap / debt as to_debt, if(equity > 0, cap / equity, null) as to_book,
            coalesce(yearly.currency, banks.currency) as quoted_in,
                coalesce(sheets.currency, banks.currency) as reported_in
        from yearly
        asof join ({YEARLY_SHEETS}) as sheets on yearly.bank_id = sheets.bank_id and yearly.year >= sheets.year
        join raw.banks on yearly.bank_id = banks.bank_id
        where isfinite(to_debt) and to_debt > 0
    """)
    rows = connection.execute("""
        select origin, country, median(to_debt), if(2 * count(to_book) >= count(*), median(to_book), null)
        from scales where coalesce(quoted_in = reported_in, true) group by origin, country order by all
    """).fetchall()
    return [Scale(*row) for row in rows]


def scale_warnings(connection: duckdb.DuckDBPyConnection, scales: list[Scale]) -> list[str]:
    warnings = [
        f"{scale.table}: {scale}, which is unusual. If the units differ: {scale.advice()}"
        for scale in scales
        if scale.is_doubtful
    ]
    for quoted_in, reported_in, banks in connection.execute("""
        select quoted_in, reported_in, list(distinct bank_id order by bank_id) from scales
        where quoted_in != reported_in group by all order by all
    """).fetchall():
        warnings.append(
            f"market caps in {quoted_in} and balance sheets in {reported_in} cannot be priced together "
            f"(currency_mismatch), for {', '.join(banks[:5])}. Convert one side"
        )
    # A failing bank's ratio falls far too, but a wrong unit is wrong in every year.
    by_country = defaultdict(list)
    for origin, country, *bank in connection.execute("""
        select origin, country, bank_id, min(coalesce(to_book, 10 * to_debt)), max(coalesce(to_book, 10 * to_debt))
        from scales where coalesce(quoted_in = reported_in, true) group by all order by all
    """).fetchall():
        by_country[origin, country].append(bank)
    for (origin, country), banks in by_country.items():
        typical = median(highest for *_, highest in banks)
        for bank, lowest, highest in banks if len(banks) >= FEWEST_PEERS else ():
            if lowest > FAR_FROM_PEERS * typical or highest < typical / FAR_FROM_PEERS:
                warnings.append(
                    f"{origin}: against its balance sheet, the market cap of {bank} is {highest / typical:.2g} times "
                    f"what is typical in {country}. Check its unit and currency"
                )
    return warnings


def refuse_mixed_units(scales: list[Scale], files: dict[str, str], scaled_tables: set[str]) -> None:
    """A `scale` that the user set is taken as an answer, short of leverage that no bank has."""
    for scale in scales:
        tests = [(EQUITY_TO_DEBT, scale.equity_to_debt), *([] if scale.table in scaled_tables else [scale.measure])]
        if any(not yardstick.impossible[0] <= ratio <= yardstick.impossible[1] for yardstick, ratio in tests):
            raise SettingNeededError(
                f"{files[scale.table]} and {files['balance_sheets']}: {scale}. The units differ. {scale.advice()}.",
                scale.table,
                {"scale": scale.likely_factors()[0]},
            )


def undo_vendor_unit(connection: duckdb.DuckDBPyConnection, scales: list[Scale], factors: dict[str, float]) -> bool:
    """A file may keep a vendor's headings after someone converted its numbers. Then the vendor's unit is wrong."""
    quoted = [scale for scale in scales if scale.table == "market_data"]
    for name, factor in factors.items():
        unconverted = [
            Scale(s.table, s.country, s.equity_to_debt / factor, s.price_to_book and s.price_to_book / factor)
            for s in quoted
        ]
        if quoted and all(s.is_doubtful for s in quoted) and not any(s.is_doubtful for s in unconverted):
            connection.execute(f"update raw.market_data set {name} = {name} / ?", [factor])
            return True
    return False
