"""fairpremium from a notebook or a scheduler's task."""

import re
import sys
from pathlib import Path

import duckdb
import pandas as pd
import pytest

import fairpremium
import fairpremium_udfs
import reference
from fairpremium.config.project import PROJECT_DIR
from fairpremium.examples import write_example
from harness import query, shell

NEWEST_PYTHON = Path(sys.prefix) / "newest" / "bin" / "python"


def test_the_manuals_examples_run_quietly_one_after_the_other(tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    write_example("taiwan", tmp_path / "input")
    with (tmp_path / "input" / "fairpremium.yml").open("a") as settings:
        settings.write("only: premiums\n")
    names = {}
    for block in re.findall(r"```python\n(.*?)```", (PROJECT_DIR / "docs" / "python.md").read_text(), re.DOTALL):
        exec(block, names)
    expected = [1e4 * reference.put(*reference.ronn_verma(60, 0.8, 2000, 1, rho), 2000) for rho in (1, 0.97)]
    assert [names[name].premium_bps.max() for name in ("base", "lenient")] == pytest.approx(expected)
    names["price_members"]("input", "out")
    assert len(fairpremium.open_results("out").table("dim_banks")) == 59
    assert capfd.readouterr() == ("", "")
    with pytest.raises(fairpremium.InputError, match="dim_banks"):
        fairpremium.open_results("out").table("dim_bank")


def test_wrong_input_raises_an_error_that_names_the_place(tmp_path):
    sheets = pd.DataFrame({"bank_id": ["A"], "date": ["2020-12-31"], "total_liabilities": ["lots"], "country": "US"})
    with pytest.raises(fairpremium.InputError, match=r"balance_sheets.*total_liabilities 'lots'"):
        fairpremium.run({"balance_sheets": sheets})
    with pytest.raises(fairpremium.InputError, match=r"assumptions.*horizon"):
        fairpremium.run({"balance_sheets": sheets}, assumptions={"horizon": -1})
    with pytest.raises(fairpremium.InputError, match="run"):
        fairpremium.open_results(tmp_path)


def test_a_notebook_cell_that_reconnects_can_be_run_again(tmp_path):
    script = """
import duckdb, fairpremium_udfs, gc
for _ in range(3):
    connection = duckdb.connect("notebook.duckdb")
    fairpremium_udfs.register(connection)
    gc.collect()
    print(connection.sql("select normal_cdf(0), fairpremium_version() is not null").fetchall())
"""
    assert shell([sys.executable, "-c", script], cwd=tmp_path).stdout == "[(0.5, True)]\n" * 3


def test_registering_leaves_an_open_transaction_alone():
    with duckdb.connect() as connection:
        connection.execute("begin; create table mine as select 1")
        fairpremium_udfs.register(connection)
        assert connection.execute("commit").execute("select normal_cdf(0) from mine").fetchall() == [(0.5,)]


@pytest.mark.skipif(not NEWEST_PYTHON.exists(), reason="`make test` sets up a newer Python, where there is one")
@pytest.mark.slow
def test_the_newest_python_runs_into_a_folder_above(tmp_path):
    (tmp_path / "here").mkdir()
    command = [NEWEST_PYTHON, "-m", "fairpremium", "run", "--example", "taiwan", "--out", "../x", "--set", "horizon=5"]
    shell(command, cwd=tmp_path / "here", PYTHONPATH=f"{PROJECT_DIR / 'src'}:{PROJECT_DIR / 'python_udfs'}")
    subsidies = query(tmp_path / "x", "from bank_subsidies where method = 'ronn_verma' and fiscal_year = 2006")
    assert ((subsidies.subsidy_bps > 0).sum(), len(subsidies)) == (6, 23)
