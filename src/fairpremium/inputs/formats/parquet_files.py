"""Parquet files, read a batch at a time."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from fairpremium.errors import InputError
from fairpremium.inputs.formats import limits
from fairpremium.inputs.formats.sheets import HEAD_ROWS, Grid, Row, Sheet, grids_of, records_of


class ParquetSheet(Sheet):
    """The column names are row 0, so that the first record is row 1."""

    format = "Parquet"

    def __init__(self, path: Path, label: str, title: str) -> None:
        super().__init__(path, label, title)
        with self._open() as file:
            self.names: list[str] = file.schema_arrow.names
            limits.COLUMNS.enforce(len(self.names), label)
            self.n_rows: int = file.metadata.num_rows
            limits.PARQUET_ROWS.enforce(self.n_rows, label)
            groups = range(file.metadata.num_row_groups)
            limits.FILE_BYTES.enforce(sum(file.metadata.row_group(i).total_byte_size for i in groups), label)

    @contextmanager
    def _open(self) -> Iterator[pq.ParquetFile]:
        try:
            with self.path.open("rb") as file:
                yield pq.ParquetFile(file, buffer_size=2**16, pre_buffer=False)
        except (pa.ArrowException, OSError, ValueError, OverflowError) as error:
            raise InputError(f"{self.label}: not a readable Parquet file ({error}). Export it again.") from error

    def pieces(self, size: int, header_line: int, width: int) -> Iterator[Grid]:
        with self._open() as file:
            yield from grids_of(file.iter_batches(size, use_threads=False))

    def rows(self) -> Iterator[Row]:
        yield 0, self.names
        with self._open() as file:
            yield from enumerate(records_of(file.iter_batches(HEAD_ROWS)), 1)
