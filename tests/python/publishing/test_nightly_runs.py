"""A run into the folder of an earlier one: what it reuses, what it says has changed, and what it refuses."""

import json
import os
import shutil
import signal
import sys
import time

import duckdb
import pytest

from fairpremium import caching
from fairpremium.caching import checksum
from fairpremium.config.lineage import reads_of
from fairpremium.config.settings import SourceSettings
from fairpremium.inputs.discovery import InputFolder
from fairpremium.publishing.output_folder import RECORD_NAME, open_output
from fairpremium.publishing.run_record import fingerprint
from harness import load, query, shell, write_files
from three_banks import FILES, QUOTES, SHEETS, first_run, is_whole, run


@pytest.fixture(scope="module")
def first(common_folder):
    return first_run(common_folder)


@pytest.fixture
def work(first, tmp_path):
    return shutil.copytree(first[0], tmp_path / "work")


def test_an_unchanged_run_stands_until_a_file_of_it_is_missing(first, work):
    before, again = checksum(work / "out" / RECORD_NAME), run(work)
    assert (first[1]["is_reused"], first[1]["changes"], again["is_reused"]) == (False, None, True)
    assert (again["digest"], again["premiums"]) == (first[1]["digest"], first[1]["premiums"])
    assert checksum(work / "out" / RECORD_NAME) == before
    (work / "out" / "report.html").unlink()
    # A mark in a kept fit shows that it is not made again.
    with duckdb.connect(work / "out" / ".fairpremium" / "build" / "fairpremium.duckdb") as build:
        build.execute("update main_fairpremium.int_sensitivity_fits set asset_volatility = 0.5")
        # A table that has lost rows is not reused.
        build.execute("delete from main.premium_sensitivity where bank_id = 'A'")
    rebuilt = run(work)
    assert set(query(work / "out", "from premium_sensitivity").asset_volatility) == {0.5}
    assert rebuilt["fits"]["bank_years"] == {"fitted": 0, "reused": 6}
    assert (rebuilt["is_reused"], rebuilt["changes"]["causes"], is_whole(work / "out")) == (False, [], True)


def test_any_file_that_a_load_could_read_changes_the_fingerprint(tmp_path):
    folder = write_files(tmp_path / "in", FILES | {"../far/q.dat": "1", "ratings/2020/a.csv": "1", "out/x.csv": "1"})
    inputs = {"ownership": [SourceSettings(file=["../far/q.dat"])]}

    def after(files):
        return fingerprint(InputFolder(write_files(folder, files)).possible_files(inputs, folder / "out"), [])

    assert after({}) == after({"notes.md": "1", "out/x.csv": "2"})
    edits = [
        "market_data.csv",
        "../far/q.dat",
        "ratings/2020/a.csv",
        "ratings/2021/a.csv",
        "any/fdic.csv",
        "schemes.rds",
    ]
    assert len({after({}), *(after({name: "2"}) for name in edits)}) == 1 + len(edits)


def test_each_change_has_its_own_cause_and_closed_years_can_stop_the_run(work):
    quotes = QUOTES[(QUOTES.bank_id != "C") | (QUOTES.date.dt.year == 2019)].copy()
    quotes.loc[(quotes.bank_id == "A") & (quotes.date == "2019-06-03"), "market_cap"] *= 1.5
    edits = {
        "market_data.csv": quotes.to_csv(index=False),
        "balance_sheets.csv": SHEETS.replace("B,US,2020,9", "B,US,2020,8"),
    }
    write_files(work / "in", edits)
    old, options = (
        query(work / "out", "from bank_year_premiums"),
        ["--set", "max_closed_year_move=0.05", "--set", "watch_bps=15"],
    )
    assert "bank_year_premiums, A 2019" in run(work, *options, status=1)
    assert query(work / "out", "from bank_year_premiums").equals(old)

    summary = run(work, *options, "--force")
    assert any("market_data has 1,307 rows, and had 1,569" in warning for warning in summary["warnings"])
    changes = query(work / "out", "from run_changes where method = 'duan'")
    assert changes[["bank_id", "fiscal_year", "change", "is_closed_year"]].to_numpy().tolist() == [
        ["A", 2019, "moved", True],
        ["B", 2020, "moved", False],
        ["C", 2020, "gone", False],
    ]
    assert changes.cause[:2].tolist() == ["market_data", "balance_sheets"]
    new = query(work / "out", "from bank_year_premiums")
    values = [table.query("method == 'duan' and bank_id == 'A'").premium_bps.iloc[0] for table in (old, new)]
    assert [changes.old_value[0], changes.new_value[0]] == values
    assert summary["changes"]["n_moved"] == len(query(work / "out", "from run_changes where change = 'moved'"))


def test_a_figure_reads_only_its_own_inputs_and_settings(first):
    manifest = json.loads((first[0] / "out" / "dbt" / "manifest.json").read_text())
    # The first only through a Python model, and the second only through a macro.
    assert "refit_closures" in reads_of("member_risk", manifest)[1]
    assert "loan_years" in reads_of("loan_book_premiums", manifest)[1]
    tables, words = reads_of("bank_year_premiums", manifest)
    assert {"market_data", "balance_sheets", "excluded_days"} <= tables
    assert {"forbearance", "return_days", "repair_splits"} <= words
    assert not {"fund_policies", "ratings"} & tables
    assert not {"watch_bps", "fund_yield", "waived_checks", "only"} & words


def test_a_failed_download_does_not_replace_a_good_run(work):
    write_files(work / "in", {"market_data.csv": "bank_id,date,market_cap\n"})
    assert "market_data.csv: no rows under the header" in run(work, status=2)
    assert len(query(work / "out", "from bank_year_premiums where status = 'ok'")) == 18
    write_files(work / "in", {"market_data.csv": FILES["market_data.csv"][:30_000]})
    assert any("cut short" in warning for warning in load(work / "in", work / "loaded.duckdb")[0].warnings)


@pytest.mark.parametrize("n_renames", range(5))
def test_the_record_stands_only_beside_one_whole_run(tmp_path, n_renames):
    script = """
import itertools, os, pathlib, sys
from fairpremium.publishing.output_folder import open_output
from fairpremium.publishing.run_record import write_record
count = itertools.count()
sys.addaudithook(lambda event, _: event == "os.rename" and next(count) == int(sys.argv[1]) and os.kill(os.getpid(), 9))
with open_output(pathlib.Path("."), print) as output:
    for name in ("a", "z"):
        (output.staging / name).write_text(sys.argv[1])
    write_record(output, None, {})
    output.publish()
"""
    shell([sys.executable, "-c", script, 99], cwd=tmp_path)
    shell([sys.executable, "-c", script, n_renames], status=-signal.SIGKILL, cwd=tmp_path)
    assert is_whole(tmp_path) if n_renames < 2 else not (tmp_path / RECORD_NAME).exists()
    with open_output(tmp_path, print):
        assert is_whole(tmp_path)


def test_a_checksum_sees_an_edit_that_keeps_the_size_and_the_date(tmp_path, monkeypatch):
    monkeypatch.setattr(caching, "SETTLED_SECONDS", -1)
    (path := tmp_path / "a").write_text("1")
    before, found = checksum(path), path.stat()
    time.sleep(0.02)
    path.write_text("2")
    os.utime(path, ns=(found.st_atime_ns, found.st_mtime_ns))
    assert checksum(path) != before
