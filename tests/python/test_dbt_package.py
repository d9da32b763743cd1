"""Another dbt project installs this one and prices its own tables."""

import shutil

import pytest

import reference
from fairpremium.project import PROJECT_DIR
from harness import query, shell


def test_the_consumer_project_builds_with_its_own_tables_and_assumptions(tmp_path):
    project = shutil.copytree(PROJECT_DIR / "examples" / "consumer", tmp_path / "consumer")
    (project / "packages.yml").write_text(f"packages: [{{local: '{PROJECT_DIR}'}}]")
    shell("dbt deps && dbt seed --select package:consumer", cwd=project)
    shell("dbt build --exclude-resource-type unit_test", cwd=project)
    riskiest = query(project / "consumer.duckdb", "from riskiest_banks order by premium_bps desc").iloc[0]
    assert riskiest.premium_bps == pytest.approx(
        1e4 * reference.put(*reference.ronn_verma(60, 0.8, 2000, 1, 0.97), 2000)
    )
    refused = shell("dbt compile --select int_ronn_verma_fits --vars '{horizon: -1}'", status=2, cwd=project)
    assert "horizon is -1, but must be a number from 0.01 to 30" in refused.stdout
