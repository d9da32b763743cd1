"""The command around the dbt project: readers, expectations, publishing and the report."""

from fairpremium_udfs import __version__

__all__ = ["__version__"]
