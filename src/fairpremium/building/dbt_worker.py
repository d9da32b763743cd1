"""The process in which dbt runs, so that its database lock and memory end with it.

It parses the project at once, runs the command when a line of further arguments arrives on standard input, and
reports as JSON lines. It exits when nobody reads them any more.
"""

import gc
import json
import os
import select
import sys
import threading
import time
from contextlib import suppress
from functools import partial
from importlib import import_module
from importlib.metadata import version
from pathlib import Path
from typing import Any, NoReturn

from fairpremium.building import dbt_shortcuts
from fairpremium.building.parsed_project import kept_manifest
from fairpremium.caching import cache_path
from fairpremium.config.project import ARTIFACT_MARK

# dbt's threads hold the interpreter for long stretches, which would starve the kernels' short Python steps.
SWITCH_INTERVAL_SECONDS = 0.0005
ALLOCATIONS_PER_COLLECTION = 1_000_000
HEARTBEAT_SECONDS = 0.5
LATER_IMPORTS = ("pandas", "scipy.optimize", "fairpremium_udfs.specifications")


def _send(**message: Any) -> None:
    os.write(sys.stdout.fileno(), f"\n{json.dumps(message)}\n".encode())


def _watch_parent() -> None:
    """By writing, because on Windows a thread that waits on standard input hangs the import of NumPy."""
    with suppress(OSError):
        while os.write(sys.stdout.fileno(), b"\n"):
            time.sleep(HEARTBEAT_SECONDS)
    os._exit(1)


def _report_progress(event: Any) -> None:
    if event.info.name in ("LogModelResult", "LogTestResult"):
        _send(done=event.data.index, total=getattr(event.data, "total", 0) or event.data.num_models)


def _finish(outcome: Any) -> NoReturn:
    nodes = [
        {
            "name": node.node.name,
            "kind": str(node.node.resource_type),
            "status": str(node.status),
            "seconds": node.execution_time,
            "message": node.message,
            "sql": getattr(node.node, "compiled_code", None) if str(node.status) == "fail" else None,
        }
        for node in getattr(outcome.result, "results", [])
    ]
    _send(success=outcome.success, error=str(outcome.exception or ""), nodes=nodes)
    os._exit(0)  # Tearing down dbt object by object would take another second.


def _write_artifacts(manifest: Any, outcome: Any, target: Path) -> None:
    """Once each, where `--write-json` would write the manifest twice, and its graph besides."""
    from dbt.artifacts.schemas.run import RunResultsArtifact
    from dbt_common.invocation import get_invocation_id, get_invocation_started_at

    # The parse may be an earlier run's.
    about = manifest.metadata
    about.invocation_id, about.env = get_invocation_id(), ARTIFACT_MARK
    about.generated_at = about.invocation_started_at = get_invocation_started_at()
    with suppress(OSError):
        manifest.write(str(target / "manifest.json"))
        if (ran := outcome.result) is not None:
            results = RunResultsArtifact.from_execution_results(
                ran.results, ran.elapsed_time, ran.generated_at, ran.args
            )
            results.metadata.env = ARTIFACT_MARK
            results.write(str(target / "run_results.json"))


def _parse(options: list[str]) -> Any:
    """Without the settings, which would each cost a full parse. `selection` stands in for `only`."""
    from dbt.cli.main import dbtRunner

    outcome = dbtRunner().invoke(["parse", *options, "--vars", "fairpremium_history: true"])
    if not outcome.success:
        _finish(outcome)
    return outcome.result


def _import_while_idle() -> None:
    """What the build will need, for as long as the input is still loading. Windows cannot tell, and imports later."""
    with suppress(OSError):
        for name in LATER_IMPORTS:
            if not select.select([sys.stdin], [], [], 0)[0]:
                import_module(name)


def main() -> None:
    command, options, project, keeps_artifacts = json.loads(sys.argv[1])
    threading.Thread(target=_watch_parent, daemon=True).start()
    sys.setswitchinterval(SWITCH_INTERVAL_SECONDS)
    gc.disable()
    from dbt.cli.main import dbtRunner

    dbt_shortcuts.skip_debug_events()
    versions = sys.version, *map(version, ("jinja2", "dbt-common"))
    keep_templates = dbt_shortcuts.reuse_compiled_templates(cache_path("templates", *versions))
    if command[0] == "docs":
        manifest = _parse(options)  # The site is made from files that only a parse writes.
    else:
        manifest = kept_manifest(Path(project), partial(_parse, options))
        every_macro = dict(manifest.macros)
        dbt_shortcuts.drop_unused_macros(manifest)
    import_module("fairpremium_udfs.registry")
    _import_while_idle()
    gc.freeze()
    gc.set_threshold(ALLOCATIONS_PER_COLLECTION)
    gc.enable()
    if not (line := sys.stdin.readline()):
        os._exit(1)
    outcome = dbtRunner(manifest, [_report_progress]).invoke([*command, *options, *json.loads(line)])
    if keeps_artifacts:
        manifest.macros = every_macro
        _write_artifacts(manifest, outcome, Path("target"))
    if keep_templates:
        keep_templates()
    _finish(outcome)


if __name__ == "__main__":
    main()
