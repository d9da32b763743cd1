"""The loader, against DuckDB's own readers."""

import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

import duckdb

from benchmarks.commands import simulated_input, timed_command
from fairpremium.quoting import literal

N_ROUNDS = 3
KEPT_FILES = ("banks.csv", "balance_sheets.csv", "market_data.csv")


def _plain_read(quotes: Path, database: Path) -> float:
    started = time.perf_counter()
    with duckdb.connect(database) as connection:
        connection.execute(f"set enable_progress_bar = false; create table quotes as from {literal(quotes)}")
    return time.perf_counter() - started


def _in_turns(quotes: Path) -> str:
    plain, loads = [], []
    for _ in range(N_ROUNDS):
        with tempfile.TemporaryDirectory() as work:
            plain.append(_plain_read(quotes, Path(work) / "plain.duckdb"))
            loads.append(timed_command("load", quotes.parent, "--database", Path(work) / "loaded.duckdb"))
    ((n_quotes,),) = duckdb.execute(f"select count(*) from {literal(quotes)}").fetchall()
    seconds, peak = median(load.seconds for load in loads), max(load.peak_gigabytes for load in loads)
    figures = f"{seconds:.1f} | {median(plain):.1f} | {seconds / median(plain):.1f} | {peak:.1f}"
    return f"| {n_quotes:,} in {quotes.suffix[1:]} | {figures} |"


def against_duckdb() -> Iterator[str]:
    """The whole command, with its start-up and the banks' sheets, against a table made from the quotes alone."""
    yield "| Quotes | `load` | DuckDB | Ratio | Peak GB |\n| --- | ---: | ---: | ---: | ---: |"
    for banks in (300, 3000):
        with tempfile.TemporaryDirectory() as work:
            folder = simulated_input(Path(work), banks, 8)
            for path in folder.iterdir():
                if path.name not in KEPT_FILES:
                    path.unlink()
            yield _in_turns(text := folder / "market_data.csv")
            duckdb.execute(f"copy (from {literal(text)}) to {literal(text.with_suffix('.parquet'))}")
            text.unlink()
            yield _in_turns(text.with_suffix(".parquet"))
