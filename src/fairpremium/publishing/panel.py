"""`bank_years`, a table that exists only in an export: every bank-year with its inputs, results and labels."""

import re

import duckdb

from fairpremium.errors import InputError
from fairpremium.quoting import identifier, literal

PANEL = "bank_years"
KEY = "bank_id, fiscal_year"
SOURCES = ("premium_facts", "regression_panel", "bank_year_groups")


def _group_columns(warehouse: duckdb.DuckDBPyConnection, taken: set[str]) -> list[str]:
    """Each of the user's groupings is a column, under a name that Stata and R accept."""
    columns = []
    for (grouping,) in warehouse.execute('select distinct "grouping" from bank_year_groups order by all').fetchall():
        name = re.sub(r"\W+", "_", grouping.lower()).strip("_")
        while not name[:1].isalpha() or name in taken:
            name = f"group_{name}"
        taken.add(name)
        columns.append(f'any_value(group_name) filter ("grouping" = {literal(grouping)}) as {identifier(name)}')
    return columns


def offer_panel(warehouse: duckdb.DuckDBPyConnection) -> None:
    """As a temporary view, so the warehouse is not written to."""
    if not set(SOURCES) <= {name for (name,) in warehouse.execute("show tables").fetchall()}:
        raise InputError(f"This warehouse is from a release without {PANEL}. Run fairpremium on its input again.")
    facts = warehouse.sql("from premium_facts").columns
    variables = [name for name in warehouse.sql("from regression_panel").columns if name not in facts]
    groups = _group_columns(warehouse, {*facts, *variables})
    warehouse.execute(f"""
        create or replace temp view {PANEL} as from premium_facts
        left join (select {", ".join([KEY, *groups])} from bank_year_groups group by {KEY}) using ({KEY})
        left join (select {KEY}, method, {", ".join(variables)} from regression_panel) using ({KEY}, method)
        order by {KEY}, method
    """)
