"""Publishes tables into a PostgreSQL schema in one transaction: connecting, waiting for locks, and failing in words."""

from collections.abc import Callable, Collection
from contextlib import suppress
from functools import partial
from typing import Any, TypeVar

import duckdb

from fairpremium.config.addresses import URL as ADDRESS  # noqa: F401 (a released import path)
from fairpremium.config.postgres_connection import (  # noqa: F401 (two are released import paths)
    ADDRESS_ADVICE,
    CONNECT_SECONDS,
    connect,
    without_password,
)
from fairpremium.errors import FairpremiumError, InputError
from fairpremium.publishing.postgres_tables import Publisher

LONGEST_NAME_BYTES = 63
QUIET_WAIT, LONGEST_WAIT = "2s", "1min"
# By SQLSTATE.
REMEDIES = {
    "55P03": "End the transaction that holds the lock, or wait longer, as with PGOPTIONS='-c lock_timeout=10min'.",
    "22P05": "The database's encoding cannot hold some of this text. Export into one made with ENCODING 'UTF8'.",
    "23503": "A foreign key of yours points at a row that this run lacks. If it is on a table of ours, export that "
    "one too; otherwise delete your rows, or give the key an `on delete` rule.",
}
Result = TypeVar("Result")


class _Patience:
    """Runs a step. If a lock holds it up, says so and runs it again, for as long as the server's `lock_timeout`."""

    def __init__(self, cursor: Any, schema: str, on_wait: Callable[[str], None]) -> None:
        self.cursor, self.schema, self.on_wait = cursor, schema, on_wait
        ((stated,),) = cursor.execute("show lock_timeout").fetchall()
        self.limit = LONGEST_WAIT if stated == "0" else stated
        self.place = schema

    def _attempt(self, step: Callable[[], Result], limit: str) -> Result:
        self.cursor.execute("select set_config('lock_timeout', %s, true)", [limit])
        with self.cursor.connection.transaction():
            return step()

    def __call__(self, table: str | None, step: Callable[[], Result]) -> Result:
        from psycopg.errors import LockNotAvailable

        self.place = f"{self.schema}.{table}" if table else self.schema
        with suppress(LockNotAvailable):
            return self._attempt(step, QUIET_WAIT)
        ((holders,),) = self.cursor.execute(
            """select string_agg(distinct pid::text, ', ') from pg_locks
            join pg_class on pg_class.oid = relation join pg_namespace on pg_namespace.oid = relnamespace
            where granted and pid != pg_backend_pid() and nspname = %s and relname = coalesce(%s, relname)""",
            [self.schema, table],
        ).fetchall()
        held_by = f", which is in use by server process {holders}" if holders else ""
        self.on_wait(f"Waiting up to {self.limit} for a lock on {self.place}{held_by}.")
        return self._attempt(step, self.limit)


def export_to_postgres(
    warehouse: duckdb.DuckDBPyConnection,
    tables: list[str],
    address: str,
    schema: str,
    on_table: Callable[[str], None],
    on_wait: Callable[[str], None] | None = None,
    only_if_absent: Collection[str] = (),
    only_if_present: Collection[str] = (),
) -> dict[str, int]:
    """Returns the rows of each table that it wrote. No error that it raises holds the password."""
    if not 0 < len(schema.encode()) <= LONGEST_NAME_BYTES:
        raise InputError(f"--schema: {schema!r} must be 1 to {LONGEST_NAME_BYTES} bytes long.")
    connection, counts, patiently = connect(address), {}, None
    import psycopg

    try:
        with connection, connection.cursor() as cursor:
            publisher, patiently = Publisher(warehouse, cursor, schema), _Patience(cursor, schema, on_wait or on_table)
            patiently(None, partial(publisher.prepare, tables))
            present = publisher.present()
            tables = [name for name in tables if name not in (only_if_absent if name in present else only_if_present)]
            for dimension in publisher.dimensions_left_out(tables):
                patiently(dimension, partial(publisher.add_new_rows, dimension))
            for table in (ordered := publisher.in_order(tables)):
                on_table(table)
                counts[table] = patiently(table, partial(publisher.publish, table))
            for table in reversed(ordered):
                patiently(table, partial(publisher.prune, table))
            patiently(None, partial(cursor.execute, "set constraints all immediate"))
            for table in tables:
                patiently(table, partial(publisher.keys.declare, table, tables))
    except psycopg.Error as error:
        said, place = without_password(str(error).strip(), address), patiently.place if patiently else schema
        refusal = f"PostgreSQL refused the export at {place}, and keeps what it had: {said}"
        raise FairpremiumError(f"{refusal}\n{REMEDIES.get(error.sqlstate or '', '')}".strip()) from None
    return {table: counts[table] for table in tables}
