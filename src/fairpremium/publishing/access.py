"""Who may read what we publish. A watch list can start a run on a bank, so no new file is more open than the last."""

import os
import stat
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

OWNER_FILE = 0o600
ACL = "system.posix_acl_access"
AUDIENCES = {1: "a group", 2: "every user of this machine"}


def _mode(path: Path) -> int:
    return stat.S_IMODE(path.stat().st_mode)


def keep_access(replaced: Path, draft: Path) -> None:
    """The mode, with the group and the access list that give it its meaning."""
    mode, group = _mode(replaced), replaced.stat().st_gid
    try:
        if draft.stat().st_gid != group:
            os.chown(draft, -1, group)
    except OSError:
        draft.chmod(mode & ~stat.S_IRWXG)
        return
    if hasattr(os, "getxattr"):
        with suppress(OSError):
            os.removexattr(draft, ACL)
        with suppress(OSError):
            os.setxattr(draft, ACL, os.getxattr(replaced, ACL))
    draft.chmod(mode)


def least_open(paths: Iterable[Path]) -> Path | None:
    return min(filter(Path.exists, paths), key=lambda path: (_mode(path) & 0o077).bit_count(), default=None)


def give_access(draft: Path, target: Path, model: Path | None) -> None:
    """That of the file that it replaces. A new file is no more open than the model."""
    if target.exists():
        keep_access(target, draft)
    elif model and _mode(model) & 0o044 != 0o044:
        usual = _mode(draft)
        keep_access(model, draft)
        draft.chmod(_mode(draft) & usual | OWNER_FILE)


def _reach(path: Path) -> int:
    """0 if only its owner can read it, 1 if a group can, and 2 if anyone can. The folders above it count."""
    path = path.resolve()
    rights = [_mode(path) >> 2, *map(_mode, path.parents)]
    return min(2 if bits & stat.S_IXOTH else 1 if bits & stat.S_IXGRP else 0 for bits in rights)


def exposure_warnings(inputs: Iterable[Path], outputs: Iterable[Path]) -> list[str]:
    if os.name != "posix":
        return []
    guarded, exposed = min(inputs, key=_reach, default=None), max(outputs, key=_reach)
    if guarded is None or _reach(exposed) <= _reach(guarded):
        return []
    return [
        f"{AUDIENCES[_reach(exposed)]} can read {exposed}, but not the input {guarded.name}. "
        "To keep the results to yourself, run with --private"
    ]
