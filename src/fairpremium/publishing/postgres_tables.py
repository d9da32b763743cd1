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


class Publisher:
    def __init__(self, warehouse: duckdb.DuckDBPyConnection, cursor: Any, schema: str) -> None:
        self.warehouse, self.cursor, self.schema = warehouse, cursor, schema
        self._prunings: dict[str, str] = {}
        self._descriptions = dict(warehouse.execute("select table_name, comment from duckdb_tables()").fetchall())
        self._columns: dict[str, list[_Column]] = {}
        for table, *column in warehouse.execute(
            """select table_name, column_name, data_type, comment from duckdb_columns()
            where not internal order by column_index"""
        ).fetchall():
            self._columns.setdefault(table, []).append(_Column(*column))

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
            constraint = [f"{kind} ({', '.join(map(identifier, key))})"] * bool(key)
            self.cursor.execute(f"create table {place} ({', '.join([*definitions.values(), *constraint])})")
        # Logical replication refuses a delete unless it can tell which row went.
        if self.cursor.execute(
            """select 1 from pg_class where oid = to_regclass(%s) and relreplident = 'd'
                and not exists (select from pg_index where indrelid = pg_class.oid and indisprimary)""",
            [place],
        ).fetchall():
            self.cursor.execute(f"alter table {place} replica identity full")
        comments = {f"column {place}.{identifier(column.name)}": column.comment for column in columns}
        self._comment({f"table {place}": f"{self._descriptions[table] or ''} {MARK}", **comments})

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
        """Each after those that the user's foreign keys make it point at."""
        parents: dict[str, set[str]] = {table: set() for table in tables}
        for child, parent in self.cursor.execute(
            """select child.relname, parent.relname from pg_constraint
            join pg_class as child on child.oid = conrelid join pg_class as parent on parent.oid = confrelid
            join pg_namespace on pg_namespace.oid = child.relnamespace and pg_namespace.oid = parent.relnamespace
            where nspname = %s and child.relname = any(%s) and parent.relname = any(%s) and conrelid != confrelid""",
            [self.schema, tables, tables],
        ).fetchall():
            parents[child].add(parent)
        try:
            return list(TopologicalSorter(parents).static_order())
        except CycleError:
            return tables  # Keys in a circle must be deferrable, and are then checked at the end.

    def _merge(self, table: str, columns: list[_Column], key: list[str]) -> int:
        """For a table that the user's foreign keys point at, where deleting a row can delete theirs.

        No key is set and no unchanged row is touched, so an open insert that points here does not block it.
        A key with a null in it matches none and is pointed at by none, so those rows are replaced.
        """
        place, incoming = self._place(table), f"pg_temp.{identifier(table)}"
        # Also those that an older warehouse lacks, so that no value of another run stays.
        stored = self._stored_columns(table)
        names, values = ", ".join(map(identifier, stored)), [identifier(name) for name in stored if name not in key]
        is_same_row = " and ".join(f"held.{name} = fresh.{name}" for name in map(identifier, key))
        self.cursor.execute(f"create temp table {incoming} (like {place}) on commit drop")
        n_rows = self._copy(table, columns, incoming)
        self.cursor.execute(f"analyze {incoming}")
        self.cursor.execute(f"delete from {place} where not (({', '.join(map(identifier, key))}) is not null)")
        if values:
            held, fresh = (", ".join(f"{side}.{name}" for name in values) for side in ("held", "fresh"))
            self.cursor.execute(f"""
                update {place} as held set ({", ".join(values)}) = row({fresh}) from {incoming} as fresh
                where {is_same_row} and row({held}) is distinct from row({fresh})""")
        self.cursor.execute(f"""
            insert into {place} ({names}) select {names} from {incoming} as fresh
            where not exists (select from {place} as held where {is_same_row})""")
        self._prunings[table] = f"""
            delete from {place} as held where ({", ".join(map(identifier, key))}) is not null
            and not exists (select from {incoming} as fresh where {is_same_row})"""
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
