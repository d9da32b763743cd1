"""The published tables and their columns, as the dbt YAML describes them."""

import re
from dataclasses import dataclass
from functools import cache

from fairpremium.project import PROJECT_DIR, read_yaml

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
    description: str
    columns: list[MartColumn]


@cache
def marts() -> dict[str, Mart]:
    text = (PROJECT_DIR / MARTS_DIR / "_columns.md").read_text(encoding="utf-8")
    blocks = dict(re.findall(r"\{% docs (\w+) %\}\s*(.*?)\s*\{% enddocs %\}", text, re.DOTALL))

    def described(node: dict[str, str]) -> str:
        return re.sub(r'\{\{ doc\("(\w+)"\) \}\}', lambda match: blocks[match[1]], node["description"])

    return {
        model["name"]: Mart(
            model["name"],
            path.parent.name,
            described(model),
            [MartColumn(column["name"], column["data_type"], described(column)) for column in model["columns"]],
        )
        for path in sorted((PROJECT_DIR / MARTS_DIR).glob("*/*.yml"))
        for model in read_yaml(str(path))["models"]
    }
