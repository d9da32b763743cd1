"""The example inputs."""

import shutil
from pathlib import Path

from fairpremium.errors import InputError

NAMES = ("simulated", "taiwan")
DEFAULT_BANKS, DEFAULT_YEARS, DEFAULT_SEED = 144, 8, 1
DEFAULT_MEMBERS = 2100


def write_example(
    name: str,
    folder: Path,
    banks: int | None = None,
    years: int = DEFAULT_YEARS,
    seed: int = DEFAULT_SEED,
    members: int | None = None,
) -> None:
    """A number of `banks` is all that there are, unless `members` asks for unlisted ones besides."""
    if name not in NAMES:
        raise InputError(f"There is no example {name!r}. Choose {' or '.join(NAMES)}.")
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError(f"{folder}: not an empty folder, and nothing is overwritten. Name a new one.")
    folder.mkdir(parents=True, exist_ok=True)
    if name == "taiwan":
        for file in (Path(__file__).parent / "taiwan").iterdir():
            shutil.copyfile(file, folder / file.name)
    else:
        from fairpremium.examples.simulated_files import write_simulated

        n_members = members if members is not None else 0 if banks else DEFAULT_MEMBERS
        write_simulated(folder, banks or DEFAULT_BANKS, years, seed, n_members)
