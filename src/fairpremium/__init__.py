"""What each bank's deposit guarantee is worth, who is risky, and whether the fund is large enough."""

import sys
from importlib import import_module
from typing import TYPE_CHECKING, Any

from fairpremium.moved import NEW_PATHS, OldPaths
from fairpremium_udfs import __version__

if TYPE_CHECKING:
    from fairpremium.api import Results, open_results, run
    from fairpremium.errors import BuildError, FairpremiumError, InputError

__all__ = ["BuildError", "FairpremiumError", "InputError", "Results", "__version__", "open_results", "run"]

sys.meta_path.insert(0, OldPaths())


def __getattr__(name: str) -> Any:
    """Imported on first use, so that the command and dbt's process start fast."""
    if name in NEW_PATHS:
        return import_module(f"{__name__}.{name}")
    if name not in __all__:
        raise AttributeError(f"module 'fairpremium' has no attribute {name!r}")
    return getattr(import_module("fairpremium.errors" if name.endswith("Error") else "fairpremium.api"), name)
