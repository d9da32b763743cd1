"""What a workbook says beside its values: cells shown as percentages or in a currency, and its date system."""

import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from io import StringIO
from pathlib import Path, PurePosixPath
from xml.etree import ElementTree

import xlrd

from fairpremium.inputs.units.words import unit_among

BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"}
LITERALS = re.compile(r'"[^"]*"|\\.|\[[^\]]*\]')
CELL = re.compile(rb"<(?:\w+:)?c ([^<>]*)(?<!/)>")
ADDRESS, STYLE = re.compile(rb'\br="([A-Z]+)(\d+)"'), re.compile(rb'\bs="(\d+)"')


def column_number(letters: bytes) -> int:
    return sum((code - 64) * 26**place for place, code in enumerate(reversed(letters)))


def _shown_as(code: str) -> str | None:
    """`%`, a currency, or nothing. A quoted percent sign is only a label."""
    if "%" in LITERALS.sub("", code):
        return "%"
    return unit_among(" ".join([*LITERALS.findall(code), *re.findall("[€£₩₹]", code)]).replace("[$", " ")).currency


@dataclass
class SheetFormats:
    percent_cells: dict[int, list[int]] = field(default_factory=dict)
    """By row number, the columns counted from 0."""
    currencies: dict[int, set[str]] = field(default_factory=dict)


class WorkbookFormats:
    def __init__(self, path: Path) -> None:
        self.path, self.is_xlsx = path, zipfile.is_zipfile(path)

    def _elements(self, name: str, tag: str) -> list[ElementTree.Element]:
        with zipfile.ZipFile(self.path) as archive:
            return list(ElementTree.fromstring(archive.read(name)).iterfind(tag)) if name in archive.namelist() else []

    @cached_property
    def _old_book(self) -> xlrd.Book:
        return xlrd.open_workbook(str(self.path), logfile=StringIO(), formatting_info=True, on_demand=True)

    @cached_property
    def counts_days_from_1904(self) -> bool:
        if not self.is_xlsx:
            return self._old_book.datemode == 1
        return any(e.get("date1904") in ("1", "true") for e in self._elements("xl/workbook.xml", "{*}workbookPr"))

    @cached_property
    def _styles(self) -> dict[int, str]:
        if self.is_xlsx:
            own = self._elements("xl/styles.xml", "{*}numFmts/{*}numFmt")
            known = BUILT_IN_FORMATS | {e.get("numFmtId", ""): e.get("formatCode", "") for e in own}
            codes = [known.get(e.get("numFmtId", ""), "") for e in self._elements("xl/styles.xml", "{*}cellXfs/{*}xf")]
        else:
            codes = [self._old_book.format_map[style.format_key].format_str or "" for style in self._old_book.xf_list]
        return {style: shown for style, code in enumerate(codes) if (shown := _shown_as(code))}

    def _styled_cells(self, title: str) -> Iterator[tuple[int, int, int]]:
        """Row number, column from 0, and style."""
        if not self.is_xlsx:
            old = self._old_book.sheet_by_name(title)
            yield from ((r + 1, c, old.cell_xf_index(r, c)) for r in range(old.nrows) for c in range(old.row_len(r)))
            return
        (sheet,) = (e for e in self._elements("xl/workbook.xml", "{*}sheets/{*}sheet") if e.get("name") == title)
        (link,) = (value for key, value in sheet.attrib.items() if key.endswith("}id"))
        targets = {e.get("Id"): e.get("Target", "") for e in self._elements("xl/_rels/workbook.xml.rels", "*")}
        with zipfile.ZipFile(self.path) as archive:
            content = archive.read(str(PurePosixPath("xl") / targets[link]).lstrip("/"))
        for cell in CELL.finditer(content):
            if (
                (style := STYLE.search(cell[1]))
                and int(style[1]) in self._styles
                and (place := ADDRESS.search(cell[1]))
            ):
                yield int(place[2]), column_number(place[1]) - 1, int(style[1])

    def of_sheet(self, title: str) -> SheetFormats:
        formats = SheetFormats()
        for row, column, style in self._styled_cells(title) if self._styles else ():
            if (shown := self._styles.get(style)) == "%":
                formats.percent_cells.setdefault(row, []).append(column)
            elif shown:
                formats.currencies.setdefault(column, set()).add(shown)
        return formats
