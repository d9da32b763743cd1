"""Failures, kills and other people's files."""

import json
import resource
import shutil
import signal
import subprocess
import sys
import threading
import time

import duckdb
import psutil
import pytest

import awkward_panel
from fairpremium import pipeline
from fairpremium.building import dbt_process
from fairpremium.caching import checksum
from fairpremium.config.project import PROJECT_DIR
from fairpremium.errors import FairpremiumError, InputError
from fairpremium.publishing.output_folder import open_output
from fairpremium.publishing.warehouse import writing_warehouse
from fairpremium.terminal.console import Progress
from harness import BIN, fairpremium, query, shell, write_files


def published(out):
    return {path: checksum(path) for path in out.rglob("*") if path.is_file() and ".fairpremium" not in path.parts}


def publish(out, files):
    with open_output(out, print) as output:
        write_files(output.staging, files)
        output.publish()


@pytest.fixture
def out(simulated, tmp_path):
    return shutil.copytree(simulated, tmp_path / "out")


def test_a_killed_run_loses_nothing_and_the_next_publishes_past_a_reader(out, tmp_path):
    tables = awkward_panel.tables()
    lone = {name: tables[name].query("bank_id == 'monthly'") for name in ("banks", "balance_sheets", "market_data")}
    lone["market_data"] = lone["market_data"][lone["market_data"].date.dt.year == 2019]
    folder = write_files(tmp_path / "in", {f"{name}.csv": table.to_csv(index=False) for name, table in lone.items()})
    write_files(out, {"notes.txt": "mine", "parquet/mine.parquet": "mine"})
    before = published(out)

    with subprocess.Popen([BIN / "fairpremium", "run", folder, "--out", out], stderr=subprocess.PIPE, text=True) as run:
        next(line for line in run.stderr if "Building" in line)
        workers = psutil.Process(run.pid).children()
        run.kill()
    _, alive = psutil.wait_procs(workers, timeout=10)
    assert workers
    assert [worker for worker in alive if worker.status() != psutil.STATUS_ZOMBIE] == []
    assert published(out) == before
    assert list((out / ".fairpremium").glob("run-*"))

    with duckdb.connect(out / "warehouse.duckdb") as reader:
        options = "--preset", "kaplan", "--set", "min_returns=10", "--set", "monitor_frequency=daily"
        summary = json.loads(fairpremium("run", folder, "--out", out, "--json", *options).stdout)
        assert reader.sql("select count(*) from dim_banks").fetchall() == [(2244,)]
    # One bank, one year and monthly quotes.
    assert summary["priced"]["duan"] == 1
    assert query(out, "from bank_year_premiums where method = 'duan'").debt.tolist() == [850]
    assert len(query(out, "from premium_monitor where method = 'duan'")) == len(lone["market_data"])
    assert not list((out / ".fairpremium").glob("run-*"))
    assert (out / "notes.txt").read_text() == (out / "parquet" / "mine.parquet").read_text() == "mine"


@pytest.mark.parametrize("n_renames", range(5))
def test_a_kill_between_any_two_renames_leaves_whole_files_and_is_made_good(tmp_path, n_renames):
    names = ["a", "b/c", "d"]
    publish(tmp_path, dict.fromkeys(names, "old"))
    script = f"""
import itertools, os, pathlib, sys
from fairpremium.publishing.output_folder import open_output
count = itertools.count()
sys.addaudithook(lambda event, _: event == "os.rename" and next(count) == {n_renames} and os.kill(os.getpid(), 9))
with open_output(pathlib.Path("."), print) as output:
    (output.staging / "b").mkdir()
    for name in {names}:
        (output.staging / name).write_text("new")
    output.publish()
"""
    shell([sys.executable, "-c", script], status=-signal.SIGKILL, cwd=tmp_path)
    assert {(tmp_path / name).read_text() for name in names} <= {"old", "new"}
    with open_output(tmp_path, print):
        assert len({(tmp_path / name).read_text() for name in names}) == 1
    publish(tmp_path, dict.fromkeys(names, "newer"))


def test_a_failing_data_test_publishes_nothing(out, tmp_path, monkeypatch):
    project = tmp_path / "project"
    for name in ("macros", "models", "seeds", "tests/data"):
        shutil.copytree(PROJECT_DIR / name, project / name)
    for name in ("dbt_project.yml", "profiles.yml"):
        shutil.copy(PROJECT_DIR / name, project)
    write_files(project, {"tests/data/planted.sql": "select bank_id from {{ ref('stg_banks') }} order by 1"})
    monkeypatch.setattr(dbt_process, "PROJECT_DIR", project)
    before = published(out)
    with pytest.raises(FairpremiumError, match="the data test planted failed, for example on bank_id="):
        pipeline.run(pipeline.Request("taiwan", out, None, [], only=["quality"]), Progress())
    assert published(out) == before


def test_running_out_of_space_leaves_the_last_outputs(out):
    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    before = published(out)
    command = [BIN / "fairpremium", "run", "--example", "taiwan", "--out", out]
    done = subprocess.run(command, preexec_fn=limit_file_size, capture_output=True, text=True, check=False)
    assert done.returncode == 1
    assert "free disk space" in done.stderr
    assert published(out) == before


@pytest.mark.parametrize("name", ["report.html", "warehouse.duckdb.wal", "parquet"])
def test_a_file_that_we_did_not_write_stops_the_run(tmp_path, name):
    write_files(tmp_path, {name: "mine"})
    assert name in fairpremium("run", "--example", "taiwan", "--out", tmp_path, status=2).stderr
    assert (tmp_path / name).read_text() == "mine"


def test_a_file_of_ours_that_the_user_changed_is_kept(tmp_path):
    publish(tmp_path, {"report.html": "ours"})
    write_files(tmp_path, {"report.html": "edited"})
    with pytest.raises(InputError, match="changed since"):
        publish(tmp_path, {"report.html": "newer"})
    assert (tmp_path / "report.html").read_text() == "edited"


def test_a_second_run_waits_for_the_first(tmp_path):
    events = []

    def second():
        with open_output(tmp_path, lambda _: events.append("second waits")):
            events.append("second runs")

    thread = threading.Thread(target=second)
    with open_output(tmp_path, print):
        thread.start()
        while not events:
            time.sleep(0.01)
        events.append("first ends")
    thread.join()
    assert events == ["second waits", "first ends", "second runs"]


def test_reading_the_catalogue_while_the_warehouse_is_written_does_not_fail_it(taiwan, tmp_path):
    def wait_for(catalogue):
        sql = f"from {catalogue} where database_name = 'published'"
        assert any(time.sleep(0.02) or build.cursor().execute(sql).fetchall() for _ in range(3000))

    copy = shutil.copy(taiwan / "warehouse.duckdb", tmp_path / "build.duckdb")
    with duckdb.connect(copy) as build, writing_warehouse(build, tmp_path, is_simulated=False):
        wait_for("duckdb_databases()")
        build.execute("begin; from duckdb_tables()").fetchall()
        wait_for("duckdb_tables()")
        build.commit()
    assert len(query(tmp_path, "from dim_banks")) == 59
