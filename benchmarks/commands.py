"""Runs the command, for its time and the peak memory of all its processes together."""

import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil


class Measured(NamedTuple):
    seconds: float
    peak_gigabytes: float
    output: bytes


def paths_of(release: Path | None) -> dict[str, str]:
    """The environment in which that release's code runs in place of today's."""
    return {"PYTHONPATH": f"{release / 'src'}{os.pathsep}{release / 'python_udfs'}"} if release else {}


def checked_out(commit: str, work: Path) -> Path:
    (folder := work / commit).mkdir()
    archive = subprocess.run(["git", "archive", commit], capture_output=True, check=True).stdout
    subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    return folder


def timed_command(*arguments: object, release: Path | None = None) -> Measured:
    with tempfile.TemporaryFile() as output:
        started, peak = time.perf_counter(), 0
        command = [sys.executable, "-m", "fairpremium", *map(str, arguments)]
        process = psutil.Popen(command, env=os.environ | paths_of(release), stdout=output, stderr=subprocess.DEVNULL)
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(member.memory_info().rss for member in [process, *process.children(True)]))
            time.sleep(0.1)
        output.seek(0)
        if process.returncode:
            raise RuntimeError(f"{command} failed: {output.read().decode()}")
        return Measured(time.perf_counter() - started, peak / 1e9, output.read())


def simulated_input(work: Path, banks: int, years: int, release: Path | None = None) -> Path:
    folder = work / f"{banks}x{years}"
    timed_command("example", "simulated", folder, "--banks", banks, "--years", years, release=release)
    return folder
