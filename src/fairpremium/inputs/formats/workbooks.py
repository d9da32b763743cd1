"""Excel workbooks, old and new."""

import math
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from functools import cached_property
from pathlib import Path
from typing import Any

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from fairpremium.errors import InputError
from fairpremium.inputs.formats import limits
from fairpremium.inputs.formats.cell_formats import SheetFormats, WorkbookFormats, column_number
from fairpremium.inputs.formats.sheets import Row, Sheet

FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^<>]*?\br="([A-Z]+)(\d+)"[^<>]*(?<!/)>')


@contextmanager
def _reading(label: str) -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A panic in the Rust reader is no Exception.
        remedy = "Remove any password and save it again as .xlsx or CSV."
        raise InputError(f"{label}: not a readable workbook ({error}). {remedy}") from error


def _enforce_limits(path: Path, label: str) -> None:
    """The reader holds a sheet's whole used range in memory, so its size is found first."""
    if not zipfile.is_zipfile(path):
        limits.WORKBOOK_BYTES.enforce(path.stat().st_size, label)
        return
    with zipfile.ZipFile(path) as archive:
        limits.WORKBOOK_BYTES.enforce(sum(member.file_size for member in archive.infolist()), label)
        for name in archive.namelist():
            if "worksheets/" not in name:
                continue
            n_rows = n_columns = 0
            with archive.open(name) as member:
                rest = b""
                while chunk := member.read(2**20):
                    cells = FILLED_CELL.findall(rest + chunk)
                    rest = chunk[-200:]
                    for letters in {letters for letters, _ in cells}:
                        n_columns = max(n_columns, column_number(letters))
                    n_rows = max([n_rows, *(int(row) for _, row in cells)])
                    limits.SHEET_CELLS.enforce(n_rows * n_columns, label)


def _as_percent_text(value: float) -> str:
    """0.0125 as `125e-2%`, which means the same under either decimal mark."""
    sign, digits, exponent = Decimal(repr(value)).as_tuple()
    return f"{'-' * sign}{''.join(map(str, digits))}e{int(exponent) + 2}%"


class WorkbookSheet(Sheet):
    format = "workbook sheet"

    def __init__(
        self, path: Path, label: str, title: str, workbook: CalamineWorkbook, formats: WorkbookFormats
    ) -> None:
        super().__init__(path, f"{label} [{title}]", title)
        self.workbook, self._workbook_formats = workbook, formats

    @cached_property
    def _formats(self) -> SheetFormats:
        with _reading(self.label):
            return self._workbook_formats.of_sheet(self.title)

    def currency_formats(self) -> dict[int, str]:
        currencies = self._formats.currencies
        whole = {-1: set().union(*currencies.values())}
        return {place: min(found) for place, found in (currencies | whole).items() if len(found) == 1}

    def rows(self) -> Iterator[Row]:
        with _reading(self.label):
            grid: list[list[Any]] = self.workbook.get_sheet_by_name(self.title).to_python(skip_empty_area=False)
        for number, cells in enumerate(grid, 1):
            for place in self._formats.percent_cells.get(number, ()):
                if place < len(cells) and type(cells[place]) in (int, float) and math.isfinite(cells[place]):
                    cells[place] = _as_percent_text(cells[place])
            if cells.count("") < len(cells):
                yield number, cells


def open_workbook(path: Path, label: str) -> list[Sheet]:
    with _reading(label), path.open("rb") as file:
        try:
            _enforce_limits(path, label)
        except zlib.error as error:
            raise InputError(f"{label}: the workbook is damaged. Fetch it again.") from error
        workbook = CalamineWorkbook.from_filelike(file)
        formats = WorkbookFormats(path)
        sheets: list[Sheet] = []
        for described in workbook.sheets_metadata:
            if described.typ == SheetTypeEnum.WorkSheet:
                sheets.append(sheet := WorkbookSheet(path, label, described.name, workbook, formats))
                sheet.is_hidden = described.visible != SheetVisibleEnum.Visible
                sheet.counts_days_from_1904 = formats.counts_days_from_1904
        if not sheets:
            raise InputError(f"{label}: the workbook has no worksheet of cells. Save it again as .xlsx or CSV.")
        return sheets
