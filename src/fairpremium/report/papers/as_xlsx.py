"""A workbook with a sheet for each table or figure. Numbers keep all their digits, and text stays text."""

from functools import cache
from io import BytesIO
from pathlib import Path
from typing import Any

import xlsxwriter

from fairpremium.report.papers.exhibits import Cell, Document, Number, Table
from fairpremium.report.papers.layout import PICTURE_SCALE, SIMULATED, picture, plain

ROWS_PER_PICTURE = 26


def write_xlsx(document: Document, target: Path) -> dict[Path, bytes]:
    book = xlsxwriter.Workbook(saved := BytesIO(), {"in_memory": True, "nan_inf_to_errors": True})
    bold = book.add_format({"bold": True})
    heading = book.add_format({"bold": True, "bottom": 1, "text_wrap": True, "align": "right"})

    @cache
    def shown(digits: int, before: str, after: str) -> Any:
        pattern = f"#,##0{'.' if digits else ''}{'0' * digits}"
        return book.add_format({"num_format": ";".join(f'"{before}"{sign}{pattern}"{after}"' for sign in ("", "-"))})

    def put(sheet: Any, line: int, row: list[Cell], style: Any = None) -> int:
        for place, cell in enumerate(row):
            if isinstance(cell, Number):
                sheet.write_number(line, place, cell.value, shown(*cell[1:]))
            elif cell:
                sheet.write_string(line, place, plain(cell), style)
        return line + 1

    about = book.add_worksheet("About")
    for line, text in enumerate([document.title, *document.preface]):
        put(about, line, [text], None if line else bold)
    for section in document.sections:
        sheet = book.add_worksheet(section.label)
        sheet.set_column(0, 0, 36)
        sheet.set_column(1, 200, 15)
        line = put(
            sheet, 0, [(f"{SIMULATED}. " if document.is_simulated else "") + f"{section.label}. {section.title}"], bold
        )
        for part in section.parts:
            line = put(sheet, line, [part.subtitle], bold)
            if isinstance(part, Table):
                line = put(sheet, line, list(part.headings), heading)
                for row in part.rows:
                    line = put(sheet, line, row, None if row[1:] else bold)
            else:
                sizes = dict.fromkeys(["x_scale", "y_scale"], 0.75 / PICTURE_SCALE)
                sheet.insert_image(
                    line, 0, "figure.png", {"image_data": BytesIO(picture(part, document.is_simulated)), **sizes}
                )
                line += ROWS_PER_PICTURE
            line = put(sheet, line, [f"Note: {part.note}"]) + 1
        put(sheet, line, [section.absence])
    book.close()
    return {target: saved.getvalue()}
