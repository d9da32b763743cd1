"""Spares our own dbt process work whose result nobody reads. It is about two fifths of a small run.

These reach inside dbt, so they apply only in the worker, and only on the versions that the tests have run. None changes
what is compiled or run: a plain `dbt build` gives the same tables, which the tests check.
"""

import marshal
import re
from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from pathlib import Path
from typing import Any, TypeVar, cast

from fairpremium.building.dbt_versions import may_take
from fairpremium.caching import store

# Files of dbt's macros that its Python calls by name in our build. Any other is needed only if a macro names it.
CALLED_MACROS = re.compile(
    r"seeds/seed|snapshots/snapshot\.|tests/(test|where)|adapters/(metadata|schema)|relations/drop\."
    r"|get_custom_name|python_model"
)
CALLED_BY_NAME = ("get_columns_in_relation",)
Shortcut = TypeVar("Shortcut", bound=Callable[..., Any])


def _if_allowed(shortcut: Shortcut) -> Shortcut:
    @wraps(shortcut)
    def attempt(*arguments: Any) -> Any:
        return shortcut(*arguments) if may_take(shortcut.__name__) else None

    return cast(Shortcut, attempt)


@_if_allowed
def skip_debug_events() -> None:
    """Each node makes some twenty, and each becomes two protobuf messages although logging is off."""
    from dbt_common.events.base_types import BaseEvent, DebugLevel
    from dbt_common.events.event_manager import EventManager

    fire = EventManager.fire_event

    def leave_empty(event: BaseEvent, *_: Any, **__: Any) -> None:
        event.pb_msg = getattr(event.PROTO_TYPES_MODULE, type(event).__name__)()

    def fire_unless_debug(manager: EventManager, event: BaseEvent, *arguments: Any, **options: Any) -> None:
        if not isinstance(event, DebugLevel):
            fire(manager, event, *arguments, **options)

    DebugLevel.__init__, EventManager.fire_event = leave_empty, fire_unless_debug  # type: ignore[assignment]


def lighten_contexts() -> None:
    """A released name. It does nothing, since lighter Jinja contexts save no time that the benchmark can measure."""


@_if_allowed
def reuse_compiled_templates(kept: Path) -> Callable[[], None] | None:
    """Jinja's code for a template depends on its text alone. Returns a function that keeps it for the next run."""
    from dbt_common.clients.jinja import MacroFuzzEnvironment

    known: dict[tuple[str, str], Any] = {}
    with suppress(OSError, EOFError, ValueError, TypeError):
        known = marshal.loads(kept.read_bytes())
    used: dict[tuple[str, str], Any] = {}
    compile_afresh = MacroFuzzEnvironment.compile

    def compile_once(environment: Any, source: Any, *arguments: Any, **options: Any) -> Any:
        if arguments or options or not isinstance(source, str):
            return compile_afresh(environment, source, *arguments, **options)
        key = type(environment).__name__, source
        used[key] = used.get(key) or known.get(key) or compile_afresh(environment, source)
        return used[key]

    def keep() -> None:
        if used.keys() - known.keys():
            store(kept, marshal.dumps(used if len(known) > 4 * len(used) else known | used))

    MacroFuzzEnvironment.compile = compile_once  # type: ignore[assignment]
    return keep


@_if_allowed
def drop_unused_macros(manifest: Any) -> None:
    """dbt wraps every macro anew for each node, twice. One that a kept macro names is kept too."""
    spare = {
        key: macro
        for key, macro in manifest.macros.items()
        if macro.package_name != "fairpremium"
        and macro.name not in CALLED_BY_NAME
        and not CALLED_MACROS.search(macro.original_file_path)
    }
    kept = [macro for key, macro in manifest.macros.items() if key not in spare]
    while kept:
        named = {word for macro in kept for word in re.findall(r"(\w+)(?:\(|['\"])", macro.macro_sql)}
        needed = [key for key, macro in spare.items() if {macro.name, macro.name.rpartition("__")[2]} & named]
        kept = [spare.pop(key) for key in needed]
    for key in spare:
        del manifest.macros[key]
    manifest._macros_by_name = manifest._macros_by_package = None
