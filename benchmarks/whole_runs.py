"""The command from start to finish: time per stage, and the peak memory of all its processes together."""

import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import duckdb
import psutil

STAGES = ("load", "dbt", "expectations", "warehouse", "report")
HEADER = f"| Run | Seconds | {' | '.join(STAGES)} | Peak GB | Report MB |\n| --- |{' ---: |' * (len(STAGES) + 3)}"


class Measured(NamedTuple):
    seconds: float
    peak_gigabytes: float
    output: bytes


def _command(*arguments: object) -> Measured:
    with tempfile.TemporaryFile() as output:
        started, peak = time.perf_counter(), 0
        command = [sys.executable, "-m", "fairpremium", *map(str, arguments)]
        process = psutil.Popen(command, stdout=output, stderr=subprocess.DEVNULL)
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(member.memory_info().rss for member in [process, *process.children(True)]))
            time.sleep(0.1)
        output.seek(0)
        if process.returncode:
            raise RuntimeError(f"{command} failed: {output.read().decode()}")
        return Measured(time.perf_counter() - started, peak / 1e9, output.read())


def _run(name: str, work: Path, *arguments: object) -> Iterator[str]:
    run = _command("run", *arguments, "--out", work / "out", "--json")
    summary, report = json.loads(run.output), (work / "out" / "report.html").stat().st_size
    stages = " | ".join(f"{summary['seconds'][stage]:.1f}" for stage in STAGES)
    print(f"  slowest in {name}: {summary['slowest_nodes']}", file=sys.stderr)
    yield f"| {name} | {run.seconds:.0f} | {stages} | {run.peak_gigabytes:.1f} | {report / 1e6:.1f} |"


def _example(work: Path, banks: int, years: int) -> Path:
    folder = work / f"{banks}x{years}"
    _command("example", "simulated", folder, "--banks", banks, "--years", years)
    return folder


def loader_memory() -> Iterator[str]:
    yield "| `check` on a CSV of | Seconds | Peak GB |\n| --- | ---: | ---: |"
    with tempfile.TemporaryDirectory() as work:
        for banks in (144, 1440, 5760):
            run = _command("check", _example(Path(work), banks, 8))
            yield f"| {banks:,} banks over 8 years | {run.seconds:.1f} | {run.peak_gigabytes:.2f} |"


def example_sizes() -> Iterator[str]:
    yield HEADER
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        tenfold = _example(work, 1440, 8)
        yield from _run("The example, 144 banks", work, "--example", "simulated")
        yield from _run("1,440 banks", work, tenfold)
        yield from _run("1,440 banks, limit of 500 MB", work, tenfold, "--memory-limit", "500MB")
        yield from _run("1,440 banks, daily monitor", work, tenfold, "--set", "monitor_frequency=daily")
        with duckdb.connect(work / "out" / "warehouse.duckdb", read_only=True) as warehouse:
            ((fits,),) = warehouse.sql(
                "select count(premium_bps) from premium_monitor where method = 'duan'"
            ).fetchall()
        yield f"\nThe daily monitor priced {fits:,} bank-days by each method."


def world() -> Iterator[str]:
    yield HEADER
    with tempfile.TemporaryDirectory() as work:
        yield from _run("3,000 banks over 30 years", Path(work), _example(Path(work), 3000, 30))
