"""Files that a run keeps for the next one, and how it knows a file again."""

import hashlib
import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from fairpremium_udfs.cache_folder import cache_folder


def checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def cache_path(name: str, *depends_on: object) -> Path:
    return cache_folder() / f"{hashlib.sha256(repr(depends_on).encode()).hexdigest()[:16]}-{name}"


def store(path: Path, content: bytes) -> None:
    """Whole or not at all. A cache that cannot be written is only slower."""
    draft = path.with_name(f"{path.name}.{os.urandom(6).hex()}")
    with suppress(OSError):
        try:
            draft.write_bytes(content)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)


def cached_text(path: Path, make: Callable[[], str]) -> str:
    with suppress(OSError, UnicodeError):
        return path.read_text(encoding="utf-8")
    store(path, (text := make()).encode())
    return text
