"""Gives daily prices a share count where the files hold one only now and then."""

import duckdb

from fairpremium.inputs.contract import simplify
from fairpremium.inputs.layouts import Layout
from fairpremium.inputs.layouts.header_row import MOST_HEADING_ROWS
from fairpremium.inputs.values.dates import UNDATED

# A market cap is a period's, not a day's, if it takes a new value on fewer than one in this many days with a price.
DAYS_PER_PERIOD = 15
FEWEST_PRICES = 10

_IMPLIED_COUNTS = f"""
    create or replace temp table implied_counts as
    with candidates as (
        select bank_id from raw.market_data group by bank_id
        having approx_count_distinct(price) >= {FEWEST_PRICES}
            and count(*) filter (market_cap > 0) > 0
            and 4 * approx_count_distinct(market_cap) <= approx_count_distinct(price)
    ),
    quotes as (from raw.market_data semi join candidates using (bank_id)),
    prices as (select bank_id, date, price from quotes where price > 0),
    caps as (
        select bank_id, date, market_cap, price,
            market_cap != lag(market_cap) over (partition by bank_id order by date) as is_new
        from (select * exclude (price) from quotes where market_cap > 0) asof join prices using (bank_id, date)
    ),
    periods as (
        select bank_id, period, min(date) as first_day, max(date) as last_day,
            arg_min(market_cap / price, date) as count_at_start, arg_max(market_cap / price, date) as count_at_end
        from (select *, count(*) filter (is_new) over (partition by bank_id order by date) as period from caps)
        group by all
    ),
    -- Some vendors repeat a period's closing cap after its date and others before it. The true count is the steadier.
    habits as (
        select bank_id, count(*) as n_periods,
            stddev_samp(ln(count_at_start)) < stddev_samp(ln(count_at_end)) as repeats_after
        from periods join (select bank_id, count(*) as n_prices from prices group by all) using (bank_id)
        group by bank_id, n_prices having (count(*) - 1) * {DAYS_PER_PERIOD} <= n_prices
    )
    select bank_id,
        if(period = min(period) over (partition by bank_id), date '{UNDATED}', first_day) as date,
        if(repeats_after, count_at_start, count_at_end) as shares
    from periods join habits using (bank_id)
    where not (coalesce(repeats_after, false) and period = 0 and first_day < last_day)
"""
_COUNTS = """
    create or replace temp table counts as
    with uncounted as (
        select bank_id from raw.market_data group by bank_id
        having count(market_cap) = 0 and count(*) filter (price > 0 and shares_outstanding is null) > 0
    )
    select bank_id, date, shares_outstanding as shares from raw.market_data semi join uncounted using (bank_id)
    where shares_outstanding > 0
    union all from implied_counts
"""


def _some(banks: list[tuple]) -> str:
    return ", ".join(str(bank[0]) for bank in banks[:5]) + (f" and {len(banks) - 5:,} more" if banks[5:] else "")


def complete_share_counts(connection: duckdb.DuckDBPyConnection, layouts: list[Layout]) -> list[str]:
    """Works on raw.market_data, and returns warnings."""
    warnings = []
    if any("price" in layout.fields for layout in layouts):
        connection.execute(f"{_IMPLIED_COUNTS}; {_COUNTS}")
        if periodic := connection.execute("select distinct bank_id from implied_counts order by 1").fetchall():
            connection.execute("""
                update raw.market_data set market_cap = null, shares_outstanding = null
                where bank_id in (select bank_id from implied_counts)
            """)
            warnings.append(
                f"market_data: market_cap changes only at period ends while the price moves, for {_some(periodic)}. "
                "So it gives the share count, and each day's market cap is that count times the price"
            )
        ((n_carried,),) = connection.execute("""
            update raw.market_data set shares_outstanding = shares, shares_date = counted_on
            from (
                select bank_id, date, shares, counted_on
                from (select bank_id, date from raw.market_data semi join counts using (bank_id)
                    where price > 0 and shares_outstanding is null)
                asof join (select *, date as counted_on from counts) using (bank_id, date)
            ) as carried
            where market_data.bank_id = carried.bank_id and market_data.date = carried.date
        """).fetchall()
        if n_carried:
            layouts[0].notes.append(f"share counts carried forward to {n_carried:,} prices")
        bare = connection.execute("""
            select bank_id, count(*) filter (price > 0 and coalesce(market_cap, shares_outstanding) is null) as n
            from raw.market_data group by bank_id having 10 * n > count(price) order by bank_id
        """).fetchall()
        if bare:
            warnings.append(
                f"market_data: {sum(n for _, n in bare):,} prices of {_some(bare)} have no share count or market cap "
                "on or before their date, and give no quote"
            )
        warnings += _adjustment_warnings(connection, layouts, periodic)
    connection.execute(f"delete from raw.market_data where date = date '{UNDATED}'")
    return warnings


def _adjustment_warnings(
    connection: duckdb.DuckDBPyConnection, layouts: list[Layout], periodic: list[tuple]
) -> list[str]:
    adjusted = [(x, m.habits) for x in layouts for name, m in x.readings if name == "price" and m.habits.adjusted]
    multiplied = connection.execute(
        "select distinct bank_id from raw.market_data where market_cap is null and price * shares_outstanding > 0"
    ).fetchall()
    has_splits = any({"split_ratio", "split_factor"} & layout.fields for layout in layouts)
    if not adjusted or not set(multiplied) - set(periodic):
        return []
    layout, habits = adjusted[0]
    named, warnings = f"{layout.source.sheet.label}: {habits.vendor}'s {habits.heading}", []
    if not has_splits:
        warnings.append(
            f"{named} is a price adjusted for later splits, and it is multiplied by share counts. Unless those are "
            "adjusted too, every market cap before a split is wrong. Give market_cap, unadjusted prices, or the splits"
        )
    headings = {simplify(cell) for _, cells in layout.source.sheet.head[:MOST_HEADING_ROWS] for cell in cells}
    is_plain = habits.plain_beside and simplify(habits.plain_beside) in headings
    if habits.net_of_dividends and not is_plain:
        warnings.append(
            f"{named} is by default also adjusted for dividends, so times a share count it gives too low a market cap "
            "for past years. If the file is from yfinance, download it again with auto_adjust=False, and keep both "
            "Close and Adj Close"
        )
    return warnings
