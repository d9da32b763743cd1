"""dbt's parse of the project, kept between runs. dbt's own partial parse would cost each run a second dbt command."""

import hashlib
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import fields
from importlib.metadata import version
from pathlib import Path
from typing import Any

from fairpremium.building.dbt_versions import may_take
from fairpremium.caching import cache_path, store

PARSED_FOLDERS = ("macros", "models", "seeds", "snapshots", "tests/data")
PARSED_FILES = ("dbt_project.yml", "profiles.yml", *(f"{folder}/**/*" for folder in PARSED_FOLDERS))
PARSERS = ("dbt-core", "dbt-common", "dbt-adapters", "dbt-duckdb")


def _fingerprint(project: Path) -> bytes:
    files = sorted(path for pattern in PARSED_FILES for path in project.glob(pattern) if path.is_file())
    contents = [(str(path), path.read_bytes()) for path in files]
    return hashlib.sha256(repr([sys.version, *map(version, PARSERS), contents]).encode()).digest()


def kept_manifest(project: Path, parse: Callable[[], Any]) -> Any:
    """The last run's manifest, unless a file of the project or dbt itself has changed since."""
    if not may_take("kept_manifest"):
        return parse()
    from dbt.contracts.graph.manifest import Manifest

    path, fingerprint = cache_path("manifest", project, sys.prefix), _fingerprint(project)
    # A damaged pickle can raise anything.
    with suppress(Exception), path.open("rb") as kept:
        if kept.read(len(fingerprint)) == fingerprint:
            return Manifest(**pickle.load(kept))
    manifest = parse()
    if _fingerprint(project) == fingerprint:
        # By name, because a Manifest pickles its fields in another order than it takes them.
        parts = {part.name: getattr(manifest, part.name) for part in fields(manifest) if not part.name.startswith("_")}
        store(path, fingerprint + pickle.dumps(parts))
    return manifest
