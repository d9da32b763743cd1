"""Another dbt project installs this one and prices its own tables."""

import json
import shutil

import duckdb
import pytest

import reference
from fairpremium.building.absent_inputs import marts_needing
from fairpremium.config.catalog import marts
from fairpremium.config.project import PROJECT_DIR
from harness import fairpremium, query, shell, skippable_marts, write_files

OWN_MODELS = {
    "models/stg_banks.sql": "from {{ ref('our_banks') }}",
    "models/dim_banks.sql": "select 'mine' as bank_id",
    "models/shares.sql": "{{ config(materialized='table') }} from {{ ref('our_shares') }}",
    "models/fleeting.sql": "{{ config(materialized='ephemeral') }} from {{ ref('our_shares') }}",
}


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    project = shutil.copytree(PROJECT_DIR / "examples" / "consumer", tmp_path_factory.mktemp("host") / "consumer")
    write_files(project, {"packages.yml": f"packages: [{{local: '{PROJECT_DIR}'}}]", **OWN_MODELS})
    settings = project / "dbt_project.yml"
    text = settings.read_text().replace("vars:\n", "vars:\n  stress_years: 2\n  fairpremium_schema: main\n")
    settings.write_text(text.replace(": our_banks", ": stg_banks").replace(": our_shares", ": shares"))
    shell("dbt deps", cwd=project)
    return project


def execute(project, sql):
    with duckdb.connect(project / "consumer.duckdb") as connection:
        connection.execute(sql)


def test_it_builds_beside_the_hosts_tables_and_models_and_replaces_none(project):
    database, build = project / "consumer.duckdb", "dbt build --exclude-resource-type unit_test test"
    execute(
        project, "create table stress_scenarios as select 1 as mine; create table dim_countries as select 2 as mine"
    )
    refused = shell(build, status=2, cwd=project).stdout
    assert "dim_countries" in refused
    assert "Rename or drop it" in refused
    assert query(database, "from main.dim_countries").mine.tolist() == [2]

    execute(project, "alter table dim_countries rename to our_countries")
    said = shell(build, cwd=project).stdout
    assert ("is a model of yours" in said, "top-level var stress_years: 2" in said, "var forbearance" in said) == (
        True,
        True,
        False,
    )
    assert query(database, "from main.stress_scenarios").mine.tolist() == [1]
    assert query(database, "from main.dim_banks").bank_id.tolist() == ["mine"]
    assert "int_metric_days" not in set(query(database, "from information_schema.tables").table_name)
    assert set(skippable_marts(database, *marts_needing()).values()) == {0}
    riskiest = query(database, "from main.riskiest_banks order by premium_bps desc").iloc[0]
    assert riskiest.premium_bps == pytest.approx(
        1e4 * reference.put(*reference.ronn_verma(60, 0.8, 2000, 1, 0.97), 2000)
    )


def test_its_tables_are_exported_from_the_hosts_database(project, tmp_path):
    done = fairpremium("export", "--out", project / "consumer.duckdb", "--to", tmp_path / "tables", "--json")
    assert set(json.loads(done.stdout)["tables"]) == set(marts())
    assert "SIMULATED-A" in (tmp_path / "tables" / "dim_banks.csv").read_text()
    with duckdb.connect(tmp_path / "warehouse.duckdb") as other:
        other.execute("create schema theirs; create table theirs.orders as select 1")
    assert "no table run_info" in fairpremium("export", "--out", tmp_path, "--to", tmp_path / "none", status=2).stderr


def test_a_room_is_selected_with_default_flags_and_the_var_clears_the_others_away(project):
    database = project / "consumer.duckdb"
    assert len(query(database, "from main.member_bills")) > 0
    terms = "{only: [premiums], fairpremium_metrics: true, fairpremium_history: true}"
    shell(f"dbt build --select +tag:premiums --vars '{terms}'", cwd=project)
    ran = {
        result["unique_id"].split(".")[2]
        for result in json.loads((project / "target" / "run_results.json").read_text())["results"]
    }
    assert {"input_checks", "no_finding_would_make_the_bills_wrong", "premiums_by_country_adds_back"} <= ran
    assert "mean_premium_bps" in (project / "target" / "semantic_manifest.json").read_text()
    tables = set(query(database, "from information_schema.tables").table_name)
    assert ({"our_banks", "stress_scenarios", "riskiest_banks"} - tables, {"member_bills", "int_members"} & tables) == (
        set(),
        set(),
    )
    execute(project, "delete from main.bank_year_premiums where method = 'ronn_verma'")
    shell(f"dbt snapshot --select package:fairpremium --vars '{terms}'", cwd=project)
    ended = query(database, "select distinct method, valid_to from premium_history where valid_to is not null")
    assert ended.to_numpy().tolist() == [["ronn_verma", query(database, "from runs").published_at.max()]]
    assert "bill_history" not in tables
    comments = query(
        database, "from duckdb_columns() where schema_name = 'main' and table_name = 'bank_year_premiums'"
    ).comment
    assert comments.tolist() == [column.description for column in marts()["bank_year_premiums"].columns]


@pytest.mark.slow
def test_one_model_and_its_ancestors_build_in_a_new_database(project):
    (project / "consumer.duckdb").unlink(missing_ok=True)
    shell("dbt build -s +premiums_by_year", cwd=project)
    assert "int_failure_fits" not in set(
        query(project / "consumer.duckdb", "from information_schema.tables").table_name
    )


def test_a_wrong_var_is_refused(project):
    refused = shell("dbt parse --vars '{only: premium}'", status=2, cwd=project)
    assert "only is premium, but must be one of all, staging" in refused.stdout


@pytest.mark.slow
def test_a_number_out_of_its_range_is_refused(project):
    refused = shell("dbt compile --select int_ronn_verma_fits --vars '{horizon: -1}'", status=2, cwd=project)
    assert "horizon is -1, but must be a number from 0.01 to 30" in refused.stdout


SHEETS = "balance_sheets: our_accounts"


@pytest.mark.parametrize(
    ("wiring", "message"),
    [
        (
            f"fairpremium_models: {{{SHEETS}}}, fairpremium_equity_summaries: shares",
            "set the var `fairpremium_models: {equity_summaries: shares}` in place of fairpremium_equity_summaries",
        ),
        pytest.param(
            f"fairpremium_models: {{{SHEETS}, equity_summaries: fleeting}}",
            "fleeting for equity_summaries, but it is eph",
            marks=pytest.mark.slow,
        ),
        pytest.param(
            f"fairpremium_models: {{{SHEETS}, quotes: shares}}", "the input quotes, but there", marks=pytest.mark.slow
        ),
        pytest.param(
            f"fairpremium_models: {{{SHEETS}}}, fairpremium_equity_summaries: sharez",
            "fairpremium_equity_summaries names, does not exist",
            marks=pytest.mark.slow,
        ),
    ],
)
def test_inputs_that_dbt_cannot_put_in_order_fail_with_the_remedy(project, wiring, message):
    said = shell(f"! dbt build --select shares stg_equity_summaries --vars '{{{wiring}}}'", cwd=project).stdout
    assert message in " ".join(said.split())


def test_a_host_turns_on_freshness_for_the_quotes(project):
    execute(project, "create table market_data as select current_date - 5 as date")
    rules = "{fairpremium_freshness: {market_data: {warn_after_days: 3, error_after_days: 9}}}"
    shell(f"dbt source freshness --vars '{rules}'", cwd=project)
    execute(project, "drop table market_data")
    results = json.loads((project / "target" / "sources.json").read_text())["results"]
    assert [(result["unique_id"].split(".")[-1], result["status"]) for result in results] == [("market_data", "warn")]
