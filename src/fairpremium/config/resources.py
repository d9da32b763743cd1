"""The cores and the memory that a run may use."""

import os
import re
from dataclasses import dataclass

from fairpremium.config.project import read_yaml
from fairpremium.errors import InputError


@dataclass(frozen=True)
class Resources:
    """What is not given comes from the environment, and else from the dbt profile."""

    threads: int | None = None
    memory_limit: str | None = None

    def __post_init__(self) -> None:
        if self.threads is not None and not (isinstance(self.threads, int) and self.threads >= 1):
            raise InputError(f"threads is {self.threads!r}, but must be a whole number from 1.")
        if not re.fullmatch(r"[1-9]\d*(\.\d+)? ?[MGT]i?B", str(self.memory), re.IGNORECASE):
            raise InputError(f"--memory-limit: {self.memory!r} is not a size. Write it as 2GB or 800MB.")

    @property
    def memory(self) -> str:
        setting = read_yaml("profiles.yml")["fairpremium"]["outputs"]["build"]["config_options"]["memory_limit"]
        return self.memory_limit or os.environ.get("FAIRPREMIUM_MEMORY_LIMIT") or re.findall(r"'(\w+)'", setting)[1]

    def environment(self) -> dict[str, str]:
        """For the profile and the kernels."""
        threads = {"FAIRPREMIUM_THREADS": str(self.threads), "FAIRPREMIUM_DBT_THREADS": str(min(self.threads or 1, 2))}
        return {"FAIRPREMIUM_MEMORY_LIMIT": self.memory} | (threads if self.threads else {})
