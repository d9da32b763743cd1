"""A LaTeX document that pdflatex, xelatex and lualatex compile with the base packages alone."""

import re
from pathlib import Path

import pylatex
from anyascii import anyascii
from pylatex import Command, NoEscape, Package
from pylatex.utils import escape_latex

from fairpremium.report.papers.exhibits import Cell, Document, Number, Table
from fairpremium.report.papers.layout import SIMULATED, is_text, page_wide, picture, plain

# The letters beyond ASCII that LaTeX's T1 fonts have. Any other is spelt in ASCII.
UNKNOWN_TO_T1 = re.compile("[^ -~À-ÖØ-öø-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-ž]")
PAGE_WIDTH_CM, NAME_WIDTH_CM, WIDEST_COLUMN_CM = 24.5, 5.5, 4.5
LONGEST_CELL = 200


def _text(cell: Cell) -> NoEscape:
    """The braces keep a leading * or [ from being read as part of the row's end."""
    spelt = UNKNOWN_TO_T1.sub(lambda found: anyascii(found[0]), plain(cell))
    escaped = escape_latex(plain(spelt))
    return NoEscape("{}" + (escaped.replace("{-}", "$-$") if isinstance(cell, Number) else escaped))


def _table(table: Table) -> pylatex.LongTable:
    n_columns = len(table.headings)
    width = min((PAGE_WIDTH_CM - NAME_WIDTH_CM) / (n_columns - 1) - 0.3, WIDEST_COLUMN_CM)
    sides = ["raggedright" if not place or is_text(table, place) else "raggedleft" for place in range(n_columns)]
    widths = [NAME_WIDTH_CM, *[width] * (n_columns - 1)]
    columns = "".join(rf">{{\{side}\arraybackslash}}p{{{cm:.2f}cm}}" for side, cm in zip(sides, widths, strict=True))
    written = pylatex.LongTable(NoEscape(columns), pos="l", width=n_columns)
    written.add_hline()
    written.add_row(list(map(_text, table.headings)))
    written.add_hline()
    written.end_table_header()
    for row in table.rows:
        cells = [_text(cell[:LONGEST_CELL] if isinstance(cell, str) else cell) for cell in row]
        written.add_row(
            cells if row[1:] else [pylatex.MultiColumn(n_columns, align="l", data=Command("textit", cells[0]))]
        )
    written.add_hline()
    return written


def write_tex(document: Document, target: Path) -> dict[Path, bytes]:
    """The document, and its figures in files beside it."""
    page = pylatex.Document(
        lmodern=False,
        textcomp=False,
        page_numbers=None,
        indent=None,
        document_options=["a4paper"],
        geometry_options=["landscape", "margin=2cm"],
    )
    page.packages.append(Package("array"))
    page.packages.append(Package("graphicx"))
    page.preamble.append(NoEscape(r"\setlength{\parindent}{0pt}\setlength{\parskip}{6pt}\setlength{\tabcolsep}{4pt}"))
    if document.is_simulated:
        page.preamble.append(NoEscape(rf"\pagestyle{{myheadings}}\markright{{{SIMULATED}}}"))
    files = {}

    def say(text: str, command: str = "textnormal") -> None:
        page.append(NoEscape(f"\\{command}{{{_text(text)}}}\n"))

    say(document.title, "section*")
    page.append(NoEscape(r"\small"))
    for line in document.preface:
        say(line)
    for section in document.sections:
        say(f"{section.label}. {section.title}", "subsection*")
        for part in section.parts:
            if part.subtitle:
                say(part.subtitle, "subsubsection*")
            if isinstance(part, Table):
                page.extend(map(_table, page_wide(part)))
            else:
                name = (
                    re.sub(r"[^a-z0-9]+", "-", anyascii(f"{target.stem} {section.label}").lower()).strip("-") + ".png"
                )
                files[target.with_name(name)] = picture(part, document.is_simulated)
                page.append(NoEscape(rf"\includegraphics[width=18cm,height=11cm,keepaspectratio]{{{name}}}" + "\n"))
            say(f"Note: {part.note}")
        say(section.absence, "textit")
    return {target: page.dumps().encode(), **files}
