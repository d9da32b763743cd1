"""A Word document."""

from collections.abc import Sequence
from io import BytesIO
from pathlib import Path
from typing import Any

import docx
from docx.enum.section import WD_ORIENT
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Cm, Pt

from fairpremium.report.papers.exhibits import Cell, Document, Table
from fairpremium.report.papers.layout import SIMULATED, is_text, page_wide, picture, plain


def _add_table(page: Any, table: Table) -> None:
    written = page.add_table(0, len(table.headings), "Light Shading")
    sides = [
        WD_ALIGN_PARAGRAPH.LEFT if is_text(table, n) else WD_ALIGN_PARAGRAPH.RIGHT for n in range(len(table.headings))
    ]
    rows: list[Sequence[Cell]] = [table.headings, *table.rows]
    for row in rows:
        cells = written.add_row().cells
        for place, (cell, value) in enumerate(zip(cells if row[1:] else [cells[0].merge(cells[-1])], row, strict=True)):
            cell.paragraphs[0].alignment = sides[place]
            cell.paragraphs[0].add_run(plain(value)).italic = not row[1:]
    page.add_paragraph()


def write_docx(document: Document, target: Path) -> dict[Path, bytes]:
    page = docx.Document()
    paper = page.sections[0]
    paper.orientation, paper.page_width, paper.page_height = WD_ORIENT.LANDSCAPE, Cm(29.7), Cm(21)
    paper.left_margin = paper.right_margin = Cm(2)
    paper.header.paragraphs[0].text = SIMULATED * document.is_simulated
    page.styles["Normal"].font.size = Pt(9)
    page.core_properties.title, page.core_properties.author, page.core_properties.comments = document.title, "", ""
    page.add_heading(document.title, 1)
    for line in document.preface:
        page.add_paragraph(plain(line))
    for section in document.sections:
        page.add_heading(f"{section.label}. {section.title}", 2)
        for part in section.parts:
            if part.subtitle:
                page.add_heading(plain(part.subtitle), 3)
            if isinstance(part, Table):
                for piece in page_wide(part):
                    _add_table(page, piece)
            else:
                page.add_picture(BytesIO(picture(part, document.is_simulated)), width=Cm(18))
            page.add_paragraph(plain(f"Note: {part.note}"))
        if section.absence:
            page.add_paragraph().add_run(plain(section.absence)).italic = True
    page.save(saved := BytesIO())
    return {target: saved.getvalue()}
