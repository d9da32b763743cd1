"""Sheets that are dated the morning after their period, as 1 January is for the year before."""

import duckdb

from fairpremium.inputs.contract import Column, Table
from fairpremium.inputs.layouts import Layout
from fairpremium.inputs.layouts.sheet_dates import TITLE
from fairpremium.inputs.values.dates import UNDATED

# Those that are matched with the sheets by date, and so must move with them.
TABLES_OF_ACCOUNTS = ("balance_sheets", "bank_figures", "production")
# Income builds up to 1 January, and starts again after it.
INCOME_SAYS_SO = """
    with steps as (
        select month(date) as month, month(lag(date) over history) as month_before,
            abs(net_income / nullif(lag(net_income) over history, 0)) as growth
        from typed where net_income is not null and day(date) = 1
        window history as (partition by bank_id order by date)
        qualify date - lag(date) over history between 1 and 184
    )
    select coalesce(median(growth) filter (month = 1) > 1, true)
        and coalesce(median(growth) filter (month_before = 1) < 0.7, median(growth) > 1.05)
        and count(growth) filter (1 in (month, month_before)) > 0
    from steps
"""


def _evidence(connection: duckdb.DuckDBPyConnection, columns: list[Column], layouts: list[Layout]) -> str | None:
    if any(layout.dated_by == TITLE for layout in layouts):
        return "a title gives that day"
    has_income = any(column.name == "net_income" for column in columns)
    if has_income and connection.execute(INCOME_SAYS_SO).fetchall() == [(True,)]:
        return "income builds up to 1 January"
    return None


def move_to_period_ends(
    connection: duckdb.DuckDBPyConnection, table: Table, columns: list[Column], layouts: list[Layout], follows: bool
) -> bool:
    """Works on `typed`, and returns whether any date moved. `follows` says that the balance sheets' did."""
    is_stated = any(layout.source.settings.dated for layout in layouts)
    if table.period != "date" or not (is_stated or table.name in TABLES_OF_ACCOUNTS):
        return False
    is_first = f"day(date) = 1 and date != date '{UNDATED}'"
    firsts = connection.execute(
        f"select source, bool_and({is_first}) from typed group by source having bool_or({is_first}) order by source"
    ).fetchall()
    moved = [source for source, _ in firsts if layouts[source].source.settings.dated == "day_after"]
    for source, _ in firsts:
        layouts[source].applied.add(("dated",))
    unstated = [source for source, is_all in firsts if is_all and not layouts[source].source.settings.dated]
    if unstated and table.name in TABLES_OF_ACCOUNTS:
        why = (
            "the balance sheets are dated so"
            if follows or moved
            else _evidence(connection, columns, [layouts[s] for s in unstated])
        )
        if why:
            moved += unstated
            layouts[unstated[0]].warnings.append(
                f"the first of a month is taken for the end of the month before, as {why}. "
                "Confirm it with `dated: day_after`, or set `dated: period_end`"
            )
    if moved:
        connection.execute(f"update typed set date = date - 1 where {is_first} and source in {moved}")
    return bool(moved)
