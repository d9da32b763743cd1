"""Rewrites the generated parts of docs/ from the input contract, the vars and the marts' YAML."""

import csv
import io
import json
import re
import textwrap
from collections.abc import Callable, Iterable
from pathlib import Path

from fairpremium.config import assumptions
from fairpremium.config.catalog import key_tables, key_tables_first, published_tables
from fairpremium.config.project import PROJECT_DIR, read_seed
from fairpremium.config.rooms import foundations, questions
from fairpremium.config.settings import SourceSettings
from fairpremium.inputs.contract import Column, input_tables
from fairpremium.inputs.formats import limits
from fairpremium.inputs.scorecards.definitions import shipped_scorecards
from fairpremium.inputs.vendors import Field, vendors

GENERATED = re.compile(r"(<!-- generated: (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)
FIRST_CHOICES = (
    "default_target_ratio target_confidence deposit_growth fund_yield running_costs_bps record_from_year "
    "risk_weight_floor risk_weight_cap max_yearly_change watch_failure_probability"
)
# A setting that is not named here bears on premiums from share prices.
QUESTIONS = {
    "The ten that an insurer must choose first": FIRST_CHOICES,
    "Who needs watching?": "watch_triggers "
    "max_balance_sheet_age_months fire_sale_discount monitor_frequency publication_lag_days "
    "watch_bps alarm_bps peer_jump_factor alert_horizon_days padding_repeats",
    "Is the fund enough?": "cycle_persistence outlook_error simulation_seed crisis_odds_years "
    "default_asset_correlation fund_error stress_years",
    "What rate, and who pays it?": "billing_year max_rate_bps member_schedule_years",
    "How far can the scores be trusted?": "failure_model refit_closures backtest_closures fit_through_year",
    "What does a listed bank's loan book cost?": "loan_years debt_years borrower_volatility borrower_common_share "
    "loan_to_value collateral_depreciation bank_payout interest_rate",
    "What is read and built?": "only max_closed_year_move max_rejected_share waived_checks quotes_per_batch",
}
FIELD_HABITS = {
    "percent": "percent",
    "zero_is_missing": "0 is missing",
    "signed": "a minus is no sign",
    "adjusted": "adjusted for splits",
    "net_of_dividends": "adjusted for dividends",
}


def _table(headings: list[str], rows: Iterable[Iterable[object]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    escaped = [[str(cell).replace("|", r"\|") for cell in line] for line in lines]
    return "".join(f"| {' | '.join(line)} |\n" for line in escaped)


def _code(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _shared_aliases() -> dict[str, list[str]]:
    """By column that several tables have: the other names that all of them accept."""
    found: dict[str, list[list[str]]] = {}
    for column in (column for table in input_tables().values() for column in table.columns):
        found.setdefault(column.name, []).append([*column.aliases, *column.fallbacks])
    shared = {
        name: [a for a in lists[0] if all(a in rest for rest in lists)] for name, lists in found.items() if lists[1:]
    }
    return {name: aliases for name, aliases in shared.items() if aliases}


def _input_column(column: Column) -> list[str]:
    choices = f" One of {_code(column.choices)}." if column.choices else ""
    name = f"**{column.name}**" if column.required else column.name
    own = [alias for alias in column.aliases + column.fallbacks if alias not in _shared_aliases().get(column.name, ())]
    return [name, column.kind, column.description + choices, ", ".join(own)]


def input_columns() -> str:
    shared = ((name, ", ".join(aliases)) for name, aliases in _shared_aliases().items())
    sections = [_table(["In any table", "Also known as"], shared)]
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
    rules, groups = assumptions.rules(), {question: names.split() for question, names in QUESTIONS.items()}
    named = {name for names in groups.values() for name in names}
    groups["What is a listed bank's guarantee worth?"] = [name for name in rules if name not in named]
    sections = []
    for question, names in groups.items():
        rows = ((f"`{n}`", assumptions.defaults()[n], assumptions.allowed(n), rules[n]["about"]) for n in names)
        sections.append(f"### {question}\n\n{_table(['Name', 'Default', 'Allowed', 'Meaning'], rows)}")
    return "\n".join(sections)


def presets() -> str:
    names = dict.fromkeys(name for values in assumptions.PRESETS.values() for name in values)
    return _table(
        ["Setting", *(f"`{preset}`" for preset in assumptions.PRESETS)],
        ((f"`{name}`", *(values.get(name, "") for values in assumptions.PRESETS.values())) for name in names),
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
        return f"`{field.heading}` {field.column}" + (f" ({', '.join(notes)})" if notes else "")

    return "".join(
        f"- **{vendor.name}**{f', money × {vendor.size:,.0f}' if vendor.size else ''}. Source: {vendor.source}.\n"
        + "".join(f"  {line}\n" for line in textwrap.wrap("; ".join(map(described, vendor.fields)), 116))
        for vendor in vendors().values()
    )


def room_page(group: str) -> str:
    sections = [
        f"# `{group}`: {questions()[group]}\n\n`make docs` writes this page. [Tables](../tables.md) is the index.\n"
    ]
    for name in key_tables_first(name for name, mart in published_tables().items() if mart.group == group):
        mart = published_tables()[name]
        mark = f"**A key table.** {key_tables()[name]}\n\n" if name in key_tables() else ""
        columns = _table(
            ["Column", "Type", "Meaning"],
            ((f"`{c.name}`", c.data_type, c.description.replace("\n", "<br>")) for c in mart.columns),
        )
        sections.append(
            f"## {mart.name}\n\n{mark}{mart.description}\n\n"
            f"<details><summary>{len(mart.columns)} columns</summary>\n\n{columns}\n</details>\n"
        )
    return "\n".join(sections)


def failure_terms() -> str:
    def term(row: dict[str, str]) -> list[str]:
        shift = f"x + {row['shift']}" if float(row["shift"]) else "x"
        form = {"log": f"ln({shift})", "root": "√x"}.get(row["transform"], shift)
        sets = _code(row["sets"].split()) + (
            f"; outside the US also {_code(row['sets_abroad'].split())}" if row["sets_abroad"] else ""
        )
        return [row["words"], form, "+" if row["sign"] == "1" else "−", f"{row['low']} to {row['high']}", sets]

    return _table(["x", "Enters as", "Sign", "Held within", "Sets"], map(term, read_seed("shipped_terms")))


def key_table_list() -> str:
    def linked(name: str) -> str:
        return f"[`{name}`](tables/{published_tables()[name].group}.md#{name})"

    return _table(["Table", "The question that it answers"], ((linked(n), asked) for n, asked in key_tables().items()))


def room_list() -> str:
    def linked(room: str) -> str:
        return (
            f"[`{room}`](tables/{room}.md)"
            if any(mart.group == room for mart in published_tables().values())
            else f"`{room}`"
        )

    return _table(
        ["Room", "Answers", "Depends on"],
        ((linked(r), questions()[r], _code(below)) for r, below in foundations().items()),
    )


def scorecard_columns() -> str:
    rows = read_seed("scorecard_columns")
    own = _table(["Column", "Meaning"], ((f"`{row['name']}`", row["meaning"]) for row in rows if row["meaning"]))
    figures = _code(row["name"] for row in rows if row["origin"] == "bank_figures")
    return f"{own}\n{textwrap.fill(f'The shipped scorecards look in `bank_figures` for {figures}.', 120)}\n"


def shipped_rules() -> str:
    keys = ("source", "as_of", "leaves_out")
    rows = ((f"`{name}`", *map(rule.get, keys)) for name, rule in shipped_scorecards().items())
    return _table(["Scorecard", "Source", "As of", "Leaves out"], rows)


def scorecard_seed() -> str:
    """So that a host project, which has no loader, gets the shipped scorecards too."""
    writer = csv.writer(text := io.StringIO(), lineterminator="\n")
    writer.writerows(
        [("scorecard", "definition"), *((n, json.dumps(rule)) for n, rule in shipped_scorecards().items())]
    )
    return text.getvalue()


def pages() -> dict[Path, str]:
    """Each file with a generated part, as it should be."""
    parts: tuple[Callable[[], str], ...] = (
        input_columns,
        input_limits,
        source_settings,
        assumption_list,
        presets,
        room_list,
        key_table_list,
        failure_terms,
        vendor_fields,
        scorecard_columns,
        shipped_rules,
    )
    by_name = {part.__name__: part for part in parts}
    texts = {path: path.read_text(encoding="utf-8") for path in (PROJECT_DIR / "docs").glob("*.md")}
    rooms = {
        PROJECT_DIR / "docs" / "tables" / f"{group}.md": room_page(group)
        for group in {mart.group for mart in published_tables().values()}
    }
    return {PROJECT_DIR / "seeds" / "shipped_scorecards.csv": scorecard_seed(), **rooms} | {
        path: GENERATED.sub(lambda found: found[1] + by_name[found[2]]() + found[3], text)
        for path, text in texts.items()
        if GENERATED.search(text)
    }


if __name__ == "__main__":
    for page, content in pages().items():
        page.write_text(content, encoding="utf-8")
