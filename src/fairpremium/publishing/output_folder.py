"""The output folder: one run at a time, whole files only, and nothing touched that we did not write.

Work happens in a scratch folder under `.fairpremium`. To publish, a run records what it is about to move,
then renames each finished file into place. If it is killed between two renames, the next run completes them.
The run's record goes first and comes last, so it stands only beside one whole run.
"""

import json
import os
import shutil
import signal
import tempfile
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from fairpremium.caching import checksum
from fairpremium.config.addresses import refuse_address, refuse_question_mark
from fairpremium.errors import FairpremiumError, InputError
from fairpremium.publishing.access import OWNER_FILE, give_access, least_open
from fairpremium.publishing.warehouse import WAREHOUSE_NAME, no_writer

STATE_FOLDER = ".fairpremium"
SCRATCH_PREFIX = "run-"
RECORD_NAME = "fairpremium-run.json"
REPORT_NAME = "report.html"
RESULT_NAMES = ("expectations/results.md", "expectations/results.json")
# What reading a JSON file of ours raises if it is absent, damaged or someone else's.
UNREADABLE = (OSError, ValueError, KeyError, TypeError, AttributeError)


def _flush(path: Path) -> None:
    with path.open("rb+") as file:
        os.fsync(file.fileno())


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Only the main thread is interrupted, and only it may set handlers. One set outside Python is left alone."""
    is_main = threading.current_thread() is threading.main_thread()
    numbers = [number for number in (signal.SIGINT, signal.SIGTERM) if is_main and signal.getsignal(number) is not None]
    handlers = {number: signal.signal(number, signal.SIG_IGN) for number in numbers}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)


class OutputFolder:
    def __init__(self, path: Path, scratch: Path) -> None:
        self.path, self.scratch = path, scratch
        self.state = path / STATE_FOLDER
        self.staging = scratch / "staging"
        """Files written here are what `publish` moves into place."""
        self._ledger = self.state / "written.json"
        self._pending = self.state / "pending"
        self._adopted: dict[str, str] = {}

    def _written(self) -> dict[str, list[str]]:
        """Each file's checksums: as last published, and as about to be. The record stands in for a lost ledger."""
        written: dict[str, list[str]] = {}
        with suppress(*UNREADABLE):
            record = self.path / RECORD_NAME
            written = {name: [sha] for name, sha in json.loads(record.read_bytes())["files"].items()}
            written = written | {RECORD_NAME: [checksum(record)]} if WAREHOUSE_NAME in written else {}
        with suppress(*UNREADABLE):
            written |= {name: list(shas) for name, shas in json.loads(self._ledger.read_bytes()).items()}
        return written | {name: [sha] for name, sha in self._adopted.items()}

    def adopt(self, name: str) -> None:
        """Lets this run replace a file of the user's whose contents it has taken over, such as a restored backup."""
        if (self.path / name).is_file():
            self._adopted[name] = checksum(self.path / name)

    def refuse_foreign(self, names: Iterable[str]) -> None:
        written = self._written()
        for name in names:
            target = self.path / name
            log = target.with_name(f"{target.name}.wal")
            if log.exists():
                problem = f"{log}: another program has unsaved changes to {name}"
            elif target.parent.exists() and not target.parent.is_dir():
                problem = f"{target.parent}: a file stands where a folder must go"
            elif target.parent.exists() and not os.access(target.parent, os.W_OK | os.X_OK):
                raise InputError(f"{target.parent}: this folder cannot be written to. Allow it, or choose another.")
            elif os.path.lexists(target) and not (target.is_file() and checksum(target) in written.get(name, ())):
                origin = "changed since fairpremium wrote it" if name in written else "not written by fairpremium"
                problem = f"{target}: {origin}"
            else:
                continue
            raise InputError(f"{problem}, so it is left alone. Move it away, or choose another folder.")

    def publish(self, is_private: bool = False, sources: Iterable[Path] = ()) -> list[Path]:
        """Returns the files, in their places. A new one is no more open than the sources."""
        files = [path for path in self.staging.rglob("*") if path.is_file()]
        names = [path.relative_to(self.staging).as_posix() for path in files]
        self.refuse_foreign(names)
        written = self._written()
        targets = [self.path / name for name in names]
        model = least_open([*targets, *sources])
        for name, path in zip(names, files, strict=True):
            _flush(path)
            target = self.path / name
            target.parent.mkdir(exist_ok=True)
            written[name] = [checksum(file) for file in (target, path) if file.exists()]
            if is_private:
                path.chmod(OWNER_FILE)
            else:
                give_access(path, target, model)
        draft = self.scratch / self._ledger.name
        draft.write_text(json.dumps(written, indent=1), encoding="utf-8")
        _flush(draft)
        with _uninterrupted(), self._no_writer(names):
            draft.replace(self._ledger)
            self.staging.rename(self._pending)
            self._move_pending()
        self.staging.mkdir()
        return targets

    def _no_writer(self, names: Iterable[str]) -> AbstractContextManager[None]:
        return no_writer(self.path) if WAREHOUSE_NAME in names else nullcontext()

    def _move_pending(self) -> None:
        try:
            if (self._pending / RECORD_NAME).exists():
                (self.path / RECORD_NAME).unlink(missing_ok=True)
            for path in sorted(self._pending.rglob("*"), key=lambda path: (path.name == RECORD_NAME, path)):
                if path.is_file():
                    target = self.path / path.relative_to(self._pending)
                    target.parent.mkdir(exist_ok=True)
                    path.replace(target)
        except OSError as error:
            raise FairpremiumError(
                f"{error}. Only some of the new files are in place, so {self.path} now mixes two runs. "
                "Correct the cause and run again, which first moves the rest."
            ) from error
        shutil.rmtree(self._pending)

    def recover(self) -> None:
        if self._pending.exists():
            waiting = [path for path in self._pending.rglob("*") if path.is_file()]
            self.refuse_foreign(names := [path.relative_to(self._pending).as_posix() for path in waiting])
            with self._no_writer(names):
                self._move_pending()
        for leftover in self.state.glob(f"{SCRATCH_PREFIX}*"):
            if leftover != self.scratch:
                shutil.rmtree(leftover, ignore_errors=True)


@contextmanager
def open_output(path: Path, on_wait: Callable[[str], None]) -> Iterator[OutputFolder]:
    refuse_address(path, "The output folder")
    refuse_question_mark(path, "--out")
    # Resolved, because from Python 3.12 tempfile tidies a `..` away, and the scratch folder must be recognised.
    state = path.resolve() / STATE_FOLDER
    try:
        state.mkdir(parents=True, exist_ok=True)
    except (FileExistsError, NotADirectoryError, PermissionError) as error:
        raise InputError(
            f"{path}: cannot be the output folder ({error.strerror}). Choose another with --out."
        ) from error
    lock = FileLock(state / "lock")
    try:
        lock.acquire(timeout=0)
    except Timeout:
        on_wait(f"Waiting for another run on {path} to finish")
        lock.acquire()
    try:
        with tempfile.TemporaryDirectory(prefix=SCRATCH_PREFIX, dir=state, ignore_cleanup_errors=True) as scratch:
            output = OutputFolder(state.parent, Path(scratch))
            output.recover()
            output.staging.mkdir()
            yield output
    finally:
        lock.release()
