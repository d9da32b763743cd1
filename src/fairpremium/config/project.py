"""Where the dbt project is, and what its files declare."""

import csv
import hashlib
import sys
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

import yaml

import fairpremium_udfs

_PACKAGED = Path(__file__).parents[1] / "dbt_project"
# A wheel carries the project inside the package; a checkout has it at the top level.
PROJECT_DIR = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).parents[3]
OWN_SCHEMA = "main_fairpremium"
# The comment by which the dbt project knows a table for its own.
OWN_MARK = "Built by fairpremium."
LIBRARIES = ("duckdb", "dbt-core", "dbt-duckdb", "numpy", "numba", "scipy", "pandas", "pyarrow")
# In the head of the manifest and the run results that the command keeps, by which it knows them for its own.
ARTIFACT_MARK = {"written_by": "fairpremium run"}


@cache
def read_yaml(relative_path: str) -> dict[str, Any]:
    text = (PROJECT_DIR / relative_path).read_text(encoding="utf-8")
    return yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def read_seed(name: str) -> list[dict[str, str]]:
    with (PROJECT_DIR / "seeds" / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@cache
def code_digest() -> str:
    """Of all that decides a result, wherever it is installed."""
    packages = [Path(__file__).parents[1], Path(fairpremium_udfs.__file__).parent]
    folders = [*packages, *(PROJECT_DIR / name for name in ("macros", "models", "seeds", "snapshots"))]
    files = [
        path
        for folder in folders
        for path in folder.rglob("*")
        if path.suffix in (".py", ".sql", ".csv", ".yml") and not (folder in packages and _PACKAGED in path.parents)
    ]
    contents = sorted(path.read_bytes().replace(b"\r\n", b"\n") for path in files)
    return hashlib.sha256(b"\0".join(contents)).hexdigest()


@cache
def engine_digest() -> str:
    """Of the code and what it runs on."""
    parts = [code_digest(), read_yaml("dbt_project.yml"), sys.version, *map(version, LIBRARIES)]
    return hashlib.sha256(repr(parts).encode()).hexdigest()
