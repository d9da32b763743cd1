"""Where the dbt project is, and what its files declare."""

import csv
from functools import cache
from pathlib import Path
from typing import Any

import yaml

_PACKAGED = Path(__file__).parents[1] / "dbt_project"
# A wheel carries the project inside the package; a checkout has it at the top level.
PROJECT_DIR = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).parents[3]
OWN_SCHEMA = "main_fairpremium"


@cache
def read_yaml(relative_path: str) -> dict[str, Any]:
    text = (PROJECT_DIR / relative_path).read_text(encoding="utf-8")
    return yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def read_seed(name: str) -> list[dict[str, str]]:
    with (PROJECT_DIR / "seeds" / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
