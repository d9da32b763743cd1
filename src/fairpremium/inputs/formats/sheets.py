"""What every file format is read as: numbered rows of cells."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

import pyarrow as pa

from fairpremium.inputs.formats import limits

Row = tuple[int, Sequence[Any]]
HEAD_ROWS = 100


class Grid(NamedTuple):
    """Consecutive rows that are already in columns, and so need no Python loop."""

    first_line: int
    columns: pa.RecordBatch


def grids_of(batches: Iterable[pa.RecordBatch]) -> Iterator[Grid]:
    line = 1
    for batch in batches:
        yield Grid(line, batch)
        line += len(batch)


def records_of(batches: Iterable[pa.RecordBatch]) -> Iterator[Sequence[Any]]:
    for batch in batches:
        yield from zip(*(column.to_pylist() for column in batch.columns), strict=True)


def cell_text(cell: Any) -> str:
    """A spreadsheet keeps the id 628 as 628.0."""
    if cell is None:
        return ""
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return cell.isoformat()[:10] if isinstance(cell, date) else str(cell).strip()


class Sheet(ABC):
    format: str
    delimiter: str | None = None
    unfinished_line: int | None = None
    """The last line, if the file ends without a line break."""
    is_hidden = False
    counts_days_from_1904 = False

    def __init__(self, path: Path, label: str, title: str) -> None:
        self.path, self.label, self.title = path, label, title
        self.warnings: list[str] = []

    @abstractmethod
    def rows(self) -> Iterator[Row]:
        """Every row that is not empty, with its line or row number."""

    def currency_formats(self) -> dict[int, str]:
        """The currency that each column's cells are formatted in; at -1, the one of the whole sheet."""
        return {}

    def value_labels(self, place: int) -> dict[str, str]:
        """By code, in a format that labels a column's values."""
        return {}

    def read_as_codes(self, places: Iterable[int], are_ids: bool = False) -> None:  # noqa: B027
        """Such a format gives labels, until it is told that these columns are meant as numbers."""

    def pieces(self, size: int, header_line: int, width: int) -> Iterator[list[Row] | Grid]:
        """The rows under the header, about `size` at a time."""
        rows = (row for row in self.rows() if row[0] > header_line)
        while piece := list(islice(rows, size)):
            yield piece

    @cached_property
    def head(self) -> list[tuple[int, list[str]]]:
        head = []
        for line, cells in islice(self.rows(), HEAD_ROWS):
            limits.COLUMNS.enforce(len(cells), f"{self.label}, line {line}")
            head.append((line, [cell_text(cell) for cell in cells]))
        return head
