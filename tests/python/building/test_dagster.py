"""The example project under Dagster and dbt 1.12, where our functions are installed and the command is not."""

import os
import re
import shutil
import subprocess

import pytest

import reference
from fairpremium.config.project import PROJECT_DIR
from harness import BIN, query, write_files

HOST = BIN.parent / "host" / "bin"
pytestmark = pytest.mark.skipif(not HOST.is_dir(), reason="`make test` installs Dagster")
RUN = """
import importlib.util, dbt.version, definitions
assert not importlib.util.find_spec("fairpremium") and dbt.version.__version__.startswith("1.12")
result = definitions.defs.resolve_job_def("premiums").execute_in_process()
print("checks passed:", [check.check_name for check in result.get_asset_check_evaluations() if check.passed])
"""


def test_the_first_run_prices_the_hosts_seeds_and_checks_them(tmp_path):
    project = shutil.copytree(PROJECT_DIR / "examples" / "consumer", tmp_path / "consumer")
    write_files(project, {"packages.yml": f"packages: [{{local: '{PROJECT_DIR}'}}]", "run.py": RUN})
    environment = os.environ | {"PATH": f"{HOST}{os.pathsep}{os.environ['PATH']}", "DO_NOT_TRACK": "1"}
    done = subprocess.run(
        "dbt deps && dbt parse && python run.py",
        shell=True,
        cwd=project,
        env=environment,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    assert re.search(r"checks passed: .*'bank_year_premiums_rules'", done.stdout)
    assert "depends on the root project" not in done.stdout
    premium = query(project / "consumer.duckdb", "from main.riskiest_banks").premium_bps.max()
    assert premium == pytest.approx(1e4 * reference.put(*reference.ronn_verma(60, 0.8, 2000, 1, 0.97), 2000))
