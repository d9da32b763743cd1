"""This project under Dagster: each model is an asset, and each data test a check. Run `dbt deps && dbt parse` first."""

from collections.abc import Iterator
from pathlib import Path

from dagster import AssetExecutionContext, Definitions, ScheduleDefinition, define_asset_job
from dagster_dbt import DbtCliResource, DbtProject, build_dbt_asset_selection, dbt_assets

project = DbtProject(Path(__file__).parent)


@dbt_assets(manifest=project.manifest_path, project=project)
def warehouse(context: AssetExecutionContext, dbt: DbtCliResource) -> Iterator[object]:
    # One dbt process for all assets, since a DuckDB file takes one writer.
    yield from dbt.cli(["build", "--exclude-resource-type", "unit_test"], context=context).stream()


premiums = define_asset_job("premiums", build_dbt_asset_selection([warehouse], "+riskiest_banks"))

defs = Definitions(
    assets=[warehouse],
    jobs=[premiums],
    schedules=[ScheduleDefinition(job=premiums, cron_schedule="0 5 * * *")],
    resources={"dbt": DbtCliResource(project)},
)
