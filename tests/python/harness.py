"""Runs the product as a user does, and reads what it wrote."""

import os
import re
import subprocess
import sys
from functools import cache
from pathlib import Path

import duckdb
import pytest
from pandas.testing import assert_frame_equal

from fairpremium.answers import answer_all, gather_facts
from fairpremium.building.absent_inputs import marts_needing
from fairpremium.building.dbt_process import dbt_process
from fairpremium.config.project import PROJECT_DIR
from fairpremium.inputs.loader import prepare_loader
from fairpremium.pipeline import BUILD
from fairpremium.publishing.warehouse import open_published
from warm_python import ADDRESS

BIN = Path(sys.executable).parent
SHARED = Path(os.environ.get("FAIRPREMIUM_SHARED", PROJECT_DIR.parent / "shared"))
FIGURES = Path(__file__).parent / "figures"
# Those that the board's five answers need.
BOARD_ROOMS = ["bills", "monitor"]
READ_WHEN_USED = {"COLUMNS", "FAIRPREMIUM_CACHE", "FAIRPREMIUM_PLAIN_DBT", "PGOPTIONS"}
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="FAIRPREMIUM_SHARED names no folder of outside data")


def shell(command, status=0, cwd=None, **environment):
    """A command gets a real process if its own environment has something that Python reads as it starts."""
    is_warm = ADDRESS in os.environ and environment.keys() <= READ_WHEN_USED
    warm = [Path(os.environ[ADDRESS]).parent] if is_warm else []
    path = os.pathsep.join(map(str, [*warm, BIN, os.environ["PATH"]]))
    environment = os.environ | {"PATH": path, "OPENBLAS_NUM_THREADS": "1"} | environment
    is_line = isinstance(command, str)
    arguments = command if is_line else [str(word) for word in command]
    done = subprocess.run(
        arguments, shell=is_line, cwd=cwd, env=environment, capture_output=True, text=True, check=False
    )
    assert done.returncode == status, done.stdout[-4000:] + done.stderr[-4000:]
    assert "Traceback" not in done.stderr
    return done


def fairpremium(*arguments, **options):
    return shell(["fairpremium", *arguments], **options)


def build_by_hand(folder, work, *load_options, dbt_options=""):
    """`fairpremium load`, then the dbt line that it prints."""
    work.mkdir(exist_ok=True)
    line = fairpremium("load", folder, *load_options, cwd=work).stdout.splitlines()[-1]
    shell(f"{line} {dbt_options}", cwd=work)
    return work / "fairpremium.duckdb"


def build_models(folder, work, *models, pairs=(), is_tested=True):
    """Only these and what they read, by the run's own dbt process. Nothing is published."""
    work.mkdir(exist_ok=True)
    loader, assumptions = prepare_loader(folder, None, list(pairs))
    untested = [] if is_tested else ["--exclude-resource-type", "test"]
    command = [*BUILD, *untested, "--select", *(f"+{model}" for model in models)]
    with dbt_process(command, work, assumptions) as dbt:
        loader.load(dbt.database)
        loader.refuse_wrong_data()
        dbt.start()
        dbt.finish(lambda *_: None)
    return dbt.database


def assert_same_tables(one, other, names, rtol):
    """Of two output folders."""
    with open_published(one) as first, open_published(other) as second:
        for name in names:
            found, expected = (side.sql(f"from {name} order by all").to_arrow_table() for side in (first, second))
            if not found.equals(expected):
                assert_frame_equal(found.to_pandas(), expected.to_pandas(), rtol=rtol, obj=name)


def query(database, sql):
    with duckdb.connect(database / "warehouse.duckdb" if database.is_dir() else database, read_only=True) as connection:
        if connection.sql("from duckdb_schemas() where schema_name = 'main_fairpremium'").fetchall():
            connection.execute("set search_path = 'main,main_fairpremium'")
        return connection.sql(sql).df()


def write_files(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder


def load(folder, database, *pairs):
    """The loader's report, and a function that gives the rows of a query on the raw schema."""
    loader, _ = prepare_loader(folder, None, list(pairs))
    loader.load(database)
    loader.refuse_wrong_data()

    def rows(sql):
        with duckdb.connect(database, read_only=True) as connection:
            return connection.execute("use raw").execute(sql).fetchall()

    return loader.report, rows


def skippable_marts(database, *absent_tables):
    """Row counts, after a plain dbt build, of the marts that a run would not build."""
    names = [name for table in absent_tables for name in marts_needing()[table]]
    return {name: len(query(database, f"from main.{name}")) for name in names}


@cache
def _facts(results):
    with open_published(results.out) as warehouse:
        return gather_facts(warehouse)


def answers_for(results, country):
    """By key, each answer's whole text if that country led."""
    with open_published(results.out) as warehouse:
        facts = _facts(results).about(country)
        return {answer.key: " ".join(answer[2:]) for answer in answer_all(warehouse, facts)}


def sql_recipe(table):
    """The manual's one query on a table."""
    queries = re.findall(r"```sql\n(.*?)```", (PROJECT_DIR / "docs" / "sql.md").read_text(), re.DOTALL)
    (recipe,) = [query for query in queries if table in query]
    return recipe
