"""Files that a run keeps for the next one, and how it knows a file again."""

import hashlib
import os
import time
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from fairpremium_udfs.cache_folder import cache_folder

# A file system's clock may be this coarse, so a file that changed later could change again unseen.
SETTLED_SECONDS = 2


@lru_cache(4096)
def _checksum(path: Path, *_state: int) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def file_state(path: Path) -> tuple[int, ...]:
    """It differs after any write, even one that puts the old bytes and date back."""
    found = path.stat()
    return found.st_dev, found.st_ino, found.st_size, found.st_mtime_ns, found.st_ctime_ns


def checksum(path: Path) -> str:
    """A run asks several times, and reads the file again only if it may have changed."""
    found = path.stat()
    if time.time() - max(found.st_mtime, found.st_ctime) < SETTLED_SECONDS:
        return _checksum.__wrapped__(path)
    return _checksum(path, *file_state(path))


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


def cached_bytes(path: Path, make: Callable[[], bytes]) -> bytes:
    """zlib's checksum tells a damaged copy, which is made again."""
    with suppress(OSError, zlib.error):
        return zlib.decompress(path.read_bytes())
    store(path, zlib.compress(content := make(), 1))
    return content


def cached_text(path: Path, make: Callable[[], str]) -> str:
    """Under another name than `path`, where earlier releases keep the text with no checksum."""
    return cached_bytes(path.with_name(f"{path.name}.zlib"), lambda: make().encode()).decode()
