"""The premiums by country, owner and intervention, as lines of text."""

from collections import Counter

from rich.cells import cell_len, set_cell_size

from fairpremium.answers.papers import ratio_text
from fairpremium.formatting import bps, counted, percent, printable, words
from fairpremium.records import Record

ROWS_PER_GROUPING, WIDEST_CELL = 6, 30
RATIO = "Ratio (95% interval)"


def _aligned(rows: list[list[str]]) -> list[str]:
    rows = [list(map(printable, row)) for row in rows]
    widths = [min(max(map(cell_len, column)), WIDEST_CELL) for column in zip(*rows, strict=True)]
    return ["    " + "  ".join(map(set_cell_size, row, widths)).rstrip() for row in rows]


def comparison_lines(comparisons: list[Record]) -> list[str]:
    """Of a large grouping, the groups that differ most clearly."""
    seen: Counter[str] = Counter()
    chosen = []
    for place, row in sorted(enumerate(comparisons), key=lambda pair: pair[1]["p_value"]):
        seen[row["grouping"]] += 1
        chosen += [place] * (seen[row["grouping"]] <= ROWS_PER_GROUPING)
    rows = [
        [
            row["by"],
            row["label"],
            f"{row['n_banks']:,}",
            ratio_text(row),
            percent(row["largest_bank_share"], 0),
            words(row["verdict"]),
        ]
        for row in (comparisons[place] for place in sorted(chosen))
    ]
    rest = [f"    ... and {counted(len(comparisons) - len(rows), 'more group')} in premium_comparisons."] * (
        len(comparisons) > len(rows)
    )
    heading = "  Each group's 1 + bp over that of like banks, in the years before any intervention:"
    return [heading, *_aligned([["By", "Group", "Banks", RATIO, "Largest bank", "Verdict"], *rows]), *rest] * bool(rows)


def path_lines(paths: list[Record]) -> list[str]:
    rows = [
        [
            str(row["event_year"]),
            f"{row['n_banks']:,}",
            bps(row["median_premium_bps"]),
            bps(row["peer_median_premium_bps"]),
            ratio_text(row),
            words(row["verdict"]),
        ]
        for row in paths
    ]
    heading = "  Round a bank's first intervention, against banks that had none:"
    return [heading, *_aligned([["Year", "Banks", "Median bp", "Peers' bp", RATIO, "Verdict"], *rows])] * bool(rows)
