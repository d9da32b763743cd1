"""`fairpremium sql --as-of`: the tables of history as they stood at an earlier time."""

from datetime import UTC, date, datetime, time

import duckdb

from fairpremium.answers.facts import has_table
from fairpremium.config.catalog import history_tables
from fairpremium.errors import InputError
from fairpremium.publishing.history import RECORDED, RUNS


def _moment(typed: str) -> datetime:
    """In UTC. A date alone stands for the end of that day."""
    try:
        return datetime.combine(date.fromisoformat(typed), time.max)
    except ValueError:
        pass
    try:
        moment = datetime.fromisoformat(typed)
    except ValueError as error:
        raise InputError(
            f"--as-of: {typed!r} cannot be read. Write a date such as 2026-03-31, or a time in UTC such as "
            "'2026-03-31 14:00'."
        ) from error
    return moment.astimezone(UTC).replace(tzinfo=None) if moment.tzinfo else moment


def turn_back(warehouse: duckdb.DuckDBPyConnection, typed: str) -> str:
    """Leaves in sight only what history holds, so that no table of today passes for one of then. Returns a notice."""
    moment = f"timestamp '{_moment(typed.strip())}'"
    if not has_table(warehouse, RUNS):
        raise InputError("This warehouse is from a release without history. Run fairpremium into its folder again.")
    ((first, last),) = warehouse.execute(
        f"select min(published_at), max(published_at) filter (published_at <= {moment}) from {RUNS}"
    ).fetchall()
    if last is None:
        raise InputError(f"--as-of: nothing had been published by {typed}. The history starts on {first} UTC.")
    views = {RUNS: f"from warehouse.{RUNS} where published_at <= {moment}"}
    for name, marts in RECORDED.items():
        views[name] = f"""select * replace (null::timestamp as valid_to) from warehouse.{name}
            where valid_from <= {moment} and coalesce(valid_to > {moment}, true)"""
        for mart, renamed in marts.items():
            kind, columns = renamed.get("rule_kind"), {k: v for k, v in renamed.items() if k != "rule_kind"}
            names = ", ".join(f"{c.name} as {columns.get(c.name, c.name)}" for c in history_tables()[name].columns)
            views[mart] = f"select {names} from {name}" + (f" where rule_kind = {kind}" if kind else "")
    warehouse.execute(";".join(["use memory", *(f"create view {name} as {rows}" for name, rows in views.items())]))
    return (
        f"As published on {last} UTC. Only the tables that history records are there, with their main columns; "
        "for any table as it is today, write warehouse.NAME."
    )
