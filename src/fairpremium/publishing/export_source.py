"""What `export` reads: a run's warehouse, or our marts in a database that plain dbt built."""

from pathlib import Path

import duckdb

from fairpremium.answers.facts import rooms_run
from fairpremium.config.catalog import marts
from fairpremium.config.project import OWN_MARK
from fairpremium.config.rooms import marts_beside
from fairpremium.errors import InputError
from fairpremium.publishing.warehouse import WAREHOUSE_NAME, open_database
from fairpremium.quoting import identifier
from fairpremium.records import records


def _show_only_marts(warehouse: duckdb.DuckDBPyConnection, places: list[tuple[str, str]], path: Path) -> None:
    schemas = {table: [schema for schema, name in places if name == table] for _, table in places}
    if twice := next((found for found in schemas.values() if found[1:]), None):
        raise InputError(f"{path} has our tables in the schemas {', '.join(twice)}. Choose one with --from-schema.")
    views = [f"create view {table} as from warehouse.{identifier(schema)}.{table}" for schema, table in places]
    warehouse.execute(";".join(["use memory", *views]))


def open_exportable(out: Path, schema: str | None = None) -> duckdb.DuckDBPyConnection:
    """`show tables` then lists just what may be exported. `out` is an output folder or a DuckDB file."""
    warehouse = open_database(path := out if out.is_file() else out / WAREHOUSE_NAME)
    try:
        built = "select schema_name, table_name from duckdb_tables() where contains(comment, ?) order by all"
        places = [place for place in warehouse.execute(built, [OWN_MARK]).fetchall() if place[1] in marts()]
        if places or schema:
            # A mart that has the name of one of the host's models stands in our own schema.
            wanted = [place for place in places if schema is None or place[0] in (schema, f"{schema}_fairpremium")]
            _show_only_marts(warehouse, wanted, path)
        if ("run_info",) not in warehouse.execute("show tables").fetchall():
            place = f" in the schema {schema}" if schema else ""
            raise InputError(
                f"{path} has no table run_info of fairpremium's{place}, so nothing was exported. Point --out at the "
                "folder of a run, or at the database of a `dbt build` that included that model."
            )
    except BaseException:
        warehouse.close()
        raise
    return warehouse


def unbuilt_tables(warehouse: duckdb.DuckDBPyConnection, tables: list[str]) -> list[str]:
    """Those that are empty only because the run left their rooms out."""
    rooms = rooms_run(records(warehouse, "from run_info")[0])
    others = {name for name, mart in marts().items() if mart.group not in rooms} - set(marts_beside(rooms))
    return [table for table in tables if table in others]


def empty_tables(warehouse: duckdb.DuckDBPyConnection, tables: list[str]) -> list[str]:
    return [table for table in tables if not warehouse.execute(f"from {identifier(table)} limit 1").fetchall()]
