"""Failures, kills and other people's files."""

import json
import resource
import shutil
import signal
import subprocess
import sys
import threading
import time
import zlib

import duckdb
import pandas as pd
import psutil
import pytest

import awkward_panel
from fairpremium import caching, pipeline
from fairpremium.caching import checksum
from fairpremium.errors import FairpremiumError, InputError
from fairpremium.inputs.loader import Loader
from fairpremium.publishing.output_folder import open_output
from fairpremium.publishing.warehouse import write_warehouse, writing_warehouse
from fairpremium.terminal.console import Progress
from harness import BIN, fairpremium, query, shell, write_files


def published(out):
    return {
        path: checksum(path)
        for path in out.rglob("*")
        if path.is_file() and not {".fairpremium", "dbt"} & {*path.parts}
    }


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

    with duckdb.connect(out / "warehouse.duckdb", read_only=True) as reader:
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


def test_a_failing_data_test_publishes_nothing(out, monkeypatch):
    def load_a_bank_twice(loader, database, *progress):
        load(loader, database, *progress)
        with duckdb.connect(database) as raw:
            raw.execute("insert into raw.banks from raw.banks limit 1")

    load = Loader.load
    monkeypatch.setattr(Loader, "load", load_a_bank_twice)
    before = published(out)
    with pytest.raises(FairpremiumError, match="the data test stg_banks_grain failed, for example on bank_id="):
        pipeline.run(pipeline.Request("taiwan", out, None, [], only=["quality"]), Progress())
    assert published(out) == before
    manifest, results = (json.loads((out / "dbt" / f"{name}.json").read_text()) for name in ("manifest", "run_results"))
    (failed,) = [result["unique_id"] for result in results["results"] if result["status"] == "fail"]
    assert manifest["nodes"][failed]["name"] == "stg_banks_grain"
    assert manifest["metadata"]["invocation_id"] == results["metadata"]["invocation_id"]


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
    def wait_for(catalogue, condition="true"):
        sql = f"from {catalogue} where database_name = 'published' and {condition}"
        assert any(time.sleep(0.02) or build.cursor().execute(sql).fetchall() for _ in range(3000))

    copy = shutil.copy(taiwan / "warehouse.duckdb", tmp_path / "build.duckdb")
    with duckdb.connect(copy) as build, writing_warehouse(build, tmp_path, is_simulated=False):
        wait_for("duckdb_databases()")
        build.execute("begin; from duckdb_tables()").fetchall()
        wait_for("duckdb_tables()", "estimated_size > 0")
        time.sleep(0.3)  # For the writer to do whatever it does after its commit.
        build.commit()
    assert len(query(tmp_path, "from dim_banks")) == 59


def test_the_cached_empty_warehouse_holds_no_rows_and_is_made_again_if_damaged(taiwan, tmp_path, monkeypatch):
    def written(name):
        (tmp_path / name).mkdir()
        with duckdb.connect(tmp_path / "build.duckdb") as build:
            write_warehouse(build, tmp_path / name, is_simulated=False)
        return [query(tmp_path / name, sql) for sql in questions]

    questions = [
        "from dim_banks",
        "select table_name, column_name, data_type, comment from duckdb_columns() order by all",
    ]
    expected = [query(taiwan, sql) for sql in questions]
    monkeypatch.setattr(caching, "cache_folder", lambda: tmp_path)
    shutil.copy(taiwan / "warehouse.duckdb", tmp_path / "build.duckdb")
    assert all(map(pd.DataFrame.equals, written("first"), expected))
    (kept,) = tmp_path.glob("*-warehouse")
    (tmp_path / "kept.duckdb").write_bytes(zlib.decompress(kept.read_bytes()))
    assert set(query(tmp_path / "kept.duckdb", "from duckdb_tables()").estimated_size) == {0}
    kept.write_bytes(kept.read_bytes()[:-9])
    assert all(map(pd.DataFrame.equals, written("second"), expected))
