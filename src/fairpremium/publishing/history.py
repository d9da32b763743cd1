"""history.duckdb: the user's record of all that was published. A run copies it in, adds to it and publishes it."""

from pathlib import Path

import duckdb

from fairpremium.answers.facts import rooms_run
from fairpremium.config.catalog import RUN_CHANGES, Mart, history_tables
from fairpremium.config.project import OWN_SCHEMA
from fairpremium.errors import InputError
from fairpremium.publishing.last_run import LAST
from fairpremium.publishing.warehouse import STORAGE_VERSION
from fairpremium.quoting import literal
from fairpremium.records import records

HISTORY_NAME = "history.duckdb"
RUNS = "runs"
# By table of history, the marts that it records: each with the columns that it has under other names.
RECORDED: dict[str, dict[str, dict[str, str]]] = {
    "premium_history": {"bank_year_premiums": {}},
    "risk_history": {"member_risk": {}},
    "bill_history": {
        "member_bills": {"rule_kind": "'policy'", "rule_name": "policy", "base": "insured_amount"},
        "scorecard_bills": {"rule_kind": "'scorecard'", "rule_name": "scorecard"},
    },
    "watch_history": {"watch_list": {}},
}
# The `method` and `table_name` by which run_changes knows a row of each.
CHANGE_KEYS = {
    "premium_history": "(method, 'bank_year_premiums')",
    "risk_history": "('accounts', 'member_risk')",
    "bill_history": "(rule_name, if(rule_kind = 'policy', 'member_bills', 'scorecard_bills'))",
}


def _snapshot(table: Mart) -> str:
    return f"{OWN_SCHEMA}.{table.name}"


def _create_snapshots(build: duckdb.DuckDBPyConnection) -> None:
    statements = [f"create schema if not exists {OWN_SCHEMA}"]
    for table in history_tables().values():
        columns = {column.name: column.data_type for column in table.columns}
        columns |= dict.fromkeys(["valid_from", "valid_to", "dbt_updated_at"], "timestamp") | {"dbt_scd_id": "ubigint"}
        statements.append(f"create table {_snapshot(table)} ({', '.join(map(' '.join, columns.items()))})")
    build.execute(";".join(["begin", *statements, "commit"]))


def _append(build: duckdb.DuckDBPyConnection, table: Mart, rows: str) -> None:
    build.execute(
        f"insert into {_snapshot(table)} by name select *, hash({', '.join(table.key)}) as dbt_scd_id from ({rows})"
    )


def _copy_in(build: duckdb.DuckDBPyConnection, path: Path) -> None:
    try:
        build.execute(f"attach {literal(path)} as history (read_only)")
        for table in history_tables().values():
            _append(build, table, f"from history.main.{table.name}")
    except duckdb.Error as error:
        if "Could not set lock" in str(error):
            problem = "is open for writing in another program. Close that program, and run again"
        elif "Could not write" in str(error):
            raise
        else:
            problem = (
                "is damaged, or is not fairpremium's. It cannot be rebuilt, so put your backup in its place. To start "
                "the history afresh, move the file away"
            )
        raise InputError(f"{path} {problem}. Nothing was published. DuckDB says: {error}") from error
    build.execute("detach history")


def _adopt_last_run(build: duckdb.DuckDBPyConnection) -> None:
    """A release without history left one run, with fewer tables and columns the older it is."""
    (info,) = records(build, f"select *, cast(uuid() as varchar) as run_id from {LAST}.run_info")
    listed = f"select table_name, list(column_name) from duckdb_columns() where database_name = '{LAST}' group by all"
    present = dict(build.execute(listed).fetchall())
    run = {"run_id": literal(info["run_id"]), "valid_from": f"timestamp '{info['run_at']}'"}
    own = {"published_at": "run_at", "rooms": literal(",".join(rooms_run(info)))}
    for name, sources in (RECORDED | {RUNS: {"run_info": own}}).items():
        table = history_tables()[name]
        for source in sources.keys() & present.keys():
            cells = {column.name: column.name for column in table.columns if column.name in present[source]}
            selected = ", ".join(f"{value} as {column}" for column, value in (cells | sources[source] | run).items())
            _append(build, table, f"select {selected} from {LAST}.{source}")


def restore_history(build: duckdb.DuckDBPyConnection, out: Path, has_last_run: bool) -> list[str]:
    """Fills the snapshots with what was last published. Returns a notice if that is lost."""
    _create_snapshots(build)
    if (path := out / HISTORY_NAME).exists():
        _copy_in(build, path)
    elif has_last_run and records(build, "from duckdb_tables() where database_name = ? and table_name = ?", LAST, RUNS):
        return [
            f"{path} is missing, so the history starts afresh with this run. If you did not mean that, put your "
            "backup in its place and run again"
        ]
    elif has_last_run:
        _adopt_last_run(build)
    return []


def show_history(copy: duckdb.DuckDBPyConnection, built: str) -> None:
    """As it is published: without dbt's columns, and with the cause of each of this run's revisions."""
    (run,) = records(copy, f"from {built}.{OWN_SCHEMA}.{RUNS} where published_at = (select run_at from run_info)")
    for table in history_tables().values():
        rows = f"select {', '.join(column.name for column in table.columns)} from {built}.{_snapshot(table)}"
        if table.name in CHANGE_KEYS:
            rows = f"""select recorded.* replace (coalesce(recorded.cause, changes.cause) as cause)
                from ({rows}) as recorded
                left join (
                    select bank_id, fiscal_year, {literal(run["run_id"])} as run_id, (method, table_name) as variant,
                        min(cause) as cause
                    from {RUN_CHANGES.name} where "change" != 'new' group by all
                ) as changes
                on changes.bank_id = recorded.bank_id and changes.fiscal_year = recorded.fiscal_year
                    and changes.run_id = recorded.run_id and variant = {CHANGE_KEYS[table.name]}"""
        copy.execute(f"create view {table.name} as {rows}")


def write_history(copy: duckdb.DuckDBPyConnection, folder: Path) -> None:
    copy.execute(f"attach {literal(folder / HISTORY_NAME)} as history (storage_version '{STORAGE_VERSION}')")
    tables = [f"create table history.main.{name} as from main.{name}" for name in history_tables()]
    copy.execute(";".join(["begin", *tables, "commit", "checkpoint history", "detach history"]))
