"""What a run costs after one more day of quotes, in time and in disk space."""

import os
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path
from unittest.mock import patch

import duckdb

from benchmarks.commands import paths_of, simulated_input, timed_command
from benchmarks.whole_runs import HEADER, RELEASE, timed_run, warm_release
from harness import fairpremium, shell

N_NIGHTS = 30


@contextmanager
def _without_last_days(folder: Path, n_days: int = 1) -> Iterator[None]:
    (quotes,) = folder.glob("market_data.*")
    whole = quotes.rename(folder.parent / quotes.name)
    first_left_out = f"select list_min(max(date, {n_days})) from (select distinct date from '{whole}')"
    duckdb.execute(f"copy (from '{whole}' where date < ({first_left_out})) to '{quotes}'")
    yield
    whole.replace(quotes)


def world() -> Iterator[str]:
    yield HEADER
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        release = warm_release(work)
        # Written by the release, which cannot read the settings that were added since.
        banks = simulated_input(work, 3000, 30, release)
        for options in ([], ["--only", "premiums"]):
            codes, first, next_day = {f"at {RELEASE}": release, "now": None}, [], []
            with _without_last_days(banks):
                for when, code in codes.items():
                    name = f"3,000 banks over 30 years {' '.join(options)}, {when}"
                    first.append((yield from timed_run(name, work, banks, *options, release=code)))
            for when, code in codes.items():
                name = f"After one more day, {when}"
                next_day.append((yield from timed_run(name, work, banks, *options, release=code, is_first=False)))
            yield f"| Now over then: {first[1] / first[0]:.2f} at first, {next_day[1] / next_day[0]:.2f} a day later |"


def _plain_build(banks: Path, work: Path) -> float:
    """The seconds of dbt alone, without its unit tests."""
    line = fairpremium("load", banks, cwd=work).stdout.splitlines()[-1]
    started = time.perf_counter()
    shell(f"{line} --exclude-resource-type unit_test", cwd=work)
    return time.perf_counter() - started


def plain_dbt() -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        release = warm_release(work)
        banks = simulated_input(work, 600, 30, release)
        for when, code in {f"at {RELEASE}": release, "now": None}.items():
            (work / when).mkdir()
            with patch.dict(os.environ, paths_of(code)):
                with _without_last_days(banks):
                    first = _plain_build(banks, work / when)
                yield f"600 banks, {when}: {first:.1f} s, and {_plain_build(banks, work / when):.1f} s a day later"


def _megabytes(folder: Path) -> float:
    total = 0
    for parent, _, names in os.walk(folder):
        for name in names:
            with suppress(OSError):
                total += Path(parent, name).stat().st_size
    return total / 1e6


def disk() -> Iterator[str]:
    """The whole output folder, measured five times a second."""
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(1) as meanwhile:
        banks, out = simulated_input(Path(folder), 600, 30), Path(folder, "out")
        for night in range(N_NIGHTS + 1):
            with _without_last_days(banks, N_NIGHTS + 1 - night):
                running, peak = meanwhile.submit(timed_command, "run", banks, "--out", out), 0.0
                while not running.done():
                    peak = max(peak, _megabytes(out))
                    time.sleep(0.2)
            running.result()
            yield f"Night {night}: {peak:.0f} MB at the peak, and {_megabytes(out):.0f} MB after"
