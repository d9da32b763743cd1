"""A DuckDB file or a PostgreSQL database as input. Its tables are copied to Parquet files, and read as those are."""

import glob
import weakref
from collections.abc import Iterable
from pathlib import Path

import duckdb

from fairpremium.config.postgres_connection import connect, without_password
from fairpremium.config.settings import DUCKDB_SUFFIXES, Input, Settings, input_root
from fairpremium.errors import InputError
from fairpremium.inputs.contract import input_tables
from fairpremium.inputs.discovery import InputFolder
from fairpremium.quoting import identifier, literal
from fairpremium.records import Record, records
from fairpremium.scratch import Scratch

COPY_MEMORY = "1GB"
# By PostgreSQL's name for a type: what it is sent as, and read as. Any other is text.
POSTGRES_TYPES = {
    **dict.fromkeys(["int2", "int4", "int8"], ("bigint", "bigint")),
    **dict.fromkeys(["float4", "numeric", "money"], ("numeric", "double")),
    **dict.fromkeys(["timestamp", "timestamptz"], ("timestamp", "timestamp")),
    "float8": ("float8", "double"),
    "date": ("date", "date"),
    "bool": ("boolean", "boolean"),
}
Place = tuple[str, str]
"""A schema and a table in it."""


def _chosen(found: Iterable[Place], schema: str | None, label: str) -> dict[str, Place]:
    """By input table. All are of one schema, so that a test copy is never mixed with the real thing."""
    places = sorted(place for place in found if place[1].lower() in input_tables())
    schemas = [name for name, table in places if table.lower() == "balance_sheets"]
    if schema is None and len(set(schemas)) == 1:
        schema = schemas[0]
    if schema not in schemas:
        problem = f"has no table or view balance_sheets{f' in the schema {schema}' if schema else ''}"
        if schemas and schema is None:
            problem = "has balance_sheets in several schemas"
        remedy = "Name each table, or a view of it, after its input table"
        raise InputError(f"{label} {problem}. {f'Choose among {schemas} with --schema' if schemas else remedy}.")
    chosen = {table.lower(): (name, table) for name, table in places if name == schema}
    if twins := [table for name, table in places if name == schema and chosen[table.lower()][1] != table]:
        raise InputError(f"{label} has two tables named {twins[0]} but for their case. Rename one.")
    return chosen


def _write(copier: duckdb.DuckDBPyConnection, rows: str, target: Path) -> None:
    """In order, so that the same rows give the same checksum. A column with nothing in it says nothing."""
    names = [column[0] for column in copier.execute(f"from {rows} limit 0").description]
    (counts,) = copier.execute(f"select count(columns(*)) from {rows}").fetchall()
    filled = [identifier(name) for name, count in zip(names, counts, strict=True) if count or not any(counts)]
    copier.execute(f"copy (select {', '.join(filled)} from {rows} order by all) to {literal(target)}")


def _copy_duckdb(
    copier: duckdb.DuckDBPyConnection, path: Path, schema: str | None, folder: Path
) -> tuple[dict[str, Place], Record]:
    """Also returns the settings that the file itself states."""
    stated: Record = {}
    try:
        # Under its own name, by which its views may refer to its tables.
        copier.execute(f"attach {literal(path.resolve())} (read_only, type duckdb)")
        ((database,),) = copier.execute("select database_name from duckdb_databases() where readonly").fetchall()
        copier.execute(f"use {identifier(database)}")
        found = "select table_schema, table_name from information_schema.tables where table_catalog = ?"
        places = _chosen(tables := copier.execute(found, [database]).fetchall(), schema, str(path))
        # `fairpremium load` makes every table, and records those that it was given.
        if ((home := places["balance_sheets"][0]), "input_tables") in tables:
            copier.execute(f"use {identifier(database)}.{identifier(home)}")
            loaded = {"banks", *(name for (name,) in copier.execute("select table_name from input_tables").fetchall())}
            places = {name: place for name, place in places.items() if name in loaded}
            (stated,) = records(
                copier, "select max(is_simulated) as simulated, max(money_unit) as money_unit from input_files"
            )
        for name, place in places.items():
            _write(copier, ".".join(map(identifier, place)), folder / f"{name}.parquet")
    except duckdb.Error as error:
        remedy = "Close the program that has it open for writing" if "lock" in str(error) else "Check it in DuckDB"
        raise InputError(f"{path}: cannot be read as a DuckDB database ({error}). {remedy}.") from error
    return places, stated


def _copy_postgres(
    copier: duckdb.DuckDBPyConnection, address: str, schema: str | None, folder: Path
) -> dict[str, Place]:
    connection = connect(address)
    import psycopg

    sent = folder / "sent.csv"
    try:
        with connection, connection.cursor() as cursor:
            cursor.execute("set transaction isolation level repeatable read, read only")
            cursor.execute("set local datestyle = 'ISO'; set local extra_float_digits = 3")
            # Not information_schema, which hides a table that we may not read, and it would pass for absent.
            found = cursor.execute("""select nspname, relname from pg_class
                join pg_namespace on relnamespace = pg_namespace.oid
                where relkind in ('r', 'p', 'v', 'm', 'f') and not relispartition""")
            places = _chosen(found.fetchall(), schema, "The PostgreSQL database")
            for name, place in places.items():
                table = ".".join(map(identifier, place))
                kinds = {
                    column.name: POSTGRES_TYPES.get(getattr(psycopg.adapters.types.get(column.type_code), "name", ""))
                    or ("text", "varchar")
                    for column in cursor.execute(f"select * from {table} limit 0").description
                }
                cells = ", ".join(f"{identifier(column)}::{kind[0]}" for column, kind in kinds.items())
                with sent.open("wb") as file, cursor.copy(f"copy (select {cells} from {table}) to stdout csv") as copy:
                    file.writelines(copy)
                columns = ", ".join(f"{literal(column)}: '{kind[1]}'" for column, kind in kinds.items())
                options = f"columns = {{{columns}}}, auto_detect = false, header = false, quote = '\"', escape = '\"'"
                _write(copier, f"read_csv({literal(glob.escape(str(sent)))}, {options})", folder / f"{name}.parquet")
                sent.unlink()
    except psycopg.Error as error:
        said = without_password(str(error).strip(), address)
        raise InputError(f"PostgreSQL refused to give the input: {said}. Check the user's rights to it.") from None
    return places


class DatabaseFolder(InputFolder):
    """The copies stand for its files, and last as long as it does. Settings may name further files."""

    def __init__(self, database: Input, schema: str | None) -> None:
        self._scratch = Scratch()
        weakref.finalize(self, self._scratch.remove)
        copies = self._scratch.path / "tables"
        copies.mkdir()
        config = {"memory_limit": COPY_MEMORY, "temp_directory": str(self._scratch.path / "spilled")}
        with duckdb.connect(config={**config, "autoinstall_known_extensions": "false"}) as copier:
            copier.execute("set enable_progress_bar = false")
            if isinstance(database, Path):
                places, self._stated = _copy_duckdb(copier, database, schema, copies)
            else:
                places, self._stated = _copy_postgres(copier, database, schema, copies), {}
        super().__init__(copies)
        self.root = input_root(database)
        self._names = {copies / f"{name}.parquet": ".".join(place) for name, place in places.items()}
        self._database = database

    def completed(self, settings: Settings) -> Settings:
        stated = {name: value for name, value in self._stated.items() if value and not getattr(settings, name)}
        return settings.model_copy(update=stated)

    def _label(self, path: Path) -> str:
        return self._names.get(path) or super()._label(path)

    def _place(self, path: Path) -> str:
        return self._names.get(path) or super()._place(path)

    def originals(self, files: Iterable[Path] = ()) -> list[Path]:
        beside = [path for path in super().originals(files) if path not in self._names]
        return [self._database, *beside] if isinstance(self._database, Path) else beside


def open_input(source: Input, schema: str | None = None) -> InputFolder:
    input_root(source)
    if isinstance(source, str) or (source.is_file() and source.suffix.lower() in DUCKDB_SUFFIXES):
        return DatabaseFolder(source, schema)
    if schema is not None:
        raise InputError(f"--schema is for a DuckDB file or a PostgreSQL address, and {source} is neither.")
    return InputFolder(source)
