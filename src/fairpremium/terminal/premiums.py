"""The premiums by country, owner and intervention, as lines of text."""

from collections import Counter

from rich.cells import cell_len, set_cell_size

from fairpremium.answers.papers import ratio_text
from fairpremium.answers.riskier_groups import difference_text, path_comparison, path_verdict, verdict_text
from fairpremium.formatting import bps, counted, percent, printable, words
from fairpremium.records import Record

ROWS_PER_GROUPING, WIDEST_CELL = 6, 30
RATIO = "Ratio (95% interval)"


def _shortened(cell: str) -> str:
    return cell if cell_len(cell) <= WIDEST_CELL else set_cell_size(cell, WIDEST_CELL - 3) + "..."


def aligned(rows: list[list[str]]) -> list[str]:
    """The first row has the headings, which are never shortened."""
    rows = [rows[0], *([_shortened(printable(cell)) for cell in row] for row in rows[1:])]
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    return ["    " + "  ".join(map(set_cell_size, row, widths)).rstrip() for row in rows]


def _clearest(comparisons: list[Record]) -> list[Record]:
    """Of a large grouping, the groups that differ most clearly."""
    seen: Counter[str] = Counter()
    chosen = []
    for place, row in sorted(enumerate(comparisons), key=lambda pair: pair[1]["p_value"]):
        seen[row["grouping"]] += 1
        if seen[row["grouping"]] <= ROWS_PER_GROUPING:
            chosen.append(place)
    return [comparisons[place] for place in sorted(chosen)]


def group_lines(groups: list[Record]) -> list[str]:
    """Over all years: the headline measure, and the two that explain it."""
    if not (groups := [group for group in groups if group["period"] == "all"]):
        return []
    rows = [
        [
            *(group["by"], group["label"], f"{group['n_banks']:,}", difference_text(group)),
            *(
                difference_text(group["measures"].get(name)).partition(" (")[0]
                for name in ("capital", "asset_volatility")
            ),
            verdict_text(group),
        ]
        for group in _clearest(groups)
    ]
    headline = "Premium ratio" if groups[0]["measure"] == "premium" else "Distance to default"
    lines = [
        "  Each group against its peer banks before any intervention, with 95% intervals. Capital and "
        "volatility are ratios:",
        *aligned([["By", "Group", "Banks", headline, "Capital", "Volatility", "Verdict"], *rows]),
    ]
    if n_more := len(groups) - len(rows):
        lines.append(f"    ... and {counted(n_more, 'more group')} in group_comparisons.")
    return lines


def comparison_lines(comparisons: list[Record]) -> list[str]:
    rows = [
        [
            row["by"],
            row["label"],
            f"{row['n_banks']:,}",
            ratio_text(row),
            percent(row["largest_bank_share"], 0),
            words(row["verdict"]),
        ]
        for row in _clearest(comparisons)
    ]
    rest = (
        [f"    ... and {counted(len(comparisons) - len(rows), 'more group')} in premium_comparisons."]
        if len(comparisons) > len(rows)
        else []
    )
    heading = (
        "  Each group's premium plus 1 bp, as a multiple of its peer banks', in the years before any intervention:"
    )
    return (
        [heading, *aligned([["By", "Group", "Banks", RATIO, "Largest bank", "Verdict"], *rows]), *rest] if rows else []
    )


def path_lines(paths: list[Record]) -> list[str]:
    rows = [
        [
            str(row["event_year"]),
            f"{row['n_banks']:,}",
            bps(row["median_premium_bps"]),
            bps(row["peer_median_premium_bps"]),
            ratio_text(row),
            difference_text(path_comparison(row, "distance_to_default")),
            path_verdict(row),
        ]
        for row in paths
    ]
    heading = "  Around a bank's first intervention, against banks of the same country and year that had none:"
    titles = ["Year", "Banks", "Median bp", "Peers' bp", "Premium ratio", "Distance to default", "Verdict"]
    return [heading, *aligned([titles, *rows])] if rows else []
