"""Stata's .dta and SAS's .sas7bdat files, read by ReadStat a batch at a time."""

import re
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from fairpremium.errors import InputError
from fairpremium.inputs.formats import limits
from fairpremium.inputs.formats.sheets import HEAD_ROWS, Grid, Row, Sheet, cell_text, grids_of, records_of

# Up to Stata 12, a file opens with its format's number, its byte order and a 1.
STATA_START = re.compile(rb"<stata_dta>|[\x66-\x73][\x01\x02]\x01")
SAS_START = re.compile(rb"\x00{12}\xc2\xea\x81\x60")
# Stata counts months, quarters and half-years from 1960. Each stands for its last month.
MONTHS_IN = {"%tm": 1, "%tq": 3, "%th": 6}
# Each batch opens the file again, so they are large.
CELLS_PER_BATCH = 2_000_000


def _period_end(count: float, months: int) -> str:
    years, month = divmod((int(count) + 1) * months - 1, 12)
    return f"{1960 + years}m{month + 1}"


class StatisticsSheet(Sheet):
    """The variables' names are row 0. A value that has a label is read as that label."""

    def __init__(self, path: Path, label: str, title: str, is_stata: bool, encoding: str | None) -> None:
        super().__init__(path, label, title)
        self.is_stata, self.encoding, self.format = is_stata, encoding, "Stata" if is_stata else "SAS"
        self.described = self._read(metadataonly=True)[1]
        self.names = [str(name or "") for name in self.described.column_names]
        limits.COLUMNS.enforce(len(self.names), label)
        limits.PARQUET_ROWS.enforce(self.described.number_rows or 0, label)

    def _unreadable(self, cause: object) -> InputError:
        return InputError(
            f"{self.label}: not a readable {self.format} file ({str(cause)[:200]}). Save it again, or as CSV. "
            "If its text is in an old code page, set `encoding`."
        )

    def _read(self, **options: Any) -> tuple[Any, Any]:
        import pyreadstat

        read = pyreadstat.read_dta if self.is_stata else pyreadstat.read_sas7bdat
        try:
            with warnings.catch_warnings(action="ignore"):
                return read(self.path, encoding=self.encoding, output_format="dict", **options)
        except Exception as error:  # A damaged file fails with any kind of error.
            raise self._unreadable(error) from error

    def _column(self, name: str, values: Any) -> pa.Array:
        column = pa.array(values, from_pandas=True)
        if months := MONTHS_IN.get((self.described.original_variable_types.get(name) or "").replace("-", "")[:3]):
            return pa.array([None if n is None else _period_end(n, months) for n in column.to_pylist()], pa.string())
        if labels := self.described.variable_value_labels.get(name):
            return pa.array([labels.get(code) or cell_text(code) for code in column.to_pylist()], pa.string())
        # Whole numbers are often ids or days, which must not be written with an exponent.
        if pa.types.is_floating(column.type):
            is_whole = pc.and_(pc.equal(pc.floor(column), column), pc.less(pc.abs(column), 2.0**53))
            return column.cast(pa.int64()) if pc.all(is_whole).as_py() else column
        return column

    def _batches(self, first_size: int) -> Iterator[pa.RecordBatch]:
        n_read, size = 0, first_size
        while self.names and n_read < (self.described.number_rows or 0):
            columns = self._read(row_offset=n_read, row_limit=size)[0]
            try:
                batch = pa.record_batch([self._column(*named) for named in columns.items()], self.names)
            except (pa.ArrowException, ValueError, OverflowError) as error:
                raise self._unreadable(error) from error
            if not len(batch):
                raise self._unreadable(f"it ends after {n_read:,} rows")
            yield batch
            n_read, size = n_read + len(batch), CELLS_PER_BATCH // len(self.names)

    def pieces(self, size: int, header_line: int, width: int) -> Iterator[Grid]:
        return grids_of(self._batches(size))

    def rows(self) -> Iterator[Row]:
        yield 0, self.names
        yield from enumerate(records_of(self._batches(HEAD_ROWS)), 1)
