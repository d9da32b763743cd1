"""A sheet's rows of banks, without the totals and headings among them, and with merged labels filled in."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from fairpremium.errors import InputError
from fairpremium.inputs.contract import Table
from fairpremium.inputs.layouts.blocks import Block, read_blocks
from fairpremium.inputs.layouts.header_row import is_number
from fairpremium.inputs.layouts.shapes import Banks, Layout
from fairpremium.inputs.values.dates import is_date

# Such rows are no banks, and no figures could show it.
NO_SUMS = "average|median|of which|thereof|davon|darunter|dos quais|de los cuales|в том числе|у тому числі"
TOTAL = re.compile(
    r"(?i)(?<![^\W\d_])((sub-?|grand )?tota(l|ls|le|al|ux)|sum of|summe|insgesamt|gesamt|razem|ogółem|toplam|jumlah|"
    r"итого|всего|усього|всього|разом|all (\w+ )?(banks|institutions|members)|banking (system|sector)|"
    rf"{NO_SUMS})"
    r"(?![^\W\d_])|[合总總小][计計]|합계|소계"
)
# Total Bank and Total Community Credit Union are real.
OF_ONE_BANK = re.compile(
    r"(?i)\b(bank|banco|banca|banque|банк|union|f?cu|trust|savings$|financ\w+|holdings?|banc(orp|shares)\w*|corp\w*|inc|ltd|plc|llc|s\.?a|ag|nv)\b"
)
FILLER = re.compile(r"(?i)\b(the|of|for|all|whole|entire|banks|sector|system|industry)\b")
COLUMN_NUMBER = re.compile(r"[(\[]?-?(\d{1,3}|[^\W\d])[)\]]?\.?")
FIRST_ROWS, MOST_LISTED = 3, 30


@lru_cache(maxsize=100_000)
def is_total(name: str | None) -> bool:
    return bool(name and TOTAL.search(name) and not OF_ONE_BANK.search(name))


def _is_plainly_total(name: str, has_own_id: bool) -> bool:
    """By its name alone. Otherwise its figures decide, as a bank can be called Birch Banking System."""
    if not is_total(name):
        return False
    is_nothing_else = not re.search(r"[^\W\d_]", FILLER.sub("", TOTAL.sub("", name)))
    is_labelled = re.search(r"(?i)totals?\W*$|[计計계]", name) or TOTAL.match(name.lstrip(" -–—(*"))
    return is_nothing_else or bool(re.search(f"(?i){NO_SUMS}", name) or (is_labelled and not has_own_id))


def _numbers_the_columns(filled: list[str]) -> bool:
    """1, 2, 3 and so on, perhaps after letters for the columns of labels."""
    marks = [COLUMN_NUMBER.fullmatch(cell) for cell in filled]
    numbers = [int(mark[1]) for mark in marks if mark and mark[1].isdecimal()]
    return len(filled) > 2 and all(marks) and len(numbers) > 1 and numbers == list(range(1, len(numbers) + 1))


def _as_mask(array: pa.Array) -> np.ndarray:
    return array.fill_null(True).to_numpy(zero_copy_only=False)


class _Sieve:
    def __init__(self, table: Table, layout: Layout, banks: Banks) -> None:
        self.table, self.layout, self.banks = table, layout, banks
        self.subject, self.dates = layout.columns["bank_id"], layout.columns.get(table.period or "")
        self.names = [self.subject, *(place for name, place in layout.columns.items() if name == "bank_name")]
        self.n_skipped, self.n_seen = 0, 0

    def _kind(self, line: int, cells: list[str]) -> str | None:
        bank, filled = cells[self.subject], [cell for cell in cells if cell]
        if _numbers_the_columns(filled):
            return "the columns' numbers"
        if self.banks.is_id(bank) or not filled:
            return None
        if bank and bank == self.layout.header[self.subject] and not any(map(is_number, cells)):
            return "the headings again"
        names = [cells[place] for place in self.names] if bank else filled
        has_own_id = bool(bank) and not is_total(bank)
        if any(_is_plainly_total(name, has_own_id) for name in names):
            return "a total"
        if doubtful := next(filter(is_total, names), None):
            if self.table.name == "balance_sheets" and self.banks.is_open and bank:
                self.layout.doubtful_totals[line] = doubtful, has_own_id
            elif self.table.name != "banks" or not bank:
                return "a total"
        is_label = len(filled) == 1 and (not is_number(filled[0]) or is_date(filled[0]))
        return "a heading" if is_label and self.table.period else None

    def _suspects(self, block: Block) -> np.ndarray:
        """Few rows of a sound table, so that only they are looked at one by one."""
        ids = block.text(self.subject)
        is_odd = _as_mask(pc.is_in(ids, pa.array(["", None, self.layout.header[self.subject]], pa.string())))
        for names in (ids, *map(block.text, self.names[1:])):
            if totals := list(filter(is_total, names.unique().to_pylist())):
                is_odd |= _as_mask(pc.is_in(names, pa.array(totals)))
        figures = [p for name, p in self.layout.columns.items() if name in self.layout.meanings and p not in self.names]
        for place in figures[:1] if self.dates is None else [self.dates]:
            is_odd |= _as_mask(pc.equal(block.text(place), ""))
        is_odd[1:] |= is_odd[:-1].copy()
        is_odd[: max(FIRST_ROWS - self.n_seen, 0)] = True
        self.n_seen += len(is_odd)
        return np.flatnonzero(is_odd)

    def kept(self, block: Block) -> pa.Array | None:
        """None if all are."""
        if not len(suspects := self._suspects(block)):
            return None
        columns = [[""] * len(suspects)] * self.layout.width
        for place in range(self.layout.width):
            with suppress(InputError):  # A column that is not read may hold what is no text.
                columns[place] = block.text(place).take(suspects).fill_null("").to_pylist()
        is_kept = np.ones(len(block.lines), dtype=bool)
        for position, cells in zip(suspects, map(list, zip(*columns, strict=True)), strict=True):
            if kind := self._kind(int(block.lines[position]), cells):
                is_kept[position] = False
                self._record(int(block.lines[position]), cells, kind)
        return None if is_kept.all() else pa.array(is_kept)

    def _record(self, line: int, cells: list[str], kind: str) -> None:
        self.n_skipped += 1
        if self.n_skipped <= MOST_LISTED:
            self.layout.note_skipped(line, cells, kind)
        could_be_bank = kind == "a heading" and self.dates is None and cells[self.subject] and not self.layout.wide
        if could_be_bank and self.banks.is_open and not any("no figures" in text for text in self.layout.warnings):
            self.layout.warnings.append(
                f"line {line} has a name and no figures, and is skipped as a heading. If such a row is a bank that "
                "has not filed, list it in banks"
            )


def _carried(block: Block, layout: Layout, dates: int | None, last: dict[int, str | None]) -> Block:
    columns = {}
    for place in layout.carried:
        cells = block.text(place).to_pylist()
        for position, cell in enumerate(cells):
            if cell and (place != dates or is_date(cell) or any(map(str.isdigit, cell))):
                last[place] = cell
            cells[position] = cell or last.get(place)
        columns[place] = pa.array(cells, pa.string())
    return replace(block, text=lambda place: columns[place] if place in columns else block.text(place))


def bank_blocks(table: Table, layout: Layout, banks: Banks) -> Iterator[Block]:
    has_totals = "bank_id" in layout.columns and table.name != "market_data"
    sieve, last = _Sieve(table, layout, banks) if has_totals else None, dict[int, str | None]()
    for block in read_blocks(table, layout, banks):
        is_kept = sieve.kept(block) if sieve else None
        filled = _carried(block, layout, layout.columns.get(table.period or ""), last) if layout.carried else block
        yield filled if is_kept is None else filled.only(is_kept)
    if sieve and sieve.n_skipped > MOST_LISTED:
        layout.notes.append(f"{sieve.n_skipped - MOST_LISTED:,} more lines skipped as no banks")
