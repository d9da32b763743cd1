"""Refuses rows that read well one by one and make no sense together: a register's dates, terms and policies."""

import duckdb

from fairpremium.errors import InputError
from fairpremium.inputs.contract import column_name


def figure_names(connection: duckdb.DuckDBPyConnection) -> list[str]:
    return [name for name, *_ in connection.execute("describe raw.bank_figures").fetchall()][2:]


def _refuse_any(connection: duckdb.DuckDBPyConnection, file: str | None, query: str, problem: str) -> None:
    for (name,) in connection.execute(f"{query} order by 1 limit 1").fetchall():
        raise InputError(f"{file}: {name!r} {problem}")


def _check_terms(connection: duckdb.DuckDBPyConnection, file: str | None) -> None:
    figures = figure_names(connection)
    for (term,) in connection.execute("select term from raw.failure_terms order by term").fetchall():
        if column_name(term) not in figures:
            known = f"Its numeric columns are: {', '.join(figures)}." if figures else "Add that table to the input."
            raise InputError(f"{file}: the term {term!r} is no column of bank_figures. {known}")
        connection.execute("update raw.failure_terms set term = ? where term = ?", [column_name(term), term])
    terms = "select term from raw.failure_terms"
    _refuse_any(connection, file, f"{terms} group by term having count(*) > 1", "is given twice. Keep one row.")
    _refuse_any(connection, file, f"{terms} where low >= high", "has a low that is not below its high. Swap them.")


def refuse_unsound(connection: duckdb.DuckDBPyConnection, files: dict[str, str]) -> None:
    """`files` names a file of each table that was read."""
    _refuse_any(
        connection,
        files.get("banks"),
        "select bank_id from raw.banks where member_until < member_from",
        "has a member_until before its member_from. Correct one of them.",
    )
    _refuse_any(
        connection,
        files.get("fund_policies"),
        "select policy from raw.fund_policies where (floor_ratio is null) != (rate_below_floor_bps is null)",
        "has only one of floor_ratio and rate_below_floor_bps. Give both, or neither.",
    )
    _check_terms(connection, files.get("failure_terms"))
