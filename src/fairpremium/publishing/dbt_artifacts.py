"""dbt's own account of the last build, kept in the output folder whether or not the build passed."""

import json
import shutil
from pathlib import Path

from fairpremium.config.project import ARTIFACT_MARK
from fairpremium.publishing.access import OWNER_FILE, give_access, least_open
from fairpremium.publishing.output_folder import OutputFolder
from fairpremium.publishing.warehouse import WAREHOUSE_NAME

ARTIFACT_NAMES = ("dbt/manifest.json", "dbt/run_results.json")
HEAD_BYTES = 4096


def _is_foreign(path: Path) -> bool:
    if not path.exists():
        return False
    with path.open("rb") as file:
        return json.dumps(ARTIFACT_MARK).encode() not in file.read(HEAD_BYTES)


def keep_artifacts(output: OutputFolder, is_private: bool) -> list[str]:
    """Returns a notice if they cannot be kept, which is no reason to withhold the results."""
    targets = [output.path / name for name in ARTIFACT_NAMES]
    try:
        if foreign := list(filter(_is_foreign, targets)):
            return [f"{foreign[0]} is not this command's, so dbt's files are not kept. Move it away to have them"]
        for target in targets:
            # A build that could not start has no results, and an earlier build's must not pass for them.
            if not (draft := output.scratch / "target" / target.name).exists():
                target.unlink(missing_ok=True)
                continue
            target.parent.mkdir(exist_ok=True)
            if is_private:
                draft.chmod(OWNER_FILE)
            else:
                give_access(draft, target, least_open([output.path / WAREHOUSE_NAME]))
            shutil.move(draft, target)
    except OSError as error:
        return [f"dbt's files cannot be kept in {targets[0].parent} ({error.strerror})"]
    return []
