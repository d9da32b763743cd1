"""Copies the marts out of the build database into the files that users read."""

import os
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from difflib import get_close_matches
from pathlib import Path

import duckdb

from fairpremium.caching import cache_path, cached_bytes
from fairpremium.config.catalog import key_tables, key_tables_first, published_tables
from fairpremium.errors import InputError
from fairpremium.quoting import identifier, literal

WAREHOUSE_NAME = "warehouse.duckdb"
# The oldest storage format, so that the drivers inside BI tools can open the file.
STORAGE_VERSION = "v1.0.0"
SIMULATED_LABEL = "SIMULATED DATA. "


def published_names() -> list[str]:
    return [WAREHOUSE_NAME, *(f"parquet/{name}.parquet" for name in published_tables())]


def _attach(connection: duckdb.DuckDBPyConnection, path: Path) -> None:
    connection.execute(f"attach {literal(path)} as published (storage_version '{STORAGE_VERSION}')")


def _start_warehouse(path: Path, comments: dict[str, str]) -> None:
    """Its tables, empty but commented. The cache keeps them, as a thousand comments take longer than a few rows."""
    statements = []
    for name, mart in published_tables().items():
        statements += [mart.empty_table(), f"comment on table {name} is {comments[name]}"]
        statements += [
            f"comment on column {name}.{identifier(column.name)} is {literal(column.description)}"
            for column in mart.columns
        ]

    def make() -> bytes:
        with duckdb.connect() as blank:
            _attach(blank, path)
            blank.execute(";".join(["use published", "begin", *statements, "commit", "checkpoint"]))
        return path.read_bytes()

    path.write_bytes(cached_bytes(cache_path("warehouse", duckdb.__version__, STORAGE_VERSION, statements), make))


def _write_tables(build: duckdb.DuckDBPyConnection, folder: Path, comments: dict[str, str]) -> None:
    _start_warehouse(folder / WAREHOUSE_NAME, comments)
    _attach(build, folder / WAREHOUSE_NAME)
    build.begin()
    for name in comments:
        build.execute(f"insert into published.main.{name} from main.{name}").fetchall()
    build.commit()


def _write_parquet(build: duckdb.DuckDBPyConnection, folder: Path, comments: dict[str, str]) -> None:
    (folder / "parquet").mkdir()
    for name, comment in comments.items():
        file = literal(folder / "parquet" / f"{name}.parquet")
        build.execute(f"copy main.{name} to {file} (format parquet, kv_metadata {{description: {comment}}})").fetchall()


@contextmanager
def writing_warehouse(build: duckdb.DuckDBPyConnection, folder: Path, is_simulated: bool) -> Iterator[None]:
    """Writes while the caller reads `build`."""
    comments = {
        name: literal((SIMULATED_LABEL if is_simulated else "") + mart.description)
        for name, mart in published_tables().items()
    }
    with build.cursor() as first, build.cursor() as second, ThreadPoolExecutor(2) as meanwhile:
        tables = meanwhile.submit(_write_tables, first, folder, comments)
        parquet = meanwhile.submit(_write_parquet, second, folder, comments)
        yield
        tables.result()
        parquet.result()
    # Only now, as any query of the catalogue opens a transaction on the new file, which can fail its checkpoint.
    build.execute("checkpoint published; detach published")


def write_warehouse(build: duckdb.DuckDBPyConnection, folder: Path, is_simulated: bool) -> None:
    with writing_warehouse(build, folder, is_simulated):
        pass


def attach_published(connection: duckdb.DuckDBPyConnection, path: Path, name: str) -> None:
    """For a run that would replace it. A writer's changes would be lost, or its log replayed on the new file."""
    try:
        connection.execute(f"attach {literal(path)} as {name} (read_only)")
    except duckdb.Error as error:
        raise InputError(
            f"{path} is open for writing in another program, so it is left alone and nothing was published. Close that "
            f"program or have it connect read-only, and run again. DuckDB says: {error}"
        ) from error


@contextmanager
def no_writer(folder: Path) -> Iterator[None]:
    """Keeps writers out of the warehouse while it is replaced. Windows replaces no file that is open, even to us."""
    with duckdb.connect() as guard:
        if (path := folder / WAREHOUSE_NAME).exists() and os.name == "posix":
            attach_published(guard, path, "replaced")
        if (log := path.with_name(f"{path.name}.wal")).exists():
            raise InputError(f"{log}: another program has unsaved changes to {path.name}, so it is left alone.")
        yield


def open_published(folder: Path) -> duckdb.DuckDBPyConnection:
    return open_database(folder / WAREHOUSE_NAME)


def open_database(path: Path) -> duckdb.DuckDBPyConnection:
    if not path.is_file():
        raise InputError(f"{path}: no warehouse there. Make one with `fairpremium run`, or point --out at its folder.")
    # Attached, because `connect` would hand back the old file while anything in this process still has it open.
    connection = duckdb.connect(config={"autoinstall_known_extensions": "false"})
    try:
        connection.execute(f"attach {literal(path.resolve())} as warehouse (read_only); use warehouse")
    except duckdb.Error as error:
        connection.close()
        raise InputError(
            f"{path}: cannot be opened ({error}). Close any program that has it open for writing."
        ) from error
    return connection


def warehouse_files(warehouse: duckdb.DuckDBPyConnection) -> list[Path]:
    attached = warehouse.execute("select path from duckdb_databases() where path is not null").fetchall()
    return [Path(path) for (path,) in attached]


def chosen_tables(warehouse: duckdb.DuckDBPyConnection, names: list[str]) -> list[str]:
    """The named tables, or all."""
    known = key_tables_first(name for (name,) in warehouse.execute("show tables").fetchall())
    for name in names:
        if name not in known:
            raise InputError(
                f"There is no table {name!r}. Try {', '.join(get_close_matches(name, known) or key_tables())}."
            )
    return list(dict.fromkeys(names)) or known


def holds_simulated_data(warehouse: duckdb.DuckDBPyConnection) -> bool:
    return warehouse.execute("select is_simulated from run_info").fetchall()[0][0]
