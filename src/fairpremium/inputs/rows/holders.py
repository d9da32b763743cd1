"""Shareholders as registers publish them: stakes in codes, and one holder on several lines."""

import re

import duckdb

from fairpremium.inputs.contract import Column
from fairpremium.inputs.layouts import Layout
from fairpremium.inputs.vendors import stake_codes

BOUND = re.compile(r"([<>≤≥]=?|[+±]/?-?)\s*(\d+(?:[.,]\d+)?)\s*%?")
# Up to this stake a holder changes no class or band, so its upper bound can stand for it.
NEGLIGIBLE_PCT = 5
CONTROLLING_PCT = 20
TYPES_LISTED = 30


def _stake(cell: str) -> float | None:
    """The least that a code or a bound allows, or None if that says nothing. Any other cell raises KeyError."""
    if not (bound := BOUND.fullmatch(cell)):
        return stake_codes()[cell.upper()]
    sign, number = bound[1], float(bound[2].replace(",", "."))
    if sign[0] in "<≤":
        return number if number <= NEGLIGIBLE_PCT else None
    if sign[0] in ">≥" and number < CONTROLLING_PCT:
        return None
    return min(number + 0.01, 100) if sign == ">" else number


def read_stake_codes(connection: duckdb.DuckDBPyConnection, layouts: list[Layout]) -> None:
    """Works on `cells`."""
    odd = "select distinct source, share_pct from cells where regexp_matches(share_pct, '^[^0-9.,]') order by all"
    for source, cell in connection.execute(odd).fetchall():
        try:
            stake = _stake(cell)
        except KeyError:
            continue
        connection.execute(
            """update cells set share_pct = null, "share_pct as stored" = ? where source = ? and share_pct = ?""",
            [stake and stake / layouts[source].source.settings.scale.get("share_pct", 1), source, cell],
        )
        layouts[source].notes.append(f"a stake of {cell!r} is taken as {'unknown' if stake is None else f'{stake:g}%'}")


def note_types(connection: duckdb.DuckDBPyConnection, layouts: list[Layout]) -> None:
    """How each of the file's own words was taken. A large holder whose word names no class deserves a warning."""
    readings = """select cell, label from "readings of owner_type" where lower(cell) != label order by label, cell"""
    by_class: dict[str, list[str]] = {}
    for cell, label in connection.execute(readings).fetchall():
        by_class.setdefault(label, []).append(repr(cell))
    for label, cells in by_class.items():
        layouts[0].notes.append(f"owner_type {', '.join(cells[:TYPES_LISTED])} taken as {label}")
    large = (
        f"select distinct bank_id from typed where owner_type = 'other' and share_pct > {CONTROLLING_PCT} order by 1"
    )
    promoters = [cell for cell in by_class.get("other", ()) if "promoter" in cell.lower()]
    if promoters and (banks := [bank for (bank,) in connection.execute(large).fetchall()]):
        layouts[0].warnings.append(
            f"{promoters[0]} may be a family, a company or the state, so it is taken as a holder of the class "
            f"`other`, as for {', '.join(banks[:5])}. To compare owners, write its type in the file"
        )


def add_holders_lines(
    connection: duckdb.DuckDBPyConnection, columns: list[Column], layouts: list[Layout]
) -> tuple[int, int]:
    """Gives a named holder one row of `typed` per bank and date. Returns the rows added to others, and the repeats.

    Its lines in one file add up, unless they are alike in every cell. Of several files, the largest stake counts.
    """
    names = [column.name for column in columns]
    if "owner_name" not in names:
        return 0, 0
    key = "bank_id, date" if "date" in names else "bank_id"
    connection.execute(f"""
        create or replace table holders as
        with lines as (
            select source, {key}, lower(owner_name) as holder, owner_type, share_pct, class_id,
                min(owner_name) as owner_name, min(line) as line, list(rowid) as row_ids
            from typed where first_fault is null and owner_name is not null group by all
        ),
        files as (
            select source, {key}, holder, min(line) as line, min(owner_name) as owner_name, count(*) as n_lines,
                first(owner_type order by share_pct desc, line) as owner_type, flatten(list(row_ids)) as row_ids,
                round(sum(share_pct), 9) as share_pct,
                count(share_pct) < count(*) as has_gap
            from lines group by all
        )
        select * exclude (row_ids, n_lines)
            replace (if(has_gap and share_pct <= {CONTROLLING_PCT}, null, share_pct) as share_pct),
            n_lines, flatten(list(row_ids) over holder) as row_ids
        from files window holder as (partition by {key}, holder)
        qualify (max(n_lines) over holder > 1 or min(share_pct) over holder < max(share_pct) over holder)
            and row_number() over (holder order by share_pct desc, source) = 1
    """)
    ((n_removed,),) = connection.execute(
        "delete from typed where rowid in (select unnest(row_ids) from holders)"
    ).fetchall()
    connection.execute(f"insert into typed by name select source, line, {', '.join(names)} from holders")
    n_kept = n_lines = 0
    for source, n_holders, n_summed, n_of_file, example in connection.execute("""
        select source, count(*), count(*) filter (n_lines > 1), sum(n_lines),
            arg_max(format('{} with {:g}% of {}', owner_name, share_pct, bank_id), (n_lines > 1, share_pct, bank_id))
        from holders group by source order by source
    """).fetchall():
        n_kept, n_lines = n_kept + n_holders, n_lines + n_of_file
        done = "their lines are added up" if n_summed else "the largest of the files' stakes is taken"
        layouts[source].warnings.append(
            f"{n_holders:,} holders have several lines for one bank and date, and {done}, as for {example}. "
            "If the lines are different measures of one stake, choose one with `filter`"
        )
    return n_lines - n_kept, n_removed - n_lines


def keep_rejected_as_unknown(connection: duckdb.DuckDBPyConnection, columns: list[Column]) -> None:
    """Before `typed` is merged. Without its rejected holder, a bank could pass for widely held."""
    dated = "date" if any(column.name == "date" for column in columns) else "null"
    connection.execute(f"""
        insert into warehouse.raw.ownership (bank_id, date, owner_type, owner_name)
        select distinct bank_id, {dated}, 'other', 'a holder whose row was rejected' from typed
        where first_fault[3] not in ('unreadable_date', 'fiscal_year_without_end')
            and bank_id in (select bank_id from bank_ids) and owner_type is distinct from 'dispersed'
            and not coalesce(share_pct between 0 and {NEGLIGIBLE_PCT}, false)
    """)
