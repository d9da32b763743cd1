"""What the loader understood, in words."""

from dataclasses import dataclass, field
from typing import Any

import duckdb

from fairpremium.inputs.contract import Table
from fairpremium.inputs.formats.text_files import TextSheet
from fairpremium.inputs.layouts import Layout
from fairpremium.inputs.units.scale import Scale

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
    n_left_out: int
    """Rows of other banks, and rows that a filter dropped."""
    rows_by_source: list[int]
    guesses: list[dict[str, Any]] = field(default_factory=list)
    """Entries for fairpremium.yml that state what was guessed."""


@dataclass
class LoadReport:
    tables: list[TableReport] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    leverage: list[Scale] = field(default_factory=list)
    intervention_kinds: list[str] = field(default_factory=list)
    money_unit: str | None = None


def _describe_constant(layout: Layout, name: str, value: str) -> str:
    if layout.dated_by and name in ("date", "year"):
        return f"{name} from {layout.dated_by}"
    if name in layout.source.settings.values or name not in ("bank_id", "date"):
        return f"{name} is {value!r}"
    return "bank_id from the name of the file, folder or worksheet, or a title" if name == "bank_id" else "no date"


def guessed_settings(layouts: list[Layout], has_conflicts: bool) -> list[dict[str, Any]]:
    """The user's own entries with the guesses added, and a `file` where the files of an entry differ."""
    entries: dict[str, tuple[dict[str, Any], list[str]]] = {}
    is_guessed = False
    for layout in layouts:
        sheet, guesses = layout.source.sheet, dict(layout.guesses)
        if isinstance(sheet, TextSheet) and sheet.is_encoding_guessed:
            guesses["encoding"] = sheet.encoding
        advice = layout.vendor.advice if layout.vendor and has_conflicts and not layout.filters else {}
        if wanted := {heading: value for heading, value in advice.items() if heading in layout.header}:
            guesses["filter"] = wanted
        is_guessed |= bool(guesses)
        entry = layout.source.settings.model_dump(exclude_defaults=True)
        entry |= {
            key: entry.get(key, {}) | value if isinstance(value, dict) else value for key, value in guesses.items()
        }
        entries.setdefault(repr(entry), (entry, []))[1].append(sheet.label.partition(" [")[0])
    if len(entries) > 1:
        return [{**entry, "file": list(dict.fromkeys(files))} for entry, files in entries.values() if is_guessed]
    return [entry for entry, _ in entries.values() if is_guessed]


def describe_layout(layout: Layout) -> list[str]:
    shape = "long" if not layout.wide else f"wide, {len(layout.wide)} columns by {layout.wide_by}"
    if layout.wide and not layout.wide_by:
        shape = "long, a row for each item"
    columns = [n if layout.heading_of(n) == n else f"{n} = {layout.heading_of(n)!r}" for n in layout.columns]
    columns += [_describe_constant(layout, name, value) for name, value in layout.constants.items()]
    for name, parts in layout.sums.items():
        terms = " ".join(
            f"{'+' if part.sign > 0 else '-'} {part.item or layout.header[part.place]!r}" for part in parts
        )
        columns.append(f"{name} = {terms.removeprefix('+ ')}")
    columns += sorted(layout.fields - {*layout.columns, *layout.constants, *layout.sums, layout.wide_by})
    units: dict[str, list[str]] = {}
    for name, meaning in layout.readings:
        if meaning.unit:
            units.setdefault(str(meaning.unit), []).append(name)
    filtered = ", ".join(
        f"{layout.header[rule.place]} is {'not ' if rule.is_kept else ''}{' or '.join(map(repr, rule.values))}"
        for rule in layout.filters
    )
    header = f", header on line {layout.header_line}" if layout.header_line else ""
    unused = [f"not read: {', '.join(layout.unused[:30])}"] if layout.unused else []
    return [
        f"{layout.source.sheet.format}, {shape}{header}{f', known as {layout.vendor.name}' if layout.vendor else ''}",
        f"columns: {', '.join(columns)}",
        *(f"in {unit}: {', '.join(dict.fromkeys(names))}" for unit, names in units.items()),
        *([f"{layout.n_filtered:,} rows left out, where {filtered}"] if layout.n_filtered else []),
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
