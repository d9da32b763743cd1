"""Deposit-insurance numerics as DuckDB functions."""

from typing import TYPE_CHECKING

from fairpremium_udfs.version import __version__

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

__all__ = ["__version__", "register"]


def register(connection: "DuckDBPyConnection") -> None:
    """Add every fairpremium function to a DuckDB connection. Calling it twice is harmless."""
    # Imported here so that the numerics can be used without DuckDB.
    from fairpremium_udfs.registry import register_functions

    register_functions(connection)
