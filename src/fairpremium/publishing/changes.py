"""`run_changes`: this run's figures against those of the run that it replaces, each with its possible causes."""

import json
from collections.abc import Mapping
from typing import NamedTuple

import duckdb

from fairpremium.answers.facts import rooms_run
from fairpremium.config.catalog import RUN_CHANGES, marts
from fairpremium.config.lineage import reads_of
from fairpremium.errors import BuildError
from fairpremium.publishing.last_run import LAST
from fairpremium.quoting import literal
from fairpremium.records import Record, records

NOISE = 1e-6
VERSION, RULES = "the version", "fairpremium.yml or a scorecard"


class Watched(NamedTuple):
    table: str
    method: str
    """SQL."""
    figures: list[str]
    least_move: float
    """A smaller one stops no run, however small the figure."""
    signs: Mapping[str, str] = {}
    """By input table, SQL for whether a row shows that it has changed. If not, that table is no cause."""
    reads_rules: bool = False


def _differ(*columns: str) -> str:
    return " or ".join(f"old.{column} is distinct from new.{column}" for column in columns)


PREMIUM_SIGNS = {
    "balance_sheets": f"new.method = 'book_merton' or {_differ('debt', 'dividends')}",
    "market_data": _differ("equity_value", "equity_volatility", "n_returns", "valuation_date"),
}
WATCHED = [
    Watched("bank_year_premiums", "method", ["premium_bps"], 0.1, PREMIUM_SIGNS),
    Watched("loan_book_premiums", "'loan_book'", ["annual_premium_bps"], 0.1),
    Watched("member_risk", "'accounts'", [f"failure_probability_{years}y" for years in (1, 3, 5)], 1e-5),
    Watched("member_bills", "policy", ["contribution"], 0, reads_rules=True),
    Watched("scorecard_bills", "scorecard", ["contribution"], 0, reads_rules=True),
]


def _changed(build: duckdb.DuckDBPyConnection, old: Record, new: Record) -> tuple[list[str], list[str], bool]:
    """The input tables, the settings, and whether the code did."""
    tables = build.execute(f"""
        select distinct table_name from (
            select table_name, sha256 from (
                select distinct table_name, sha256 from main.input_files
                union all select distinct table_name, sha256 from {LAST}.input_files
            ) group by all having count(*) = 1
        ) order by all
    """).fetchall()
    before, now = (json.loads(info["assumptions"]) for info in (old, new))
    settings = [name for name in now if before.get(name, now[name]) != now[name]]
    return [name for (name,) in tables], settings, old.get("code_digest") != new["code_digest"]


def _cause(watched: Watched, manifest: Record | None, inputs: list[str], settings: list[str], is_new_code: bool) -> str:
    """SQL over the rows `old` and `new`."""
    read, words = reads_of(watched.table, manifest)
    signs = {} if is_new_code else watched.signs
    causes = [f"if({signs.get(name, 'true')}, {literal(name)}, null)" for name in inputs if name in read]
    others = [f"the setting {name}" for name in settings if name in words] + ([VERSION] if is_new_code else [])
    narrow = ", ".join([*causes, *map(literal, others), "null"])
    broad = (
        ", ".join([name for name in inputs if name in read] + ([RULES] if "settings" in inputs else [])) or "unknown"
    )
    if "settings" in inputs and (not settings or watched.reads_rules):
        narrow += f", '{RULES}'"
    return f"coalesce(nullif(concat_ws(', ', {narrow}), ''), {literal(broad)})"


def _insert_changes(build: duckdb.DuckDBPyConnection, watched: Watched, cause: str) -> None:
    table, method, figures, *_ = watched
    pairs = ", ".join(f"{{'figure': '{name}', 'old_value': old.{name}, 'new_value': new.{name}}}" for name in figures)
    build.execute(f"""
        insert into main.{RUN_CHANGES.name} by name
        with old as (
            select *, {method} as variant,
                fiscal_year < greatest(max(fiscal_year) over (partition by bank_id),
                    max(fiscal_year) over () - 1) as is_closed
            from {LAST}.{table}
        ),
        new as (select *, {method} as variant from main.{table}),
        paired as (
            select '{table}' as table_name, bank_id, fiscal_year, variant as method, {cause} as cause,
                coalesce(is_closed, fiscal_year < (select max(fiscal_year) from old), false) as is_closed_year,
                unnest([{pairs}], recursive := true)
            from old full join new using (bank_id, fiscal_year, variant)
        )
        select *,
            case when old_value is null then 'new' when new_value is null then 'gone' else 'moved' end as "change"
        from paired
        where (old_value is null) != (new_value is null)
            or abs(new_value - old_value) > {NOISE} * greatest(abs(old_value), abs(new_value), {watched.least_move})
        order by bank_id, fiscal_year, method, figure
    """)


def record_changes(
    build: duckdb.DuckDBPyConnection, has_last_run: bool, manifest: Record | None = None
) -> Record | None:
    """Creates the table, and returns its summary. Rooms that either run left out are not compared."""
    build.execute(RUN_CHANGES.empty_table())
    if not has_last_run:
        return None
    (old,), (new,) = (records(build, f"from {place}.run_info") for place in (LAST, "main"))
    changed = _changed(build, old, new)
    present = build.execute("select table_name from duckdb_tables() where database_name = ?", [LAST]).fetchall()
    for watched in WATCHED:
        if (watched.table,) in present and all(marts()[watched.table].group in rooms_run(info) for info in (old, new)):
            _insert_changes(build, watched, _cause(watched, manifest, *changed))
    (summary,) = records(
        build,
        f"""select count(*) filter ("change" = 'new') as n_new, count(*) filter ("change" = 'gone') as n_gone,
            count(*) filter ("change" = 'moved') as n_moved,
            count(*) filter (is_closed_year and "change" != 'new') as n_in_closed_years,
            list_sort(list_distinct(flatten(coalesce(list(distinct string_split(cause, ', ')), [])))) as causes
        from main.{RUN_CHANGES.name}""",
    )
    return {"since": f"{old['run_at']:%Y-%m-%d %H:%M}", **summary}


def refuse_moved_years(build: duckdb.DuckDBPyConnection, allowed_share: float) -> None:
    least = " ".join(f"when '{watched.table}' then {watched.least_move}" for watched in WATCHED)
    moved = records(
        build,
        f"""select *, count(*) over () as n from main.{RUN_CHANGES.name}
        where is_closed_year and ("change" = 'gone'
            or abs(new_value - old_value) > greatest(? * abs(old_value), case table_name {least} end))
        order by abs(new_value / old_value - 1) desc nulls first, bank_id, fiscal_year, method, figure limit 5""",
        allowed_share,
    )
    if moved:
        lines = [
            f"  {row['table_name']}, {row['bank_id']} {row['fiscal_year']}, {row['method']}: {row['figure']} was "
            f"{row['old_value']:.6g} and is {'gone' if row['new_value'] is None else format(row['new_value'], '.6g')} "
            f"({row['cause']})"
            for row in moved
        ]
        raise BuildError(
            f"{moved[0]['n']:,} of the closed years' figures moved by more than max_closed_year_move "
            f"allows, and nothing "
            "was published:\n" + "\n".join(lines) + "\nCorrect the cause, or accept them with --force."
        )
