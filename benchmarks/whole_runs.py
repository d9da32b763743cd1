"""Runs from start to finish, by stage."""

import json
import os
import shutil
import sys
import tempfile
from collections.abc import Generator, Iterator
from pathlib import Path
from random import Random
from statistics import median
from unittest.mock import patch

import duckdb

from benchmarks.commands import checked_out, paths_of, simulated_input, timed_command
from benchmarks.whole_system import add_scorecard_figures, write_system
from fairpremium.building import dbt_shortcuts
from fairpremium.config.shortcuts import SWITCH
from harness import SHARED, build_by_hand, query

SHORTCUT_ROUNDS = 3
RELEASE = "359a63b"
STAGES = ("load", "dbt", "expectations", "warehouse", "report")
HEADER = f"| Run | Seconds | {' | '.join(STAGES)} | Peak GB | Report MB |\n| --- |{' ---: |' * (len(STAGES) + 3)}"


def timed_run(
    name: str, work: Path, *arguments: object, release: Path | None = None, is_first: bool = True
) -> Generator[str, None, float]:
    """Yields the table's row, and returns the seconds."""
    out = work / ("released" if release else "out")
    if is_first:
        shutil.rmtree(out, ignore_errors=True)
    run = timed_command("run", *arguments, "--out", out, "--json", release=release)
    summary, report = json.loads(run.output), (out / "report.html").stat().st_size
    stages = " | ".join(f"{summary['seconds'][stage]:.1f}" for stage in STAGES)
    print(f"  slowest in {name}: {summary['slowest_nodes']}; fits: {summary.get('fits')}", file=sys.stderr)
    yield f"| {name} | {run.seconds:.1f} | {stages} | {run.peak_gigabytes:.1f} | {report / 1e6:.1f} |"
    return run.seconds


def example_sizes() -> Iterator[str]:
    yield HEADER
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        tenfold = simulated_input(work, 1440, 8)
        yield from timed_run("1,440 banks", work, tenfold)
        yield from timed_run("1,440 banks, limit of 500 MB", work, tenfold, "--memory-limit", "500MB")
        yield from timed_run("1,440 banks, daily monitor", work, tenfold, "--set", "monitor_frequency=daily")
        with duckdb.connect(work / "out" / "warehouse.duckdb", read_only=True) as warehouse:
            ((fits,),) = warehouse.sql(
                "select count(premium_bps) from premium_monitor where method = 'duan'"
            ).fetchall()
        yield f"\nThe daily monitor priced {fits:,} bank-days by each method."


def warm_release(work: Path) -> Path:
    folder = checked_out(RELEASE, work)
    for release in (folder, None):
        # Compiles its kernels and fills its caches, so that what is timed is a second run.
        timed_command("run", "--example", "simulated", "--out", work / "warm", release=release)
    return folder


def _side_by_side(name: str, n_rounds: int, work: Path, release: Path, *arguments: object) -> Iterator[str]:
    """In turns, since the machine's speed drifts."""
    ratios = []
    for _ in range(n_rounds):
        before = yield from timed_run(f"{name}, at {RELEASE}", work, *arguments, release=release)
        ratios.append((yield from timed_run(name, work, *arguments)) / before)
    again = timed_command("run", *arguments, "--out", work / "out")
    yield f"| The last again, with nothing changed | {again.seconds:.1f} |"
    yield f"| Now over then: median {median(ratios):.2f}, from {min(ratios):.2f} to {max(ratios):.2f} |"


def small_runs() -> Iterator[str]:
    yield HEADER
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        release = warm_release(work)
        yield from _side_by_side("The Taiwan example", 3, work, release, "--example", "taiwan")
        for name, n_rounds in {"us": 3, "fdic": 1}.items():
            yield from _side_by_side(f"data/{name}", n_rounds, work, release, SHARED / "data" / name)


def whole_system() -> Iterator[str]:
    yield HEADER
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        for n_banks in (1400, 14_000):
            yield from timed_run(
                f"{n_banks:,} members over 120 quarters", work, write_system(work / str(n_banks), n_banks)
            )


def _scorecard_seconds(system: Path, work: Path, release: Path | None) -> float:
    chosen = "--select +scorecard_bills +scorecard_points --resource-type model --resource-type seed"
    models = f"{chosen} --threads 1 --write-json --target-path {work / 'target'}"
    with patch.dict(os.environ, paths_of(release)):
        build_by_hand(system, work, dbt_options=models)
    nodes = json.loads((work / "target" / "run_results.json").read_text())["results"]
    seconds = {node["unique_id"]: node["execution_time"] for node in nodes if "scorecard" in node["unique_id"]}
    print(f"  slowest: {sorted(seconds.items(), key=lambda node: -node[1])[:8]}", file=sys.stderr)
    return sum(seconds.values())


def scorecards() -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        system = add_scorecard_figures(write_system(work / "large", 14_000))
        before, now = (
            _scorecard_seconds(system, work / "then", warm_release(work)),
            _scorecard_seconds(system, work / "now", None),
        )
        counts = "select count(*) as n, count(distinct scorecard) as rules from scorecard_bills"
        bills = query(work / "now" / "fairpremium.duckdb", counts).iloc[0]
        yield (
            f"{bills.n:,} bills under {bills.rules} scorecards, with their points: {now:.1f} s, and "
            f"{before:.1f} at {RELEASE}"
        )
        timed_command("run", add_scorecard_figures(write_system(work / "small", 4200)), "--out", work / "out")
        taken = timed_command("statements", "--out", work / "out", "--to", work / "pages").seconds
        yield f"{len(list(work.glob('pages/*/*.html'))):,} statements: {taken:.1f} s"


def shortcuts() -> Iterator[str]:
    """The Taiwan run without each shortcut inside dbt, against the run with all of them in the same round."""
    names = [
        name
        for name, member in vars(dbt_shortcuts).items()
        if hasattr(member, "__wrapped__") and member.__module__ == dbt_shortcuts.__name__
    ]
    switches = {"nothing": "0", **{name: f"only:{name}" for name in [*names, "kept_manifest"]}, "all of them": "1"}
    seconds: dict[str, list[float]] = {name: [] for name in switches}
    with tempfile.TemporaryDirectory() as folder:
        for turn in range(1 + SHORTCUT_ROUNDS):
            for name, switch in Random(turn).sample(list(switches.items()), len(switches)):
                with patch.dict(os.environ, {SWITCH: switch}):
                    seconds[name].append(
                        timed_command("run", "--example", "taiwan", "--out", folder, "--full-refresh").seconds
                    )
    yield "| Without | Seconds | Share of that run saved |\n| --- | ---: | ---: |"
    for name, times in seconds.items():
        saved = [1 - fast / slow for fast, slow in zip(seconds["nothing"][1:], times[1:], strict=True)]
        yield f"| {name} | {median(times[1:]):.1f} | {median(saved):.1%} ({min(saved):.0%} to {max(saved):.0%}) |"
