"""Pairs each chart with its rows, and leaves out those that have none."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

import duckdb

from fairpremium.answers.facts import Facts
from fairpremium.records import Record
from fairpremium.report import annex_charts, annex_data, board_charts, board_data, moves, premium_charts
from fairpremium.report.charts import styled_spec

# Charts whose rows the reader picks in the page, so that they are the same for any data, each with its room.
PICKED_CHARTS: dict[str, tuple[Callable[[], Any], str]] = {
    "views": (board_charts.bank_views, "core"),
    "moves": (moves.moves_chart, "premiums"),
    "fan": (board_charts.fund_fan, "fund"),
    "outlooks": (board_charts.past_outlooks, "fund"),
    "replay": (board_charts.replays, "fund"),
    "failures": (board_charts.failures_by_year, "validation"),
    "runs": (board_charts.run_exposures, "members"),
    "coverage": (annex_charts.coverage_curve, "market_fund"),
}


def picked_names(rooms: Sequence[str]) -> list[str]:
    return [name for name, (_, room) in PICKED_CHARTS.items() if room in rooms]


@cache
def picked_spec(name: str) -> Record:
    return styled_spec(PICKED_CHARTS[name][0]())


def picked_specs() -> dict[str, Record]:
    return {name: picked_spec(name) for name in PICKED_CHARTS}


def draw_figures(
    warehouse: duckdb.DuckDBPyConnection, facts: Facts, method: str | None, premiums: Record | None = None
) -> dict[str, Record]:
    """Each figure's Vega-Lite spec, and its rows or the groups of rows to pick from."""
    compared, paths = (premiums["comparisons"], premiums["paths"]) if premiums else ([], [])
    distances = premium_charts.distance_rows(premiums["groups"] if premiums else [])
    plain = {
        "comparisons": (premium_charts.distances, distances)
        if distances
        else (premium_charts.comparisons, premium_charts.comparison_rows(compared)),
        "events": (premium_charts.event_paths, premium_charts.path_rows(paths)),
        "countries": (annex_charts.by_country, annex_data.by_country(warehouse)),
        "ownership": (annex_charts.by_ownership, annex_data.by_ownership(warehouse, method)),
        "paths": (annex_charts.before_intervention, annex_data.before_intervention(warehouse, method)),
        "methods": (annex_charts.two_methods, annex_data.two_methods(warehouse)),
        "coefficients": (annex_charts.coefficients, annex_data.coefficients(warehouse)),
        "roc": (annex_charts.roc_curves, annex_data.roc_curves(warehouse)),
    }
    picked = {
        "outlooks": (board_data.OUTLOOK_COLUMNS, board_data.past_outlooks(warehouse, facts)),
        "failures": (board_data.FAILURE_COLUMNS, board_data.failures_by_year(warehouse, facts)),
        "runs": (board_data.RUN_COLUMNS, board_data.run_exposures(warehouse, facts)),
        "coverage": (["ratio", "coverage", "mark"], annex_data.coverage_curves(warehouse, facts.market_funds)),
    }
    figures: dict[str, Record] = {
        name: {"spec": picked_spec(name)} for name in picked_names(facts.rooms) if name not in picked
    }
    figures |= {name: {"spec": styled_spec(draw(rows)), "rows": rows} for name, (draw, rows) in plain.items() if rows}
    for name, (columns, groups) in picked.items():
        if groups:
            figures[name] = {"spec": picked_spec(name), "columns": columns, "groups": groups}
    return figures
