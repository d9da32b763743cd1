"""Connects to PostgreSQL. No error that it raises holds the password."""

import re
from typing import Any
from urllib.parse import unquote

from fairpremium.config.addresses import URL
from fairpremium.errors import InputError

CONNECT_SECONDS = "20"
ADDRESS_ADVICE = (
    'Write the address as postgresql://user@host/database or "host=... dbname=... user=...", and put the password in '
    "PGPASSWORD or ~/.pgpass."
)


def without_password(text: str, address: str) -> str:
    """Also in pieces, as a parser leaves one that has an unescaped `@`, `/` or space in it."""
    whole = re.findall(r"://[^:/]*:(.+)@", address)
    whole += re.findall(r"(?is)(?:password|pwd)\s*=\s*(.+?)(?=[&\s](?:host|port|dbname|user)\s*=|$)", address)
    pieces = [piece for secret in whole for piece in re.split(r"[@/:?#%&=;'\\\s]", secret) if len(piece) > 2]
    for secret in sorted({*whole, *map(unquote, whole), *pieces}, key=len, reverse=True):
        text = text.replace(secret, "***")
    return text


def connect(address: str) -> Any:
    try:
        import psycopg
    except ImportError as error:
        raise InputError('PostgreSQL needs its driver. In the clone, run: pip install ".[postgres]"') from error
    address = URL.sub("postgresql://", address, count=1)
    try:
        options: dict[str, Any] = {"connect_timeout": CONNECT_SECONDS} | psycopg.conninfo.conninfo_to_dict(address)
    except (psycopg.Error, UnicodeError):
        # libpq would quote the part that it could not read, which may be the password's.
        raise InputError(f"Cannot connect to PostgreSQL: the address cannot be read. {ADDRESS_ADVICE}") from None
    try:
        return psycopg.connect(**options | {"application_name": "fairpremium", "client_encoding": "UTF8"})
    except (psycopg.Error, UnicodeError) as error:
        said = without_password(str(error).strip(), address)
        raise InputError(f"Cannot connect to PostgreSQL: {said}\n{ADDRESS_ADVICE}") from None
