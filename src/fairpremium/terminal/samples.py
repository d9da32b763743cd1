"""What `check` shows of the rows as they were read, and of what was guessed on the way."""

import duckdb

from fairpremium.errors import settings_text
from fairpremium.inputs.contract import input_tables
from fairpremium.inputs.load_report import LoadReport
from fairpremium.quoting import identifier
from fairpremium.records import records

ROWS_SHOWN, WIDEST_CELL, WIDEST_LINE = 3, 28, 116


def _cell(value: object) -> str:
    text = "" if value is None else f"{value:.10g}" if isinstance(value, float) else str(value)
    return text if len(text) <= WIDEST_CELL else f"{text[: WIDEST_CELL - 1]}…"


def sample_lines(loaded: duckdb.DuckDBPyConnection, table: str) -> list[str]:
    """The first and last rows by key, in the columns that hold anything. Wide tables wrap."""
    key = [identifier(name) for name in input_tables()[table].key]
    rows = records(loaded, f"from raw.{table} order by {', '.join(key)} limit {ROWS_SHOWN - 1}")
    rows += [
        row
        for row in records(loaded, f"from raw.{table} order by {' desc, '.join(key)} desc limit 1")
        if row not in rows
    ]
    blocks: list[list[str]] = []
    for name in rows[0] if rows else ():
        cells = [name, *(_cell(row[name]) for row in rows)]
        if any(cells[1:]):
            width = max(map(len, cells)) + 2
            if not blocks or len(blocks[-1][0]) + width > WIDEST_LINE:
                blocks.append(["    | "] * len(cells))
            blocks[-1] = [line + cell.ljust(width) for line, cell in zip(blocks[-1], cells, strict=True)]
    return [line.rstrip() for block in blocks for line in block]


def print_guesses(report: LoadReport) -> None:
    guessed = {table.name: table.guesses[0] if len(table.guesses) == 1 else table.guesses for table in report.tables}
    if guessed := {name: entries for name, entries in guessed.items() if entries}:
        print("\nSome of this was guessed. To state it, or to change it, paste this into fairpremium.yml:\n")
        print(settings_text(guessed))
