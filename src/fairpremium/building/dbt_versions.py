"""Whether we may reach inside the dbt that is installed. If not, a run uses plain dbt, which is slower."""

import os
from functools import cache
from importlib.metadata import version

# The pins of requirements/run.txt, on which the tests run.
TESTED = {
    "dbt-adapters": "1.25.0",
    "dbt-common": "1.39.0",
    "dbt-core": "1.11.16",
    "dbt-duckdb": "1.12.0",
    "jinja2": "3.1.6",
}
SWITCH = "FAIRPREMIUM_PLAIN_DBT"
SHORTCUTS_ON = ("", "0", "false", "no")


@cache
def is_tested_dbt() -> bool:
    return all(version(package) == tested for package, tested in TESTED.items())


def may_take(shortcut: str) -> bool:
    """The switch turns every shortcut off, or with `only:NAME` that one, which is how the benchmark weighs it."""
    switch = os.environ.get(SWITCH, "").strip().lower()
    is_on = switch != f"only:{shortcut}" if switch.startswith("only:") else switch in SHORTCUTS_ON
    return is_on and is_tested_dbt()
