"""Which files are data, and the format of each."""

import re
from pathlib import Path

from fairpremium.config.settings import SourceSettings
from fairpremium.errors import InputError
from fairpremium.inputs.contract import simplify
from fairpremium.inputs.formats import limits
from fairpremium.inputs.formats.json_files import JsonSheet
from fairpremium.inputs.formats.parquet_files import ParquetSheet
from fairpremium.inputs.formats.sheets import Sheet
from fairpremium.inputs.formats.statistics_files import SAS_START, STATA_START, StatisticsSheet
from fairpremium.inputs.formats.text_files import TextSheet
from fairpremium.inputs.formats.workbooks import open_workbook

_TEXT = r"(\.(csv|tsv|tab|txt|psv|json|jsonl|ndjson))"
DATA_SUFFIX = re.compile(
    rf"{_TEXT}+(\.gz|\.zip)?$|(\.(parquet|pq|xlsx|xlsm|xls|dta|sas7bdat))(\.zip)?$|\.(gz|zip)$", re.IGNORECASE
)
JSON_SUFFIX = re.compile(r"\.(nd)?jsonl?(\.gz)?$", re.IGNORECASE)
JSON_START = re.compile(rb'(\[\s*)?\{\s*"')
# These often lie beside what was unpacked or converted from them.
ORIGINALS = (".zip", ".dta", ".sas7bdat")
BESIDE_DATA = (".do", ".sas", ".r", ".py", ".ipynb", ".sql", ".sh", ".md", ".log", ".yml", ".yaml", ".bak", ".old")


def title_of(path: Path) -> str:
    return DATA_SUFFIX.sub("", path.name)


def has_data_name(path: Path) -> bool:
    is_scratch = path.name.startswith((".", "~$")) or simplify(title_of(path)) in ("readme", "license", "notes")
    return not is_scratch and DATA_SUFFIX.search(path.name) is not None


def is_data(path: Path) -> bool:
    return has_data_name(path) and path.is_file()


def is_zip(path: Path) -> bool:
    return path.suffix.lower() == ".zip" and path.is_file()


def without_originals(paths: list[Path]) -> list[Path]:
    """Of one name, a plain file or a folder is read rather than a Stata or SAS file, and those rather than a zip."""

    def rank(path: Path) -> int:
        return (path.suffix.lower() in ORIGINALS) + is_zip(path)

    best = {(path.parent, title_of(path).casefold()): rank(path) for path in sorted(paths, key=rank, reverse=True)}
    return [path for path in paths if rank(path) == best[path.parent, title_of(path).casefold()]]


def open_sheets(path: Path, label: str, settings: SourceSettings) -> list[Sheet]:
    """The format comes from the first bytes, since exports are often misnamed."""
    title, suffix = title_of(Path(label)), path.suffix.lower()
    try:
        limits.FILE_BYTES.enforce(path.stat().st_size, label)
        with path.open("rb") as file:
            start = file.read(64)
    except OSError as error:
        raise InputError(f"{label}: {error.strerror}. Close it elsewhere and check its permissions.") from error
    is_gzip = start[:2] == b"\x1f\x8b"
    if start[:4] in (b"PK\x03\x04", b"\xd0\xcf\x11\xe0"):
        return open_workbook(path, label)
    if start[:4] == b"PAR1":
        return [ParquetSheet(path, label, title)]
    if (is_stata := bool(STATA_START.match(start))) or SAS_START.match(start):
        return [StatisticsSheet(path, label, title, is_stata, settings.encoding)]
    if suffix in (".dta", ".sas7bdat") and b"\0" in start:
        raise InputError(f"{label}: not a readable Stata or SAS file. Save it again, or as CSV.")
    if JSON_SUFFIX.search(path.name) or JSON_START.match(start.lstrip(b"\xef\xbb\xbf \t\r\n")):
        return [JsonSheet(path, label, title, is_gzip)]
    return [TextSheet(path, label, title, settings.encoding, is_gzip, settings.separator)]
