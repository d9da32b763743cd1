"""Zip files, unpacked into a private folder that lasts as long as they are read."""

import shutil
import weakref
import zipfile
import zlib
from collections.abc import Callable
from lzma import LZMAError
from pathlib import Path

from fairpremium.errors import InputError
from fairpremium.inputs.formats import limits
from fairpremium.inputs.formats.text_files import SMALL_UNPACKED_BYTES
from fairpremium.scratch import Scratch


def _parts(member: zipfile.ZipInfo) -> list[str]:
    """No name leads out of the folder."""
    return [part for part in member.filename.replace("\\", "/").replace(":", "_").split("/") if part.strip(".")]


class Archive:
    def __init__(self, path: Path, label: str, is_wanted: Callable[[Path], bool]) -> None:
        self.path, self.label, scratch = path, label, Scratch()
        weakref.finalize(self, scratch.remove)
        self.folder = scratch.path / "files"
        try:
            with zipfile.ZipFile(path) as archive:
                self.files = sorted(self._unpack(archive, is_wanted))
        except (zipfile.BadZipFile, zlib.error, LZMAError, EOFError, RuntimeError, ValueError, OSError) as error:
            cause = (
                error.strerror if isinstance(error, OSError) and error.strerror else str(error).split(" <ZipInfo")[0]
            )
            raise InputError(
                f"{label}: cannot be unpacked ({cause}). Remove any password, fetch it again, or unpack it yourself."
            ) from error
        if not self.files:
            raise InputError(f"{label}: it holds no file of a kind that is read. Unpack it, and save the data as CSV.")

    def _unpack(self, archive: zipfile.ZipFile, is_wanted: Callable[[Path], bool]) -> list[Path]:
        """Python reads no more of a file than its stated size, so the limits can be checked first."""
        named = [
            (self.folder.joinpath(*_parts(member)), member) for member in archive.infolist() if not member.is_dir()
        ]
        members = [(target, member) for target, member in named if is_wanted(target)]
        limits.ZIP_FILES.enforce(len(members), self.label)
        limits.FILE_BYTES.enforce(total := sum(member.file_size for _, member in members), self.label)
        if total > SMALL_UNPACKED_BYTES:
            limits.GZIP_RATIO.enforce(total / self.path.stat().st_size, self.label)
        for target, member in members:
            target.parent.mkdir(parents=True, exist_ok=True)
            with archive.open(member) as packed, target.open("xb") as unpacked:
                shutil.copyfileobj(packed, unpacked)
        return [target for target, _ in members]
