"""What the loader understood, in words."""

from dataclasses import dataclass, field

import duckdb

from fairpremium.inputs.contract import Table
from fairpremium.inputs.layouts import Layout

REJECTED_ROWS_SHOWN = 5


@dataclass
class TableReport:
    name: str
    files: dict[str, list[str]]
    """What each file was understood to be."""
    n_read: int
    n_used: int
    n_duplicates: int
    n_rejected: int
    first_rejected: list[str]


@dataclass
class LoadReport:
    tables: list[TableReport] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    leverage: list[tuple[str, str, float]] = field(default_factory=list)


def describe_layout(layout: Layout) -> list[str]:
    shape = "long" if not layout.wide else f"wide, {len(layout.wide)} columns by {layout.wide_by}"
    columns = [n if layout.heading_of(n) == n else f"{n} = {layout.heading_of(n)!r}" for n in layout.columns]
    given = layout.source.settings.values
    columns += [f"{n} is {given[n]!r}" if n in given else f"{n} from the file or sheet name" for n in layout.constants]
    columns += sorted(layout.fields - {*layout.columns, *layout.constants, layout.wide_by})
    header = f", header on line {layout.header_line}" if layout.header_line else ""
    unused = [f"not read: {', '.join(layout.unused[:30])}"] if layout.unused else []
    return [
        f"{layout.source.sheet.format}, {shape}{header}",
        f"columns: {', '.join(columns)}",
        *unused,
        *layout.notes,
    ]


def describe_rejected(connection: duckdb.DuckDBPyConnection, table: Table) -> tuple[int, list[str]]:
    rejected = f"warehouse.raw.rejected_rows where table_name = '{table.name}'"
    ((count,),) = connection.execute(f"select count(*) from {rejected}").fetchall()
    first = connection.execute(f"from {rejected} order by file, line limit {REJECTED_ROWS_SHOWN}").fetchall()
    described = []
    for _, file, line, column, value, reason, remedy in first:
        cell = f", {column} {value or ''!r}" if column else ""
        described.append(f"{file}, line {line}{cell}: {reason.replace('_', ' ')}; {remedy}")
    return count, described
