"""`fairpremium sql`: queries on the published warehouse, with the functions registered."""

import csv
import json
import re
import sys
from enum import StrEnum

import duckdb

from fairpremium.errors import InputError
from fairpremium.export import FORMULA_START

ROWS_SHOWN = 100
ROWS_PER_FETCH = 10_000


class Format(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


def _print_rows(result: duckdb.DuckDBPyRelation, output_format: Format) -> None:
    if output_format == Format.TABLE:
        width = None if sys.stdout.isatty() else 10_000
        result.show(max_rows=ROWS_SHOWN, max_width=width, max_col_width=200)  # type: ignore[operator]
    elif output_format == Format.JSON:
        print(json.dumps([dict(zip(result.columns, row, strict=True)) for row in result.fetchall()], default=str))
    else:
        writer = csv.writer(sys.stdout, lineterminator="\n")
        writer.writerow(result.columns)
        while rows := result.fetchmany(ROWS_PER_FETCH):
            writer.writerows(
                [re.sub(FORMULA_START, r"'\1", cell) if isinstance(cell, str) else cell for cell in row] for row in rows
            )


def run_query(warehouse: duckdb.DuckDBPyConnection, query: str, output_format: Format) -> None:
    try:
        if (result := warehouse.sql(query)) is not None:
            _print_rows(result, output_format)
    except duckdb.Error as error:
        raise InputError(f"{error}\n`show tables` lists the tables, and `describe NAME` a table's columns.") from error


def run_prompt(warehouse: duckdb.DuckDBPyConnection, output_format: Format) -> None:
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
