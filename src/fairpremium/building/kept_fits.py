"""The costly fits, which the output folder keeps for the next run. macros/building/kept_fits.sql uses them."""

import glob
import hashlib
import json
from collections.abc import Mapping
from pathlib import Path

import duckdb

from fairpremium.caching import checksum
from fairpremium.config.assumptions import Value
from fairpremium.config.lineage import reads_of
from fairpremium.config.project import OWN_SCHEMA, engine_digest
from fairpremium.publishing.access import OWNER_FILE
from fairpremium.quoting import literal
from fairpremium.records import Record

SCHEMA = "fairpremium_kept"
# By model, what one of its fingerprints stands for.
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
# By the part of a label that differs. Other settings are no fault.
FAULTS = {**dict.fromkeys(["sha256", "model"], "are damaged or unreadable"), "code": "are another version's"}
OWNER_FOLDER = 0o700


class KeptFits:
    """Each model has a Parquet file, and a label with its checksum and what it was fitted under."""

    def __init__(self, state: Path, scratch: Path, assumptions: Mapping[str, Value]) -> None:
        self._folder, self._draft, self._assumptions = state / "fits", scratch / "fits", assumptions
        self._offered: list[str] = []

    def _label(self, model: str, folder: Path) -> Record:
        words = reads_of(model)[1]
        settings = {name: value for name, value in self._assumptions.items() if name in words}
        return {
            "model": model,
            "code": engine_digest(),
            "sha256": checksum(folder / f"{model}.parquet"),
            "settings": hashlib.sha256(json.dumps(settings, sort_keys=True).encode()).hexdigest(),
        }

    def _differences(self, model: str) -> set[str]:
        try:
            stored = json.loads((self._folder / f"{model}.json").read_bytes())
            return {key for key, value in self._label(model, self._folder).items() if stored[key] != value}
        except (OSError, ValueError, KeyError, TypeError):
            return {"sha256"}

    def offer(self, build: duckdb.DuckDBPyConnection) -> list[str]:
        """Shows dbt those that hold for this code and these settings. Returns notices of the unusable ones."""
        try:
            present = {path.stem for path in self._folder.iterdir()}
        except FileNotFoundError:
            return []
        except OSError:
            present = set(KEPT)
        found = {model: self._differences(model) for model in KEPT if model in present}
        self._offered = [model for model, differences in found.items() if not differences]
        views = [f"create view {SCHEMA}.{model} as from {self._reader(model)}" for model in self._offered]
        build.execute(";".join([f"create schema {SCHEMA}", *views]))
        causes = sorted({FAULTS[key] for differences in found.values() for key in differences & FAULTS.keys()})
        return [f"Fits kept in {self._folder} {cause}, so they were made again" for cause in causes]

    def _reader(self, model: str) -> str:
        """DuckDB would read the path as a pattern, and a folder such as `country=US` as a column."""
        path = glob.escape(str(self._folder / f"{model}.parquet"))
        return f"read_parquet({literal(path)}, hive_partitioning = false)"

    def write(self, build: duckdb.DuckDBPyConnection) -> dict[str, Record]:
        """Drafts the files of the models that were built. Returns how many fits were made, and how many reused."""
        self._draft.mkdir(OWNER_FOLDER)
        tables = build.execute("select table_name from duckdb_tables() where schema_name = ?", [OWN_SCHEMA]).fetchall()
        counts = {}
        for model in (model for model in KEPT if (model,) in tables):
            earlier = f"select fingerprint from {SCHEMA}.{model}" if model in self._offered else "select 0 where false"
            ((n_wanted, n_reused),) = build.execute(
                f"""select count(*), count(*) filter (fingerprint in ({earlier}))
                from (select distinct fingerprint from {OWN_SCHEMA}.{model})"""
            ).fetchall()
            counts[KEPT[model]] = {"fitted": n_wanted - n_reused, "reused": n_reused}
            build.execute(f"copy {OWN_SCHEMA}.{model} to {literal(self._draft / f'{model}.parquet')}")
            (self._draft / f"{model}.json").write_text(json.dumps(self._label(model, self._draft)), encoding="utf-8")
        return counts

    def keep(self) -> list[str]:
        """For their owner alone. Those of rooms that did not run stay. Returns a notice if they cannot be kept."""
        try:
            self._folder.mkdir(OWNER_FOLDER, exist_ok=True)
            self._folder.chmod(OWNER_FOLDER)
            for path in self._draft.iterdir():
                path.chmod(OWNER_FILE)
                path.replace(self._folder / path.name)
        except OSError as error:
            return [f"No fits can be kept in {self._folder} ({error.strerror}). Remove it, to make later runs quicker"]
        return []
