"""dbt's metrics, as MetricFlow turns them into SQL, against the aggregate tables."""

from types import SimpleNamespace

import duckdb
import pytest
from metricflow.engine.metricflow_engine import MetricFlowEngine, MetricFlowQueryRequest
from metricflow.protocols.sql_client import SqlEngine
from metricflow.sql.render.duckdb_renderer import DuckDbSqlPlanRenderer
from metricflow_semantics.model.dbt_manifest_parser import parse_manifest_from_dbt_generated_manifest
from metricflow_semantics.model.semantic_manifest_lookup import SemanticManifestLookup
from numpy.testing import assert_allclose

from fairpremium.config.catalog import marts
from fairpremium.config.project import read_yaml
from fairpremium.config.rooms import foundations, rooms_to_build
from fairpremium.quoting import literal
from harness import query

COLUMNS = {
    "n_priced_banks": "n_banks",
    "n_priced_bank_years": "n_bank_years",
    **{f"{name}_premium_bps": f"{name}_premium_bps" for name in ("mean", "median", "sd", "debt_weighted")},
}


@pytest.fixture(scope="module")
def ask(built, simulated):
    manifest = parse_manifest_from_dbt_generated_manifest(
        (built.parent / "target" / "semantic_manifest.json").read_text()
    )
    client = SimpleNamespace(sql_engine_type=SqlEngine.DUCKDB, sql_plan_renderer=DuckDbSqlPlanRenderer())
    engine = MetricFlowEngine(SemanticManifestLookup(manifest), client)
    with duckdb.connect() as warehouse:
        warehouse.execute(f"""
            attach ':memory:' as fairpremium; create schema fairpremium.main_fairpremium;
            create view fairpremium.main_fairpremium.premium_facts as
            from read_parquet({literal(simulated / "parquet" / "premium_facts.parquet")})
        """)

        def ask(groups):
            names = [f"premium__{name}" for name in groups]
            request = MetricFlowQueryRequest.create(metric_names=list(COLUMNS), group_by_names=names)
            return warehouse.sql(engine.explain(request).sql_statement.sql).order(", ".join(names)).df()

        yield ask


@pytest.mark.parametrize("table", [name for name in marts() if name.startswith("premiums_by_")])
def test_each_metric_agrees_with_the_table_of_its_grain(ask, simulated, table):
    key = marts()[table].key
    found, expected = ask(key), query(simulated, f"from {table} order by {', '.join(key)}")
    assert (
        found[[f"premium__{name}" for name in key]].astype(str).to_numpy().tolist()
        == expected[key].astype(str).to_numpy().tolist()
    )
    for metric, column in COLUMNS.items():
        assert expected[column].notna().any()
        assert_allclose(found[metric], expected[column], rtol=1e-9, atol=1e-6, err_msg=metric)


def test_methods_are_never_averaged_together(ask):
    assert ask(["bank_type"]).query("premium__bank_type == 'simulated bank'").filter(like="_bps").isna().all(axis=None)


def test_they_are_switched_on_for_the_rooms_that_build_their_table():
    (model,) = read_yaml("models/marts/premiums/_metrics.yml")["semantic_models"]
    needing = [only for only in ("all", *foundations()) if "premiums" in rooms_to_build(only)]
    assert f"select('in', {needing})" in model["config"]["enabled"]
