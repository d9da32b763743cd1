"""CSV and TSV files, gzipped or not, read as a stream."""

import codecs
import csv
import gzip
import io
import re
import zlib
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path
from typing import IO

import numpy as np
import pyarrow as pa
import pyarrow.csv

from fairpremium.errors import InputError
from fairpremium.inputs.formats import limits
from fairpremium.inputs.formats.encodings import legacy_encoding, marked_encoding
from fairpremium.inputs.formats.limits import SMALL_UNPACKED_BYTES
from fairpremium.inputs.formats.sheets import HEAD_ROWS, Grid, Row, Sheet

DELIMITERS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", "^": "carets", "~": "tildes"}
CHUNK_BYTES = 2**20


class TextSheet(Sheet):
    def __init__(
        self, path: Path, label: str, title: str, encoding: str | None, is_gzip: bool, separator: str | None = None
    ) -> None:
        super().__init__(path, label, title)
        self.is_gzip = is_gzip
        csv.field_size_limit(limits.CELL_CHARACTERS.most)
        try:
            is_utf8 = self._scan()
        except (EOFError, zlib.error, gzip.BadGzipFile) as error:
            raise InputError(f"{label}: the gzip file is damaged or cut short. Fetch it again.") from error
        with self._bytes() as file:
            known = marked_encoding(file.read(4096)) or encoding or ("utf-8" if is_utf8 else None)
        self.encoding = known or self._legacy_encoding()
        if not known:
            self.warnings.append(f"not UTF-8, so read as {self.encoding}. If names look wrong, set `encoding`")
        if not self.ends_in_line_break and self.n_lines > HEAD_ROWS:
            self.warnings.append(
                f"its last line, {self.n_lines + 1:,}, has no line break, as when a download is cut short. "
                "Check its last number; if the file is whole, end it with a line break"
            )
        self.is_encoding_guessed = not known
        self.delimiter = separator or self._find_delimiter()
        delimiter = DELIMITERS.get(self.delimiter, repr(self.delimiter))
        self.format = f"{'gzipped ' if is_gzip else ''}{self.encoding} text with {delimiter}"

    def _bytes(self) -> IO[bytes] | gzip.GzipFile:
        return gzip.open(self.path) if self.is_gzip else self.path.open("rb")

    def _text(self, encoding: str, errors: str = "strict") -> IO[str]:
        return io.TextIOWrapper(self._bytes(), encoding, errors, newline="")

    def _scan(self) -> bool:
        """Enforce the limits in one pass over the bytes. Returns whether they are UTF-8."""
        decoder, is_utf8 = codecs.getincrementaldecoder("utf-8")(), True
        total = line_length = 0
        n_breaks = dict.fromkeys(b"\n\r", 0)
        packed = self.path.stat().st_size
        self.ends_in_line_break = True
        with self._bytes() as file:
            while chunk := file.read(CHUNK_BYTES):
                total += len(chunk)
                limits.FILE_BYTES.enforce(total, self.label)
                if total > SMALL_UNPACKED_BYTES:
                    limits.GZIP_RATIO.enforce(total / packed, self.label)
                for mark in (mark for mark in n_breaks if mark in chunk):
                    n_breaks[mark] += int(np.count_nonzero(np.frombuffer(chunk, np.uint8) == mark))
                last_break = max(chunk.rfind(b"\n"), chunk.rfind(b"\r"))
                line_length = len(chunk) - last_break - 1 + (line_length if last_break < 0 else 0)
                limits.LINE_BYTES.enforce(line_length, self.label)
                self.ends_in_line_break = chunk.rstrip(b"\0").endswith((b"\n", b"\r"))
                try:
                    is_utf8 = is_utf8 and decoder.decode(chunk) is not None
                except UnicodeDecodeError:
                    is_utf8 = False
        self.n_lines = max(n_breaks.values())
        return is_utf8 and not decoder.getstate()[0]

    def _legacy_encoding(self) -> str:
        with self._text("latin-1") as file:
            return legacy_encoding((line.encode("latin-1") for line in file), self.label)

    def _find_delimiter(self) -> str:
        """The one that stands in most lines. Commas lose a tie, as they may be decimals, except to a stray bar."""
        with self._text(self.encoding, "replace") as file:
            lines = [line[: limits.CELL_CHARACTERS.most // HEAD_ROWS] for line in islice(file, HEAD_ROWS)]
        if lines and (declared := re.match(r'"?sep=([\t;|,^~])', lines[0], re.IGNORECASE)):
            return declared[1]
        bare = [re.sub(r'"[^"]*"', "", line) for line in lines]
        counts = Counter(delimiter for line in bare for delimiter in DELIMITERS if delimiter in line)
        if counts["|"] == counts[","] and all(line.count(",") > line.count("|") for line in bare if "|" in line):
            del counts["|"]
        return max(DELIMITERS, key=lambda delimiter: counts[delimiter]) if counts else ","

    def _undecodable(self) -> InputError:
        with self._text(self.encoding, "replace") as file:
            line = next((number for number, text in enumerate(file, 1) if "\ufffd" in text), 1)
        return InputError(
            f"{self.label}, line {line}: not valid {self.encoding}. "
            "Set `encoding` for this table in fairpremium.yml, or save the file as UTF-8."
        )

    def _refuse_swallowed_rows(self, cells: list[str], line: int, width: int) -> None:
        for cell in cells:
            if any(part.count(str(self.delimiter)) >= width - 1 > 0 for part in cell.splitlines()[1:]):
                raise InputError(f"{self.label}, line {line}: a quotation mark is never closed. Close or remove it.")

    def _grid(self, lines: list[str], width: int) -> pa.RecordBatch | None:
        """Arrow's reading of the lines, provided that each is one whole row of the header's width."""
        text = "".join(lines)
        if text.count('"') % 2 or ' "' in text or not str(self.delimiter).isascii() or self.delimiter == " ":
            return None
        names, data = [str(place) for place in range(width)], text.encode()
        try:
            table = pyarrow.csv.read_csv(
                pa.BufferReader(data),
                pyarrow.csv.ReadOptions(column_names=names, use_threads=False, block_size=len(data) + 1),
                pyarrow.csv.ParseOptions(delimiter=self.delimiter),
                pyarrow.csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string())),
            )
        except pa.ArrowInvalid:
            return None
        return table.combine_chunks().to_batches()[0] if len(table) == len(lines) else None

    def pieces(self, size: int, header_line: int, width: int) -> Iterator[list[Row] | Grid]:
        """Regular stretches in the middle of the file go through Arrow; its ends and any oddity, through `csv`."""
        line = last_width = 0
        with self._text(self.encoding) as file:
            try:
                while lines := list(islice(file, size)):
                    is_middle = header_line + HEAD_ROWS < line < self.n_lines - size - HEAD_ROWS
                    if width and is_middle and (grid := self._grid(lines, width)):
                        yield Grid(line + 1, grid)
                        line += len(lines)
                        continue
                    reader = csv.reader(chain(lines, file), delimiter=str(self.delimiter), skipinitialspace=True)
                    rows: list[Row] = []
                    offset = line
                    while reader.line_num < len(lines):
                        cells = next(reader)
                        start, line = line + 1, offset + reader.line_num
                        if line > start:
                            self._refuse_swallowed_rows(cells, start, last_width)
                        if any(cells):
                            last_width = len(cells)
                            rows.append((start, cells))
                    yield [row for row in rows if row[0] > header_line]
            except UnicodeError as error:
                raise self._undecodable() from error
            except csv.Error as error:
                raise limits.CELL_CHARACTERS.error(f"{self.label}, line {line + 1}") from error
        self.unfinished_line = None if self.ends_in_line_break else line

    def rows(self) -> Iterator[Row]:
        for piece in self.pieces(HEAD_ROWS, header_line=0, width=0):
            assert not isinstance(piece, Grid)
            yield from piece
