"""Tells by its figures whether a balance sheet without an id, or with a name like a total's, is a total."""

import duckdb
import pyarrow as pa

from fairpremium.inputs.contract import Column
from fairpremium.inputs.layouts import Layout
from fairpremium.quoting import identifier

# More rows without an id than this are a fault of the file, and no subtotals.
MOST_CANDIDATES = 5_000
MOST_LISTED = 30
FIGURES = ("total_assets", "total_liabilities", "book_equity", "total_deposits", "net_loans")
# Each part may be rounded to a whole unit, but a sum must not match by chance among thousands of banks.
VERDICTS = """
    with amounts as (
        select source, date, line, figure, amount, candidates.line is not null as is_candidate
        from (select source, date, line, unnest({names}) as figure, unnest([{figures}]) as amount from typed)
        left join candidates using (source, line)
        where amount is not null and source in (select source from candidates)
    ),
    running as (
        select *, sum(if(is_candidate, 0, amount)) over so_far as total,
            count(*) filter (not is_candidate) over so_far as n,
            sum(if(is_candidate, 0, amount)) over (partition by source, date, figure) as whole
        from amounts window so_far as (partition by source, date, figure order by line)
    ),
    cuts as (
        select source, date, figure, total, n from running where not is_candidate
        union select source, date, figure, 0, 0 from running
    ),
    tested as (
        select source, line, any_value(amount > whole) and max(cuts.n) > 1 as is_above_all,
            bool_or(abs(cuts.n - running.n) > 1 and abs(abs(amount) - abs(cuts.total - running.total))
                <= least((abs(cuts.n - running.n) + 1) / 2, 0.005 * abs(amount)) + 1e-9 * abs(amount)) as is_sum
        from running join cuts using (source, date, figure) where is_candidate group by source, line, date, figure
    )
    select source, line, avg(is_sum::integer) >= 0.75, bool_and(is_above_all) from tested group by all order by all
"""


def drop_totals(connection: duckdb.DuckDBPyConnection, columns: list[Column], layouts: list[Layout]) -> list[int]:
    """Removes from `typed` the rows that add up those just above or below them. Returns how many, for each source."""
    figures = [column.name for column in columns if column.name in FIGURES]
    unnamed = connection.execute("select distinct source, line from typed where bank_id is null").fetchall()
    candidates = [(source, line) for source, layout in enumerate(layouts) for line in layout.doubtful_totals]
    candidates += unnamed if len(unnamed) <= MOST_CANDIDATES else []
    if not (candidates and figures):
        return [0] * len(layouts)
    connection.register("candidates", pa.table(list(zip(*candidates, strict=True)), names=["source", "line"]))
    query = VERDICTS.format(names=figures, figures=", ".join(map(identifier, figures)))
    verdicts = connection.execute(query).fetchall()
    connection.unregister("candidates")
    totals: list[tuple[int, int]] = []
    kept: dict[int, dict[str, int]] = {}
    for source, line, is_sum, is_above_all in verdicts:
        layout = layouts[source]
        name, has_own_id = layout.doubtful_totals.get(line, ("", True))
        if is_sum or (is_above_all and not has_own_id):
            totals.append((source, line))
            if len(totals) <= MOST_LISTED:
                why = "its figures add up its neighbours'" if is_sum else "it is larger than all the banks together"
                layout.note_skipped(line, [name or "no id"], f"a total, as {why}")
        elif name:
            kept.setdefault(source, {}).setdefault(name, line)
    for source, lines in kept.items():
        named = ", ".join(f"{name!r} (line {line})" for name, line in list(lines.items())[:5])
        layouts[source].warnings.append(
            f"named like totals, but read as banks, since their figures are no sums: {named}. If they are banks, list "
            "them in banks. If not, leave them out with `exclude`"
        )
    counts = [0] * len(layouts)
    if totals:
        connection.register("totals", pa.table(list(zip(*totals, strict=True)), names=["source", "line"]))
        removal = "delete from typed where (source, line) in (select (source, line) from totals) returning source"
        for (source,) in connection.execute(removal).fetchall():
            counts[source] += 1
        connection.unregister("totals")
    return counts
