"""Results are no more open than the user chose, and nothing confidential is left lying about."""

import json
import os
import resource
import shutil
import signal
import stat
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pytest
from fairpremium.publishing.addresses import is_postgres, refuse_address

from fairpremium.errors import InputError
from fairpremium.publishing.access import exposure_warnings
from fairpremium.publishing.output_folder import open_output
from fairpremium.scratch import PREFIX, Scratch
from harness import BIN, fairpremium, write_files


def modes(folder):
    files = [path for path in folder.rglob("*") if path.is_file() and ".fairpremium" not in path.parts]
    return {path.relative_to(folder).as_posix(): stat.S_IMODE(path.stat().st_mode) for path in files}


def publish(out, *names):
    with open_output(out, print) as output:
        write_files(output.staging, dict.fromkeys(names, "secret"))
        output.publish()


@pytest.fixture
def open_folder():
    """Unlike pytest's own, one that every user may enter."""
    usual = os.umask(0o022)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder).chmod(0o755)
        yield Path(folder)
    os.umask(usual)


def test_a_replaced_file_keeps_its_mode_and_a_new_one_takes_the_strictest(open_folder):
    publish(open_folder, "a", "b", "c/d")
    assert set(modes(open_folder).values()) == {0o644}
    (open_folder / "a").chmod(0o600)
    (open_folder / "c" / "d").chmod(0o640)
    publish(open_folder, "a", "b", "c/d", "c/new")
    assert modes(open_folder) == {"a": 0o600, "b": 0o644, "c/d": 0o640, "c/new": 0o600}


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can choose any group")
def test_a_replaced_file_keeps_its_group(tmp_path):
    publish(tmp_path, "a")
    os.chown(tmp_path / "a", -1, 4242)
    publish(tmp_path, "a")
    assert (tmp_path / "a").stat().st_gid == 4242


@pytest.mark.parametrize(
    ("input_folder", "input_file", "output_folder", "output_file", "audience"),
    [
        (0o755, 0o600, 0o755, 0o644, "every user"),
        (0o700, 0o644, 0o750, 0o644, "a group"),
        (0o755, 0o640, 0o755, 0o644, "every user"),
        (0o755, 0o600, 0o700, 0o644, None),
        (0o755, 0o644, 0o755, 0o644, None),
    ],
)
def test_the_folders_above_count(open_folder, input_folder, input_file, output_folder, output_file, audience):
    write_files(open_folder, {"in/a": "", "out/b": ""})
    for name, mode in {"in": input_folder, "in/a": input_file, "out": output_folder, "out/b": output_file}.items():
        (open_folder / name).chmod(mode)
    found = exposure_warnings([open_folder / "in" / "a"], [open_folder / "out" / "b"])
    assert [warning.startswith(audience) for warning in found] == ([True] if audience else [])


def test_a_run_warns_of_open_results_and_private_ones_stay_so_in_exports(open_folder):
    fairpremium("example", "taiwan", "in", cwd=open_folder)
    (open_folder / "in" / "balance_sheets.csv").chmod(0o600)
    warned = [
        any("--private" in warning for warning in json.loads(done.stdout)["warnings"])
        for done in (
            fairpremium("run", "in", "--json", "--only", "quality", *flag, cwd=open_folder)
            for flag in ([], ["--private"])
        )
    ]
    assert warned == [True, False]
    for to in ("tables", "tables/all.xlsx"):
        fairpremium("export", "watch_list", "--to", to, cwd=open_folder)
    assert {*modes(open_folder / "out").values(), *modes(open_folder / "tables").values()} == {0o600}
    (open_folder / "tables" / "all.xlsx").chmod(0o640)
    fairpremium("export", "watch_list", "--to", "tables/all.xlsx", "--force", cwd=open_folder)
    assert modes(open_folder / "tables")["all.xlsx"] == 0o640


@pytest.mark.parametrize(
    "address",
    [
        "mysql://me:s3cret@db/bi",
        "jdbc:postgresql://db/bi?password=s3cret",
        "Server=db;Database=bi;Pwd=s3cret",
        "Host=db;Username=me;Password=s3cret",
        "me:s3cret@db/bi",
        "me@db:5432/bi",
        "db.example:5432/bi",
        "postgresql:/me:s3cret@db/bi",
        "md:bi?motherduck_token=s3cret",
        " postgresql://me:s3cret@db/bi",
        "s3://bucket/tables",
    ],
)
def test_what_looks_like_an_address_is_refused_and_never_repeated(address):
    assert not is_postgres(address)
    with pytest.raises(InputError, match="looks like an address") as refusal:
        refuse_address(Path(address), "--to")
    assert "s3cret" not in str(refusal.value)


@pytest.mark.parametrize(
    "path", ["tables", "year=2024/q=1", "run 12:30", "C:/out", "/srv/me@corp/x", "board@2024.xlsx"]
)
def test_an_ordinary_path_is_no_address(path):
    assert (is_postgres(path), refuse_address(Path(path), "--to")) == (False, None)


@pytest.mark.parametrize(
    "arguments",
    [
        ["export", "--to", "host=/nowhere", "password=s3cret"],
        ["export", "--to", "host=/nowhere password=my s3cret"],
        ["export", "--to", "host=/nowhere password='s3cret word' dbname=bi"],
        ["export", "--to", "me:s3cret@db/bi"],
        ["run", "--example", "taiwan", "--out", "postgresql://me:s3cret@db/bi"],
    ],
)
def test_no_command_names_a_folder_with_a_password(taiwan, tmp_path, arguments):
    done = fairpremium(*arguments, *(["--out", taiwan] if arguments[0] == "export" else []), status=2, cwd=tmp_path)
    assert "s3cret" not in done.stdout + done.stderr
    assert list(tmp_path.iterdir()) == []


def test_a_later_run_removes_the_frames_of_a_killed_one_and_nothing_else(tmp_path):
    script = """
import fairpremium, pandas
sheets = pandas.DataFrame({"bank_id": ["A"], "date": "2020-12-31", "total_liabilities": 9, "country": "US"})
fairpremium.run({"balance_sheets": sheets})
"""
    with subprocess.Popen([sys.executable, "-c", script], env=os.environ | {"TMPDIR": str(tmp_path)}) as run:
        while run.poll() is None and not list(tmp_path.rglob("balance_sheets.parquet")):
            time.sleep(0.02)
        run.terminate()
    assert run.returncode == -signal.SIGTERM
    assert list(tmp_path.rglob("balance_sheets.parquet"))
    theirs = write_files(tmp_path, {f"{PREFIX}theirs/notes": "mine"}) / f"{PREFIX}theirs"
    with Scratch(tmp_path) as in_use, Scratch(tmp_path) as later:
        assert set(tmp_path.glob(f"{PREFIX}*")) == {theirs, in_use, later}


@pytest.mark.parametrize("most_bytes", [2_000, 9_000, 200_000])
def test_a_workbook_that_does_not_fit_is_an_error_in_words(taiwan, tmp_path, most_bytes):
    out = shutil.copytree(taiwan, tmp_path / "out")
    done = subprocess.run(
        [BIN / "fairpremium", "export", "--to", tmp_path / "to" / "all.xlsx", "--out", out],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (most_bytes, most_bytes)),
        capture_output=True,
        text=True,
        check=False,
    )
    assert (done.returncode, len(done.stderr.splitlines())) == (1, 1), done.stderr
    assert "free disk space" in done.stderr
    assert list((tmp_path / "to").iterdir()) == []
