"""Limits on input, all far above real use. docs/inputs.md lists them from here."""

from dataclasses import dataclass

from fairpremium.errors import InputError


@dataclass(frozen=True)
class Limit:
    what: str
    most: int
    remedy: str

    def error(self, place: str) -> InputError:
        return InputError(f"{place}: over the limit of {self.most:,} {self.what}. {self.remedy}")

    def enforce(self, amount: float, place: str) -> None:
        if amount > self.most:
            raise self.error(place)


# Below this, no ratio of packing is suspect.
SMALL_UNPACKED_BYTES = 50 * 10**6
FILE_BYTES = Limit("bytes in a file, packed or unpacked", 20 * 10**9, "Split it into several files.")
GZIP_RATIO = Limit("unpacked bytes per byte of a gzip or zip file", 200, "If it really is data, unpack it first.")
WORKBOOK_BYTES = Limit("bytes in an unpacked workbook", 10**9, "Save the worksheets as CSV.")
JSON_BYTES = Limit("bytes in a JSON file", 500 * 10**6, "Split it, or save it as CSV.")
SHEET_CELLS = Limit(
    "cells in the used range of a worksheet, or in JSON records",
    50 * 10**6,
    "Delete stray far-off cells, or save as CSV.",
)
PARQUET_ROWS = Limit("rows in a Parquet, Stata or SAS file", 500 * 10**6, "Split it into several files.")
ZIP_FILES = Limit("files in a zip file", 50_000, "Unpack it first.")
COLUMNS = Limit("columns", 20_000, "Use the long layout, or split the file.")
OWN_COLUMNS = Limit(
    "columns of your own in bank_figures, bank_groups or production",
    2_000,
    "Keep those that your models and rules use.",
)
CELL_CHARACTERS = Limit("characters in a cell", 32_767, "Look for an unclosed quotation mark.")
LINE_BYTES = Limit("bytes in a line", 4 * 10**6, "Check that it is a table of text.")
ALL = (
    FILE_BYTES,
    GZIP_RATIO,
    ZIP_FILES,
    WORKBOOK_BYTES,
    JSON_BYTES,
    SHEET_CELLS,
    PARQUET_ROWS,
    COLUMNS,
    OWN_COLUMNS,
    CELL_CHARACTERS,
    LINE_BYTES,
)
