"""What the command prints. Users' text is never read as markup."""

import sys
import textwrap
import time
from typing import TYPE_CHECKING

from rich.console import Console
from rich.text import Text

from fairpremium.answers.caveats import without
from fairpremium.config.rooms import is_whole_run
from fairpremium.formatting import counted, listed, words
from fairpremium.records import Record
from fairpremium.terminal.premiums import group_lines, path_lines
from fairpremium.terminal.summary import WHAT_PRICING_NEEDS

if TYPE_CHECKING:
    from fairpremium.inputs.load_report import LoadReport

WIDTH = 100
FILES_SHOWN = 6
WARNINGS_SHOWN = 15
SECONDS_BETWEEN_LINES = 15


class Progress:
    """A spinner on a terminal, and plain lines in a log. Always on standard error."""

    def __init__(self, is_quiet: bool = False) -> None:
        self._console = Console(
            stderr=True, quiet=is_quiet, force_jupyter=False, markup=False, highlight=False, soft_wrap=True
        )
        self._status = self._console.status("")
        self._stage, self._last_line = "", 0.0

    def __enter__(self) -> "Progress":
        if self._console.is_terminal and not self._console.quiet:
            self._status.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._status.stop()

    def _show(self, text: str) -> None:
        if self._console.is_terminal:
            self._status.update(Text(text))
        elif time.monotonic() - self._last_line > SECONDS_BETWEEN_LINES or text == self._stage:
            self._console.print(text)
            self._last_line = time.monotonic()

    def stage(self, text: str) -> None:
        self._stage = text
        self._show(text)

    def notice(self, text: str) -> None:
        """A line that stays."""
        self._console.print(text)

    def detail(self, text: str) -> None:
        self._show(f"{self._stage}: {text}")

    def count(self, done: int, total: int) -> None:
        self.detail(f"{done} of {total}")


def print_warnings(warnings: list[str]) -> None:
    for warning in warnings[:WARNINGS_SHOWN]:
        print(f"Warning: {warning}.")
    if len(warnings) > WARNINGS_SHOWN:
        print(f"... and {len(warnings) - WARNINGS_SHOWN} more warnings.")


def print_load_report(report: "LoadReport", is_detailed: bool, samples: dict[str, list[str]] | None = None) -> None:
    for table in report.tables:
        print(
            f"{table.name}: {table.n_read:,} rows read, {table.n_used:,} used, "
            f"{table.n_duplicates:,} duplicates, {table.n_rejected:,} rejected"
            + (f", {table.n_left_out:,} left out as other banks' or filtered" if table.n_left_out else "")
        )
        if not is_detailed:
            continue
        alike: dict[tuple[str, ...], list[str]] = {}
        for file, understood in table.files.items():
            alike.setdefault(tuple(understood), []).append(file)
        for lines, files in list(alike.items())[:FILES_SHOWN]:
            print(f"  {files[0]}{f' and {len(files) - 1} more' if files[1:] else ''}")
            print("\n".join(f"    {line}" for line in lines))
        if len(alike) > FILES_SHOWN:
            print("  ... and more files; the input_files table of a run lists them all")
        for line in (samples or {}).get(table.name, ()):
            print(line)
        for row in table.first_rejected:
            print(f"  rejected: {row}")
    if is_detailed:
        notes = [f"interventions: {line}" for line in report.intervention_kinds[:WARNINGS_SHOWN]]
        notes += [f"units: all money is in {report.money_unit}"] if report.money_unit else []
        print(*notes, *(f"units: {scale}" for scale in report.leverage), sep="\n")
    print_warnings(report.warnings)


def print_export(done: Record) -> None:
    """The list of what was written goes to standard output, for scripts, and the rest to standard error."""
    for line in done.get("files", [f"{done.get('schema')}.{name}: {n:,} rows" for name, n in done["tables"].items()]):
        print(line)
    notices = {
        "The run did not build these tables, and an earlier export's are left as they were": [
            name for name in done["not_built"] if name not in done["tables"]
        ],
        "The run did not build these tables, so they are written empty": [
            name for name in done["not_built"] if name in done["tables"]
        ],
        "These tables are empty, and were left out": done["skipped_empty"],
        "An Excel cell holds 32,767 characters, so longer texts were cut. Export these tables as CSV to keep them": [
            f"{counted(count, 'cell')} of {place}" for place, count in done.get("cut_cells", {}).items()
        ],
    }
    for notice, names in notices.items():
        if names:
            print(f"{notice}: {', '.join(names)}.", file=sys.stderr)


def _but(caveat: str) -> str:
    return caveat and f"But: {caveat}"


def _print_answer(question: str, *paragraphs: str) -> None:
    print(f"\n{question}")
    _print_paragraphs(*paragraphs)


def _print_premiums(premiums: Record) -> None:
    _print_answer(premiums["question"], premiums["answer"])
    for line in group_lines(premiums.get("groups", [])) + path_lines(premiums["paths"]):
        print(line)
    _print_paragraphs(premiums["shown"], _but(premiums["not_shown"]))


def _print_paragraphs(*paragraphs: str) -> None:
    for text in filter(None, paragraphs):
        print(
            textwrap.fill(text, WIDTH, initial_indent="  ", subsequent_indent="  ")
            if sys.stdout.isatty()
            else f"  {text}"
        )


def _print_counts(summary: Record) -> None:
    rooms, banks = summary["rooms"], counted(summary["n_banks"], "bank")
    if not is_whole_run(rooms):
        print(f"Only these parts were built: {', '.join(rooms)}. The other tables are empty.")
    priced = ", ".join(f"{count:,} by {words(method)}" for method, count in summary["priced"].items())
    scored = f", and scored {summary['n_banks_scored']:,} on their accounts" if "members" in rooms else ""
    if "premiums" in rooms:
        print(f"Priced {summary['n_banks_priced']:,} of {banks}{scored}. Bank-years priced: {priced or 'none'}.")
        if not priced and not summary["n_banks_scored"]:
            print(WHAT_PRICING_NEEDS)
    elif scored:
        print(f"Scored {summary['n_banks_scored']:,} of {banks} on their accounts.")


def changes_line(summary: Record) -> str:
    if summary.get("is_reused"):
        return "Nothing has changed since the last run, so its results stand. --full-refresh builds them again."
    if not (changes := summary.get("changes")):
        return ""
    since = f"Since the run of {changes['since']} UTC"
    if not changes["causes"]:
        return f"{since}, no premium, chance of closure or bill has changed."
    counts = {"new": changes["n_new"], "gone": changes["n_gone"], "changed": changes["n_moved"]}
    said = listed([f"{count:,} {how}" for how, count in counts.items() if count])
    closed = f", of which {changes['n_in_closed_years']:,} are of past years" if changes["n_in_closed_years"] else ""
    return f"{since}, these figures differ (see run_changes): {said}{closed}. Causes: {', '.join(changes['causes'])}."


def print_summary(summary: Record) -> None:
    rows = summary["input_rows"]
    if summary["is_simulated"]:
        print("SIMULATED DATA: no bank or economy here is real.")
    print(
        f"Read {rows['read']:,} rows: {rows['duplicates']:,} duplicates, {rows['rejected']:,} rejected",
        end="",
    )
    print(" (see the rejected_rows table)." if rows["rejected"] else ".")
    _print_counts(summary)
    for row in (row for row in summary["not_priced"] if row["methods"] != "book_merton"):
        print(
            f"Not priced by {words(row['methods'].replace(' ', ''))}: {counted(row['n_bank_years'], 'bank-year')} "
            f"({row['meaning']})."
        )
    if (premiums := summary.get("premiums")) and premiums["leads"]:
        _print_premiums(premiums)
    shared = summary.get("shared_caveats", [])
    for answer in summary["answers"]:
        caveat = without(answer["caveat"], shared)
        _print_answer(answer["question"], answer["answer"], answer["detail"], _but(caveat))
    if shared:
        _print_answer("Behind these answers", " ".join(shared))
    if premiums and not premiums["leads"]:
        _print_answer(premiums["question"], premiums["answer"], premiums["shown"], _but(premiums["not_shown"]))
    print()
    if line := changes_line(summary):
        print(line)
    n_fitted, n_reused = (sum(kind[how] for kind in summary.get("fits", {}).values()) for how in ("fitted", "reused"))
    if n_reused:
        print(f"{n_reused:,} of {n_fitted + n_reused:,} estimates had no new data, and were reused.")
    print_warnings(summary["warnings"])
    print(f"Passed {summary['n_data_tests']} data tests; checked {summary['n_expectations']} expectations. Outputs:")
    for path in summary["outputs"].values():
        print(f"  {path}")
