"""Damages each mart of a plain `dbt build` in turn, and asks whether a data test of that mart then fails.

The tests of later marts do not count: they would fail only because those marts were built before the damage.
"""

import json
import shutil
import tempfile
from pathlib import Path
from typing import NamedTuple

import duckdb

import fairpremium_udfs
from fairpremium.config.catalog import marts
from fairpremium.quoting import identifier

NUMBERS = ("double", "bigint", "integer")
FACTOR = 1000


class Outcome(NamedTuple):
    mart: str
    kind: str
    """`emptied`, `nulled` or `scaled`."""
    column: str
    is_caught: bool | None
    """None where this input leaves nothing to damage, as in a column of nulls or zeros."""


def compiled_tests(target):
    """By model, the SQL of each of its tests that fails a build."""
    found = {}
    for node in json.loads((target / "manifest.json").read_text())["nodes"].values():
        if node["resource_type"] == "test" and node["config"]["severity"].lower() == "error":
            (model,) = node["depends_on"]["nodes"]
            found.setdefault(model.split(".")[-1], {})[node["name"]] = node["compiled_code"]
    return found


def _mutations(mart):
    """A key is no figure, and damage to it would be too easy to catch."""
    yield "emptied", "", f"delete from main.{mart.name}"
    for column in (column for column in mart.columns if column.data_type in NUMBERS and column.name not in mart.key):
        name = identifier(column.name)
        yield "nulled", column.name, f"update main.{mart.name} set {name} = null where {name} is not null"
        yield "scaled", column.name, f"update main.{mart.name} set {name} = {name} * {FACTOR} where {name} != 0"


def fails(database, sql):
    try:
        return database.execute(f"select count(*) from (\n{sql}\n)").fetchall() != [(0,)]
    except (duckdb.OutOfRangeException, duckdb.ConversionException):
        return True


def mutate(built, is_wanted=lambda _: True):
    """`built` is the database, with dbt's `target` folder beside it. It is left as it is."""
    tests, outcomes = compiled_tests(built.parent / "target"), []
    with tempfile.TemporaryDirectory() as folder, duckdb.connect(shutil.copy(built, Path(folder))) as database:
        fairpremium_udfs.register(database)
        for mart in marts().values():
            assert not any(fails(database, sql) for sql in tests[mart.name].values()), mart.name
            for kind, column, damage in _mutations(mart):
                if not is_wanted(Outcome(mart.name, kind, column, None)):
                    continue
                database.begin()
                ((n_rows,),) = database.execute(damage).fetchall()
                is_caught = any(fails(database, sql) for sql in tests[mart.name].values()) if n_rows else None
                database.rollback()
                outcomes.append(Outcome(mart.name, kind, column, is_caught))
    return outcomes


def is_promised(outcome):
    """Whether it must always be caught."""
    return outcome.kind == "emptied" or outcome.mart == "member_bills" or marts()[outcome.mart].group == "premiums"


def share_caught(outcomes, kind):
    tried = [outcome.is_caught for outcome in outcomes if outcome.kind == kind and outcome.is_caught is not None]
    return sum(tried) / len(tried)
