"""Excel workbooks, old and new."""

import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from python_calamine import CalamineWorkbook

from fairpremium.errors import InputError
from fairpremium.inputs import limits
from fairpremium.inputs.sheets import Row, Sheet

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
                        number = sum((code - 64) * 26**place for place, code in enumerate(reversed(letters)))
                        n_columns = max(n_columns, number)
                    n_rows = max([n_rows, *(int(row) for _, row in cells)])
                    limits.SHEET_CELLS.enforce(n_rows * n_columns, label)


class WorkbookSheet(Sheet):
    format = "workbook sheet"

    def __init__(self, path: Path, file_label: str, title: str, workbook: CalamineWorkbook) -> None:
        super().__init__(path, f"{file_label} [{title}]", title)
        self.workbook = workbook

    def rows(self) -> Iterator[Row]:
        with _reading(self.label):
            grid = self.workbook.get_sheet_by_name(self.title).to_python(skip_empty_area=False)
        for number, cells in enumerate(grid, 1):
            if cells.count("") < len(cells):
                yield number, cells


def open_workbook(path: Path, label: str) -> list[Sheet]:
    with _reading(label), path.open("rb") as file:
        try:
            _enforce_limits(path, label)
        except zlib.error as error:
            raise InputError(f"{label}: the workbook is damaged. Fetch it again.") from error
        workbook = CalamineWorkbook.from_filelike(file)
        return [WorkbookSheet(path, label, name, workbook) for name in workbook.sheet_names]
