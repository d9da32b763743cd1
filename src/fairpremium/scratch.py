"""Folders for a run's working files, which are as confidential as its input.

A process that is killed cannot remove its own, so each holds a lock on its folder, and whoever next makes one in the
same place removes those that nobody holds.
"""

import os
import shutil
import tempfile
from contextlib import suppress
from pathlib import Path

from filelock import FileLock

PREFIX = ".fairpremium-work-"
LOCK_NAME, MARK_NAME = ".lock", ".locked"


def remove_leftovers(parent: Path | None = None) -> None:
    for folder in (parent or Path(tempfile.gettempdir())).glob(f"{PREFIX}*"):
        # A lock that is held raises Timeout, which is an OSError.
        with suppress(OSError):
            is_ours = not folder.is_symlink() and (not hasattr(os, "getuid") or folder.stat().st_uid == os.getuid())
            if is_ours and (folder / MARK_NAME).exists():
                FileLock(folder / LOCK_NAME).acquire(timeout=0).lock.release()
                shutil.rmtree(folder, ignore_errors=True)


class Scratch:
    """For the owner alone, under `parent` or among the temporary files."""

    def __init__(self, parent: Path | None = None) -> None:
        remove_leftovers(parent)
        self.path = Path(tempfile.mkdtemp(prefix=PREFIX, dir=parent))
        self._lock = FileLock(self.path / LOCK_NAME, thread_local=False)
        self._lock.acquire()
        # Only now, so that a folder is never taken for a leftover before its lock is held.
        (self.path / MARK_NAME).touch()

    def remove(self) -> None:
        self._lock.release()
        shutil.rmtree(self.path, ignore_errors=True)

    def __enter__(self) -> Path:
        return self.path

    def __exit__(self, *_: object) -> None:
        self.remove()
