"""fairpremium-run.json: it stands only beside one whole run, and says what that run was made from."""

import hashlib
import json
from collections.abc import Collection, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

from fairpremium.caching import checksum
from fairpremium.config.project import engine_digest
from fairpremium.errors import InputError
from fairpremium.publishing.dbt_artifacts import ARTIFACT_NAMES
from fairpremium.publishing.output_folder import RECORD_NAME, UNREADABLE, OutputFolder
from fairpremium.publishing.warehouse import WAREHOUSE_NAME
from fairpremium.records import Record

TEMPLATES = Path(__file__).parents[1] / "report" / "templates"


def _checksums(folder: Path, names: Collection[str]) -> dict[str, str]:
    with ThreadPoolExecutor(2) as pool:
        # The warehouse, which is the largest, is last by name.
        ordered = sorted(names, reverse=True)
        return dict(sorted(zip(ordered, pool.map(checksum, [folder / name for name in ordered]), strict=True)))


def fingerprint(inputs: Mapping[str, Path | None], choices: object) -> str:
    """Of all that decides what is published. Of an input without a path, only the name counts."""
    contents = {label: path and checksum(path) for label, path in inputs.items()}
    code = [engine_digest(), *map(checksum, sorted(filter(Path.is_file, TEMPLATES.iterdir())))]
    return hashlib.sha256(json.dumps([contents, choices, code], sort_keys=True).encode()).hexdigest()


def _artifact_checksums(output: OutputFolder) -> dict[str, str]:
    """They are no part of `files`, since a later run that fails replaces them."""
    return _checksums(output.path, [name for name in ARTIFACT_NAMES if (output.path / name).is_file()])


def earlier_losses(output: OutputFolder) -> Record:
    with suppress(*UNREADABLE):
        return dict(json.loads((output.path / RECORD_NAME).read_bytes())["losses"])
    return {}


def write_record(output: OutputFolder, made_from: str | None, summary: Record, losses: Record | None = None) -> None:
    names = [path.relative_to(output.staging).as_posix() for path in output.staging.rglob("*") if path.is_file()]
    record = {
        "files": _checksums(output.staging, names),
        "fingerprint": made_from,
        "summary": summary,
        "losses": losses or {},
        "dbt": _artifact_checksums(output),
    }
    (output.staging / RECORD_NAME).write_text(json.dumps(record, indent=1), encoding="utf-8")


def standing_run(output: OutputFolder, made_from: str | None, is_private: bool) -> Record | None:
    """The published run's record, if it was made from the same, is whole, and is as private as asked."""
    with suppress(*UNREADABLE, InputError):
        output.refuse_foreign([RECORD_NAME, WAREHOUSE_NAME])
        record = json.loads((output.path / RECORD_NAME).read_bytes())
        if not made_from or record["fingerprint"] != made_from or record["dbt"] != _artifact_checksums(output):
            return None
        modes = [(output.path / name).stat().st_mode for name in [*record["files"], *record["dbt"], RECORD_NAME]]
        is_exposed = is_private and any(mode & 0o077 for mode in modes)
        if not is_exposed and _checksums(output.path, record["files"]) == record["files"]:
            return record
    return None
