"""JSON and JSON Lines records, as regulators' interfaces send them."""

import gzip
import json
import re
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from fairpremium.errors import InputError
from fairpremium.inputs.formats import limits
from fairpremium.inputs.formats.sheets import Row, Sheet

Record = dict[str, Any]
NEXT_VALUE = re.compile(r"\S")


def _flattened(record: Record) -> Record:
    """The FDIC wraps each record as {"data": {...}, "score": 0}. An outer key wins over an inner one."""
    flat: Record = {}
    for value in record.values():
        flat |= _flattened(value) if isinstance(value, dict) else {}
    return flat | {key: value for key, value in record.items() if not isinstance(value, dict | list)}


def _records_in(value: Any) -> list[Record]:
    """The longest list of objects at any depth, or pandas' `split` form."""
    if isinstance(value, dict) and isinstance(value.get("columns"), list) and isinstance(value.get("data"), list):
        rows = [row for row in value["data"] if isinstance(row, list)]
        return [dict(zip(map(str, value["columns"]), row, strict=False)) for row in rows]
    if isinstance(value, list) and all(isinstance(item, dict) for item in value):
        return value
    parts = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return max(map(_records_in, parts), key=len, default=[])


def _whole_number(text: str) -> int | str:
    """A long id keeps its digits."""
    return int(text) if len(text) < 16 else text


class JsonSheet(Sheet):
    """The keys are row 0, so that the first record is row 1."""

    format = "JSON records"

    def __init__(self, path: Path, label: str, title: str, is_gzip: bool) -> None:
        super().__init__(path, label, title)
        try:
            packed = path.stat().st_size
            most_unpacked = max(limits.GZIP_RATIO.most * packed, limits.SMALL_UNPACKED_BYTES)
            with gzip.open(path) if is_gzip else path.open("rb") as file:
                content = file.read(min(limits.JSON_BYTES.most, most_unpacked) + 1)
            if len(content) > most_unpacked:
                raise limits.GZIP_RATIO.error(label)
            limits.JSON_BYTES.enforce(len(content), label)
            self.records = list(map(_flattened, self._parse(content.decode(json.detect_encoding(content), "replace"))))
        except json.JSONDecodeError as error:
            raise InputError(f"{label}, line {error.lineno}: not valid JSON ({error.msg}). Fetch it again.") from error
        except (OSError, EOFError, RecursionError, zlib.error) as error:
            raise InputError(f"{label}: not readable as JSON records. Fetch it again, or save it as CSV.") from error
        self.names = list(dict.fromkeys(key for record in self.records for key in record))
        limits.COLUMNS.enforce(len(self.names), label)
        limits.SHEET_CELLS.enforce(len(self.names) * len(self.records), label)
        for number, record in enumerate(self.records, 1):
            longest = max((len(text) for pair in record.items() for text in pair if isinstance(text, str)), default=0)
            limits.CELL_CHARACTERS.enforce(longest, f"{label}, record {number}")

    @staticmethod
    def _parse(text: str) -> list[Record]:
        decoder, values, end = json.JSONDecoder(parse_int=_whole_number, parse_constant=lambda _: None), [], 0
        while start := NEXT_VALUE.search(text, end):
            value, end = decoder.raw_decode(text, start.start())
            values.append(value)
        return [r for value in values for r in _records_in(value) or ([value] if isinstance(value, dict) else [])]

    def rows(self) -> Iterator[Row]:
        if self.names:
            yield 0, list(map(_encodable, self.names))
            for number, record in enumerate(self.records, 1):
                yield number, [_encodable(record.get(name)) for name in self.names]


def _encodable(cell: Any) -> Any:
    """JSON can spell half of a surrogate pair, which no encoding holds."""
    return cell.encode(errors="replace").decode() if isinstance(cell, str) and not cell.isascii() else cell
