"""What stands after a number: a footnote's mark, a size such as `bn`, or a price's subunit."""

import duckdb

from fairpremium.inputs.contract import Column
from fairpremium.inputs.units.words import CENT, PRICE_SUBUNITS, SIZES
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
    tests = [
        f"right({name}, 1) not between '0' and '9' and {name} glob '*[0-9]*'"
        for name in (identifier(c.name) for c in columns)
    ]
    (are_marked,) = connection.execute(
        f"select count(*), {', '.join(f'bool_or({test})' for test in tests)} from cells"
    ).fetchall()
    sized = set()
    for column, test, is_marked in zip(columns, tests, are_marked[1:], strict=True):
        if not is_marked:
            continue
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
