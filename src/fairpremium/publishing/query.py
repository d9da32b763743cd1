"""`fairpremium sql`: queries on the published warehouse, with the functions registered."""

import csv
import json
import re
import sys
from enum import StrEnum

import duckdb

from fairpremium.config.catalog import key_tables
from fairpremium.errors import InputError
from fairpremium.publishing.export import FORMULA_START
from fairpremium.records import records

ROWS_SHOWN = 100


class Format(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


def _print_rows(warehouse: duckdb.DuckDBPyConnection, query: str, output_format: Format) -> None:
    if output_format == Format.JSON:
        print(json.dumps(records(warehouse, query), default=str))
    elif output_format == Format.CSV:
        cursor, writer = warehouse.execute(query), csv.writer(sys.stdout, lineterminator="\n")
        writer.writerow(column[0] for column in cursor.description)
        for row in iter(cursor.fetchone, None):
            writer.writerow(re.sub(FORMULA_START, r"'\1", cell) if isinstance(cell, str) else cell for cell in row)
    elif (result := warehouse.sql(query)) is not None:
        result.show(max_rows=ROWS_SHOWN, max_width=None if sys.stdout.isatty() else 10_000, max_col_width=200)


def run_query(warehouse: duckdb.DuckDBPyConnection, query: str, output_format: Format) -> None:
    if not query.strip():
        raise InputError('The query is empty. Give one, as in: fairpremium sql "from watch_list".')
    try:
        _print_rows(warehouse, query, output_format)
    except duckdb.Error as error:
        raise InputError(f"{error}\n`show tables` lists the tables, and `describe NAME` a table's columns.") from error


def run_prompt(warehouse: duckdb.DuckDBPyConnection, output_format: Format) -> None:
    print("Most questions start from one of these tables. `show tables;` lists the others.")
    for name, question in key_tables().items():
        print(f"  {name:<21}{question}")
    print("End a query with a semicolon. Ctrl-D leaves.")
    query = ""
    while True:
        try:
            query += input("...> " if query else "sql> ") + "\n"
        except EOFError:
            print()
            return
        if query.rstrip().endswith(";"):
            try:
                run_query(warehouse, query, output_format)
            except InputError as error:
                print(error, file=sys.stderr)
            query = ""
