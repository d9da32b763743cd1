import pytest
from dbt.contracts.graph.manifest import Manifest

from fairpremium import caching
from fairpremium.building.parsed_project import PARSED_FILES, kept_manifest
from fairpremium.config.project import PROJECT_DIR, read_yaml


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.setattr(caching, "cache_folder", lambda: tmp_path)
    (tmp_path / "project" / "models" / "marts").mkdir(parents=True)
    (tmp_path / "project" / "models" / "marts" / "banks.sql").write_text("select 1")
    return tmp_path / "project"


def parse_number(project, number, while_parsing=lambda: None):
    """The number of the parse that a run gets."""

    def parse():
        while_parsing()
        return Manifest(env_vars={"parse": number})

    return kept_manifest(project, parse).env_vars["parse"]


@pytest.mark.parametrize(
    "change",
    [
        lambda model: model.write_text("select 2"),
        lambda model: model.unlink(),
        lambda model: model.rename(model.with_stem("members")),
        lambda model: (model.parents[2] / "dbt_project.yml").touch(),
    ],
)
def test_a_parse_is_reused_until_the_project_changes(project, change):
    assert [parse_number(project, n) for n in (1, 2)] == [1, 1]
    change(project / "models" / "marts" / "banks.sql")
    assert [parse_number(project, n) for n in (3, 4)] == [3, 3]


def test_a_parse_that_was_cut_short_is_made_again(project):
    parse_number(project, 1)
    (kept,) = project.parent.glob("*-manifest")
    kept.write_bytes(kept.read_bytes()[:100])
    assert [parse_number(project, n) for n in (2, 3)] == [2, 2]


def test_a_parse_is_not_kept_if_a_file_changed_meanwhile(project):
    model = project / "models" / "marts" / "banks.sql"
    parse_number(project, 1, lambda: model.write_text("select 2"))
    model.write_text("select 1")
    assert parse_number(project, 2) == 2


def test_every_folder_that_dbt_reads_is_watched():
    declared = {path for key, paths in read_yaml("dbt_project.yml").items() if key.endswith("-paths") for path in paths}
    usual = {name for name in ("models", "macros", "seeds", "snapshots", "analyses") if (PROJECT_DIR / name).is_dir()}
    assert {f"{folder}/**/*" for folder in declared | usual} <= set(PARSED_FILES)
