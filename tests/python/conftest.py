import gc
import os
import shlex
import shutil
import socket
import subprocess
import sys
import tempfile
from contextlib import ExitStack, contextmanager
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

import duckdb
import pytest
from filelock import FileLock
from hypothesis import HealthCheck, settings

import awkward_panel
import fairpremium_udfs
import warm_python
from fairpremium.building import dbt_process
from harness import SHARED, build_by_hand, fairpremium, write_files

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
# The files that take longest start first, so that neither worker is left alone at the end. The second uses plain dbt,
# so that only one worker fills the run's caches.
FIRST = (
    "test_fdic",
    "test_awkward_banks",
    "test_published_files",
    "test_dbt_package",
    "test_us",
    "test_scorecards",
    "test_dagster",
)
LAST = ("test_solvers", "test_fund", "test_fetch", "test_sheet_cases", "test_layouts", "test_reading_forms")
# dbt's worker exits at once, and leaves its locks for the tracker to clear.
LEAKED_LOCKS = "ignore::UserWarning:multiprocessing.resource_tracker"


def pytest_collection_modifyitems(items):
    places = {name: place - len(FIRST) for place, name in enumerate(FIRST)} | dict.fromkeys(LAST, 1)
    items.sort(key=lambda item: places.get(item.path.stem, 0))
    gc.freeze()
    gc.set_threshold(50_000)


@contextmanager
def warm_server():
    with (
        tempfile.TemporaryDirectory() as folder,
        socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET) as listening,
        pytest.MonkeyPatch.context() as patch,
    ):
        client = shlex.join([sys.executable, "-S", warm_python.__file__])
        scripts = {"python.sh": "", "fairpremium": "-m fairpremium", "dbt": "-m dbt.cli.main"}
        for name, module in scripts.items():
            Path(folder, name).write_text(f'#!/bin/sh\nexec {client} {module} "$@"\n')
            Path(folder, name).chmod(0o700)
        listening.bind(f"{folder}/python")
        listening.listen()
        patch.setenv(warm_python.ADDRESS, f"{folder}/python")
        with subprocess.Popen(
            [sys.executable, "-W", LEAKED_LOCKS, warm_python.__file__, "--serve", str(listening.fileno())],
            stdin=subprocess.PIPE,
            pass_fds=[listening.fileno()],
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1", "GX_ANALYTICS_ENABLED": "false"},
        ) as server:
            # Or a command would wait for ever on a server that has died.
            listening.close()
            try:
                yield
            finally:
                server.kill()


def pytest_configure(config):
    """Has `fairpremium`, `dbt` and dbt's worker start from warm_python, where the system can. All workers share one."""
    if sys.platform == "linux":
        config.add_cleanup((stack := ExitStack()).close)
        if not hasattr(config, "workerinput"):
            stack.enter_context(warm_server())
        python = SimpleNamespace(executable=os.environ[warm_python.ADDRESS] + ".sh")
        stack.enter_context(mock.patch.object(dbt_process, "sys", python))


@pytest.fixture(scope="session")
def udfs():
    with duckdb.connect() as connection:
        fairpremium_udfs.register(connection)
        yield connection


@pytest.fixture(scope="session")
def common_folder(tmp_path_factory, worker_id):
    """The one that all test workers share."""
    return tmp_path_factory.getbasetemp() if worker_id == "master" else tmp_path_factory.getbasetemp().parent


@pytest.fixture(scope="session")
def run_once(common_folder):
    def run(name, *arguments):
        out, summary = common_folder / f'{name} l\'été "out"', common_folder / f"{name}.json"
        with FileLock(common_folder / f"{name}.lock"):
            if not summary.exists():
                summary.write_text(fairpremium("run", *arguments, "--out", out, "--json").stdout)
        return out

    return run


@pytest.fixture(scope="session")
def built(common_folder):
    """The awkward banks after a plain `dbt build`, which runs the unit tests too."""
    work = common_folder / "awkward"
    with FileLock(common_folder / "awkward.lock"):
        if not (work / "done").exists():
            shutil.rmtree(work, ignore_errors=True)
            work.mkdir()
            build_by_hand(awkward_panel.write(work / "in"), work, *awkward_panel.ASSUMPTIONS)
            (work / "done").touch()
    return work / "fairpremium.duckdb"


@pytest.fixture(scope="session")
def simulated(run_once):
    return run_once("simulated", "--example", "simulated")


@pytest.fixture(scope="session")
def us(run_once):
    return run_once("us", SHARED / "data" / "us")


@pytest.fixture(scope="session")
def india(run_once, tmp_path_factory):
    """With an official rate and a scenario, and with its prices as they are, as the outside figures have them."""
    folder = tmp_path_factory.mktemp("india")
    for file in (SHARED / "data" / "india").iterdir():
        shutil.copyfile(file, folder / file.name)
    files = {
        "fairpremium.yml": "money_unit: INR\nassumptions: {correct_prices: false, outlook_error: 0.2, fund_error: 0.2}",
        "schemes.csv": "country,year,official_premium_bps\nIN,2005,10\nIN,2020,12",
        "stress_scenarios.csv": "scenario,bank_id,equity_fall_pct,new_capital\n<b>rescue,,30,\n<b>rescue,IOB,,5e10",
    }
    return run_once("india", write_files(folder, files))


@pytest.fixture(scope="session")
def fdic(run_once, tmp_path_factory):
    """With the record since 1979, a fund of 1.25%, and a policy of 10 bp, as the replay's reference has them."""
    folder = tmp_path_factory.mktemp("fdic")
    extras = [SHARED / "data" / name for name in ("us_history/loss_history.csv", "fdic_figures/bank_figures.parquet")]
    for path in [*(SHARED / "data" / "fdic").iterdir(), *extras]:
        (folder / path.name).symlink_to(path)
    ((insured,),) = duckdb.sql(f"""
        select sum(DEP * coalesce(least(nullif(ESTINS, 0), 100) / 100, 1)) from '{folder}/financials/*.parquet'
        anti join (from '{folder}/failures.csv' where FAILDATE::varchar like '%2026%') using (CERT)
        where REPDTE::varchar like '2025%12%31'
    """).fetchall()
    files = {
        # Dated after the closure of January 2026, so that its estimated cost does not come off.
        "schemes.csv": f"country,year,fund_balance,target_ratio\nUS,2026,{0.0125 * insured},0.02",
        "fund_policies.csv": "policy,rate_bps\nten,10",
    }
    return run_once("fdic", write_files(folder, files), "--only", "bills", "--only", "monitor")


@pytest.fixture(scope="session")
def taiwan(run_once):
    return run_once("taiwan", "--example", "taiwan")
