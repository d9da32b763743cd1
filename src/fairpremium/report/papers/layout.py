"""What the formats share: plain text, pictures of the charts, and wide tables cut to the page."""

from collections.abc import Iterator

import vl_convert

from fairpremium.formatting import printable
from fairpremium.report.charts import styled_spec, vega_lite_version
from fairpremium.report.papers.exhibits import Cell, Figure, Table

SIMULATED = "SIMULATED DATA"
COLUMNS_PER_PAGE = 10
PICTURE_SCALE = 2


def plain(cell: Cell) -> str:
    """No format takes control characters."""
    return printable(str(cell))


def picture(figure: Figure, is_simulated: bool) -> bytes:
    """As PNG. It carries its own label, since it can be copied out alone."""
    spec = styled_spec(figure.chart.properties(title=SIMULATED) if is_simulated else figure.chart)
    rows = [
        {key: plain(value) if isinstance(value, str) else value for key, value in row.items()} for row in figure.rows
    ]
    spec["datasets"], spec["config"]["font"] = {**spec.get("datasets", {}), "rows": rows}, "sans-serif"
    return vl_convert.vegalite_to_png(spec, vl_version=vega_lite_version(), scale=PICTURE_SCALE)


def is_text(table: Table, place: int) -> bool:
    return all(isinstance(row[place], str) for row in table.rows if len(row) > 1)


def page_wide(table: Table) -> Iterator[Table]:
    """Pieces of nearly equal width, each with the first column."""
    n_columns = len(table.headings) - 1
    width = -(-n_columns // -(-n_columns // COLUMNS_PER_PAGE))
    for start in range(1, n_columns + 1, width):
        piece = slice(start, start + width)
        rows = [row[:1] + row[piece] for row in table.rows]
        yield table._replace(headings=table.headings[:1] + table.headings[piece], rows=rows)
