"""Our tables in a PostgreSQL schema, brought up to date within the caller's transaction.

A table is refilled and never dropped, so the views and grants on it survive. It is emptied with DELETE, which unlike
TRUNCATE neither blocks readers nor shows them an empty table.
"""

import io
import unicodedata
from graphlib import CycleError, TopologicalSorter
from typing import Any, NamedTuple

import duckdb
import pyarrow.csv

from fairpremium.config.catalog import published_tables
from fairpremium.errors import InputError
from fairpremium.publishing.postgres_keys import DIMENSIONS, DimensionKeys
from fairpremium.publishing.warehouse import SIMULATED_LABEL, holds_simulated_data
from fairpremium.quoting import identifier

MARK = "Published by fairpremium."
TYPES = {"VARCHAR": "text", "DOUBLE": "double precision"}
ROWS_PER_CHUNK = 50_000
SIGNS = {"×": "x", "−": "-", "–": "-", "≤": "<=", "≥": ">=", "’": "'"}


class _Column(NamedTuple):
    name: str
    data_type: str
    comment: str | None


def _in_ascii(text: str) -> str:
    """A Greek letter becomes its name."""
    return "".join(
        c if c.isascii() else SIGNS.get(c) or unicodedata.name(c, "?").split(" WITH ")[0].split()[-1].lower()
        for c in text
    )


def _is_same_row(key: list[str]) -> str:
    return " and ".join(f"held.{name} = fresh.{name}" for name in map(identifier, key))


class Publisher:
    def __init__(self, warehouse: duckdb.DuckDBPyConnection, cursor: Any, schema: str) -> None:
        self.warehouse, self.cursor, self.schema = warehouse, cursor, schema
        self._prunings: dict[str, str] = {}
        self.keys = DimensionKeys(cursor, schema)
        here = "database_name = current_database() and schema_name = current_schema()"
        self._descriptions = dict(
            warehouse.execute(f"select table_name, comment from duckdb_tables() where {here}").fetchall()
        )
        self._columns: dict[str, list[_Column]] = {}
        for table, *column in warehouse.execute(
            f"""select table_name, column_name, data_type, comment from duckdb_columns()
            where {here} order by column_index"""
        ).fetchall():
            self._columns.setdefault(table, []).append(_Column(*column))
        # Views of what plain dbt built, which have no comments.
        label = SIMULATED_LABEL if holds_simulated_data(warehouse) else ""
        for table in self._columns.keys() & published_tables().keys() - self._descriptions.keys():
            mart = published_tables()[table]
            texts = {column.name: column.description for column in mart.columns}
            self._descriptions[table] = label + mart.description
            self._columns[table] = [c._replace(comment=texts.get(c.name)) for c in self._columns[table]]

    def _place(self, table: str) -> str:
        return f"{identifier(self.schema)}.{identifier(table)}"

    def _comment(self, texts: dict[str, str | None]) -> None:
        """By what each is a comment on. They go in one round trip."""
        from psycopg import sql

        if self.cursor.connection.info.parameter_status("server_encoding") != "UTF8":
            texts = {target: text and _in_ascii(text) for target, text in texts.items()}
        self.cursor.execute(
            ";".join(f"comment on {on} is {sql.quote(text, self.cursor)}" for on, text in texts.items())
        )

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
        self.cursor.execute("set constraints all deferred")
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

    def present(self) -> set[str]:
        found = "select tablename from pg_tables where schemaname = %s"
        return {name for (name,) in self.cursor.execute(found, [self.schema]).fetchall()}

    def dimensions_left_out(self, tables: list[str]) -> list[str]:
        """Those that are not exported, but that these point at, directly or through the banks."""
        needed: list[str] = []
        for dimension in reversed(DIMENSIONS):
            is_pointed_at = set(self.keys.children(dimension)) & {*tables, *needed}
            if is_pointed_at and dimension not in tables and dimension in self._columns:
                needed.insert(0, dimension)
        return needed

    def add_new_rows(self, dimension: str) -> None:
        stored = self._stored_columns(dimension)
        columns = [column for column in self._columns[dimension] if column.name in stored]
        self._insert_missing(dimension, self._receive(dimension, columns)[0], [DIMENSIONS[dimension]])

    def _define(self, table: str, columns: list[_Column], key: list[str]) -> None:
        """A later release's new columns are added. Only that waits for readers."""
        place = self._place(table)
        definitions = {c.name: f"{identifier(c.name)} {TYPES.get(c.data_type, c.data_type)}" for c in columns}
        if present := self._stored_columns(table):
            ours = {
                *definitions,
                *(c.name for mart in published_tables().values() if mart.name == table for c in mart.columns),
            }
            if added := [name for name in present if name not in ours]:
                raise InputError(
                    f"{self.schema}.{table}: the column {added[0]} is not fairpremium's and would be emptied, so "
                    "nothing was exported. Move it to a table of your own, or choose another --schema."
                )
            for name in definitions:
                if name not in present:
                    self.cursor.execute(f"alter table {place} add {definitions[name]}")
        else:
            kind = "unique" if key and published_tables()[table].is_key_nullable else "primary key"
            constraint = [f"{kind} ({', '.join(map(identifier, key))})"] if key else []
            self.cursor.execute(f"create table {place} ({', '.join([*definitions.values(), *constraint])})")
        # Logical replication refuses a delete unless it can tell which row went.
        if self.cursor.execute(
            """select 1 from pg_class where oid = to_regclass(%s) and relreplident = 'd'
                and not exists (select from pg_index where indrelid = pg_class.oid and indisprimary)""",
            [place],
        ).fetchall():
            self.cursor.execute(f"alter table {place} replica identity full")
        comments = {f"column {place}.{identifier(column.name)}": column.comment for column in columns}
        self._comment({f"table {place}": f"{self._descriptions.get(table) or ''} {MARK}", **comments})

    def _copy(self, table: str, columns: list[_Column], target: str) -> int:
        # PostgreSQL's text cannot hold a zero byte.
        values = [
            f"replace({identifier(c.name)}, chr(0), '')" if c.data_type == "VARCHAR" else identifier(c.name)
            for c in columns
        ]
        batches = self.warehouse.sql(f"select {', '.join(values)} from {identifier(table)}").to_arrow_reader(
            ROWS_PER_CHUNK
        )
        names, n_rows = ", ".join(identifier(column.name) for column in columns), 0
        with self.cursor.copy(f"copy {target} ({names}) from stdin (format csv, encoding 'UTF8')") as copy:
            for batch in batches or ():
                pyarrow.csv.write_csv(batch, chunk := io.BytesIO(), pyarrow.csv.WriteOptions(include_header=False))
                copy.write(chunk.getbuffer())
                n_rows += len(batch)
        return n_rows

    def in_order(self, tables: list[str]) -> list[str]:
        """Each after those that it points at."""
        parents: dict[str, set[str]] = {table: set() for table in tables}
        for _, child, parent in self.keys.declared():
            if child in parents and parent in parents:
                parents[child].add(parent)
        try:
            return list(TopologicalSorter(parents).static_order())
        except CycleError:
            return tables  # Keys in a circle must be deferrable, and are then checked at the end.

    def _receive(self, table: str, columns: list[_Column]) -> tuple[str, int]:
        """A temporary table with this run's rows, and their number."""
        incoming = f"pg_temp.{identifier(table)}"
        self.cursor.execute(f"create temp table {incoming} (like {self._place(table)}) on commit drop")
        n_rows = self._copy(table, columns, incoming)
        self.cursor.execute(f"analyze {incoming}")
        return incoming, n_rows

    def _insert_missing(self, table: str, incoming: str, key: list[str]) -> None:
        place, names = self._place(table), ", ".join(map(identifier, self._stored_columns(table)))
        self.cursor.execute(f"""
            insert into {place} ({names}) select {names} from {incoming} as fresh
            where not exists (select from {place} as held where {_is_same_row(key)})""")

    def _merge(self, table: str, columns: list[_Column], key: list[str]) -> int:
        """For a table that foreign keys point at, where deleting a row can delete the user's.

        No key is set and no unchanged row is touched, so an open insert that points here does not block it.
        A key with a null in it matches none and is pointed at by none, so those rows are replaced.
        """
        place, (incoming, n_rows), is_same_row = self._place(table), self._receive(table, columns), _is_same_row(key)
        # Also those that an older warehouse lacks, so that no value of another run stays.
        values = [identifier(name) for name in self._stored_columns(table) if name not in key]
        self.cursor.execute(f"delete from {place} where not (({', '.join(map(identifier, key))}) is not null)")
        if values:
            held, fresh = (", ".join(f"{side}.{name}" for name in values) for side in ("held", "fresh"))
            self.cursor.execute(f"""
                update {place} as held set ({", ".join(values)}) = row({fresh}) from {incoming} as fresh
                where {is_same_row} and row({held}) is distinct from row({fresh})""")
        self._insert_missing(table, incoming, key)
        # A bank or country stays for as long as a table that was left alone has rows of it.
        holders = [incoming, *map(self._place, self.keys.children(table))]
        self._prunings[table] = (
            f"delete from {place} as held where ({', '.join(map(identifier, key))}) is not null"
            + "".join(f" and not exists (select from {holder} as fresh where {is_same_row})" for holder in holders)
        )
        return n_rows

    def publish(self, table: str) -> int:
        columns = self._columns[table]
        key, place = published_tables()[table].key if table in published_tables() else [], self._place(table)
        self._define(table, columns, key)
        is_referenced = self.cursor.execute(
            "select 1 from pg_constraint where confrelid = to_regclass(%s)", [place]
        ).fetchall()
        if is_referenced and key:
            return self._merge(table, columns, key)
        self.cursor.execute(f"delete from {place}")
        return self._copy(table, columns, place)

    def prune(self, table: str) -> None:
        """Deletes a merged table's rows that have left the run, once our rows that pointed at them have left too."""
        if table in self._prunings:
            self.cursor.execute(self._prunings[table])
