"""Another dbt project installs this one and prices its own tables."""

import json
import shutil

import duckdb
import pytest

import reference
from fairpremium.building.absent_inputs import marts_needing
from fairpremium.config.project import PROJECT_DIR
from harness import query, shell, skippable_marts, write_files

OWN_MODELS = {"models/stg_banks.sql": "select 'mine' as bank_id", "models/dim_banks.sql": "from {{ ref('stg_banks') }}"}


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    project = shutil.copytree(PROJECT_DIR / "examples" / "consumer", tmp_path_factory.mktemp("host") / "consumer")
    write_files(project, {"packages.yml": f"packages: [{{local: '{PROJECT_DIR}'}}]", **OWN_MODELS})
    shell("dbt deps && dbt seed --select package:consumer", cwd=project)
    return project


def execute(project, sql):
    with duckdb.connect(project / "consumer.duckdb") as connection:
        connection.execute(sql)


def test_it_builds_beside_the_hosts_tables_and_models_and_replaces_none(project):
    database, build = project / "consumer.duckdb", "dbt build --exclude-resource-type unit_test"
    execute(
        project, "create table stress_scenarios as select 1 as mine; create table dim_countries as select 2 as mine"
    )
    refused = shell(build, status=2, cwd=project).stdout
    assert "dim_countries" in refused
    assert "Rename or drop it" in refused
    assert query(database, "from main.dim_countries").mine.tolist() == [2]

    execute(project, "alter table dim_countries rename to our_countries")
    assert "is a model of yours" in shell(build, cwd=project).stdout
    assert query(database, "from main.stress_scenarios").mine.tolist() == [1]
    assert query(database, "from main.dim_banks").bank_id.tolist() == ["mine"]
    assert set(skippable_marts(database, *marts_needing()).values()) == {0}
    riskiest = query(database, "from main.riskiest_banks order by premium_bps desc").iloc[0]
    assert riskiest.premium_bps == pytest.approx(
        1e4 * reference.put(*reference.ronn_verma(60, 0.8, 2000, 1, 0.97), 2000)
    )


def test_a_run_that_skips_empty_models_skips_only_their_own_tests(project):
    """dbt leaves out every test that reads a model which is left out."""
    shell("dbt parse", cwd=project)
    nodes = json.loads((project / "target" / "manifest.json").read_text())["nodes"]
    skippable = {key for key, node in nodes.items() if any(tag.startswith("needs_") for tag in node["tags"])}
    tests = [node for node in nodes.values() if node["resource_type"] == "test"]
    skipped = [test for test in tests if skippable & set(test["depends_on"]["nodes"])]
    assert skipped
    assert [test["name"] for test in skipped if test.get("attached_node") not in skippable] == []


@pytest.mark.slow
def test_a_wrong_var_is_refused_and_an_unscoped_one_is_named(project):
    settings = project / "dbt_project.yml"
    settings.write_text(settings.read_text().replace("vars:\n", "vars:\n  horizon: 5\n"))
    said = shell("dbt run --select fairpremium.staging.stg_banks", cwd=project).stdout
    assert "using your top-level var horizon: 5" in said
    assert "var forbearance" not in said
    settings.write_text(settings.read_text().replace("forbearance: 0.97", "horizon: -1"))
    refused = shell("dbt compile --select int_ronn_verma_fits", status=2, cwd=project)
    assert "horizon is -1, but must be a number from 0.01 to 30" in refused.stdout
