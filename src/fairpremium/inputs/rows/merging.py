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


def _emptied(connection: duckdb.DuckDBPyConnection, keys: str) -> list[str]:
    """Warnings for figures on which merged rows disagree, and which are left empty."""
    rows = connection.execute(f"""
        select split_part(doubt, ' ', 1), count(*), min(concat_ws(' ', {keys}) || ': ' || doubt)
        from (select *, unnest(doubts) as doubt from merged where conflict is null) group by 1 order by 1
    """).fetchall()
    return [
        f"rows disagree on {name} in {count:,} place{'s' if count > 1 else ''}, such as {example}, "
        "so it is left empty there. "
        "Keep the right row, or choose rows with `filter`"
        for name, count, example in rows
    ]


def _merge(connection: duckdb.DuckDBPyConnection, keys: list[str], others: list[Column], same_key: str) -> None:
    """Creates `merged`, with a row for each repeated key."""
    values = [identifier(column.name) for column in others]
    conflict = " ".join(f"when {_conflict(c)} then {literal(c.name)}" for c in others if not c.is_lenient)
    agreed = [f"if({_conflict(c)}, null, min({v})) as {v}" for c, v in zip(others, values, strict=True)]
    doubts = [
        f"if({_conflict(c)}, [format('{{}} is {{:.15g}} and {{:.15g}}', {literal(c.name)}, min({v}), max({v}))], [])"
        for c, v in zip(others, values, strict=True)
        if c.is_lenient and c.data_type == "double"
    ]
    connection.execute(f"""
        {DIFFER_MACRO};
        create or replace table merged as
        select
            {", ".join(keys + agreed)},
            min((source, line)) as first_seen,
            case when false then '' {conflict} end as conflict,
            flatten([{", ".join(doubts)}]::varchar[][]) as doubts,
            if(
                len(doubts) > 0,
                count(distinct row({", ".join(keys + values)})),
                count(distinct [{", ".join(["true", *(f"{value} is null" for value in values)])}])
            ) as n_distinct,
            count(*) - n_distinct as n_duplicates
        from sound semi join repeated as other on {same_key}
        group by {", ".join(keys)};
    """)


def keep_own_figures(
    connection: duckdb.DuckDBPyConnection, table: Table, columns: list[Column], downloads: list[int]
) -> None:
    """Empties each cell of those sources that another source also fills. GDP takes its currency with it."""
    same_key = " and ".join(f"own.{key} = typed.{key}" for key in map(identifier, table.key))
    for name in (column.name for column in columns if column.name not in table.key):
        given = identifier("gdp" if name == "gdp_currency" else name)
        connection.execute(
            f"""update typed set {identifier(name)} = null where list_contains($1, source) and exists (
                from typed as own
                where {same_key} and own.{given} is not null and not list_contains($1, own.source))""",
            [downloads],
        )


def merge_rows(
    connection: duckdb.DuckDBPyConnection, table: Table, columns: list[Column], files: list[str]
) -> tuple[int, int, list[str]]:
    """Returns the numbers of rows used and of duplicates, and warnings. No row of a conflict is used."""
    keys = [identifier(column.name) for column in columns if column.name in table.key]
    others = [column for column in columns if column.name not in table.key]
    key_list, all_list = ", ".join(keys), ", ".join(identifier(column.name) for column in columns)
    rows = f"select {all_list}, (source, line) as first_seen from sound"
    faults = "select source, line, first_fault as fault from typed where first_fault is not null"
    n_merged, n_duplicates, warnings = 0, 0, []

    ((n_repeated,),) = connection.execute(f"""
        create or replace view sound as from typed where first_fault is null;
        create or replace table repeated as select {key_list} from sound group by all having count(*) > 1
    """).fetchall()
    # Most tables repeat nothing, and planning the merge takes longer than loading a small one.
    if n_repeated:
        same_key = " and ".join(f"sound.{key} is not distinct from other.{key}" for key in keys)
        _merge(connection, keys, others, same_key)
        ((n_merged, n_duplicates),) = connection.execute(
            "select coalesce(sum(n_distinct - 1), 0), coalesce(sum(n_duplicates), 0) from merged where conflict is null"
        ).fetchall()
        warnings = _emptied(connection, key_list)
        value_at_fault = " ".join(f"when {literal(c.name)} then sound.{identifier(c.name)}::varchar" for c in others)
        remedy = literal(CONFLICT_REMEDY.format(key=" and ".join(table.key)))
        rows += f""" anti join repeated as other on {same_key}
            union all select {all_list}, first_seen from merged where conflict is null"""
        faults += f""" union all select source, line,
                [conflict, case conflict when '' then '' {value_at_fault} end, 'conflicting_duplicate', {remedy}]
            from sound join merged as other on {same_key} where conflict is not null"""
    # The checks look for totals beside their rows, so sheets keep the order of their files.
    ((n_rows,),) = connection.execute(
        f"insert into warehouse.raw.{table.name} by name select {all_list} from ({rows}) "
        + ("order by first_seen" if table.required else "")
    ).fetchall()
    connection.execute(
        f"""insert into warehouse.raw.rejected_rows
        select $table, $files[source + 1], line, fault[1], fault[2], fault[3], fault[4] from ({faults})""",
        {"table": table.name, "files": files},
    )
    connection.execute("drop view sound; drop table typed; drop table repeated; drop table if exists merged")
    return n_rows + n_merged, n_duplicates, warnings
