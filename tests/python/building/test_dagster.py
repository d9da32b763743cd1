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
LOAD = """
import importlib.util, dbt.version, definitions, duckdb, fairpremium_udfs
assert not importlib.util.find_spec("fairpremium") and dbt.version.__version__.startswith("1.12")
fairpremium_udfs.register(duckdb.connect())
job = definitions.defs.resolve_job_def("premiums")
"""


def under_dagster(tmp_path, script):
    project = shutil.copytree(PROJECT_DIR / "examples" / "consumer", tmp_path / "consumer")
    write_files(project, {"packages.yml": f"packages: [{{local: '{PROJECT_DIR}'}}]", "run.py": LOAD + script})
    environment = os.environ | {"PATH": f"{HOST}{os.pathsep}{os.environ['PATH']}", "DO_NOT_TRACK": "1"}
    command = "dbt deps && dbt parse && python run.py"
    done = subprocess.run(command, shell=True, cwd=project, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    assert "depends on the root project" not in done.stdout
    return project, done.stdout


def test_the_job_has_the_hosts_inputs_our_premiums_and_their_checks(tmp_path):
    _, said = under_dagster(
        tmp_path, "print(job.asset_layer.executable_asset_keys, job.asset_layer.asset_graph.asset_check_keys)"
    )
    assert all(name in said for name in ("our_accounts", "riskiest_banks", "bank_year_premiums_rules"))


@pytest.mark.slow
def test_the_first_run_prices_the_hosts_seeds_and_checks_them(tmp_path):
    script = """checks = job.execute_in_process().get_asset_check_evaluations()
print("checks passed:", [check.check_name for check in checks if check.passed])"""
    project, said = under_dagster(tmp_path, script)
    assert re.search(r"checks passed: .*'bank_year_premiums_rules'", said)
    premium = query(project / "consumer.duckdb", "from main.riskiest_banks").premium_bps.max()
    assert premium == pytest.approx(1e4 * reference.put(*reference.ronn_verma(60, 0.8, 2000, 1, 0.97), 2000))
