"""Starts dbt in a worker process and follows it."""

import json
import os
import re
import subprocess
import sys
from collections import deque
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

import duckdb

import fairpremium_udfs
from fairpremium.config.assumptions import Value, changed
from fairpremium.config.project import PROJECT_DIR
from fairpremium.config.resources import Resources
from fairpremium.errors import BuildError
from fairpremium.records import Record, records
from fairpremium_udfs.cache_folder import cache_folder

DATABASE_NAME = "fairpremium.duckdb"
FAILURES_SHOWN = 3
HINTS = {
    "No space left|File too large|quota": "Check the free disk space of the output folder.",
    "Out of Memory": "Raise --memory-limit, or lower quotes_per_batch with --set.",
}


def _explain(node: Record, database: Path) -> str:
    if not node["sql"]:
        return f"{node['name']}: {node['message']}"
    with duckdb.connect(database, read_only=True) as connection:
        fairpremium_udfs.register(connection)
        rows = records(connection, f"from (\n{node['sql']}\n) limit 1")
    example = ", ".join(f"{name}={value}" for row in rows for name, value in row.items() if value is not None)
    return f"the data test {node['name']} failed, for example on {example[:600]}"


class Dbt:
    def __init__(self, process: subprocess.Popen[bytes], database: Path, arguments: list[str]) -> None:
        self._process, self.database, self._arguments = process, database, arguments

    def start(self, *arguments: str) -> None:
        """Let the worker, which has been parsing meanwhile, open the database."""
        assert self._process.stdin is not None
        with suppress(BrokenPipeError):
            os.write(self._process.stdin.fileno(), json.dumps([*self._arguments, *arguments]).encode() + b"\n")

    def finish(self, on_progress: Callable[[int, int], None]) -> list[Record]:
        """Each node's result. Raises unless all succeeded."""
        assert self._process.stdout is not None
        outcome, chatter = None, deque[str](maxlen=10)
        for line in self._process.stdout:
            if line.startswith(b'{"done"'):
                on_progress(*json.loads(line).values())
            elif line.startswith(b'{"success"'):
                outcome = json.loads(line)
            elif line.strip():
                chatter.append(line.decode(errors="replace").rstrip())
        status = self._process.wait()
        if outcome is None:
            raise BuildError("\n".join([f"dbt stopped with status {status}. Nothing was published.", *chatter]))
        if not outcome["success"]:
            failed = [node for node in outcome["nodes"] if node["status"] in ("error", "fail")]
            reasons = [_explain(node, self.database) for node in failed[:FAILURES_SHOWN]] or [outcome["error"]]
            hints = [hint for symptom, hint in HINTS.items() if re.search(symptom, " ".join(reasons))]
            raise BuildError("\n".join(["The build failed, and nothing was published:", *reasons, *hints]))
        return outcome["nodes"]


@contextmanager
def dbt_process(
    command: list[str],
    scratch: Path,
    assumptions: Mapping[str, Value],
    resources: Resources | None = None,
    keeps_artifacts: bool = False,
    database: Path | None = None,
) -> Iterator[Dbt]:
    """Everything that dbt writes goes under `scratch`, but for the kept parse and a `database` that is given."""
    database = database or scratch / DATABASE_NAME
    options = [
        *("--project-dir", str(PROJECT_DIR), "--profiles-dir", str(PROJECT_DIR)),
        *("--target-path", str(scratch / "target"), "--log-path", str(scratch / "logs")),
        *("--log-level", "none", "--log-level-file", "none"),
        "--write-json" if command[0] == "docs" else "--no-write-json",
    ]
    # A pipeline's own DBT_ settings are meant for its own project.
    environment = {name: value for name, value in os.environ.items() if not name.startswith("DBT_")}
    environment |= {"FAIRPREMIUM_DATABASE": os.path.relpath(database, scratch), "FAIRPREMIUM_SCRATCH_BUILD": "1"}
    environment |= {"DO_NOT_TRACK": "1", "TMPDIR": str(scratch)}
    environment |= (resources or Resources()).environment() | {"FAIRPREMIUM_CACHE": str(cache_folder())}
    # The kernels' own threads fill the cores, and BLAS sums in one order only on one thread.
    environment |= dict.fromkeys(["OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"], "1")
    with subprocess.Popen(
        [
            sys.executable,
            "-m",
            "fairpremium.building.dbt_worker",
            json.dumps([command, options, str(PROJECT_DIR), keeps_artifacts]),
        ],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        cwd=scratch,
        env=environment,
    ) as process:
        try:
            yield Dbt(process, database, ["--vars", json.dumps(changed(assumptions))])
        finally:
            process.kill()
