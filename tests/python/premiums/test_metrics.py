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
        warehouse.execute("attach ':memory:' as fairpremium; create schema fairpremium.main_fairpremium")
        for table in ("premium_facts", "member_risk", "member_bills"):
            file = literal(simulated / "parquet" / f"{table}.parquet")
            warehouse.execute(f"create view fairpremium.main_fairpremium.{table} as from read_parquet({file})")

        def ask(groups, metrics=COLUMNS, entity="premium"):
            names = [f"{entity}__{name}" for name in groups]
            request = MetricFlowQueryRequest.create(metric_names=list(metrics), group_by_names=names)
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


def test_a_banks_own_premiums_are_a_metric(ask, simulated):
    expected = "select avg(premium_bps) as bps from premium_facts where status = 'ok' group by bank_id, method"
    found = ask(["bank_id", "method"], ["mean_premium_bps"]).mean_premium_bps
    assert_allclose(found, query(simulated, f"{expected} order by bank_id, method").bps)


def test_the_members_metrics_agree_with_the_funds_outlook(ask, simulated):
    metrics = {
        "n_member_banks": "n_members",
        "members_expected_loss": "expected_loss / 5",
        "members_fair_rate_bps": "fair_rate_bps",
        "expected_closures_1y": "(select expected_failures from fund_outlook as one where horizon_years = 1 and "
        "(one.country, one.fiscal_year) = (five.country, five.fiscal_year))",
    }
    metrics["mean_closure_probability_1y"] = f"{metrics['expected_closures_1y']} / n_members"
    columns = ", ".join(f"{sql} as {name}" for name, sql in metrics.items())
    past = "horizon_years = 5 and fiscal_year < (select max(fiscal_year) from fund_outlook)"
    expected = query(
        simulated, f"select {columns} from fund_outlook as five where {past} order by country, fiscal_year"
    )
    found = ask(["country", "fiscal_year"], metrics, "member")
    found = found[found.member__fiscal_year < found.member__fiscal_year.max()]
    assert_allclose(found[list(metrics)], expected, rtol=1e-9)
    assert ask(["country"], ["members_expected_loss"], "member").members_expected_loss.isna().all()


def test_the_bills_add_up_to_each_policys_target_and_never_across_policies(ask, simulated):
    found = ask(["country", "policy"], ["billed_amount", "billed_rate_bps", "n_billed_banks"], "bill")
    expected = query(simulated, "from fund_policy_rates semi join member_bills using (country, policy) order by 1, 2")
    assert_allclose(found.billed_amount, expected.yearly_target, rtol=1e-6)
    assert_allclose(found.billed_rate_bps, expected.rate_bps, rtol=1e-6)
    assert found.n_billed_banks.tolist() == expected.n_members.tolist()
    assert ask(["country"], ["billed_amount"], "bill").billed_amount.isna().all()


@pytest.mark.parametrize("room", ["premiums", "members", "bills"])
def test_they_are_on_with_their_rooms_and_parts_say_that_they_are(room):
    defined = read_yaml(f"models/marts/{room}/_metrics.yml")
    needing = [only for only in ("all", *foundations()) if {"premiums", room} <= set(rooms_to_build(only))]
    assert f"select('in', {needing})" in defined["semantic_models"][0]["config"]["enabled"]
    parts = {part["name"] for metric in defined["metrics"] for part in metric["type_params"].get("metrics", [])}
    assert {metric["name"] for metric in defined["metrics"] if metric["label"].startswith("Part only")} == parts
