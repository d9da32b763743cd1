"""What a run found, on one screen. `console.print_summary` has the whole of it."""

import textwrap
from pathlib import Path

from fairpremium.config.rooms import is_whole_run
from fairpremium.formatting import counted, listed, printable
from fairpremium.records import Record
from fairpremium.terminal.console import WIDTH, changes_line
from fairpremium.terminal.premiums import aligned
from fairpremium.terminal.summary import WHAT_PRICING_NEEDS

WARNINGS_SHOWN, LINES_PER_WARNING = 3, 2
BOARD_TOPICS = ("watch", "fund", "rate", "bills", "trust")


def _wrapped(text: str, most_lines: int | None = None) -> list[str]:
    return textwrap.wrap(
        printable(text), WIDTH, subsequent_indent="  ", max_lines=most_lines, placeholder=" ...", break_on_hyphens=False
    )


def _what_was_read(summary: Record) -> str:
    rows, rooms = summary["input_rows"], summary["rooms"]
    rejected = f", and rejected {rows['rejected']:,} (see rejected_rows)" if rows["rejected"] else ""
    n_listed, n_scored = summary["n_banks_listed"], summary["n_banks_scored"]
    done = [f"priced {n_listed:,} from share prices"] if n_listed else []
    done += [f"scored {n_scored:,} on their balance sheets"] if n_scored else []
    read = f"Read {counted(rows['read'], 'row')} on {counted(summary['n_banks'], 'bank')}{rejected}."
    if done:
        return f"{read} {listed(done).capitalize()}."
    return f"{read} {WHAT_PRICING_NEEDS}" if "premiums" in rooms and not summary["priced"] else read


def _premiums(summary: Record) -> list[str]:
    lines = []
    if table := summary["overview"]:
        lines += [*_wrapped(table["title"]), *aligned([table["headings"], *table["rows"]])]
        lines.append("    One basis point (bp) is 0.01% of the amount that is guaranteed.")
    if premiums := summary["premiums"]:
        lines += _wrapped(premiums["answer"])
    if unpriced := [row for row in summary["not_priced"] if row["methods"] != "book_merton"]:
        most = unpriced[0]
        lines += _wrapped(
            f"{counted(most['n_bank_years'], 'bank-year has', 'bank-years have')} no premium: {most['meaning']}."
        )
    return lines


def _answers(summary: Record) -> list[str]:
    answers = [a for a in summary["answers"] if a["key"] in summary["supported"] or a["key"] not in BOARD_TOPICS]
    lines = [line for answer in answers for line in _wrapped(f"{answer['question']} {answer['answer']}")]
    if any(answer["key"] in BOARD_TOPICS for answer in answers) and summary["n_banks_scored"]:
        lines.append("The scores and loss rates were fitted with hindsight. The report gives each answer's caveats.")
    return lines


def _warnings(warnings: list[str]) -> list[str]:
    lines = [line for text in warnings[:WARNINGS_SHOWN] for line in _wrapped(f"Warning: {text}.", LINES_PER_WARNING)]
    if rest := warnings[WARNINGS_SHOWN:]:
        lines.append(
            f"... and {counted(len(rest), 'more warning')}. Run again with --verbose to read them all in full."
        )
    return lines


def _outputs(summary: Record) -> list[str]:
    report = Path(summary["outputs"]["report"])
    part = "" if is_whole_run(summary["rooms"]) else " Only the parts that you asked for were built."
    return [
        *_wrapped(changes_line(summary)),
        *_wrapped(
            f"All {summary['n_data_tests']} data tests passed.{part} Run again with --verbose for the full answers."
        ),
        f"Report: {report}",
        f"Tables: {summary['outputs']['warehouse']}, and as Parquet files beside it",
    ]


def brief_lines(summary: Record) -> list[str]:
    opening = ["SIMULATED DATA: no bank or economy here is real."] if summary["is_simulated"] else []
    parts = [
        opening + _wrapped(_what_was_read(summary)),
        _premiums(summary),
        _answers(summary),
        _warnings(summary["warnings"]) + _outputs(summary),
    ]
    return [line for part in parts if part for line in ["", *part]][1:]
