"""Whether we may reach inside the dbt that is installed. If not, a run uses plain dbt, which is slower."""

from functools import cache
from importlib.metadata import version

from fairpremium.config.shortcuts import SWITCH, is_switched_on  # noqa: F401 (a released import path)

# The pins of requirements/run.txt, on which the tests run.
TESTED = {
    "dbt-adapters": "1.25.0",
    "dbt-common": "1.39.0",
    "dbt-core": "1.11.16",
    "dbt-duckdb": "1.12.0",
    "jinja2": "3.1.6",
}


@cache
def is_tested_dbt() -> bool:
    return all(version(package) == tested for package, tested in TESTED.items())


def may_take(shortcut: str) -> bool:
    return is_switched_on(shortcut) and is_tested_dbt()
