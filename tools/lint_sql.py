"""Runs sqlfluff on every model and data test. Its dbt templater needs a loaded database, so one is made."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from fairpremium.config.project import PROJECT_DIR
from fairpremium.examples import write_example
from fairpremium.inputs.loader import prepare_loader

# Collecting garbage as often as Python does by default takes a quarter of its time.
SQLFLUFF = "import gc, runpy; gc.set_threshold(200_000); runpy.run_module('sqlfluff', run_name='__main__')"


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        write_example("simulated", scratch / "input", banks=2, years=1)
        prepare_loader(scratch / "input", None, [])[0].load(scratch / "lint.duckdb")
        environment = {
            "FAIRPREMIUM_DATABASE": str(scratch / "lint.duckdb"),
            "DBT_TARGET_PATH": str(scratch / "target"),
            "DBT_LOG_PATH": str(scratch / "logs"),
        }
        data_tests = sorted(str(room) for room in (PROJECT_DIR / "tests" / "data").iterdir() if room.name != "generic")
        command = [sys.executable, "-c", SQLFLUFF, *(sys.argv[1:] or ["lint"]), "models", *data_tests]
        return subprocess.run(command, cwd=PROJECT_DIR, env=os.environ | environment, check=False).returncode


if __name__ == "__main__":
    sys.exit(main())
