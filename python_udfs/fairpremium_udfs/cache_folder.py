"""Where things that are slow to make are kept between runs. Any of it may be deleted."""

import atexit
import os
import shutil
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path


def _is_ours(folder: Path) -> bool:
    """Code is loaded from here, so nobody else may be able to write to it."""
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    tempfile.TemporaryFile(dir=folder).close()
    found = folder.lstat()
    return not hasattr(os, "getuid") or (found.st_uid == os.getuid() and not found.st_mode & 0o022)


@cache
def cache_folder() -> Path:
    """FAIRPREMIUM_CACHE, the user's cache, or in a container without a home, a folder among the temporary files."""
    home = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")  # noqa: PTH111
    temporary = Path(tempfile.gettempdir(), f"fairpremium-cache-{os.getuid() if hasattr(os, 'getuid') else 0}")
    chosen = os.environ.get("FAIRPREMIUM_CACHE")
    at_home = Path(home, "fairpremium") if Path(home).is_absolute() and Path(home).parent.is_dir() else None
    for folder in filter(None, [Path(chosen).absolute() if chosen else None, at_home, temporary]):
        with suppress(OSError):
            if _is_ours(folder):
                return folder
    fleeting = tempfile.mkdtemp(prefix="fairpremium-cache-")
    atexit.register(shutil.rmtree, fleeting, ignore_errors=True)
    return Path(fleeting)
