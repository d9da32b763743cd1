"""Tells a database's address from a path, so that no folder is ever named with a password. No message repeats one."""

import re
from pathlib import Path

from fairpremium.errors import InputError

URL = re.compile(r"postgres(ql)?(\+\w+)?://", re.IGNORECASE)
KEYWORDS = re.compile(
    r"\s*(host|hostaddr|port|dbname|user|password|passfile|service|options|ssl\w+|gss\w+|\w+_timeout|keepalives\w*"
    r"|application_name|client_encoding|channel_binding|target_session_attrs|require_auth|load_balance_hosts)\s*="
)
# A Path has already turned `://` into `:/`. One letter before the colon is a Windows drive.
NEVER_A_PATH = re.compile(r"://|^\s*['\"]?[a-z][\w+.:-]+:/|(password|passwd|pwd|secret|token)\s*=", re.IGNORECASE)
LIKE_AN_ADDRESS = re.compile(
    r"""(jdbc|odbc|pgsql|pg|postgres(ql)?|mysql|mariadb|mssql|sqlserver|oracle|sqlite|duckdb|md|motherduck):
    | ['"]?(host|hostaddr|server|data\ source|dsn|driver|database|dbname|user|uid)\s*=
    | [^/\\]*\w\s*=[^/\\]*;\s*\w[\w\ ]*=       # ODBC's pairs
    | [\w.-]+:[^@]*@                          # user:password@host
    | [\w.-]+@[\w.-]+(:\d+|/)                 # user@host/database
    | [\w.-]*[a-z.][\w.-]*:\d{4,5}(/|$)       # host:port
    """,
    re.IGNORECASE | re.VERBOSE,
)


def is_postgres(text: str) -> bool:
    """As a URL, or in libpq's form of keywords."""
    return bool(URL.match(text) or KEYWORDS.match(text))


def refuse_address(text: str | Path, place: str) -> None:
    is_doubtful = LIKE_AN_ADDRESS.match(str(text).strip()) and not (isinstance(text, Path) and text.exists())
    if NEVER_A_PATH.search(str(text)) or is_doubtful:
        raise InputError(
            f"{place} looks like an address, so nothing was written. Only INPUT and `export --to` take one, as "
            'postgresql://user@host/database or in quotes as "host=... dbname=...". '
            "If it is a path, give it in full, from the root."
        )


def refuse_question_mark(path: Path, flag: str) -> None:
    """DuckDB takes what follows one for a URL's parameters, and would write its log elsewhere."""
    if "?" in str(path.resolve()):
        raise InputError(
            f"{path.resolve()}: DuckDB cannot write a database under a path with a question mark in it. "
            f"Choose another with {flag}."
        )
