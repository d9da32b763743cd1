"""The shipped grids of rates by capital class and supervisory grade."""

from collections.abc import Iterator

from fairpremium.config.project import read_seed
from fairpremium.report.papers.exhibits import Cell, Run, Table, number

CAPITAL_CLASSES = ["Well capitalised", "Adequately capitalised", "Undercapitalised"]


def grid_tables(_: Run, titles: dict[str, str], note: str) -> Iterator[Table]:
    rates = {
        (row["schedule"], row["capital_class"], row["supervisory_grade"]): row["rate_bps"]
        for row in read_seed("rate_schedules")
    }
    rows: list[list[Cell]] = []
    for schedule, title in titles.items():
        rows.append([f"{title} ({schedule})"])
        rows += [
            [name, *(number(float(rates[schedule, str(n), grade]), 0) for grade in "ABC")]
            for n, name in enumerate(CAPITAL_CLASSES, 1)
        ]
    yield Table(
        ["Capital", "Grade A", "Grade B", "Grade C"],
        rows,
        f"Basis points. {note} schedule_charges applies them to your banks.",
    )
