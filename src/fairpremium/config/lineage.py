"""Which input tables and settings a model can read, from the text of its ancestors and their macros."""

import re
from functools import cache

from fairpremium.config.project import PROJECT_DIR

MACRO = re.compile(r"\{%-? macro (\w+)(.*?)endmacro", re.DOTALL)
REFERENCE = re.compile(r"ref\('(\w+)'\)|(\w+)\(")
INPUT = re.compile(r"(?:input_table|unlisted_columns|seed_and_input)\(\s*'(\w+)'")
# `room` decides whether a model is built, and not what it holds.
NO_INFLUENCE = ("room", "in_batch", "quotes_per_batch")


@cache
def _texts() -> dict[str, str]:
    """Without comments, where a model only asks for another to be built first."""
    models = {path.stem: path.read_text(encoding="utf-8") for path in (PROJECT_DIR / "models").rglob("*.sql")}
    macros = "".join(path.read_text(encoding="utf-8") for path in (PROJECT_DIR / "macros").rglob("*.sql"))
    texts = models | {f"{name}()": body for name, body in MACRO.findall(macros) if name not in NO_INFLUENCE}
    return {name: re.sub(r"(?m)^\s*--.*", "", text) for name, text in texts.items()}


@cache
def reads_of(model: str) -> tuple[set[str], set[str]]:
    """The input tables, and every quoted word, among which are the settings."""
    found, waiting = set(), [model]
    while waiting:
        if (name := waiting.pop()) in _texts() and name not in found:
            found.add(name)
            waiting += [referred or f"{called}()" for referred, called in REFERENCE.findall(_texts()[name])]
    text = "".join(_texts()[name] for name in found)
    return set(INPUT.findall(text)), set(re.findall(r"""['"](\w+)(?=['"])""", text))
