"""How much damage the data tests catch, and what they cost."""

import json
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks.commands import checked_out, paths_of, simulated_input
from fairpremium.config.project import PROJECT_DIR
from fairpremium.examples import write_example
from harness import SHARED, build_by_hand, fairpremium, shell
from mutations import is_promised, mutate, share_caught

RELEASE = "359a63b"
ROUNDS = 3
WITHOUT_UNIT_TESTS = "--exclude-resource-type unit_test"


def mutation_shares() -> Iterator[str]:
    yield "| Input | Mutations | Emptied | Nulled | Scaled | Missed in the premiums room and member_bills |"
    yield "| --- |" + " ---: |" * 5
    with tempfile.TemporaryDirectory() as folder:
        write_example("simulated", example := Path(folder, "simulated"))
        for source in filter(Path.exists, [example, SHARED / "data" / "us", SHARED / "data" / "india"]):
            outcomes = mutate(
                build_by_hand(source, Path(folder, f"{source.name}-build"), dbt_options=WITHOUT_UNIT_TESTS)
            )
            missed = [outcome for outcome in outcomes if outcome.is_caught is False]
            print(*(f"  missed in {source.name}: {' '.join(miss[:3])}" for miss in missed), sep="\n", file=sys.stderr)
            shares = " | ".join(f"{share_caught(outcomes, kind):.1%}" for kind in ("emptied", "nulled", "scaled"))
            n_tried = sum(outcome.is_caught is not None for outcome in outcomes)
            yield f"| {source.name} | {n_tried:,} | {shares} | {sum(map(is_promised, missed))} |"


def _test_seconds(work: Path, project: Path, environment: dict[str, str]) -> float:
    """After a model that loads the kernels, as in any build, and one node at a time, so that none waits for another."""
    places = f"--project-dir {project} --profiles-dir {project} --target-path {work / 'target'} --log-path {work}"
    nodes = f"--select resource_type:test int_ronn_verma_fits loan_book_premiums {WITHOUT_UNIT_TESTS}"
    shell(f"dbt build --threads 1 {nodes} {places}", cwd=work, **environment)
    results = json.loads((work / "target" / "run_results.json").read_bytes())["results"]
    return sum(result["execution_time"] for result in results if result["unique_id"].startswith("test."))


def cost() -> Iterator[str]:
    yield f"| Input | Seconds at {RELEASE} | Seconds now | Ratio |\n| --- |" + " ---: |" * 3
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        release = checked_out(RELEASE, work)
        write_example("taiwan", work / "taiwan")
        for source in (work / "taiwan", simulated_input(work, 600, 30)):
            sides = [
                (work / f"{source.name}-old", release, paths_of(release)),
                (work / f"{source.name}-new", PROJECT_DIR, {}),
            ]
            for place, _, environment in sides:
                place.mkdir()
                line = fairpremium("load", source, cwd=place, **environment).stdout.splitlines()[-1]
                shell(f"{line} {WITHOUT_UNIT_TESTS} test", cwd=place, **environment)
            rounds = [[_test_seconds(*side) for side in sides] for _ in range(ROUNDS)]
            old, new = (median(seconds) for seconds in zip(*rounds, strict=True))
            yield f"| {source.name} | {old:.1f} | {new:.1f} | {new / old:.2f} |"
