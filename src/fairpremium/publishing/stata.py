"""One table as a Stata file, with each column's description as its label."""

import warnings
from pathlib import Path

import duckdb

from fairpremium.config.catalog import published_tables
from fairpremium.publishing.panel import PANEL, SOURCES
from fairpremium.publishing.warehouse import holds_simulated_data
from fairpremium.quoting import identifier

# Stata 14, the first with Unicode.
FORMAT = 118
LONGEST_NAME, LONGEST_LABEL = 32, 80
STORED_AS = {"BOOLEAN": "tinyint", "BIGINT": "double", "HUGEINT": "double", "TIMESTAMP WITH TIME ZONE": "timestamp"}


def _label(text: str) -> str:
    plain = text.replace("`", "")
    return plain if len(plain) <= LONGEST_LABEL else f"{plain[: LONGEST_LABEL - 3]}..."


def write_stata(warehouse: duckdb.DuckDBPyConnection, table: str, target: Path) -> None:
    rows = warehouse.sql(f"from {identifier(table)}")
    kinds = dict(zip(rows.columns, map(str, rows.types), strict=True))

    def stored(name: str) -> str:
        column, kind = identifier(name), kinds[name]
        if kind == "DOUBLE":
            return f"if(isfinite({column}), {column}, null)"
        if kind in ("VARCHAR", "JSON") or kind.endswith("]"):
            return f"coalesce({column}::varchar, '')"
        return f"{column}::{STORED_AS.get(kind, kind)}"

    names = {
        name: name if len(name) <= LONGEST_NAME else f"{name[: LONGEST_NAME - 3]}_{n:02}"
        for n, name in enumerate(kinds)
    }
    frame = rows.project(", ".join(f"{stored(name)} as {identifier(short)}" for name, short in names.items())).df()
    sources = [published_tables().get(name) for name in (SOURCES[::-1] if table == PANEL else (table,))]
    described = {column.name: column.description for source in sources if source for column in source.columns}
    with warnings.catch_warnings(action="ignore"):  # pandas warns where it renames a word that Stata reserves.
        frame.to_stata(
            target,
            version=FORMAT,
            write_index=False,
            convert_dates={names[name]: "td" for name, kind in kinds.items() if kind == "DATE"},
            variable_labels={short: _label(described.get(name, name)) for name, short in names.items()},
            data_label=_label(("SIMULATED DATA: " if holds_simulated_data(warehouse) else "") + f"fairpremium {table}"),
        )
