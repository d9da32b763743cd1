"""A statement that was written may have been sent, so one with other figures is kept when it is replaced."""

import re
import shutil
from datetime import UTC, datetime
from html import unescape
from pathlib import Path
from typing import NamedTuple

from fairpremium.caching import checksum

KEPT_FOLDER = "replaced"
# Every release has marked up the bill and the figures behind it in these ways.
BILL = re.compile(r'<p class="answer">.*?(?:would be|is|its) ([^:<]*\d[^<]*?)(?: rests on|\.</strong>)')
FIGURES = re.compile(r'<td class="number">([^<]*)</td>')


class Replaced(NamedTuple):
    bank_name: str
    old_bill: str
    new_bill: str
    kept_as: Path


def _bill(page: str) -> str:
    found = BILL.search(page)
    return unescape(found[1]) if found else "an unknown amount"


def keep_if_changed(bank_name: str, name: str, folder: Path, staging: Path) -> Replaced | None:
    """Puts a copy of the earlier page among the files to publish, if the new one has other figures."""
    if not (earlier := folder / name).is_file():
        return None
    old, new = (path.read_text(encoding="utf-8") for path in (earlier, staging / name))
    if (_bill(old), FIGURES.findall(old)) == (_bill(new), FIGURES.findall(new)):
        return None
    written = datetime.fromtimestamp(earlier.stat().st_mtime, UTC)
    kept = Path(name).parent / KEPT_FOLDER / f"{earlier.stem}.{written:%Y-%m-%d}.{checksum(earlier)[:8]}.html"
    (staging / kept).parent.mkdir(exist_ok=True)
    shutil.copy2(earlier, staging / kept)
    return Replaced(bank_name, _bill(old), _bill(new), folder / kept)
