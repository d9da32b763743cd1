"""The dbt-duckdb plugin. A profile lists it as `module: fairpremium_udfs.plugin`."""

import os

from dbt.adapters.duckdb.plugins import BasePlugin
from duckdb import DuckDBPyConnection

from fairpremium_udfs import register
from fairpremium_udfs.threads import thread_count


class Plugin(BasePlugin):
    def configure_connection(self, conn: DuckDBPyConnection) -> None:
        if "FAIRPREMIUM_THREADS" in os.environ:
            conn.execute(f"set threads = {thread_count()}")
        register(conn)
