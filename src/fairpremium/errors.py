"""Failures that the command reports in words, each with its exit status."""

import errno
from collections.abc import Mapping
from typing import Any

import duckdb
import yaml


class FairpremiumError(Exception):
    """A check failed, or we did."""

    exit_status = 1
    details: Mapping[str, Any] = {}
    """What `--json` prints beside the message."""


class InputError(FairpremiumError):
    """The input or the call is wrong. The message names the file, the place and the remedy."""

    exit_status = 2

    @property
    def sentence(self) -> str:
        """The message as part of a warning."""
        return str(self).partition(" For example:\n")[0].rstrip(".")


class SettingNeededError(InputError):
    """The input is ambiguous, and a setting would settle it. The message ends with that setting, ready to paste."""

    def __init__(self, message: str, table: str, settings: dict[str, Any]) -> None:
        super().__init__(f"{message} For example:\n\n{settings_text({table: settings})}")


class BuildError(FairpremiumError):
    """A model, a data test or an expectation failed, and nothing was published."""


def settings_text(inputs: dict[str, Any]) -> str:
    return yaml.safe_dump({"inputs": inputs}, allow_unicode=True, sort_keys=False)


def as_failure(error: Exception) -> FairpremiumError:
    if isinstance(error, FairpremiumError):
        return error
    if isinstance(error, OSError | duckdb.IOException | duckdb.TransactionException | duckdb.FatalException):
        is_wrong_path = getattr(error, "errno", None) in (
            errno.EACCES,
            errno.ENOTDIR,
            errno.EEXIST,
            errno.ENAMETOOLONG,
        )
        kind = InputError if is_wrong_path else FairpremiumError
        return kind(f"{error}. Check the path, its permissions and the free disk space. Earlier outputs are whole.")
    return FairpremiumError(f"fairpremium failed: {error!r}. Set FAIRPREMIUM_DEBUG=1 for the traceback, and report it.")
