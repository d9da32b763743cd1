"""Moves `typed` into the raw schema: repeats collapse, rows that add to each other merge, conflicts are rejected."""

import duckdb

from fairpremium.inputs.contract import Column, Table
from fairpremium.quoting import identifier, literal

CONFLICT_REMEDY = "another row says otherwise for the same {key}; keep the right one"


def merge_rows(
    connection: duckdb.DuckDBPyConnection, table: Table, columns: list[Column], files: list[str]
) -> tuple[int, int]:
    """Returns the numbers of rows used and of exact duplicates. No row of a conflict is used."""
    keys = [identifier(column.name) for column in columns if column.name in table.key]
    values = {column.name: identifier(column.name) for column in columns if column.name not in table.key}
    key_list, all_list = ", ".join(keys), ", ".join([*keys, *values.values()])
    same_key = " and ".join(f"sound.{key} is not distinct from other.{key}" for key in keys)
    conflict = " ".join(f"when min({value}) != max({value}) then {literal(name)}" for name, value in values.items())
    value_at_fault = " ".join(f"when {literal(name)} then sound.{value}::varchar" for name, value in values.items())
    raw = f"warehouse.raw.{table.name}"

    connection.execute(f"""
        create or replace view sound as from typed where first_fault is null;
        create or replace table repeated as select {key_list} from sound group by all having count(*) > 1;
        create or replace table merged as
        select
            {", ".join([*keys, *(f"min({value}) as {value}" for value in values.values())])},
            case when false then '' {conflict} end as conflict,
            count(*) as n_distinct,
            sum(n_copies - 1) as n_duplicates
        from (
            select {all_list}, count(*) as n_copies from sound semi join repeated as other on {same_key} group by all
        )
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
