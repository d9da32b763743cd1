"""Which room of the Python package may import which."""

from graphlib import CycleError, TopologicalSorter

import grimp
import pytest

from fairpremium.config.project import PROJECT_DIR
from fairpremium.moved import NEW_PATHS

# A room may import those on later lines only.
LAYERS = [
    "__main__",
    "cli api",
    "pipeline checking",
    "building downloads report expectations examples",
    "publishing terminal",
    "answers",
    "inputs",
    "config",
    "caching errors formatting moved quoting records scratch",
]


@pytest.fixture
def graph():
    graph = grimp.build_graph("fairpremium", "fairpremium_udfs", include_external_packages=True, cache_dir=None)
    # The package's own `__init__` imports this for type checkers only.
    graph.remove_import(importer="fairpremium", imported="fairpremium.api")
    return graph


def trespasses(graph):
    layers = [grimp.Layer(*line.split()) for line in LAYERS]
    return {(x.importer, x.imported) for x in graph.find_illegal_dependencies_for_layers(layers, {"fairpremium"})}


def import_order(graph):
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    return list(TopologicalSorter(imports).static_order())


def test_every_room_has_a_place_and_imports_only_those_below_it(graph):
    assert graph.find_children("fairpremium") == {f"fairpremium.{room}" for line in LAYERS for room in line.split()}
    assert trespasses(graph) == set()
    graph.add_import(importer="fairpremium.config.settings", imported="fairpremium.inputs.contract")
    assert trespasses(graph) == {("fairpremium.config", "fairpremium.inputs")}


def test_no_modules_import_each_other_in_a_circle(graph):
    assert "fairpremium.cli" in import_order(graph)
    graph.add_import(importer="fairpremium.inputs.values.dates", imported="fairpremium.inputs.loader")
    with pytest.raises(CycleError):
        import_order(graph)


def test_the_numerics_stand_alone(graph):
    assert not graph.chain_exists("fairpremium_udfs", "fairpremium", as_packages=True)
    for module in graph.find_descendants("fairpremium_udfs.numerics"):
        assert not graph.find_upstream_modules(module) & {"duckdb", "dbt"}, module


def test_our_own_code_uses_no_old_path():
    """grimp would take an old path for its parent package."""
    sources = [path for folder in ("src", "tools", "benchmarks") for path in (PROJECT_DIR / folder).rglob("*.py")]
    code = "".join(path.read_text() for path in sources)
    spellings = [
        spelling
        for old in (f"fairpremium.{old}" for old in NEW_PATHS)
        for spelling in (f"{old} ", f"{old}.", "from {} import {}".format(*old.rsplit(".", 1)))
    ]
    assert [spelling for spelling in spellings if spelling in code] == []
