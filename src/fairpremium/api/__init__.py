"""fairpremium from Python: folders or data frames in, data frames out."""

import os
import shutil
import weakref
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from fairpremium import pipeline
from fairpremium.api.frames import write_frames
from fairpremium.api.results import Results
from fairpremium.config.resources import Resources
from fairpremium.config.settings import as_input
from fairpremium.errors import FairpremiumError, InputError, as_failure
from fairpremium.scratch import Scratch
from fairpremium.terminal.console import Progress

Folder = str | os.PathLike[str]


def open_results(out: Folder) -> Results:
    """What an earlier run published in a folder."""
    return Results(Path(out))


def _as_text(value: object) -> str:
    return "off" if value is False else ",".join(map(str, value)) if isinstance(value, list | tuple) else str(value)


def run(
    source: Folder | Mapping[str, pd.DataFrame],
    out: Folder | None = None,
    preset: str | None = None,
    assumptions: Mapping[str, object] | None = None,
    *,
    settings: Mapping[str, Any] | None = None,
    threads: int | None = None,
    memory_limit: str | None = None,
    verbose: bool = False,
    private: bool = False,
    only: str | Sequence[str] = (),
    force: bool = False,
    full_refresh: bool = False,
    schema: str | None = None,
) -> Results:
    """Load, build, test and publish, as `fairpremium run` does.

    `source` is a folder, a workbook, a DuckDB file, a PostgreSQL address, or a frame for each input table, for which
    `settings` stands for fairpremium.yml.
    Without `out`, the results are in a temporary folder for as long as they are held. Wrong input raises InputError
    and a failed check BuildError; earlier results are then left whole. With `private`, only you can read them.
    `only` names the rooms to build; the tables of all others are then empty. `force`, `full_refresh` and `schema`
    are the flags of those names.
    """
    if not isinstance(source, str | os.PathLike | Mapping):
        raise InputError("Give a folder, or frames by table as in {'balance_sheets': frame}.")
    if settings and not isinstance(source, Mapping):
        raise InputError("`settings` is for data frames. A folder's are in its fairpremium.yml.")
    pairs = [f"{name}={_as_text(value)}" for name, value in (assumptions or {}).items()]
    rooms = [only] if isinstance(only, str) else list(only or ())
    scratch, results = Scratch(), None
    work, is_frames = scratch.path, isinstance(source, Mapping)
    try:
        folder = as_input(
            write_frames(source, settings or {}, work / "input") if isinstance(source, Mapping) else source
        )
        target = work / "out" if out is None else Path(out)
        request = pipeline.Request(
            folder,
            target,
            preset,
            pairs,
            Resources(threads, memory_limit),
            private,
            is_frames,
            rooms,
            force,
            full_refresh,
            schema,
        )
        with Progress(is_quiet=not verbose) as progress:
            summary = pipeline.run(request, progress)
        results = Results(target, summary)
    except InputError as error:
        raise InputError(
            str(error).replace("--set:", "assumptions:").replace("--preset:", "preset:").replace("--only: ", "")
        ) from None
    except FairpremiumError:
        raise
    except Exception as error:
        raise as_failure(error) from error
    finally:
        if results is None or out is not None:
            scratch.remove()
        else:
            shutil.rmtree(work / "input", ignore_errors=True)
            weakref.finalize(results, scratch.remove)
    return results
