"""Spares dbt the models that an absent input leaves empty. dbt_project.yml tags them."""

from collections.abc import Iterator
from typing import Any

import duckdb

from fairpremium.config.catalog import marts
from fairpremium.config.project import OWN_MARK, OWN_SCHEMA, read_yaml

TAG_PREFIX = "needs_"


def _tagged(configs: dict[str, Any]) -> Iterator[tuple[str, str]]:
    for name, config in configs.items():
        if not name.startswith("+"):
            yield from [(name, config["+tags"])] if "+tags" in config else _tagged(config)


def marts_needing() -> dict[str, list[str]]:
    """By input table, the marts that are empty without it."""
    needing: dict[str, list[str]] = {}
    for name, tag in _tagged(read_yaml("dbt_project.yml")["models"]["fairpremium"]["marts"]):
        needing.setdefault(tag.removeprefix(TAG_PREFIX), []).append(name)
    return needing


def stand_in_for_empty_marts(build: duckdb.DuckDBPyConnection) -> list[str]:
    """Creates them from their contracts, and returns the arguments that make dbt leave them out."""
    needing = marts_needing()
    absent = [table for table in needing if not build.execute(f"from raw.{table} limit 1").fetchall()]
    statements = ["begin", f"create schema if not exists {OWN_SCHEMA}"]
    for name in (name for table in absent for name in needing[table]):
        statements += [marts()[name].empty_table(), f"create view {OWN_SCHEMA}.{name} as from main.{name}"]
        statements += [f"comment on {made} is '{OWN_MARK}'" for made in (f"table {name}", f"view {OWN_SCHEMA}.{name}")]
    build.execute(";".join([*statements, "commit"]))
    return [word for table in absent for word in ("--exclude", f"tag:{TAG_PREFIX}{table}")]
