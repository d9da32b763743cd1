"""One run: load, build, check, publish. The slow imports wait until dbt's own process has been started."""

import json
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING

import duckdb

from fairpremium.answers import gather_facts
from fairpremium.answers.caveats import shared_caveats
from fairpremium.answers.input_findings import finding_warnings, refuse_errors
from fairpremium.answers.papers import in_a_line, premium_answer
from fairpremium.answers.table import read_answers, record_answers
from fairpremium.answers.verdicts import supported_topics
from fairpremium.building.absent_inputs import stand_in_for_empty_marts
from fairpremium.building.build_database import BUILT, DAMAGED, BuildDatabase, remove
from fairpremium.building.dbt_process import Dbt, dbt_process
from fairpremium.building.kept_fits import count_fits
from fairpremium.building.selection import selection
from fairpremium.config.addresses import is_postgres
from fairpremium.config.assumptions import Value, resolve
from fairpremium.config.resources import Resources
from fairpremium.config.rooms import rooms_to_build
from fairpremium.config.settings import Settings, input_root, read_settings
from fairpremium.errors import BuildError
from fairpremium.examples import write_example
from fairpremium.publishing.access import exposure_warnings
from fairpremium.publishing.changes import record_changes, refuse_moved_years
from fairpremium.publishing.dbt_artifacts import keep_artifacts
from fairpremium.publishing.history import HISTORY_NAME, restore_history, show_history, write_history
from fairpremium.publishing.last_run import attached_last_run, compare_losses, lost_rows
from fairpremium.publishing.output_folder import RECORD_NAME, REPORT_NAME, RESULT_NAMES, OutputFolder, open_output
from fairpremium.publishing.run_record import earlier_losses, fingerprint, standing_run, write_record
from fairpremium.publishing.warehouse import WAREHOUSE_NAME, published_names, writing_warehouse
from fairpremium.records import Record
from fairpremium.scratch import remove_leftovers
from fairpremium.terminal.console import Progress
from fairpremium.terminal.overview import overview
from fairpremium.terminal.summary import regression_warnings, summarise

if TYPE_CHECKING:
    from fairpremium.inputs.loader import Loader

BUILD = ["build", "--exclude-resource-type", "unit_test"]
SLOWEST_NODES_KEPT = 10
OUTPUTS = {
    "warehouse": WAREHOUSE_NAME,
    "parquet": "parquet",
    "report": REPORT_NAME,
    "expectations": RESULT_NAMES[0],
    "history": HISTORY_NAME,
}


@dataclass(frozen=True)
class Request:
    source: Path | str
    """A folder or file; or, as text, a PostgreSQL address or the name of an example."""
    out: Path
    preset: str | None
    pairs: list[str]
    resources: Resources = field(default_factory=Resources)
    is_private: bool = False
    is_source_a_copy: bool = False
    """Our own copy of the user's data, whose permissions say nothing of theirs."""
    only: Sequence[str] = ()
    is_forced: bool = False
    """Publish over the last run, even if a file has lost its rows or closed years have moved."""
    is_full_refresh: bool = False
    schema: str | None = None

    @property
    def is_example(self) -> bool:
        return isinstance(self.source, str) and not is_postgres(self.source)

    @property
    def reads_users_files(self) -> bool:
        return not self.is_example and not self.is_source_a_copy


class _Stages:
    def __init__(self, progress: Progress) -> None:
        self.progress = progress
        self.seconds: dict[str, float] = {}

    @contextmanager
    def __call__(self, name: str, description: str) -> Iterator[None]:
        self.progress.stage(description)
        started = time.perf_counter()
        yield
        self.seconds[name] = round(time.perf_counter() - started, 2)


def _open_build(database: Path, resources: Resources) -> duckdb.DuckDBPyConnection:
    connection = duckdb.connect(database, config={"memory_limit": resources.memory})
    connection.execute("set enable_progress_bar = false")
    return connection


def _build_and_publish(
    loader: "Loader",
    dbt: Dbt,
    database: BuildDatabase,
    output: OutputFolder,
    stage: _Stages,
    request: Request,
    assumptions: dict[str, Value],
    made_from: str | None,
) -> Record:
    from fairpremium.expectations.suites import INPUT_SUITES, MART_SUITES, fetch_frames
    from fairpremium.expectations.validation import refuse_failures, validate, write_results
    from fairpremium.report import prepare_report, write_report

    output.adopt(HISTORY_NAME)
    output.refuse_foreign([*published_names(), *RESULT_NAMES, REPORT_NAME, RECORD_NAME, HISTORY_NAME])
    is_simulated, resources = loader.settings.simulated, request.resources
    only, allowed_move = str(assumptions["only"]), assumptions["max_closed_year_move"]
    rooms, notices = rooms_to_build(only), list[str]()
    with stage("load", "Reading the input"):
        if request.is_full_refresh:
            database.start_afresh()
        else:
            notices += database.prepare(has_last_run=(output.path / WAREHOUSE_NAME).exists())
        loader.load(dbt.database, stage.progress.detail)
        loader.refuse_wrong_data()
        with _open_build(dbt.database, resources) as build:
            with attached_last_run(build, output.path) as has_last_run:
                row_losses = lost_rows(build, request.is_forced) if has_last_run else []
                notices += restore_history(build, output.path, has_last_run)
            input_frames = fetch_frames(build, INPUT_SUITES)
            exclusions = stand_in_for_empty_marts(build)
    with stage("dbt", "Building and testing the models"), ThreadPoolExecutor(1) as meanwhile:
        dbt.start(*selection(rooms, only), *exclusions)
        validating = meanwhile.submit(validate, input_frames)
        meanwhile.submit(prepare_report, rooms)
        try:
            nodes = dbt.finish(stage.progress.count)
            manifest = json.loads((output.scratch / "target" / "manifest.json").read_bytes())
        except BuildError:
            # Wrong input is the likelier cause, and its message is the clearer.
            with suppress(duckdb.Error), _open_build(dbt.database, resources) as build:
                refuse_errors(build)
            raise
        finally:
            notices += keep_artifacts(output, request.is_private)
    with database.to_publish(output.scratch, resources) as build:
        with attached_last_run(build, output.path) as has_last_run:
            changes = record_changes(build, has_last_run, manifest)
            losses = compare_losses(build, has_last_run, row_losses, earlier_losses(output))
        if allowed_move != "any" and not request.is_forced:
            refuse_moved_years(build, float(allowed_move))
        with stage("expectations", "Checking expectations"):
            results = validating.result() + validate(fetch_frames(build, MART_SUITES))
            refuse_failures(results)
            write_results(results, output.staging, is_simulated)
        show_history(build, BUILT)
        write_history(build, output.staging)
        facts = gather_facts(build)
        premiums = premium_answer(build, facts)
        record_answers(build, facts, premiums)
        with ExitStack() as writing:
            writing.enter_context(writing_warehouse(build, output.staging, is_simulated))
            with stage("report", "Writing the report"):
                answers = read_answers(build, facts)
                write_report(build, facts, answers, output.staging / REPORT_NAME, premiums)
                summary = summarise(build, answers) | {"papers": in_a_line(premiums), "premiums": premiums}
                summary |= {"overview": overview(build, facts), "supported": supported_topics(facts)}
                summary["shared_caveats"] = shared_caveats(facts, answers)
                warnings = finding_warnings(build) + regression_warnings(build) + loader.report.warnings
            with stage("warehouse", "Writing the warehouse"):
                fits = count_fits(build, [node["name"] for node in nodes])
                writing.close()
    slowest = sorted(nodes, key=lambda node: -node["seconds"])[:SLOWEST_NODES_KEPT]
    summary |= {
        "warnings": losses["warnings"] + warnings + [str(result) for result in results if result.outcome == "warning"],
        "n_data_tests": sum(node["kind"] == "test" for node in nodes),
        "n_expectations": sum(result.outcome != "not checked" for result in results),
        "changes": changes,
    }
    with stage("publish", "Publishing"):
        write_record(output, made_from, summary, losses)
        published = output.publish(request.is_private)
        # Version 0.4 kept its fits here.
        with suppress(OSError):
            remove(output.state / "fits")
    if request.reads_users_files:
        notices[:0] = exposure_warnings(loader.folder.originals(), published)
    return summary | {
        "warnings": notices + summary["warnings"],
        "is_reused": False,
        "fits": fits,
        "slowest_nodes": {node["name"]: round(node["seconds"], 2) for node in slowest},
    }


def _reused(record: Record, originals: list[Path], output: OutputFolder, request: Request) -> Record:
    exposed = []
    if request.reads_users_files:
        exposed = exposure_warnings(originals, [output.path / name for name in record["files"]])
    summary: Record = record["summary"]
    return summary | {
        "warnings": exposed + summary["warnings"],
        "is_reused": True,
        "changes": None,
        "fits": {},
        "slowest_nodes": {},
    }


def _run_into(
    output: OutputFolder,
    database: BuildDatabase,
    request: Request,
    stage: _Stages,
    settings: Settings | None,
    assumptions: dict[str, Value],
) -> Record:
    source = request.source
    with dbt_process(BUILD, output.scratch, assumptions, request.resources, True, database.path) as dbt:
        from fairpremium.inputs.databases import open_input
        from fairpremium.inputs.loader import Loader

        if request.is_example:
            with stage("example", f"Writing the {source} example"):
                write_example(str(source), output.scratch / "input")
            source = output.scratch / "input"
        folder = open_input(source, request.schema)
        loader = Loader(folder, settings or read_settings(folder.root), float(assumptions["max_rejected_share"]))
        inputs, made_from = loader.possible_files(output.path), None
        # A file that cannot be read is for the loader to explain, if it is wanted.
        with suppress(OSError):
            made_from = fingerprint(inputs, [assumptions, request.is_private, loader.settings.model_dump_json()])
        if not request.is_full_refresh and (record := standing_run(output, made_from, request.is_private)):
            summary = _reused(record, folder.originals(filter(None, inputs.values())), output, request)
        else:
            summary = _build_and_publish(loader, dbt, database, output, stage, request, assumptions, made_from)
    outputs = {name: str(output.path / path) for name, path in OUTPUTS.items()}
    return summary | {"outputs": outputs, "seconds": stage.seconds, "assumptions": assumptions}


def run(request: Request, progress: Progress) -> Record:
    """Returns the summary. If it raises, the published files are as they were."""
    remove_leftovers()
    settings = None if request.is_example else read_settings(input_root(request.source))
    assumptions = resolve(settings.assumptions if settings else {}, request.preset, request.pairs, request.only)
    with open_output(request.out, progress.stage) as output:
        database = BuildDatabase(output.state)
        try:
            return _run_into(output, database, request, _Stages(progress), settings, assumptions)
        except (BuildError, duckdb.Error) as error:
            if not database.is_damaged(error):
                raise
    summary = run(replace(request, is_full_refresh=True), progress)
    return summary | {"warnings": [database.notice(DAMAGED), *summary["warnings"]]}
