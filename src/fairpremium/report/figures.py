"""Pairs each chart with its rows, and leaves out those that have none."""

import duckdb

from fairpremium.answers.facts import Facts
from fairpremium.records import Record
from fairpremium.report import annex_charts, annex_data, board_charts, board_data
from fairpremium.report.charts import styled_spec


def draw_figures(warehouse: duckdb.DuckDBPyConnection, facts: Facts, method: str | None) -> dict[str, Record]:
    """Each figure's Vega-Lite spec, and its rows or the groups of rows to pick from."""
    plain = {
        "countries": (annex_charts.by_country, annex_data.by_country(warehouse)),
        "ownership": (annex_charts.by_ownership, annex_data.by_ownership(warehouse, method)),
        "paths": (annex_charts.before_intervention, annex_data.before_intervention(warehouse, method)),
        "methods": (annex_charts.two_methods, annex_data.two_methods(warehouse)),
        "coefficients": (annex_charts.coefficients, annex_data.coefficients(warehouse)),
        "roc": (annex_charts.roc_curves, annex_data.roc_curves(warehouse)),
    }
    picked = {
        "fan": (board_charts.fund_fan, board_data.FAN_COLUMNS, board_data.fund_paths(warehouse, facts)),
        "outlooks": (
            board_charts.past_outlooks,
            board_data.OUTLOOK_COLUMNS,
            board_data.past_outlooks(warehouse, facts),
        ),
        "failures": (
            board_charts.failures_by_year,
            board_data.FAILURE_COLUMNS,
            board_data.failures_by_year(warehouse, facts),
        ),
        "runs": (board_charts.run_exposures, board_data.RUN_COLUMNS, board_data.run_exposures(warehouse, facts)),
        "coverage": (
            annex_charts.coverage_curve,
            ["ratio", "coverage", "mark"],
            annex_data.coverage_curves(warehouse, facts.market_funds),
        ),
    }
    figures: dict[str, Record] = {"views": {"spec": styled_spec(board_charts.bank_views())}}
    figures |= {name: {"spec": styled_spec(draw(rows)), "rows": rows} for name, (draw, rows) in plain.items() if rows}
    for name, (draw_any, columns, groups) in picked.items():
        if groups:
            figures[name] = {"spec": styled_spec(draw_any()), "columns": columns, "groups": groups}
    return figures
