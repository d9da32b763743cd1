"""Runs suites on data frames, since Great Expectations cannot query DuckDB, and writes the results."""

import json
import os
import warnings
from dataclasses import asdict, dataclass
from importlib import import_module
from importlib.metadata import version
from pathlib import Path
from typing import Any

import pandas as pd

from fairpremium.config.shortcuts import is_switched_on
from fairpremium.errors import BuildError
from fairpremium.expectations.suites import HAS_ROWS, Expectation, Suite
from fairpremium.publishing.output_folder import RESULT_NAMES

# The pins of requirements/run.txt. On any other version, scipy is left as it is.
TESTED = {"great-expectations": "1.25.0", "scipy": "1.17.1"}


@dataclass(frozen=True)
class Result:
    suite: str
    claim: str
    expectation: str
    outcome: str
    """`passed`, `warning`, `failed`, or `not checked` if no row has a value."""
    n_rows: int
    """Those with a value, unless the claim is that they have one."""
    n_unexpected: int
    examples: list[str]

    def __str__(self) -> str:
        where = f", such as {'; '.join(self.examples)}" if self.examples else ""
        return (
            f"{self.suite}: expected that {self.claim}, but {self.n_unexpected:,} of {self.n_rows:,} rows differ{where}"
        )


class _StatsWhenUsed:
    def __getattr__(self, name: str) -> object:
        return getattr(import_module("scipy.stats"), name)


def _great_expectations() -> Any:
    """It takes seconds to import, a third of them for scipy.stats, which none of our expectations uses."""
    import scipy

    os.environ["GX_ANALYTICS_ENABLED"] = "false"
    is_allowed = is_switched_on("defer_scipy_stats") and all(version(name) == pin for name, pin in TESTED.items())
    stand_in = vars(scipy).setdefault("stats", _StatsWhenUsed()) if is_allowed else None
    try:
        with warnings.catch_warnings(action="ignore"):
            return import_module("great_expectations")
    finally:
        if isinstance(stand_in, _StatsWhenUsed) and vars(scipy).get("stats") is stand_in:
            del vars(scipy)["stats"]


def _raised(found: Any) -> str | None:
    """The library keeps an exception in the result: at its top, or under each metric that failed."""
    info = found.exception_info or {}
    reports = [report for report in (info, *info.values()) if hasattr(report, "get") and report.get("raised_exception")]
    return str(reports[0].get("exception_message")) if reports else None


def _result(suite: Suite, frame: pd.DataFrame, expectation: Expectation, found: Any) -> Result:
    if (message := _raised(found)) is not None:
        raise BuildError(
            f"{suite.name}: Great Expectations could not check that {expectation.claim}, and nothing was published: "
            f"{message}"
        )
    n_rows = len(frame) - int(found.result.get("missing_count") or 0)
    outcome = "passed" if found.success else "failed" if expectation.is_critical else "warning"
    rows = frame.loc[found.result.get("partial_unexpected_index_list", [])].iloc[:, :2].drop_duplicates()[:3]
    return Result(
        suite.name,
        expectation.claim,
        found.expectation_config.type,
        "not checked" if found.success and not n_rows else outcome,
        n_rows,
        int(found.result.get("unexpected_count", 0)),
        [" ".join(map(str, row)).removesuffix(" 00:00:00") for row in rows.itertuples(index=False)],
    )


def validate(frames: list[tuple[Suite, pd.DataFrame]]) -> list[Result]:
    gx = _great_expectations()
    context = gx.get_context(mode="ephemeral")
    context.variables.progress_bars = {"globally": False}
    asset = context.data_sources.add_pandas("frames").add_dataframe_asset("frame")
    whole_frame = asset.add_batch_definition_whole_dataframe("whole")
    results = []
    for suite, frame in frames:
        expected = ([HAS_ROWS] if suite.is_required else []) + (suite.expectations if len(frame) else [])
        if not expected:
            continue
        checks = [getattr(gx.expectations, e.kind)(**e.arguments, meta={"place": i}) for i, e in enumerate(expected)]
        batch = whole_frame.get_batch({"dataframe": frame})
        for found in batch.validate(gx.ExpectationSuite(suite.name, expectations=checks)).results:
            results.append(_result(suite, frame, expected[found.expectation_config.meta["place"]], found))
    return results


def refuse_failures(results: list[Result]) -> None:
    if failed := [str(result) for result in results if result.outcome == "failed"]:
        raise BuildError("\n".join(["An expectation failed, and nothing was published:", *failed]))


def write_results(results: list[Result], folder: Path, is_simulated: bool) -> None:
    readable, machine = (folder / name for name in RESULT_NAMES)
    readable.parent.mkdir()
    lines = [
        f"# Expectations{' on simulated data' if is_simulated else ''}",
        "",
        "A warning is worth a look but does not stop a run. results.json names some of the rows that differ.",
        "",
        "| Table | Expectation | Outcome | Rows | Rows that differ |",
        "| --- | --- | --- | ---: | ---: |",
        *(f"| {r.suite} | {r.claim} | {r.outcome} | {r.n_rows:,} | {r.n_unexpected:,} |" for r in results),
    ]
    readable.write_text("\n".join(lines) + "\n", encoding="utf-8")
    machine.write_text(json.dumps([asdict(result) for result in results], indent=1), encoding="utf-8")
