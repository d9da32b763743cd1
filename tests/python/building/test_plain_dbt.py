"""dbt's internals are touched only on the versions that these tests run, and never change a result."""

from importlib.metadata import version

import pytest
from dbt_common.events.event_manager import EventManager

from fairpremium.building import dbt_shortcuts, dbt_versions
from fairpremium.building.parsed_project import kept_manifest
from fairpremium.config.catalog import marts
from fairpremium.config.rooms import rooms_to_build
from harness import assert_same_tables, fairpremium


def test_the_versions_called_tested_are_those_under_test():
    assert {package: version(package) for package in dbt_versions.TESTED} == dbt_versions.TESTED


@pytest.mark.parametrize("package", dbt_versions.TESTED)
def test_another_version_gets_plain_dbt(package, monkeypatch, tmp_path):
    monkeypatch.setitem(dbt_versions.TESTED, package, "0.0.1")
    monkeypatch.setattr(dbt_versions, "is_tested_dbt", dbt_versions.is_tested_dbt.__wrapped__)
    untouched = EventManager.fire_event
    dbt_shortcuts.skip_debug_events()
    assert EventManager.fire_event is untouched
    assert [kept_manifest(tmp_path, lambda n=n: n) for n in (1, 2)] == [1, 2]


@pytest.mark.parametrize("only", ["premiums", pytest.param("all", marks=pytest.mark.slow)])
def test_plain_dbt_keeps_no_parse_and_gives_the_same_tables(taiwan, tmp_path, only):
    cache = tmp_path / "cache"
    plain = {"FAIRPREMIUM_PLAIN_DBT": "1", "FAIRPREMIUM_CACHE": str(cache)}
    fairpremium("run", "--example", "taiwan", "--only", only, cwd=tmp_path, **plain)
    assert [path for path in cache.iterdir() if path.name.endswith(("-manifest", "-templates"))] == []
    tables = {mart.name for mart in marts().values() if mart.group in rooms_to_build(only)} - {"run_info"}
    assert_same_tables(taiwan, tmp_path / "out", tables, rtol=1e-9)
