"""Query results as plain Python."""

from typing import Any

import duckdb

Record = dict[str, Any]


def records(connection: duckdb.DuckDBPyConnection, query: str, *parameters: object) -> list[Record]:
    cursor = connection.execute(query, parameters)
    names = [column[0] for column in cursor.description]
    return [dict(zip(names, row, strict=True)) for row in cursor.fetchall()]
