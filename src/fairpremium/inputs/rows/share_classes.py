"""Adds up the share classes of one bank."""

import duckdb

from fairpremium.inputs.contract import Column
from fairpremium.inputs.layouts import Layout

QUOTE_COLUMNS = ("market_cap", "price", "shares_outstanding", "currency")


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
