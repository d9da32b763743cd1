"""What each release offered, and what users stored with it."""

import json
import shutil
import subprocess
import sys
from importlib import import_module

import duckdb
import pytest

import promises
from fairpremium.config.project import PROJECT_DIR
from fairpremium.publishing.output_folder import open_output
from fairpremium.quoting import identifier, literal
from harness import FIGURES, fairpremium, query, shell

RELEASES = ["958cef9", "0b6e70a", "fc3d4f2", "359a63b"]
# Undocumented parts of the first release that the second already lacked.
RETIRED = {"fairpremium.report.chart_data", "draw_figures", "field_of", "median_leverage", "refuse_mixed_units"}
# The rows of a chart that the page now works out itself.
RETIRED |= {"fund_paths of fairpremium.report.board_data"}
# Patches to dbt, private to our worker, that saved too little to keep.
RETIRED |= {"skip_flag_sources", "share_column_types", "skip_compiled_files"}


@pytest.fixture(scope="module", params=RELEASES)
def release(request, tmp_path_factory):
    """Its source, and the environment in which Python imports that and not ours."""
    archive = subprocess.run(["git", "archive", request.param], cwd=PROJECT_DIR, capture_output=True, check=False)
    if archive.returncode:
        pytest.skip(f"this copy has no git history with {request.param}")
    folder = tmp_path_factory.mktemp("release")
    subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
    return folder, {"PYTHONPATH": f"{folder / 'src'}:{folder / 'python_udfs'}"}


@pytest.mark.parametrize("commit", RELEASES)
def test_all_that_was_offered_still_is(simulated, commit):
    now = promises.offered(json.loads((simulated.parent / "simulated.json").read_text()))
    for name, promised in json.loads((FIGURES / f"promises_{commit}.json").read_text()).items():
        assert set(promised) - set(now.get(name, [])) == set(), name
        if name.startswith("table "):
            assert now[name][: len(promised)] == promised, f"{name}: new columns go last"


def test_every_module_path_still_imports_as_the_same_objects(release):
    for path, names in promises.modules(release[0]).items():
        if path not in RETIRED:
            module = import_module(path)
            assert module is sys.modules[module.__name__]
            assert not [n for n in names if not (hasattr(module, n) or {n, f"{n} of {path}"} & RETIRED)], path


@pytest.mark.slow
def test_its_output_folder_is_read_exported_and_run_into(release, tmp_path):
    shell([sys.executable, "-m", "fairpremium", "run", "--example", "taiwan"], cwd=tmp_path, **release[1])
    premiums = "select bank_id, method, premium_bps from bank_year_premiums where status = 'ok' order by all"
    before = query(tmp_path / "out", premiums)
    assert query(tmp_path / "out", "from run_info").format_version.tolist() == [1]
    assert (
        fairpremium("sql", "select count(*) as n from dim_banks", "--format", "csv", cwd=tmp_path).stdout == "n\n59\n"
    )
    fairpremium("export", "--to", "tables", cwd=tmp_path)
    assert len(list((tmp_path / "tables").iterdir())) == len(query(tmp_path / "out", "show tables"))
    fairpremium("run", "--example", "taiwan", cwd=tmp_path)
    assert query(tmp_path / "out", premiums).premium_bps.tolist() == pytest.approx(before.premium_bps.tolist())


@pytest.mark.slow
def test_a_project_that_it_built_is_upgraded_in_place(release, tmp_path):
    project = shutil.copytree(release[0] / "examples" / "consumer", tmp_path / "consumer")
    build, database = "dbt deps && dbt build --exclude-resource-type unit_test test", project / "consumer.duckdb"
    (project / "packages.yml").write_text(f"packages: [{{local: '{release[0]}'}}]")
    shell(f"dbt deps && dbt seed --select package:consumer && {build}", cwd=project, **release[1])
    before = query(database, "from main.riskiest_banks")
    (project / "packages.yml").write_text(f"packages: [{{local: '{PROJECT_DIR}'}}]")
    shell(build, cwd=project)
    assert query(database, "from main.riskiest_banks").premium_bps.tolist() == pytest.approx(
        before.premium_bps.tolist()
    )
    in_main = set(query(database, "from information_schema.tables where table_schema = 'main'").table_name)
    assert {"our_banks", "bank_year_premiums", "member_risk"} <= in_main
    assert [name for name in in_main if name.startswith(("int_", "stg_", "stress_scenarios"))] == []


@pytest.mark.parametrize("commit", RELEASES)
def test_a_warehouse_with_just_its_tables_and_columns_is_read_and_exported(taiwan, tmp_path, commit):
    """The small form of the run above: today's rows, cut down to what that release published."""
    promised = json.loads((FIGURES / f"promises_{commit}.json").read_text())
    tables = {name.removeprefix("table "): columns for name, columns in promised.items() if name.startswith("table ")}
    with open_output(tmp_path / "out", print) as output, duckdb.connect(output.staging / "warehouse.duckdb") as old:
        old.execute(f"attach {literal(taiwan / 'warehouse.duckdb')} as today (read_only)")
        for name, columns in tables.items():
            names = ", ".join(identifier(column.split()[0]) for column in columns)
            old.execute(f"create table {name} as select {names} from today.{name}")
        old.close()
        output.publish()
    fairpremium("export", "--to", "tables", cwd=tmp_path)
    assert {path.stem for path in (tmp_path / "tables").iterdir()} == set(tables)
    has_bills = "scorecard_bills" in tables
    done = fairpremium("compare", "fair_rate", "no_premium", cwd=tmp_path, status=0 if has_bills else 2)
    assert has_bills or "on its input again" in done.stderr


@pytest.mark.parametrize("release", RELEASES[:1], indirect=True)
def test_the_premiums_of_a_host_of_the_first_release_are_upgraded_in_place(release, tmp_path):
    """The small form of the upgrade above."""
    project = shutil.copytree(release[0] / "examples" / "consumer", tmp_path / "consumer")
    build = "dbt build --select +riskiest_banks --resource-type model --resource-type seed"
    (installed := project / "dbt_packages" / "fairpremium").parent.mkdir()
    premiums = []
    for package, environment in ((release[0], release[1] | {"NUMBA_DISABLE_JIT": "1"}), (PROJECT_DIR, {})):
        (project / "packages.yml").write_text(f"packages: [{{local: '{package}'}}]")
        installed.unlink(missing_ok=True)
        installed.symlink_to(package)
        shell(f"dbt seed --select package:consumer && {build}" if environment else build, cwd=project, **environment)
        premiums.append(query(project / "consumer.duckdb", "from main.riskiest_banks").premium_bps.tolist())
    assert premiums[1] == pytest.approx(premiums[0])
    assert query(
        project / "consumer.duckdb", "from duckdb_tables() where table_name = 'int_fits'"
    ).schema_name.tolist() == ["main_fairpremium"]
