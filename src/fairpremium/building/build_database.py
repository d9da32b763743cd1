"""The database in which dbt builds. It lasts from run to run, so that the models can reuse their rows.

It is only a cache, and one that cannot serve is replaced. Its folder is its owner's alone.
"""

import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb

from fairpremium.building.dbt_process import DATABASE_NAME
from fairpremium.building.selection import empty_other_rooms
from fairpremium.config.catalog import marts
from fairpremium.config.project import engine_digest
from fairpremium.config.resources import Resources
from fairpremium.errors import InputError
from fairpremium.inputs.contract import raw_tables
from fairpremium.quoting import identifier, literal

FOLDER_NAME = "build"
OWNER_FOLDER = 0o700
LABEL = "made_by"
# Its name when it is attached.
BUILT = "built"
# macros/building/reused_table.sql keeps a table of this name beside each model that reuses its rows.
DIGESTS_SUFFIX = "__digests"
# DuckDB finds damage only in the blocks that it reads, which may be in the middle of a build.
DAMAGE = re.compile(r"Corrupt database|Could not read enough bytes|Serialization Error|INTERNAL Error|FATAL Error")
DAMAGED = "is damaged, or is open in another program"


def remove(path: Path) -> None:
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)


def _drop_all_but_reused(build: duckdb.DuckDBPyConnection) -> None:
    """So that no table of the last run can pass for one of this run, and its space is used again."""
    relations = build.execute(f"""
        with tables as (select schema_name, table_name from duckdb_tables() where table_name != '{LABEL}')
        select 'view', schema_name, view_name from duckdb_views() where not internal
        union all
        select 'table', * from tables
        where not ends_with(table_name, '{DIGESTS_SUFFIX}')
            and table_name || '{DIGESTS_SUFFIX}' not in (select table_name from tables)
    """).fetchall()
    drops = [f"drop {kind} {identifier(schema)}.{identifier(name)}" for kind, schema, name in relations]
    build.execute(";".join(["begin", *drops, "drop schema if exists raw cascade", "commit", "checkpoint"]))


class BuildDatabase:
    def __init__(self, state: Path) -> None:
        self.folder = state / FOLDER_NAME
        self.path = self.folder / DATABASE_NAME
        self.is_reused = False

    def _clear_for_reuse(self) -> str | None:
        """Returns what is wrong with it, if it cannot be reused."""
        if self.folder.is_symlink() or self.path.is_symlink():
            return "was not made by fairpremium"
        if not self.path.exists():
            return "is missing"
        try:
            self.folder.chmod(OWNER_FOLDER)
            for path in self.folder.iterdir():
                if path.name not in (DATABASE_NAME, f"{DATABASE_NAME}.wal"):
                    remove(path)
            with duckdb.connect(self.path) as build:
                if build.execute(f"from {LABEL}").fetchall() != [(engine_digest(),)]:
                    return "was made by another version"
                _drop_all_but_reused(build)
        except duckdb.CatalogException:
            return "was not made by fairpremium"
        except (duckdb.Error, OSError):
            return DAMAGED
        return None

    def start_afresh(self) -> None:
        self.is_reused = False
        try:
            remove(self.folder)
            self.folder.mkdir(OWNER_FOLDER)
        except OSError as error:
            raise InputError(
                f"{self.folder}: the build database cannot be replaced ({error.strerror}). It is only a cache, so "
                "delete this folder and run again."
            ) from error
        with duckdb.connect(self.path) as build:
            build.execute(f"create table {LABEL} as select ? as engine_digest", [engine_digest()])

    def prepare(self, has_last_run: bool) -> list[str]:
        """Returns a notice if it has to be built again, unless this is the output folder's first run."""
        if not (problem := self._clear_for_reuse()):
            self.is_reused = True
            return []
        is_expected = not has_last_run and not self.path.exists()
        self.start_afresh()
        return [] if is_expected else [self.notice(problem)]

    def notice(self, problem: str) -> str:
        return f"The build database in {self.folder} {problem}, so this run worked everything out afresh"

    def is_damaged(self, error: Exception) -> bool:
        return self.is_reused and bool(DAMAGE.search(str(error)))

    @contextmanager
    def to_publish(self, scratch: Path, resources: Resources) -> Iterator[duckdb.DuckDBPyConnection]:
        """The marts as they will be published. Whatever is written here leaves the build database as it is."""
        config = {"memory_limit": resources.memory, "temp_directory": str(scratch / "spilled")}
        with duckdb.connect(config={**config}) as copy:
            copy.execute(f"set enable_progress_bar = false; attach {literal(self.path)} as {BUILT} (read_only)")
            ((rooms,),) = copy.execute(f"select rooms from {BUILT}.main.run_info").fetchall()
            empty_other_rooms(copy, rooms.split(","))
            views = [f"create view {name} as from {BUILT}.main.{name}" for name in _unmade(copy)]
            views += [f"create view raw.{name} as from {BUILT}.raw.{name}" for name in raw_tables()]
            copy.execute(";".join(["begin", "create schema raw", *views, "commit"]))
            yield copy


def _unmade(copy: duckdb.DuckDBPyConnection) -> list[str]:
    made = copy.execute("show tables").fetchall()
    return [name for name in marts() if (name,) not in made]
