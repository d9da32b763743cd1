"""Stata's .dta and SAS's .sas7bdat files, read by ReadStat a batch at a time."""

import re
import warnings
from collections.abc import Iterable, Iterator
from datetime import date, timedelta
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
# Stata's date formats: %t and a letter for what it counts, or the older %d for days. Any details of display follow.
STATA_DATE = re.compile(r"%-?(?:t([cCdwmqhyb])|d)")
STATA_EPOCH = date(1960, 1, 1)
MONTHS_IN = {"m": 1, "q": 3, "h": 6}
# A label on such a number, as in -9 or 999, marks a figure that is missing.
MISSING_CODE = re.compile(r"-\d+|9{2,}[78]?")
# Each batch opens the file again, so they are large.
CELLS_PER_BATCH = 2_000_000


def _stata_date(count: float, unit: str) -> str:
    """Stata counts from 1960. A period stands for its last day, and a year's 52nd week runs to its end."""
    if unit == "y":
        return str(int(count))
    if unit in MONTHS_IN:
        years, month = divmod((int(count) + 1) * MONTHS_IN[unit] - 1, 12)
        return f"{1960 + years}m{month + 1}"
    if unit == "w":
        years, week = divmod(int(count), 52)
        return str(date(1960 + years, 12, 31) if week == 51 else date(1960 + years, 1, 7) + timedelta(weeks=week))
    return str(STATA_EPOCH + timedelta(count // (1 if unit == "d" else 86_400_000)))


class StatisticsSheet(Sheet):
    """The variables' names are row 0. A Stata value that has a label is read as that label, unless it is a figure."""

    def __init__(self, path: Path, label: str, title: str, is_stata: bool, encoding: str | None) -> None:
        super().__init__(path, label, title)
        self.is_stata, self.encoding, self.format = is_stata, encoding, "Stata" if is_stata else "SAS"
        self._as_codes: dict[str, bool] = {}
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
                return read(
                    self.path,
                    encoding=self.encoding,
                    output_format="dict",
                    disable_datetime_conversion=self.is_stata,
                    **options,
                )
        except Exception as error:  # A damaged file fails with any kind of error.
            raise self._unreadable(error) from error

    def value_labels(self, place: int) -> dict[str, str]:
        labels = self.described.variable_value_labels.get(self.names[place], {})
        return {cell_text(code): label for code, label in labels.items()}

    def read_as_codes(self, places: Iterable[int], are_ids: bool = False) -> None:
        self._as_codes |= {self.names[place]: are_ids for place in places}

    def _column(self, name: str, values: Any) -> pa.Array:
        column = pa.array(values, from_pandas=True)
        if self.is_stata and (shown := STATA_DATE.match(self.described.original_variable_types.get(name) or "")):
            if shown[1] == "b":
                raise InputError(
                    f"{self.label}: {name} counts the days of a business calendar that the file does not hold. "
                    f"In Stata, convert it with dofb() and format it as %td."
                )
            days = {n: _stata_date(n, shown[1] or "d") for n in column.drop_null().unique().to_pylist()}
            return pa.array(map(days.get, column.to_pylist()), pa.string())
        labels = self.described.variable_value_labels.get(name)
        if labels and name not in self._as_codes:
            return pa.array([labels.get(code) or cell_text(code) for code in column.to_pylist()], pa.string())
        if labels and not self._as_codes[name]:
            missing = {code for code in labels if MISSING_CODE.fullmatch(cell_text(code))}
            column = pa.array([None if code in missing else code for code in column.to_pylist()], column.type)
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
