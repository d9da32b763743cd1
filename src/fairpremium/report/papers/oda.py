"""Oda (1999), "Estimating Fair Premium Rates for Deposit Insurance": the tables, and the order of all."""

from collections.abc import Iterator
from functools import partial

from fairpremium.config.project import read_seed
from fairpremium.report.papers import oda_figures as figures
from fairpremium.report.papers.exhibits import Cell, Exhibit, Run, Table, grouped, indexed, number
from fairpremium.report.papers.schedules import grid_tables

SHARES, RATINGS = "market_data or equity_summaries", "a rating in ratings"
GRADES, CAPITAL = "supervisory_grade in ratings", "tier1_ratio, total_capital_ratio and leverage_ratio"
MATRIX = "premium_rating_matrix"


def spreads(_: Run) -> Iterator[Table]:
    rows = [
        [row["moodys"], number(float(row["spread_bps"]), 1)] for row in read_seed("rating_scale") if row["spread_bps"]
    ]
    yield Table(
        ["Rating", "Spread over Aaa (bp)"],
        rows,
        "The paper's own, from Cantor, Packer and Cole (1997). A spread in your ratings takes its place.",
    )


def squares(run: Run) -> Iterator[Table]:
    found = run.at_home("from forbearance_grid_errors where country = $1 order by fiscal_year, forbearance desc")
    best_of = indexed(run.at_home("from forbearance_calibration where country = $1"), "fiscal_year")
    table = [
        [
            str(year),
            *(number(row["sum_of_squares"]) for row in rows),
            *(number(best_of(year)[key], 3) for key in ("parabola_forbearance", "forbearance")),
        ]
        for year, rows in grouped(found, "fiscal_year")
    ]
    note = (
        "Sums of squared differences between premium and spread, in percent, at each forbearance. The paper "
        "takes the least of a parabola through the best three points."
    )
    yield Table(
        ["Year", *dict.fromkeys(f"{row['forbearance']:.2f}" for row in found), "Parabola", "Exact"], table, note
    )


def categories(run: Run) -> Iterator[Table]:
    found = run.at_home(
        "from schedule_categories where country = $1 and method = 'calibrated' and schedule = $2", MATRIX
    )
    years, share_of = sorted({row["fiscal_year"] for row in found}), indexed(found, "category", "fiscal_year")
    if years:
        table = [
            [f"Category {n}", *(number(share_of(n, year)["share_of_banks"] or 0, 1, 100) for year in years)]
            for n in range(1, 6)
        ]
        yield Table(["", *map(str, years)], table, "Percent of the rated banks, at each year's calibrated forbearance.")


def matrix(_: Run) -> Iterator[Table]:
    cells = [row for row in read_seed("rate_schedules") if row["schedule"] == MATRIX]
    table: list[list[Cell]] = [
        [f"{best} to {worst}", *(row["category"] for row in rows)]
        for (best, worst), rows in grouped(cells, "best_rating", "worst_rating")
    ]
    yield Table(
        ["Rating", "Under 20 bp", "20 to 100 bp", "From 100 bp"],
        table,
        "Each cell's category. The paper shows them by shading, which we read as row plus column less one.",
    )


US_RATES = partial(
    grid_tables,
    titles={"fdic_1996": "Bank Insurance Fund", "saif_1996": "Savings Association Insurance Fund"},
    note="The US rates of 1996.",
)
EXHIBITS = [
    Exhibit("Table 1", "Premium rates in the United States", "core", "", US_RATES),
    Exhibit("Figure 1", "Premiums at different forbearance", "studies", SHARES, figures.by_forbearance),
    Exhibit(
        "Figure 2",
        "Capital adequacy against supervisory grades",
        "studies",
        f"{CAPITAL}, and {GRADES}",
        partial(figures.capital_against, judgement="grade"),
    ),
    Exhibit(
        "Figure 3",
        "Capital adequacy against credit ratings",
        "studies",
        f"{CAPITAL}, and {RATINGS}",
        partial(figures.capital_against, judgement="rating"),
    ),
    Exhibit(
        "Figure 4",
        "Premiums against supervisory grades",
        "studies",
        GRADES,
        partial(figures.premium_against, judgement="grade"),
    ),
    Exhibit(
        "Figure 5",
        "Premiums against credit ratings",
        "studies",
        RATINGS,
        partial(figures.premium_against, judgement="rating"),
    ),
    Exhibit(
        "Figure 6",
        "Premiums on six and on twelve months of quotes",
        "premiums",
        "daily quotes in market_data",
        figures.two_windows,
    ),
    Exhibit(
        "Figure 7",
        "Premiums of banks that were intervened",
        "studies",
        "interventions of listed banks",
        figures.before_intervention,
    ),
    Exhibit(
        "Figure 8",
        "Premiums at a fixed forbearance",
        "premiums",
        SHARES,
        partial(figures.over_time, is_calibrated=False),
    ),
    Exhibit(
        "Figure 9", "The bank share index and the market", "studies", "daily quotes in market_data", figures.share_index
    ),
    Exhibit("Table 2", "Bond spreads by rating", "core", "", spreads),
    Exhibit("Table 3", "Calibrating forbearance", "studies", "a rating or spread in ratings", squares),
    Exhibit(
        "Figure 10",
        "Premiums at each year's calibrated forbearance",
        "studies",
        "a rating or spread in ratings",
        partial(figures.over_time, is_calibrated=True),
    ),
    Exhibit("Figure 11", "Five categories from premium and rating", "core", "", matrix),
    Exhibit("Table 4", "Banks in each category", "studies", RATINGS, categories),
    Exhibit(
        "Figure 12",
        "Calibrated premiums against credit ratings",
        "studies",
        RATINGS,
        partial(figures.premium_against, judgement="rating", is_calibrated=True),
    ),
    Exhibit(
        "Figure 13", "The burden on operating profit", "studies", "operating_profit in balance_sheets", figures.burdens
    ),
]
