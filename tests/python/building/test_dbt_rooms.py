"""The dbt rooms stack one way, and a run of some gives what a whole run does."""

import json
import re
import shutil
from functools import cache
from pathlib import Path

import pytest
from pyarrow import parquet

import fairpremium as api
from browser import open_report
from fairpremium.config.catalog import marts
from fairpremium.config.project import PROJECT_DIR, read_yaml
from fairpremium.config.rooms import foundations, questions, rooms_to_build
from harness import FIGURES, assert_same_tables, fairpremium, query, write_files

# Unpublished, and replaced by the compiled rules.
SCORECARD_INTERPRETER = {
    f"int_scorecard_{name}" for name in ("cases", "formulas", "marks", "slots", "sources", "values")
}


@pytest.fixture(scope="module")
def nodes(built):
    return json.loads((built.parent / "target" / "manifest.json").read_text())["nodes"]


def of_kind(nodes, kind):
    return [node for node in nodes.values() if node["resource_type"] == kind]


def backward_references(nodes):
    return {
        (node["name"], nodes[parent]["name"])
        for node in of_kind(nodes, "model")
        for parent in node["depends_on"]["nodes"]
        if parent.startswith("model.") and nodes[parent]["group"] not in ["staging", *beneath(node["group"])]
    }


def beneath(room):
    return {room}.union(*map(beneath, foundations()[room]))


def test_no_reference_points_backwards(nodes):
    assert backward_references(nodes) == set()
    for reader, read in (("int_banks", "int_priced"), ("int_priced", "int_members")):
        planted = nodes[f"model.fairpremium.{reader}"] | {"depends_on": {"nodes": [f"model.fairpremium.{read}"]}}
        assert backward_references(nodes | {planted["unique_id"]: planted}) == {(reader, read)}


def test_the_rooms_are_listed_from_the_bottom_up():
    order = list(foundations())
    assert order == list(questions()) == read_yaml("dbt_project.yml")["vars"]["assumption_rules"]["only"]["choices"][1:]
    assert all(order.index(below) < order.index(room) for room in order for below in foundations()[room])


def test_a_room_owns_its_models_their_docs_and_their_tests(nodes):
    for node in of_kind(nodes, "model"):
        assert [tag for tag in node["tags"] if tag in foundations()] == [node["group"]], node["name"]
        described_in = node["name"] if node["fqn"][1] == "marts" else f"_{node['group']}"
        assert Path(node["patch_path"]).stem == described_in, node["name"]
        assert node["fqn"][1] == "marts" or node["fqn"][-2] == node["group"], node["name"]
    for test in of_kind(nodes, "test"):
        assert test["group"] or test["config"]["group"] == nodes[test["depends_on"]["nodes"][0]]["group"], test["name"]
    assert {path.name for path in (PROJECT_DIR / "macros").iterdir()} <= {"building", *foundations()}


def test_the_command_selects_what_the_var_enables(nodes):
    """`rooms_to_build` works the rooms out from the top down, and the macro from the bottom up."""
    for node in (node for node in of_kind(nodes, "model") if node["language"] == "sql"):
        bringing = {f"only_{only}" for only in foundations() if node["group"] in rooms_to_build(only)}
        assert {tag for tag in node["tags"] if tag.startswith("only_")} == bringing, node["name"]


def test_python_models_are_switched_on_for_the_rooms_that_need_them():
    models = [m for path in PROJECT_DIR.glob("models/*/*/*.yml") for m in read_yaml(str(path)).get("models", [])]
    switches = {model["name"]: model["config"] for model in models if "config" in model}
    assert set(switches) == {path.stem for path in PROJECT_DIR.glob("models/**/*.py")}
    for config in switches.values():
        needing = [only for only in ("all", *foundations()) if config["group"] in rooms_to_build(only)]
        assert f"select('in', {needing})" in config["enabled"]


def test_a_data_test_reads_only_what_is_built_before_its_model(nodes):
    """Or `dbt build --select +model` would run it on tables that do not exist."""

    @cache
    def ancestors(key):
        return {key}.union(*map(ancestors, nodes.get(key, {}).get("depends_on", {}).get("nodes", [])))

    for test in of_kind(nodes, "test"):
        (parent,) = test["depends_on"]["nodes"]
        read = set(re.findall(r'"main_fairpremium"\."(\w+)"', test["compiled_code"]))
        assert read <= {key.split(".")[-1] for key in ancestors(parent)}, test["name"]


def test_a_hosts_selectors_and_configs_reach_the_models_that_they_did(nodes):
    now = {node["name"]: node["fqn"][1:-1] for node in of_kind(nodes, "model")}
    for folder, names in json.loads((FIGURES / "folders_fc3d4f2.json").read_text()).items():
        for name in set(names) - SCORECARD_INTERPRETER:
            assert now[name][: 3 if folder.startswith("marts") else 2] == folder.split("/"), name


@pytest.mark.parametrize(
    ("only", "rooms", "questions_asked"),
    [
        (["premiums"], "premiums", []),
        pytest.param(
            ["members", "market_fund"],
            "premiums,members,market_fund",
            ["members", "market_fund"],
            marks=pytest.mark.slow,
        ),
    ],
)
def test_some_rooms_over_a_whole_run_give_its_values_and_nothing_stale(taiwan, tmp_path, only, rooms, questions_asked):
    out = shutil.copytree(taiwan, tmp_path / "out")
    flags = [word for room in only for word in ("--only", room)]
    summary = json.loads(fairpremium("run", "--example", "taiwan", "--out", out, "--json", *flags).stdout)
    assert query(out, "from run_info").rooms.tolist() == [f"staging,core,quality,{rooms}"]
    assert [answer["key"] for answer in summary["answers"]] == questions_asked
    sizes = query(out, "from duckdb_tables()").set_index("table_name").estimated_size
    built = {mart.name for mart in marts().values() if mart.group in summary["rooms"]}
    assert set(sizes[sorted(marts().keys() - built)]) == {0}
    assert {
        name: parquet.read_metadata(out / "parquet" / f"{name}.parquet").num_rows for name in sizes.index
    } == sizes.to_dict()
    assert_same_tables(out, taiwan, built - {"run_info"}, rtol=1e-9)
    with open_report(out) as page:
        assert "Who pays what?" not in page.inner_text("body")
    assert "--only bills" in fairpremium("statements", "--out", out, "--to", tmp_path / "pages", status=2).stderr


def test_members_alone_come_with_their_names_and_no_premiums(tmp_path):
    sheets = (
        "bank_id,bank_name,date,total_assets,book_equity,total_deposits\nA,Alder,2020,100,2,80\nB,Birch,2020,100,9,80"
    )
    results = api.run(write_files(tmp_path, {"balance_sheets.csv": sheets, "fairpremium.yml": "only: members"}))
    assert [len(results.table(name)) for name in ("member_risk", "dim_banks", "bank_year_premiums")] == [2, 2, 0]
    assert "three years: Alder" in results.summary["answers"][0]["detail"]


def test_an_unknown_room_is_refused_with_the_known_ones(tmp_path):
    refusal = fairpremium("run", "--example", "taiwan", "--only", "premium", cwd=tmp_path, status=2).stderr
    assert "--only: only is 'premium', but must be any of all, staging, core, quality, premiums" in refusal
    with pytest.raises(api.InputError, match=r"^only is 'fund,bill'"):
        api.run(tmp_path, only=["fund", "bill"])
