"""Adds up the share classes of one bank."""

import duckdb

from fairpremium.inputs.contract import Column
from fairpremium.inputs.layouts import Layout

QUOTE_COLUMNS = ("market_cap", "price", "shares_outstanding", "currency")


def drop_second_listings(connection: duckdb.DuckDBPyConnection, columns: list[Column], layouts: list[Layout]) -> int:
    """Removes from `typed` each class that is another's shares again, as a receipt or abroad. Returns the rows."""
    names = {column.name for column in columns}
    shares, currency = (name if name in names else "null" for name in ("shares_outstanding", "currency"))
    receipts = [(layout.vendor and layout.vendor.receipts) or "" for layout in layouts]
    found = connection.execute(
        f"""
        with quotes as (
            select source, bank_id, class_id, date, {shares} as shares, {currency}::varchar as currency
            from typed
            semi join (select bank_id from typed group by all having count(distinct class_id) > 1) using (bank_id)
            where first_fault is null
        ),
        homes as (
            select bank_id, coalesce(mode(sheets.currency), any_value(banks.currency)) as home
            from warehouse.raw.banks left join warehouse.raw.balance_sheets as sheets using (bank_id) group by bank_id
        ),
        ranked as (
            select *, $receipts[source + 1] as pattern,
                pattern != '' and regexp_matches(class_id, pattern) as is_receipt,
                (is_receipt, currency is distinct from home, class_id) as rank
            from quotes left join homes using (bank_id)
        )
        select distinct source, bank_id, later.class_id
        from ranked as later join ranked as first using (source, bank_id, date)
        where first.rank < later.rank
        group by source, bank_id, later.class_id, first.class_id
        having bool_and(later.is_receipt and not first.is_receipt)
            or avg(if(later.currency != first.currency or later.pattern != '', later.shares = first.shares, false)::int)
                > 0.5
        order by all
        """,
        {"receipts": receipts},
    ).fetchall()
    n_rows = 0
    for source in dict.fromkeys(source for source, *_ in found):
        keys = [f"{bank} {class_id}" for file, bank, class_id in found if file == source]
        removal = "delete from typed where source = ? and bank_id || ' ' || class_id in (select unnest(?))"
        n_rows += connection.execute(removal, [source, keys]).fetchall()[0][0]
        layouts[source].notes.append(f"left out, as second listings of shares that are counted: {', '.join(keys[:10])}")
    return n_rows


def add_share_classes(connection: duckdb.DuckDBPyConnection, columns: list[Column], layouts: list[Layout]) -> int:
    """Replaces the rows of `typed` that are classes of one quote by their sum. Returns how many rows that saved.

    The price becomes the mean over all shares, so that it moves with the total unless shares are issued. Classes that
    all give the same market cap repeat the whole bank's. A day on which a class is not quoted has no quote.
    """
    read = [column.name for column in columns if column.name in QUOTE_COLUMNS]
    absent = "".join(
        f", null::{'varchar' if name == 'currency' else 'double'} as {name}"
        for name in QUOTE_COLUMNS
        if name not in read
    )
    connection.execute(f"""
        create or replace table classes as
        with quotes as (
            select distinct on (source, bank_id, date, class_id) *,
                coalesce(market_cap, price * shares_outstanding) as cap
            from (select * {absent} from typed where first_fault is null and class_id is not null)
            semi join (select bank_id from typed group by bank_id having count(distinct class_id) > 1) using (bank_id)
            order by source, bank_id, date, class_id, line
        ),
        spans as (
            select source, bank_id, class_id, min(date) as first_day, max(date) as last_day, sum(cap) as weight
            from quotes where cap > 0 group by all
        ),
        days as (
            select source, bank_id, date, min(line) as line, count(*) filter (cap > 0) as n_quoted,
                if(min(market_cap) = max(market_cap) and count(market_cap) = count(*), max(cap), sum(cap)) as total,
                coalesce(
                    if(count(shares_outstanding) = count(*),
                        sum(price * shares_outstanding) / sum(shares_outstanding), null),
                    arg_max(price, weight)
                ) as price,
                max(currency) as currency, count(distinct currency) as n_currencies
            from quotes left join spans using (source, bank_id, class_id) group by source, bank_id, date
        )
        select days.*, if(n_quoted = count(*) and n_currencies <= 1, total, null) as market_cap
        from days join spans using (source, bank_id) where date between first_day and last_day
        group by source, bank_id, date, line, n_quoted, total, price, currency, n_currencies having count(*) > 1
    """)
    ((n_removed,),) = connection.execute(
        "delete from typed where first_fault is null and (source, bank_id, date) in (select (source, bank_id, date) "
        "from classes)"
    ).fetchall()
    kept = ", ".join(name for name in read if name != "shares_outstanding")
    ((n_added,),) = connection.execute(
        f"insert into typed by name select source, line, bank_id, date, {kept} from classes"
    ).fetchall()
    for source, n_banks, n_gaps in connection.execute(
        "select source, count(distinct bank_id), count(*) - count(market_cap) from classes group by all order by all"
    ).fetchall():
        layouts[source].notes.append(f"share classes added up for {n_banks:,} of the banks")
        if n_gaps:
            layouts[source].warnings.append(f"{n_gaps:,} days lack a share class or mix currencies, and have no quote")
    return n_removed - n_added
