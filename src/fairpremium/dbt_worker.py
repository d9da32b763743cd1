"""The process in which dbt runs, so that its database lock and memory end with it.

It parses the project at once, runs the command when a line arrives on standard input, and reports as JSON
lines. When standard input closes the parent is gone, and so it exits too.
"""

import gc
import json
import os
import sys
import threading
from typing import Any

# dbt's threads hold the interpreter for long stretches, which would starve the kernels' short Python steps.
SWITCH_INTERVAL_SECONDS = 0.0005
ALLOCATIONS_PER_COLLECTION = 200_000


def _send(**message: Any) -> None:
    os.write(sys.stdout.fileno(), f"\n{json.dumps(message)}\n".encode())


def _watch_parent(may_start: threading.Event) -> None:
    while os.read(sys.stdin.fileno(), 1):
        may_start.set()
    os._exit(1)


def _report_progress(event: Any) -> None:
    if event.info.name in ("LogModelResult", "LogTestResult"):
        _send(done=event.data.index, total=getattr(event.data, "total", 0) or event.data.num_models)


def main() -> None:
    command, options = json.loads(sys.argv[1])
    may_start = threading.Event()
    threading.Thread(target=_watch_parent, args=(may_start,), daemon=True).start()
    sys.setswitchinterval(SWITCH_INTERVAL_SECONDS)
    gc.set_threshold(ALLOCATIONS_PER_COLLECTION)
    from dbt.cli.main import dbtRunner

    outcome = dbtRunner().invoke(["parse", *options])
    if outcome.success:
        gc.freeze()
        may_start.wait()
        outcome = dbtRunner(outcome.result, [_report_progress]).invoke([*command, *options])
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


if __name__ == "__main__":
    main()
