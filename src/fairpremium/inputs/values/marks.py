"""What stands after a number: a footnote's mark, a size such as `bn`, or a price's subunit."""

import duckdb

from fairpremium.inputs.contract import Column
from fairpremium.inputs.units.words import CENT, PRICE_SUBUNITS, SIZES
from fairpremium.inputs.values.stacking import stacked_cells
from fairpremium.quoting import identifier

# Asterisks, daggers, raised digits and letters, or a short mark in brackets.
FOOTNOTE = r"(\d[^*†‡§(\[]*?) ?([*†‡§⁰¹²³⁴-⁹ᵃ-ᶻ⁽⁾]+|\([a-z\d]\d?\)|\[[a-z\d]\d?\])+$"
SUFFIX = r"(\d)\pZ?(\pL+)\.?(\)?)$"


def cell_size(name: str) -> str:
    """The column of `cells` for what a cell's own suffix multiplies it by."""
    return identifier(f"{name} size")


def _sizes(column: Column) -> dict[str, float]:
    sizes = {word: size for word, size in SIZES.items() if word.isalpha() and size > 1} | {"t": 1e12}
    return sizes | {word.lower(): CENT for word in PRICE_SUBUNITS if column.name == "price"}


def take_marks(connection: duckdb.DuckDBPyConnection, columns: list[Column]) -> set[str]:
    """Takes them off the numbers in `cells`, and returns the columns in which some cell has a size."""
    is_marked = "right({0}, 1) not between '0' and '9' and {0} glob '*[0-9]*'".format
    found_in = [f"select distinct name from {cells} where {is_marked('cell')}" for cells in stacked_cells(columns)]
    marked, sized = {name for (name,) in connection.execute(" union all ".join(found_in)).fetchall()}, set()
    for column in (column for column in columns if column.name in marked):
        test = is_marked(identifier(column.name))
        cell, size = identifier(column.name), cell_size(column.name)
        connection.execute(f"update cells set {cell} = regexp_replace({cell}, ?, '\\1') where {test}", [FOOTNOTE])
        if column.kind in ("money", "number"):
            found = f"map($words, $sizes)[lower(regexp_extract({cell}, $suffix, 2))]"
            connection.execute(f"alter table cells add {size} double")
            ((n_sized,),) = connection.execute(
                f"update cells set {size} = {found}, {cell} = regexp_replace({cell}, $suffix, '\\1\\3') "
                f"where {test} and {found} is not null",
                {"words": list(_sizes(column)), "sizes": list(_sizes(column).values()), "suffix": SUFFIX},
            ).fetchall()
            sized |= {column.name} if n_sized else set()
    return sized
