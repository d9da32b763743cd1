"""Ways in which a failed download, another program or a signal could slip past the guards of a good run."""

import json
import os
import shutil
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import duckdb
import psutil
import pytest

from fairpremium import caching, pipeline
from fairpremium.errors import FairpremiumError, InputError
from fairpremium.inputs.discovery import InputFolder
from fairpremium.inputs.loader import prepare_loader
from fairpremium.publishing.output_folder import RECORD_NAME, open_output
from fairpremium.terminal.console import Progress
from harness import BIN, fairpremium, load, query, write_files
from three_banks import FILES, QUOTES, first_run, is_whole, run

HOLD = "import duckdb, sys; c = duckdb.connect(sys.argv[1]); c.execute(sys.argv[2]); print(flush=True); input()"


@pytest.fixture
def work(common_folder, tmp_path):
    return shutil.copytree(first_run(common_folder)[0], tmp_path / "work")


def holding(work, statement):
    command = [sys.executable, "-c", HOLD, work / "out" / "warehouse.duckdb", statement]
    writer = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    writer.stdout.readline()
    return writer


def test_a_file_that_is_cut_short_while_read_and_then_restored_is_refused(work, monkeypatch):
    def cut_meanwhile(folder, table, *rest):
        if table.name in ("market_data", "ownership"):
            write_files(
                work / "in",
                {"market_data.csv": QUOTES[: 600 if table.name == "market_data" else None].to_csv(index=False)},
            )
        return layouts(folder, table, *rest)

    layouts = InputFolder.layouts
    monkeypatch.setattr(InputFolder, "layouts", cut_meanwhile)
    with pytest.raises(InputError, match=r"market_data\.csv: it changed while it was being read"):
        pipeline.run(pipeline.Request(work / "in", work / "out", None, [], only=["quality"]), Progress())
    assert len(query(work / "out", "from bank_year_premiums where status = 'ok'")) == 18


def test_nothing_is_published_over_a_writer_and_a_run_beside_its_log_never_stands(work):
    with holding(work, "select 1") as writer:
        assert "is open for writing in another program" in run(work, "--force", "--full-refresh", status=2)
        with open_output(work / "out", print) as output, pytest.raises(InputError, match="open for writing"):  # noqa: PT012
            write_files(output.staging, {"warehouse.duckdb": "newer"})
            output.publish()
        writer.kill()
    with holding(work, "update dim_banks set bank_name = 'edited'") as writer:
        writer.kill()
    assert "warehouse.duckdb.wal: another program has unsaved changes" in run(work, status=2)


@pytest.mark.parametrize("retries", [[], pytest.param([["--full-refresh"]], marks=pytest.mark.slow)])
def test_a_run_of_the_checks_alone_disarms_no_guard_and_a_warning_outlasts_retries(work, retries):
    fairpremium("run", work / "in", "--out", work / "out", "--only", "quality")
    write_files(work / "in", {"market_data.csv": "bank_id,date,market_cap\n"})
    assert "no rows under the header" in run(work, status=2)
    write_files(work / "in", {"market_data.csv": QUOTES[QUOTES.bank_id != "C"].to_csv(index=False)})
    summaries = [run(work, *flags) for flags in ([], [], *retries)]
    assert [summary["is_reused"] for summary in summaries] == [False, True, False][: len(summaries)]
    for summary in summaries:
        assert "market_data has 1,046 rows, and had 1,569" in summary["warnings"][0]
        assert "premiums for 2 bank-years that this one lacks: C (2 of its 2)" in summary["warnings"][1]


@pytest.mark.slow
def test_market_caps_of_zero_replace_no_premium(work):
    write_files(work / "in", {"market_data.csv": QUOTES.assign(market_cap=0, price=0).to_csv(index=False)})
    assert "Every market cap of 3 of the 3 banks is zero or empty" in run(work, status=2)
    assert len(query(work / "out", "from bank_year_premiums where status = 'ok'")) == 18
    # dbt's files are now the failed build's, so the run that stands has to be made again.
    write_files(work / "in", FILES)
    assert not run(work)["is_reused"]


@pytest.mark.parametrize("ledger", [None, "", "[]"])
def test_our_files_are_known_without_the_ledger_but_not_once_edited(work, ledger):
    shutil.rmtree(work / "out" / ".fairpremium")
    write_files(work / "out", {} if ledger is None else {".fairpremium/written.json": ledger})
    with open_output(work / "out", print) as output:
        output.refuse_foreign([RECORD_NAME, "warehouse.duckdb", "parquet/dim_banks.parquet", "report.html"])
        write_files(work / "out", {"report.html": "edited"})
        with pytest.raises(InputError, match="changed since"):
            output.refuse_foreign(["report.html"])


def test_a_folder_that_cannot_be_written_stops_the_run_before_any_file_moves(work, monkeypatch):
    def refuse(path, target):
        if Path(target).parent.name == "parquet":
            raise PermissionError(13, "Permission denied", str(target))
        return replace(path, target)

    replace, files = Path.replace, {RECORD_NAME: "{}", "parquet/dim_banks.parquet": "newer"}
    with open_output(work / "out", print) as output:
        write_files(output.staging, files)
        # The tests may run as root, whom no mode stops.
        with monkeypatch.context() as patch:
            patch.setattr(os, "access", lambda path, _: path.name != "parquet")
            with pytest.raises(InputError, match="parquet: this folder cannot be written to"):
                output.publish()
        assert is_whole(work / "out")
        monkeypatch.setattr(Path, "replace", refuse)
        with pytest.raises(FairpremiumError, match="now mixes two runs"):
            output.publish()


@pytest.mark.parametrize("damage", [lambda _: b"", lambda whole: whole[:-3]])
def test_damaged_text_in_the_cache_is_made_again(tmp_path, damage):
    assert caching.cached_text(tmp_path / "vega.js", lambda: "drawn") == "drawn"
    (kept,) = tmp_path.iterdir()
    kept.write_bytes(damage(kept.read_bytes()))
    assert [caching.cached_text(tmp_path / "vega.js", lambda text=text: text) for text in "ab"] == ["a", "a"]


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_during_a_query_ends_it_as_a_signal(taiwan, number):
    endless = "select sum(normal_cdf(range)) from range(100000000000)"
    command = [BIN / "fairpremium", "sql", endless, "--out", taiwan]
    restored = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    with psutil.Popen(command, stderr=subprocess.PIPE, text=True, **restored) as process:
        while process.cpu_times().user < 3 and process.poll() is None:
            time.sleep(0.05)
        process.send_signal(number)
        try:
            assert (process.communicate(timeout=20)[1], process.returncode) == ("", -number)
        finally:
            with suppress(psutil.NoSuchProcess):
                process.kill()


def test_a_question_mark_in_the_output_path_is_named_as_the_cause(tmp_path):
    said = fairpremium("run", "--example", "taiwan", "--out", tmp_path / "why?" / "out", status=2).stderr
    assert ("question mark" in said, list(tmp_path.iterdir())) == (True, [])


def test_a_duckdb_file_is_read_as_its_files_are_and_left_as_it_was(work):
    with duckdb.connect(work / "bank's.duckdb") as database:
        database.execute(f"""create schema feed;
            create table feed."Balance_Sheets" as from '{work}/in/balance_sheets.csv';
            create table quotes as from '{work}/in/market_data.csv';
            create view feed.market_data as from main.quotes""")
    before = caching.checksum(work / "bank's.duckdb")
    tables = [load(source, work / f"{n}.duckdb")[1] for n, source in enumerate([work / "in", work / "bank's.duckdb"])]
    for name in ("banks", "balance_sheets", "market_data"):
        assert tables[0](f"from {name} order by all") == tables[1](f"from {name} order by all")
    assert caching.checksum(work / "bank's.duckdb") == before
    found = json.loads(fairpremium("check", work / "bank's.duckdb", "--json").stdout)
    assert (found["can_be_priced"], list(found["tables"]["market_data"]["files"])) == (True, ["feed.market_data"])


def test_a_loaded_database_of_simulated_banks_is_still_called_simulated(work):
    load(write_files(work / "in", {"fairpremium.yml": "simulated: true"}), work / "raw_copy.duckdb")
    assert prepare_loader(work / "raw_copy.duckdb", None, [])[0].settings.simulated
