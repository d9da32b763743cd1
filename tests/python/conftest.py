import duckdb
import pytest
from filelock import FileLock
from hypothesis import HealthCheck, settings

import fairpremium_udfs
from harness import SHARED, fairpremium

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def udfs():
    with duckdb.connect() as connection:
        fairpremium_udfs.register(connection)
        yield connection


@pytest.fixture(scope="session")
def run_once(tmp_path_factory, worker_id):
    """A whole run, shared between the test workers."""
    root = tmp_path_factory.getbasetemp() if worker_id == "master" else tmp_path_factory.getbasetemp().parent

    def run(name, *arguments):
        out, summary = root / f'{name} l\'été "out"', root / f"{name}.json"
        with FileLock(root / f"{name}.lock"):
            if not summary.exists():
                summary.write_text(fairpremium("run", *arguments, "--out", out, "--json").stdout)
        return out

    return run


@pytest.fixture(scope="session")
def simulated(run_once):
    return run_once("simulated", "--example", "simulated")


@pytest.fixture(scope="session")
def us(run_once):
    return run_once("us", SHARED / "data" / "us")


@pytest.fixture(scope="session")
def fdic(run_once):
    return run_once("fdic", SHARED / "data" / "fdic")


@pytest.fixture(scope="session")
def taiwan(run_once):
    return run_once("taiwan", "--example", "taiwan")
