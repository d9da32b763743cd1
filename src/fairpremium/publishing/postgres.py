"""Publishes tables into a PostgreSQL schema in one transaction: connecting, waiting for locks, and failing in words."""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any, TypeVar
from urllib.parse import unquote

import duckdb

from fairpremium.errors import FairpremiumError, InputError
from fairpremium.publishing.addresses import URL as ADDRESS
from fairpremium.publishing.postgres_tables import Publisher

LONGEST_NAME_BYTES = 63
CONNECT_SECONDS = "20"
QUIET_WAIT, LONGEST_WAIT = "2s", "1min"
ADDRESS_ADVICE = (
    'Write the address as postgresql://user@host/database or "host=... dbname=... user=...", and put the password in '
    "PGPASSWORD or ~/.pgpass."
)
# By SQLSTATE.
REMEDIES = {
    "55P03": "End the transaction that holds the lock, or wait longer, as with PGOPTIONS='-c lock_timeout=10min'.",
    "22P05": "The database's encoding cannot hold some of this text. Export into one made with ENCODING 'UTF8'.",
    "23503": "A foreign key of yours points at a row that this run lacks. If it is on a table of ours, export that "
    "one too; otherwise delete your rows, or give the key an `on delete` rule.",
}
Result = TypeVar("Result")


def _without_password(text: str, address: str) -> str:
    """Also in pieces, as a parser leaves one that has an unescaped `@`, `/` or space in it."""
    whole = re.findall(r"://[^:/]*:(.+)@", address)
    whole += re.findall(r"(?is)(?:password|pwd)\s*=\s*(.+?)(?=[&\s](?:host|port|dbname|user)\s*=|$)", address)
    pieces = [piece for secret in whole for piece in re.split(r"[@/:?#%&=;'\\\s]", secret) if len(piece) > 2]
    for secret in sorted({*whole, *map(unquote, whole), *pieces}, key=len, reverse=True):
        text = text.replace(secret, "***")
    return text


def _connect(address: str) -> Any:
    import psycopg

    try:
        options: dict[str, Any] = {"connect_timeout": CONNECT_SECONDS} | psycopg.conninfo.conninfo_to_dict(address)
    except (psycopg.Error, UnicodeError):
        # libpq would quote the part that it could not read, which may be the password's.
        raise InputError(f"Cannot connect to PostgreSQL: the address cannot be read. {ADDRESS_ADVICE}") from None
    try:
        return psycopg.connect(**options | {"application_name": "fairpremium", "client_encoding": "UTF8"})
    except (psycopg.Error, UnicodeError) as error:
        said = _without_password(str(error).strip(), address)
        raise InputError(f"Cannot connect to PostgreSQL: {said}\n{ADDRESS_ADVICE}") from None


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
    connection, counts, patiently = _connect(address), {}, None
    try:
        with connection, connection.cursor() as cursor:
            publisher, patiently = Publisher(warehouse, cursor, schema), _Patience(cursor, schema, on_wait or on_table)
            patiently(None, partial(publisher.prepare, tables))
            for table in (ordered := publisher.in_order(tables)):
                on_table(table)
                counts[table] = patiently(table, partial(publisher.publish, table))
            for table in reversed(ordered):
                patiently(table, partial(publisher.prune, table))
            patiently(None, partial(cursor.execute, "set constraints all immediate"))
    except psycopg.Error as error:
        said, place = _without_password(str(error).strip(), address), patiently.place if patiently else schema
        refusal = f"PostgreSQL refused the export at {place}, and keeps what it had: {said}"
        raise FairpremiumError(f"{refusal}\n{REMEDIES.get(error.sqlstate or '', '')}".strip()) from None
    return {table: counts[table] for table in tables}
