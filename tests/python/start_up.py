"""What every process does once, and warm_python does for all of them. Nothing of a library is replaced."""

import importlib
import os
import runpy
import tempfile
import warnings
from pathlib import Path
from unittest import mock

LIBRARIES = (
    "dbt.cli.main dbt.adapters.duckdb great_expectations altair pandas pyarrow.compute pyarrow.parquet duckdb numba "
    "scipy.optimize scipy.special pycountry typer rich.console filelock agate psycopg fairpremium_udfs.registry "
    "fairpremium_udfs.specifications fairpremium.cli fairpremium.pipeline fairpremium.inputs.loader"
)
TOY_PROJECT = {
    "dbt_project.yml": "{name: toy, profile: toy, flags: {send_anonymous_usage_stats: false}}",
    "profiles.yml": "toy: {target: toy, outputs: {toy: {type: duckdb, path: ':memory:'}}}",
    "models/one.sql": "select 1 as n",
    "models/one.yml": "models: [{name: one, columns: [{name: n, data_tests: [not_null]}]}]",
    "seeds/two.csv": "n\n2",
}


def _build_a_toy_project():
    """dbt writes the code of its classes when it first uses each."""
    from dbt.adapters.duckdb import DuckDBConnectionManager
    from dbt.cli.main import dbtRunner

    with tempfile.TemporaryDirectory() as folder:
        for name, text in TOY_PROJECT.items():
            Path(folder, name).parent.mkdir(exist_ok=True)
            Path(folder, name).write_text(text)
        places = ["--project-dir", folder, "--profiles-dir", folder]
        # The static parser starts a pool of threads, for which a fork would wait for ever.
        outcome = dbtRunner().invoke(
            ["build", "--no-static-parser", *places, "--log-level", "none", "--log-level-file", "none"]
        )
        assert outcome.success, outcome.exception
        DuckDBConnectionManager.close_all_connections()


def _read_the_project():
    from fairpremium.config.catalog import marts
    from fairpremium.config.project import engine_digest
    from fairpremium.report import REPORT_NAME, figures, pages

    marts()
    engine_digest()
    figures.picked_specs()
    pages.template(REPORT_NAME)


def start_up():
    # On one thread, since a fork would inherit the kernels' pool without its threads.
    with warnings.catch_warnings(action="ignore"), mock.patch.dict(os.environ, FAIRPREMIUM_THREADS="1"):
        for name in LIBRARIES.split():
            importlib.import_module(name)
        runpy.run_module("fairpremium_udfs.warm_up", run_name="__main__")
        _read_the_project()
        _build_a_toy_project()
