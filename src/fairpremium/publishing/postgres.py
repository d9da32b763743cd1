"""Publishes tables into a PostgreSQL schema, in one transaction.

A table is refilled and never dropped, so the views and grants on it survive. It is emptied with DELETE, which unlike
TRUNCATE neither blocks readers nor shows them an empty table.
"""

import io
import re
from collections.abc import Callable
from typing import Any, NamedTuple
from urllib.parse import unquote

import duckdb
import pyarrow.csv

from fairpremium.config.catalog import marts
from fairpremium.errors import FairpremiumError, InputError
from fairpremium.quoting import identifier

ADDRESS = re.compile(r"postgres(ql)?(\+\w+)?://", re.IGNORECASE)
MARK = "Published by fairpremium."
TYPES = {"VARCHAR": "text", "DOUBLE": "double precision"}
ROWS_PER_CHUNK = 50_000
LONGEST_NAME_BYTES = 63
CONNECT_SECONDS = "20"


class _Column(NamedTuple):
    name: str
    data_type: str
    comment: str | None


def _without_password(text: str, address: str) -> str:
    """Also in pieces, as a parser leaves one that has an unescaped `@` or `/` in it."""
    whole = re.findall(r"://[^:/]*:(.+)@", address) + re.findall(r"(?i)password=([^&]+)", address)
    pieces = [piece for secret in whole for piece in re.split(r"[@/:?#%&=]", secret) if len(piece) > 2]
    for secret in sorted({*whole, *map(unquote, whole), *pieces}, key=len, reverse=True):
        text = text.replace(secret, "***")
    return text


class _Publisher:
    def __init__(self, warehouse: duckdb.DuckDBPyConnection, cursor: Any, schema: str) -> None:
        self.warehouse, self.cursor, self.schema = warehouse, cursor, schema

    def _place(self, table: str) -> str:
        return f"{identifier(self.schema)}.{identifier(table)}"

    def _comment(self, target: str, text: str | None) -> None:
        from psycopg import sql

        self.cursor.execute(f"comment on {target} is {sql.quote(text, self.cursor)}")

    def _stored_columns(self, table: str) -> list[str]:
        found = self.cursor.execute(
            """select attname from pg_attribute
            where attrelid = to_regclass(%s) and attnum > 0 and not attisdropped and attgenerated = ''
            order by attnum""",
            [self._place(table)],
        )
        return [name for (name,) in found.fetchall()]

    def prepare(self, tables: list[str]) -> None:
        self.cursor.execute("select pg_advisory_xact_lock(hashtext('fairpremium.' || %s))", [self.schema])
        if not self.cursor.execute("select 1 from pg_namespace where nspname = %s", [self.schema]).fetchall():
            self.cursor.execute(f"create schema {identifier(self.schema)}")
        foreign = self.cursor.execute(
            """select relname from pg_class join pg_namespace on relnamespace = pg_namespace.oid
            where nspname = %s and relname = any(%s)
                and (relkind = 'r' and position(%s in obj_description(pg_class.oid, 'pg_class')) > 0) is not true""",
            [self.schema, tables, MARK],
        ).fetchall()
        if foreign:
            raise InputError(
                f"{', '.join(f'{self.schema}.{name}' for (name,) in foreign)}: not published by fairpremium, so left "
                "alone, and nothing was exported. Rename it, or choose another --schema."
            )

    def _define(self, table: str, columns: list[_Column], key: list[str]) -> None:
        """A later release's new columns are added. Only that waits for readers."""
        place = self._place(table)
        definitions = {c.name: f"{identifier(c.name)} {TYPES.get(c.data_type, c.data_type)}" for c in columns}
        if present := self._stored_columns(table):
            ours = {*definitions, *(c.name for mart in marts().values() if mart.name == table for c in mart.columns)}
            if added := [name for name in present if name not in ours]:
                raise InputError(
                    f"{self.schema}.{table}: the column {added[0]} is not fairpremium's and would be emptied, so "
                    "nothing was exported. Move it to a table of your own, or choose another --schema."
                )
            for name in definitions:
                if name not in present:
                    self.cursor.execute(f"alter table {place} add {definitions[name]}")
        else:
            kind = "unique" if key and marts()[table].is_key_nullable else "primary key"
            constraint = [f"{kind} ({', '.join(map(identifier, key))})"] * bool(key)
            self.cursor.execute(f"create table {place} ({', '.join([*definitions.values(), *constraint])})")
        comments = self.warehouse.execute("select comment from duckdb_tables() where table_name = ?", [table])
        description = comments.fetchall()[0][0]
        self._comment(f"table {place}", f"{description or ''} {MARK}")
        for column in columns:
            self._comment(f"column {place}.{identifier(column.name)}", column.comment)

    def _copy(self, table: str, columns: list[_Column], target: str) -> int:
        # PostgreSQL's text cannot hold a zero byte.
        values = [
            f"replace({identifier(c.name)}, chr(0), '')" if c.data_type == "VARCHAR" else identifier(c.name)
            for c in columns
        ]
        batches = self.warehouse.execute(f"select {', '.join(values)} from {identifier(table)}").to_arrow_reader(
            ROWS_PER_CHUNK
        )
        names, n_rows = ", ".join(identifier(column.name) for column in columns), 0
        with self.cursor.copy(f"copy {target} ({names}) from stdin (format csv, encoding 'UTF8')") as copy:
            for batch in batches or ():
                pyarrow.csv.write_csv(batch, chunk := io.BytesIO(), pyarrow.csv.WriteOptions(include_header=False))
                copy.write(chunk.getbuffer())
                n_rows += len(batch)
        return n_rows

    def _merge(self, table: str, columns: list[_Column], key: list[str]) -> int:
        """For a table that the user's foreign keys point at, where deleting a row can delete theirs.

        A key with a null in it matches none and is pointed at by none, so those rows are replaced.
        """
        place, keys = self._place(table), ", ".join(map(identifier, key))
        # Also those that an older warehouse lacks, so that no value of another run stays.
        names = [identifier(name) for name in self._stored_columns(table)]
        self.cursor.execute(f"create temp table incoming (like {place})")
        n_rows = self._copy(table, columns, "incoming")
        self.cursor.execute(f"""
            delete from {place} where not (({keys}) is not null);
            delete from {place} where ({keys}) in (select {keys} from {place} except select {keys} from incoming);
            insert into {place} ({", ".join(names)}) select {", ".join(names)} from incoming
            on conflict ({keys}) do update set {", ".join(f"{name} = excluded.{name}" for name in names)};
            drop table incoming
        """)
        return n_rows

    def publish(self, table: str) -> int:
        described = "select column_name, data_type, comment from duckdb_columns() where table_name = ? and not internal"
        columns = [
            _Column(*row) for row in self.warehouse.execute(f"{described} order by column_index", [table]).fetchall()
        ]
        key, place = marts()[table].key if table in marts() else [], self._place(table)
        self._define(table, columns, key)
        is_referenced = self.cursor.execute(
            "select 1 from pg_constraint where confrelid = to_regclass(%s)", [place]
        ).fetchall()
        if is_referenced and key:
            return self._merge(table, columns, key)
        self.cursor.execute(f"delete from {place}")
        return self._copy(table, columns, place)


def export_to_postgres(
    warehouse: duckdb.DuckDBPyConnection, tables: list[str], address: str, schema: str, on_table: Callable[[str], None]
) -> dict[str, int]:
    """Returns each table's rows. No error that it raises holds the password."""
    try:
        import psycopg
    except ImportError as error:
        raise InputError(
            'Exporting to PostgreSQL needs its driver. In the clone, run: pip install ".[postgres]"'
        ) from error
    if not 0 < len(schema.encode()) <= LONGEST_NAME_BYTES:
        raise InputError(f"--schema: {schema!r} must be 1 to {LONGEST_NAME_BYTES} bytes long.")
    address = ADDRESS.sub("postgresql://", address, count=1)
    try:
        options: dict[str, Any] = {"connect_timeout": CONNECT_SECONDS} | psycopg.conninfo.conninfo_to_dict(address)
        connection = psycopg.connect(psycopg.conninfo.make_conninfo(**options), application_name="fairpremium")
    except (psycopg.Error, UnicodeError) as error:
        raise InputError(
            f"Cannot connect to PostgreSQL: {_without_password(str(error).strip(), address)}\n"
            "Write the address as postgresql://user@host/database, and put the password in PGPASSWORD or ~/.pgpass."
        ) from None
    counts = {}
    try:
        with connection, connection.cursor() as cursor:
            publisher = _Publisher(warehouse, cursor, schema)
            publisher.prepare(tables)
            for table in tables:
                on_table(table)
                counts[table] = publisher.publish(table)
    except psycopg.Error as error:
        said = _without_password(str(error).strip(), address)
        raise FairpremiumError(f"PostgreSQL refused the export, and keeps what it had: {said}") from None
    return counts
