"""Has dbt build only the rooms that a run asks for, and empties the published tables of the others."""

import duckdb

from fairpremium.config.catalog import marts
from fairpremium.config.rooms import EVERY_ROOM, marts_beside


def selection(rooms: list[str], only: str) -> list[str]:
    """dbt's arguments. The `room` macro gives the tags, and `+` adds the seeds and Python models, which have none."""
    if EVERY_ROOM in (asked := only.split(",")):
        return []
    return ["--select", *(f"+tag:only_{room}" for room in asked), *(f"+{name}" for name in marts_beside(rooms))]


def empty_other_rooms(build: duckdb.DuckDBPyConnection, rooms: list[str]) -> None:
    """Every table is published, so that none of an earlier run stays behind and no reader's query breaks."""
    kept = marts_beside(rooms)
    if statements := [
        mart.empty_table() for mart in marts().values() if mart.group not in rooms and mart.name not in kept
    ]:
        build.execute(";".join(["begin", *statements, "commit"]))
