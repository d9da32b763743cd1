"""`fairpremium load`: a database for running dbt by hand."""

import json
import shlex
from collections.abc import Callable, Mapping
from pathlib import Path

import duckdb

from fairpremium.building.dbt_process import DATABASE_NAME
from fairpremium.config.addresses import refuse_address, refuse_question_mark
from fairpremium.config.assumptions import Value, changed
from fairpremium.config.project import PROJECT_DIR
from fairpremium.errors import InputError
from fairpremium.inputs.contract import raw_tables
from fairpremium.inputs.loader import Loader
from fairpremium.publishing.access import give_access, least_open
from fairpremium.quoting import literal
from fairpremium.scratch import Scratch

RESERVED_NAMES = ("raw", "temp", "system", "main", "main_fairpremium")


def _refuse_foreign(database: Path) -> None:
    try:
        with duckdb.connect(database, read_only=True) as connection:
            connection.execute("from raw.input_files limit 0").fetchall()
    except duckdb.Error as error:
        problem = "open in another program" if "lock" in str(error).lower() else "not made by `fairpremium load`"
        raise InputError(f"{database}: {problem}, so it is left alone. Name another with --database.") from error


def fill_raw_schema(loader: Loader, database: Path, on_table: Callable[[str], None]) -> None:
    """Replaces our tables of the raw schema in one transaction, and leaves all else in the database."""
    refuse_address(database, "--database")
    refuse_question_mark(database, "--database")
    if database.name.partition(".")[0].lower() in RESERVED_NAMES:
        raise InputError(f"{database}: DuckDB would take this name for a schema's. Name another with --database.")
    if database.exists():
        _refuse_foreign(database)
    database.parent.mkdir(parents=True, exist_ok=True)
    with Scratch(database.parent) as scratch:
        fresh = scratch / DATABASE_NAME
        loader.load(fresh, on_table)
        loader.refuse_wrong_data()
        if not database.exists():
            give_access(fresh, database, least_open(loader.folder.originals()))
            fresh.rename(database)
            return
        with duckdb.connect(database) as connection:
            connection.execute(f"attach {literal(fresh)} as freshly_loaded (read_only)")
            connection.begin()
            for name in raw_tables():
                connection.execute(f"create or replace table raw.{name} as from freshly_loaded.raw.{name}")
            connection.commit()


def dbt_line(database: Path, assumptions: Mapping[str, Value]) -> str:
    words = ["dbt", "build"]
    if Path.cwd() != PROJECT_DIR:
        work = database.absolute().parent
        words += ["--project-dir", str(PROJECT_DIR), "--profiles-dir", str(PROJECT_DIR)]
        words += ["--target-path", str(work / "target"), "--log-path", str(work / "logs")]
    if changed(assumptions):
        words += ["--vars", json.dumps(changed(assumptions))]
    is_default = Path.cwd() == PROJECT_DIR and database == Path(DATABASE_NAME)
    return ("" if is_default else f"FAIRPREMIUM_DATABASE={shlex.quote(str(database.absolute()))} ") + shlex.join(words)
