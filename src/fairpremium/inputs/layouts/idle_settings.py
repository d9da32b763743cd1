"""Settings that changed nothing, which is how a misspelt value or a wrong entry shows."""

from collections.abc import Iterator

from fairpremium.config.settings import SourceSettings
from fairpremium.inputs.contract import Table, bank_columns
from fairpremium.inputs.layouts.shapes import Layout


def _idle(table: Table, settings: SourceSettings, layouts: list[Layout]) -> Iterator[str]:
    fields = set().union(*(layout.fields for layout in layouts))
    applied = set().union(*(layout.applied for layout in layouts))
    for ours, theirs in settings.columns.items():
        if ours not in fields:
            yield f"`columns: {{{ours}: {theirs}}}`, as no heading or item is so called"
    for name in settings.scale:
        is_money = any((column := table.column(field)) and column.kind == "money" for field in fields)
        if not (is_money if name == "*" else name in fields):
            yield f"`scale`, as {'no money' if name == '*' else f'no {name}'} is read"
    for key, rules in (("filter", settings.filter), ("exclude", settings.exclude)):
        for heading, values in rules.items():
            if unmet := [value for value in values if ("rows", value.strip().lower()) not in applied]:
                yield f"`{key}` of {', '.join(map(repr, unmet))}, as no row has that under {heading!r}"
    is_text = any(layout.source.sheet.delimiter for layout in layouts)
    reasons = {
        "date_order": ("date_order",) not in applied and "no date is three numbers with the day or month first",
        "decimal": ("decimal",) not in applied and "no number is written with a point or a comma",
        "dated": ("dated",) not in applied and "no date is the first of a month",
        "encoding": not is_text and "no file is delimited text",
        "separator": not is_text and "no file is delimited text",
        "sheet": not any("workbook" in layout.source.sheet.format for layout in layouts) and "no file is a workbook",
        "field": not any(layout.wide_by for layout in layouts) and "no file is wide",
    }
    yield from (f"`{key}`, as {reason}" for key, reason in reasons.items() if reason and getattr(settings, key))


def idle_settings(table: Table, entries: list[SourceSettings], layouts: list[Layout], has_banks: bool) -> list[str]:
    """`has_banks` says that there is a banks table, which alone then describes the banks."""
    described = {column.name for column in bank_columns() if has_banks and table.name == "balance_sheets"}
    warnings = []
    for number, settings in enumerate(entries, 1):
        own = [layout for layout in layouts if layout.source.settings is settings]
        idle = list(_idle(table, settings, own)) if own else ["the whole entry, as it found no file or sheet"]
        for name in sorted(described & {*settings.values, *settings.columns}):
            idle.append(f"{name}, as the banks table gives that; set it under inputs.banks")
        entry = f"inputs.{table.name}{f', entry {number}' if len(entries) > 1 else ''}"
        warnings += [f"fairpremium.yml: {entry}: no effect from {text}" for text in idle]
    return warnings
