"""The example inputs."""

import shutil
from pathlib import Path

from fairpremium.errors import InputError

NAMES = ("simulated", "taiwan")
DEFAULT_BANKS, DEFAULT_YEARS, DEFAULT_SEED = 144, 8, 1


def write_example(
    name: str, folder: Path, banks: int = DEFAULT_BANKS, years: int = DEFAULT_YEARS, seed: int = DEFAULT_SEED
) -> None:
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

        write_simulated(folder, banks, years, seed)
