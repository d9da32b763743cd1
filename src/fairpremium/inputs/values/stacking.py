"""Many columns of `cells` as one. DuckDB plans a query in a time that grows faster than its number of expressions."""

from collections.abc import Iterator

from fairpremium.inputs.contract import Column
from fairpremium.quoting import identifier, literal

# Up to here a query for each column is the quicker, as it builds no lists.
FEW_COLUMNS = 40


def stacked_cells(columns: list[Column]) -> Iterator[str]:
    """Subqueries that together give `source`, `line`, `name` and `cell` for every cell of these columns."""
    if len(columns) <= FEW_COLUMNS:
        for column in columns:
            yield f"(select source, line, {literal(column.name)} as name, {identifier(column.name)} as cell from cells)"
    else:
        names, cells = (", ".join(quote(column.name) for column in columns) for quote in (literal, identifier))
        yield f"(select source, line, unnest([{names}]) as name, unnest([{cells}]) as cell from cells)"
