"""The published tables and their columns, as the dbt YAML describes them."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Any

from fairpremium.config.project import PROJECT_DIR, read_yaml

MARTS_DIR = "models/marts"


@dataclass(frozen=True)
class MartColumn:
    name: str
    data_type: str
    description: str


@dataclass(frozen=True)
class Mart:
    name: str
    group: str
    """Its room, which names the YAML file that describes it."""
    description: str
    columns: list[MartColumn]
    key: list[str]
    is_key_nullable: bool


def _grain(model: dict[str, Any]) -> dict[str, list[str]]:
    return next((test["grain"]["arguments"] for test in model["data_tests"] if "grain" in test), {})


@cache
def marts() -> dict[str, Mart]:
    text = (PROJECT_DIR / MARTS_DIR / "_columns.md").read_text(encoding="utf-8")
    blocks = dict(re.findall(r"\{% docs (\w+) %\}\s*(.*?)\s*\{% enddocs %\}", text, re.DOTALL))

    def described(node: dict[str, str]) -> str:
        return re.sub(r'\{\{ doc\("(\w+)"\) \}\}', lambda match: blocks[match[1]], node["description"])

    return {
        model["name"]: Mart(
            model["name"],
            path.stem.removeprefix("_"),
            described(model),
            [MartColumn(column["name"], column["data_type"], described(column)) for column in model["columns"]],
            _grain(model).get("columns", []),
            "nullable" in _grain(model),
        )
        for path in sorted((PROJECT_DIR / MARTS_DIR).glob("*/*.yml"))
        for model in read_yaml(str(path)).get("models", [])
    }
