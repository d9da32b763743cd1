"""Copies the marts out of the build database into the files that users read."""

from pathlib import Path

import duckdb

from fairpremium.catalog import marts
from fairpremium.errors import InputError
from fairpremium.quoting import identifier, literal

WAREHOUSE_NAME = "warehouse.duckdb"
# The oldest storage format, so that the drivers inside BI tools can open the file.
STORAGE_VERSION = "v1.0.0"
SIMULATED_LABEL = "SIMULATED DATA. "


def published_names() -> list[str]:
    return [WAREHOUSE_NAME, *(f"parquet/{name}.parquet" for name in marts())]


def write_warehouse(build: duckdb.DuckDBPyConnection, folder: Path, is_simulated: bool) -> None:
    (folder / "parquet").mkdir()
    build.execute(f"attach {literal(folder / WAREHOUSE_NAME)} as published (storage_version '{STORAGE_VERSION}')")
    build.begin()
    for name, mart in marts().items():
        comment = literal(SIMULATED_LABEL * is_simulated + mart.description)
        parquet = literal(folder / "parquet" / f"{name}.parquet")
        statements = [
            f"create table published.main.{name} as from main.{name}",
            f"comment on table published.main.{name} is {comment}",
            *(
                f"comment on column published.main.{name}.{identifier(column.name)} is {literal(column.description)}"
                for column in mart.columns
            ),
            f"copy main.{name} to {parquet} (format parquet, kv_metadata {{description: {comment}}})",
        ]
        build.execute(";".join(statements)).fetchall()
    build.commit()
    build.execute("checkpoint published; detach published")


def open_published(folder: Path) -> duckdb.DuckDBPyConnection:
    path = folder / WAREHOUSE_NAME
    if not path.is_file():
        raise InputError(f"{path}: no warehouse there. Make one with `fairpremium run`, or point --out at its folder.")
    try:
        return duckdb.connect(path, read_only=True, config={"autoinstall_known_extensions": "false"})
    except duckdb.Error as error:
        raise InputError(
            f"{path}: cannot be opened ({error}). Close any program that has it open for writing."
        ) from error


def holds_simulated_data(warehouse: duckdb.DuckDBPyConnection) -> bool:
    return warehouse.execute("select is_simulated from run_info").fetchall()[0][0]
