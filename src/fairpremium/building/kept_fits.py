"""How many of the costly fits a build made, and how many it reused."""

from collections.abc import Collection

import duckdb

from fairpremium.building.build_database import DIGESTS_SUFFIX
from fairpremium.records import Record, records

# By model, what one of its digests stands for.
KEPT = {
    "int_duan_fits": "bank_years",
    "int_sensitivity_fits": "sensitivity_years",
    "int_monitor_fits": "monitor_dates",
    "int_correlations": "correlation_years",
    "int_fund_risk": "market_fund_years",
    "int_fund_losses": "fund_years",
    "int_record_fits": "record_years",
    "int_view_losses": "long_run_years_and_scenarios",
    "int_policy_outcomes": "fund_policies",
}


def count_fits(build: duckdb.DuckDBPyConnection, models_built: Collection[str]) -> dict[str, Record]:
    """Those of other models are left from an earlier run."""
    places = "select table_name, concat_ws('.', database_name, schema_name, table_name) from duckdb_tables()"
    tables = dict(build.execute(places).fetchall())
    counts = "select count(*) filter (is_new) as fitted, count(*) - fitted as reused"
    return {
        kind: records(build, f"{counts} from {tables[model + DIGESTS_SUFFIX]}")[0]
        for model, kind in KEPT.items()
        if model in models_built and model + DIGESTS_SUFFIX in tables
    }


class KeptFits:
    """For programs written against version 0.4. The models keep their own fits, so it has only to count them."""

    def __init__(self, *_places: object) -> None:
        pass

    def offer(self, _build: duckdb.DuckDBPyConnection) -> list[str]:
        return []

    def write(self, build: duckdb.DuckDBPyConnection) -> dict[str, Record]:
        return count_fits(build, KEPT)

    def keep(self) -> list[str]:
        return []
