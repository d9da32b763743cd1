"""Which input tables and settings a model can read, from dbt's manifest."""

import json
import re
import tempfile
from functools import cache
from pathlib import Path
from typing import Any

from fairpremium.config.project import PROJECT_DIR

SETTING = re.compile(r"""assumption\(\s*['"](\w+)""")
# Such a line only asks for another node to be built first.
ORDER_ONLY = re.compile(r"^-- depends_on: .*'(\w+)'", re.MULTILINE)
# These decide whether and how a model is built, and not what it holds.
NO_INFLUENCE = {"only", "quotes_per_batch"}


@cache
def _parsed_manifest() -> dict[str, Any]:
    from dbt.cli.main import dbtRunner

    with tempfile.TemporaryDirectory() as folder:
        places = ["--project-dir", str(PROJECT_DIR), "--profiles-dir", str(PROJECT_DIR)]
        dbtRunner().invoke(["parse", "--quiet", *places, "--target-path", folder, "--log-path", folder])
        return json.loads(Path(folder, "manifest.json").read_bytes())


def reads_of(model: str, manifest: dict[str, Any] | None = None) -> tuple[set[str], set[str]]:
    """The input tables and the settings of the model and its ancestors. Without a manifest, the project is parsed."""
    manifest = manifest or _parsed_manifest()
    nodes = manifest["nodes"] | manifest["macros"]
    found, settings, waiting = set[str](), set[str](), [f"model.fairpremium.{model}"]
    while waiting:
        if (key := waiting.pop()) not in found and key in nodes:
            code = nodes[key].get("raw_code") or nodes[key].get("macro_sql", "")
            settings |= set(SETTING.findall(code))
            parents, first = nodes[key]["depends_on"], ORDER_ONLY.findall(code)
            waiting += parents["macros"] + [
                node for node in parents.get("nodes", []) if node.split(".")[-1] not in first
            ]
        found.add(key)
    return {key.split(".")[-1] for key in found if key.startswith("source.")}, settings - NO_INFLUENCE
