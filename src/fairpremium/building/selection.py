"""Has dbt build only the rooms that a run needs, and empties the tables of the others."""

import duckdb

from fairpremium.config.catalog import marts
from fairpremium.config.rooms import is_whole_run, marts_beside


def selection(rooms: list[str], only: str) -> list[str]:
    """dbt's arguments. Of staging and the seeds, it takes only what is read, unless staging was asked for."""
    if is_whole_run(rooms):
        return []
    tags = [f"+tag:{room}" for room in rooms if room != "staging" or room in only.split(",")]
    return ["--select", *tags, *(f"+{name}" for name in marts_beside(rooms))]


def empty_other_rooms(build: duckdb.DuckDBPyConnection, rooms: list[str]) -> None:
    """Every table is published, so that none of an earlier run stays behind and no reader's query breaks."""
    kept = marts_beside(rooms)
    if statements := [
        mart.empty_table() for mart in marts().values() if mart.group not in rooms and mart.name not in kept
    ]:
        build.execute(";".join(["begin", *statements, "commit"]))
