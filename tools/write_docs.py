"""Rewrites the generated parts of docs/ from the input contract, the vars and the marts' YAML."""

import re
import textwrap
from collections.abc import Iterable
from pathlib import Path

from fairpremium.config import assumptions
from fairpremium.config.catalog import marts
from fairpremium.config.project import PROJECT_DIR
from fairpremium.config.settings import SourceSettings
from fairpremium.inputs.contract import Column, input_tables
from fairpremium.inputs.formats import limits
from fairpremium.inputs.vendors import Field, vendors

GENERATED = re.compile(r"(<!-- generated: (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)
GROUPS = {
    "members": "Members: who is one, and who is likely to fail?",
    "monitor": "Monitor: who needs watching today?",
    "fund": "Fund: is it enough, and what rate does it need?",
    "bills": "Bills: who pays what?",
    "premiums": "Premiums: what is a listed bank's guarantee worth?",
    "studies": "Studies: what do the five papers' tests find?",
    "quality": "Quality: what was read?",
}
FIELD_HABITS = {
    "percent": "percent",
    "zero_is_missing": "0 is missing",
    "signed": "a minus is no sign",
    "adjusted": "adjusted for splits",
}


def _table(headings: list[str], rows: Iterable[Iterable[object]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "".join(f"| {' | '.join(map(str, line))} |\n" for line in lines)


def _code(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _input_column(column: Column) -> list[str]:
    choices = f" One of {_code(column.choices)}." if column.choices else ""
    name = f"**{column.name}**" if column.required else column.name
    return [name, column.kind, column.description + choices, ", ".join(column.aliases + column.fallbacks)]


def input_columns() -> str:
    sections = []
    for table in input_tables().values():
        needs = (
            f" It needs {', or '.join(' and '.join(f'`{n}`' for n in g) for g in table.one_of)}."
            if table.one_of
            else ""
        )
        columns = _table(["Column", "Kind", "Meaning", "Also known as"], map(_input_column, table.columns))
        sections.append(f"### {table.name}\n\n{table.description}{needs}\n\n{columns}")
    return "\n".join(sections)


def input_limits() -> str:
    return _table(["At most", "Of"], ((f"{limit.most:,}", limit.what) for limit in limits.ALL))


def source_settings() -> str:
    return _table(
        ["Key", "Meaning"],
        ((f"`{key}`", field.description) for key, field in SourceSettings.model_fields.items()),
    )


def assumption_list() -> str:
    rows = (
        (f"`{name}`", assumptions.defaults()[name], assumptions.allowed(name), rule["about"])
        for name, rule in assumptions.rules().items()
    )
    return _table(["Name", "Default", "Allowed", "Meaning"], rows)


def presets() -> str:
    names = list(assumptions.PRESETS["oda"])
    return _table(
        ["Preset", *names],
        ((f"`{key}`", *map(values.get, names)) for key, values in assumptions.PRESETS.items()),
    )


def vendor_fields() -> str:
    def described(field: Field) -> str:
        notes = [
            f"× {field.size:,.0f}" if field.size else "",
            field.currency or "",
            *(words for flag, words in FIELD_HABITS.items() if getattr(field, flag)),
            (field.timing or "").replace("_", " "),
        ]
        notes = list(filter(None, notes))
        return f"`{field.heading}` {field.column}" + f" ({', '.join(notes)})" * bool(notes)

    return "".join(
        f"- **{vendor.name}**{f', money × {vendor.size:,.0f}' if vendor.size else ''}. Source: {vendor.source}.\n"
        + "".join(f"  {line}\n" for line in textwrap.wrap("; ".join(map(described, vendor.fields)), 116))
        for vendor in vendors().values()
    )


def mart_list() -> str:
    sections = []
    for group, title in GROUPS.items():
        sections.append(f"## {title}\n")
        for mart in (mart for mart in marts().values() if mart.group == group):
            rows = ((f"`{c.name}`", c.data_type, c.description) for c in mart.columns)
            columns = _table(["Column", "Type", "Meaning"], rows)
            sections.append(
                f"### {mart.name}\n\n{mart.description}\n\n"
                f"<details><summary>{len(mart.columns)} columns</summary>\n\n{columns}\n</details>\n"
            )
    return "\n".join(sections)


def pages() -> dict[Path, str]:
    """Each page with a generated part, as it should be."""
    parts = (input_columns, input_limits, source_settings, assumption_list, presets, mart_list, vendor_fields)
    by_name = {part.__name__: part for part in parts}
    texts = {path: path.read_text(encoding="utf-8") for path in (PROJECT_DIR / "docs").glob("*.md")}
    return {
        path: GENERATED.sub(lambda found: found[1] + by_name[found[2]]() + found[3], text)
        for path, text in texts.items()
        if GENERATED.search(text)
    }


if __name__ == "__main__":
    for page, content in pages().items():
        page.write_text(content, encoding="utf-8")
