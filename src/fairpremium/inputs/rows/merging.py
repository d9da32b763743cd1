"""Moves `typed` into the raw schema: repeats collapse, rows that add to each other merge, conflicts are rejected."""

import duckdb

from fairpremium.inputs.contract import Column, Table
from fairpremium.quoting import identifier, literal

CONFLICT_REMEDY = "another row says otherwise for the same {key}; keep the right one, or choose rows with `filter`"
# Two numbers are one if they differ only in printed digits: in single precision, or rounded to 2 to 6 decimals.
DIFFER_MACRO = """
    create or replace temp macro differ(low, high) as high - low > 1e-6 * abs(high) and not (
        high - low <= 0.005 * abs(high)
        and list_bool_or([round(low, d) = high or round(high, d) = low for d in [2, 3, 4, 5, 6]])
    )
"""


def _conflict(column: Column) -> str:
    low, high = (f"{extreme}({identifier(column.name)})" for extreme in ("min", "max"))
    return f"differ({low}, {high})" if column.is_number else f"{low} != {high}"


def merge_rows(
    connection: duckdb.DuckDBPyConnection, table: Table, columns: list[Column], files: list[str]
) -> tuple[int, int]:
    """Returns the numbers of rows used and of duplicates. No row of a conflict is used."""
    keys = [identifier(column.name) for column in columns if column.name in table.key]
    others = [column for column in columns if column.name not in table.key]
    values = [identifier(column.name) for column in others]
    key_list, all_list = ", ".join(keys), ", ".join(keys + values)
    same_key = " and ".join(f"sound.{key} is not distinct from other.{key}" for key in keys)
    conflict = " ".join(f"when {_conflict(c)} then {literal(c.name)}" for c in others if not c.is_lenient)
    agreed = [f"if({_conflict(c)}, null, min({v})) as {v}" for c, v in zip(others, values, strict=True)]
    value_at_fault = " ".join(f"when {literal(c.name)} then sound.{identifier(c.name)}::varchar" for c in others)
    raw = f"warehouse.raw.{table.name}"

    connection.execute(f"""
        {DIFFER_MACRO};
        create or replace view sound as from typed where first_fault is null;
        create or replace table repeated as select {key_list} from sound group by all having count(*) > 1;
        create or replace table merged as
        select
            {", ".join(keys + agreed)},
            case when false then '' {conflict} end as conflict,
            count(distinct [{", ".join(["true", *(f"{value} is null" for value in values)])}]) as n_distinct,
            count(*) - n_distinct as n_duplicates
        from sound semi join repeated as other on {same_key}
        group by {key_list};
        insert into {raw} by name select {all_list} from merged where conflict is null;
    """)
    ((n_single,),) = connection.execute(
        f"insert into {raw} by name select {all_list} from sound anti join repeated as other on {same_key}"
    ).fetchall()
    connection.execute(
        f"""
        insert into warehouse.raw.rejected_rows
        select $table, $files[source + 1], line, fault[1], fault[2], fault[3], fault[4]
        from (
            select source, line, first_fault as fault from typed where first_fault is not null
            union all
            select source, line,
                [conflict, case conflict when '' then '' {value_at_fault} end, 'conflicting_duplicate', $remedy]
            from sound join merged as other on {same_key} where conflict is not null
        )
        """,
        {"table": table.name, "files": files, "remedy": CONFLICT_REMEDY.format(key=" and ".join(table.key))},
    )
    ((n_merged, n_duplicates),) = connection.execute(
        "select coalesce(sum(n_distinct), 0), coalesce(sum(n_duplicates), 0) from merged where conflict is null"
    ).fetchall()
    connection.execute("drop view sound; drop table typed; drop table repeated; drop table merged")
    return n_single + n_merged, n_duplicates
