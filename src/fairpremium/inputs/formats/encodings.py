"""Which encoding a text file has.

Statistical detectors guess even from three bytes. Here a legacy code page is taken only when it is the one
reading in which the file's words are ordinary text; otherwise the user is asked.
"""

import codecs
import re
import unicodedata
from collections.abc import Iterable

from fairpremium.errors import InputError

MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
SAMPLE_LINES = 500
# First bytes of each standard's punctuation and everyday characters.
EVERYDAY_LEADS = {
    "gbk": {*range(0xA1, 0xA4), 0xA8, *range(0xB0, 0xD8)},
    "cp950": set(range(0xA1, 0xC7)),
    "cp932": {*range(0x81, 0x84), *range(0x88, 0x99)},
    "cp949": {*range(0xA1, 0xA4), *range(0xB0, 0xC9)},
}
# "Bank" or "finance" settles it, since Korean bytes are also valid Chinese.
TELLING_WORDS = {
    "gbk": "银行|金融",
    "cp950": "銀行|金控|金融",
    "cp932": "銀行|金融|フィナンシャル",
    "cp949": "은행|금융",
    "cp1251": "[Бб]анк|БАНК",
}
WESTERN_SYMBOLS = "\xa0€£¥©®°–—‘’“”…·§«»"


def marked_encoding(start: bytes) -> str | None:
    for mark, encoding in MARKS:
        if start.startswith(mark):
            return encoding
    for offset, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if start[offset:400:2].count(0) > len(start[:400]) / 4 > start[1 - offset : 400 : 2].count(0):
            return encoding
    return None


def _is_ordinary(text: str, encoding: str) -> bool:
    foreign = [character for character in text if not character.isascii()]
    words = [word for word in re.findall(r"[^\W\d_]+", text) if not word.isascii()]
    if encoding in EVERYDAY_LEADS:
        pairs = [character.encode(encoding, "replace") for character in foreign]
        lowest_trail = 0xA1 if encoding in ("gbk", "cp949") else 0x40
        everyday = sum(len(p) == 2 and p[0] in EVERYDAY_LEADS[encoding] and p[1] >= lowest_trail for p in pairs)
        return everyday >= 0.9 * len(pairs) and re.search(r"[^\x00-\x7f]{2}", text) is not None
    if not all(unicodedata.category(c) in ("Ll", "Lu") or c in WESTERN_SYMBOLS for c in foreign):
        return False
    if encoding == "cp1251":
        is_cyrillic = all(re.fullmatch("[А-яЁёІіЇїЄє]+", word) for word in words)
        is_cased = all(word[1:].islower() or word.isupper() or word.islower() for word in words)
        return is_cyrillic and is_cased and any(len(word) > 2 for word in words)
    return not any(re.search(r"[^\x00-\x7f]{3}|^[^\x00-\x7f]{2}", word) for word in words)


def legacy_encoding(lines: Iterable[bytes], label: str) -> str:
    """The code page of a file that is not UTF-8."""
    sample: list[tuple[int, bytes]] = []
    for number, line in enumerate(lines, 1):
        if not line.isascii():
            sample.append((number, line))
        if len(sample) == SAMPLE_LINES:
            break
    broken = [(n, line) for n, line in sample if "\ufffd" in line.decode("utf-8", "replace")]
    number, line = (broken or sample)[0]
    data = b"".join(line for _, line in sample)
    n_foreign_bytes = sum(byte > 127 for byte in data)
    n_invalid_bytes = len(data) - len(data.decode("utf-8", "ignore").encode())
    if n_invalid_bytes < 0.4 * n_foreign_bytes:
        where = f"{label}, line {number}" if broken else label
        raise InputError(f"{where}: bytes of another encoding in a UTF-8 file. Retype them, or set `encoding`.")
    readings = {}
    for encoding in ("cp1252", "cp1251", *EVERYDAY_LEADS):
        try:
            readings[encoding] = data.decode(encoding)
        except UnicodeDecodeError:
            continue
    telling = [name for name, text in readings.items() if re.search(TELLING_WORDS.get(name, "(?!)"), text)]
    likely = telling or [name for name, text in readings.items() if _is_ordinary(text, name)]
    if len(likely) == 1:
        return likely[0]
    options = "; ".join(f"{name} reads {line.decode(name, 'replace').strip()[:50]!r}" for name in likely or readings)
    raise InputError(
        f"{label}, line {number}: not UTF-8, and its encoding is ambiguous ({options}). "
        "Set `encoding` for this table in fairpremium.yml, or save the file as UTF-8."
    )
