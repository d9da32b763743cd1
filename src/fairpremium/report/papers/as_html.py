"""One page that opens offline."""

from base64 import b64encode
from pathlib import Path

from fairpremium.report.pages import template
from fairpremium.report.papers.exhibits import Document, Figure
from fairpremium.report.papers.layout import is_text, picture, plain


def write_html(document: Document, target: Path) -> dict[Path, bytes]:
    def encoded(figure: Figure) -> str:
        return b64encode(picture(figure, document.is_simulated)).decode()

    return {
        target: template("paper.html").render(document=document, encoded=encoded, is_text=is_text, plain=plain).encode()
    }
