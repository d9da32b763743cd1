"""The fast path for quotes, which alone run to many millions of rows: DuckDB reads them into the raw schema.

It takes only what has one possible reading. At the first cell or row that needs a judgement it gives up, and the
careful path reads the table from its start. Only that path ever rejects a row or names a line.
"""

import re
from contextlib import suppress

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq

from fairpremium.inputs.contract import Column
from fairpremium.inputs.formats.limits import CELL_CHARACTERS
from fairpremium.inputs.formats.parquet_files import ParquetSheet
from fairpremium.inputs.formats.text_files import TextSheet
from fairpremium.inputs.layouts import Layout
from fairpremium.inputs.layouts.header_row import at
from fairpremium.inputs.values.cells import Reading
from fairpremium.inputs.values.dates import YEARS, read_date
from fairpremium.inputs.values.labels import read_label
from fairpremium.quoting import literal

# Below this the careful path takes no longer.
FEWEST_ROWS = 20_000
RAW = "warehouse.raw.market_data"
GIVE_UP = "error('not tidy')"
ONLY_A_POINT = re.compile(r"(?![-+]?[1-9]\d{0,2}\.\d{3}$)[-+]?\d*\.\d+")
# DuckDB's cast also takes `2024-1-2` and `2024/01/02`, so a text must be of the same shape as well.
DAYS = {
    "year-month-day": "if(strlen({0}) = 10 and {0} like '____-__-__', try_cast({0} as date), null)",
    "yyyymmdd": "if(strlen({0}) = 8, try_strptime({0}, '%Y%m%d')::date, null)",
}


def _below(layout: Layout, name: str) -> list[str]:
    return [at(cells, layout.columns[name]) for line, cells in layout.source.sheet.head if line > layout.header_line]


def _n_rows(layout: Layout) -> int:
    sheet = layout.source.sheet
    if isinstance(sheet, TextSheet):
        return sheet.n_lines + (not sheet.ends_in_line_break) - layout.header_line
    return sheet.n_rows if isinstance(sheet, ParquetSheet) else 0


def _is_plain(layout: Layout) -> bool:
    sheet, settings = layout.source.sheet, layout.source.settings
    is_shaped = layout.wide or layout.sums or layout.filters or layout.helpers or layout.carried or layout.date_parts
    if (
        is_shaped
        or layout.stand_ins
        or settings.dated
        or settings.calendar
        or "shares_date" in layout.columns
        or settings.decimal == ","
        or re.search(r"[*?[]", str(sheet.path))
    ):
        return False
    if not (
        {"bank_id", "date"} <= layout.columns.keys() and layout.constants.keys() <= {"currency"} and _n_rows(layout)
    ):
        return False
    if not isinstance(sheet, TextSheet):
        return True
    # Between semicolons, 1.234 is a decimal only if some other number shows that the mark is a point.
    has_point = any(ONLY_A_POINT.fullmatch(cell) for name in layout.meanings for cell in _below(layout, name))
    return sheet.encoding in ("utf-8", "utf-8-sig") and (sheet.delimiter == "," or has_point)


class _Source:
    """The query of one file."""

    def __init__(self, reading: Reading, layout: Layout) -> None:
        self.reading, self.layout, self.sheet = reading, layout, layout.source.sheet
        is_text = isinstance(self.sheet, TextSheet)
        self.types = [pa.string()] * len(layout.header) if is_text else pq.read_schema(self.sheet.path).types
        self.date_form = read_date(_below(layout, "date")[0]).form if _below(layout, "date") else None

    def _cell(self, name: str) -> tuple[str, pa.DataType]:
        kind = self.types[self.layout.columns[name]]
        return f"c{self.layout.columns[name]}", kind.value_type if pa.types.is_dictionary(kind) else kind

    def _text(self, name: str) -> str:
        cell, kind = self._cell(name)
        is_text = pa.types.is_string(kind) or pa.types.is_large_string(kind) or pa.types.is_integer(kind)
        return f"{cell}::varchar" if is_text else GIVE_UP

    def _date(self) -> str:
        cell, kind = self._cell("date")
        if pa.types.is_date(kind) or (pa.types.is_timestamp(kind) and not kind.tz):
            return f"{cell}::date"
        return DAYS.get(str(self.date_form), GIVE_UP).format(self._text("date"))

    def factor(self, name: str) -> float:
        return self.reading.money.factor(self.reading.table, self.layout, name, self.layout.meanings[name]) or 1.0

    def _number(self, name: str) -> str:
        cell, kind = self._cell(name)
        if pa.types.is_floating(kind) or pa.types.is_integer(kind):
            number = f"if(isnan({cell}::double), null, {cell}::double)"
        else:
            # The cast would take 1_0 for 10.
            text = self._text(name)
            number = f"""coalesce(
                if(contains({text}, '_'), null, try_cast({text} as double)), if(is_missing({text}), null, {GIVE_UP})
            )"""
        habits = self.layout.meanings[name].habits
        if habits.zero_is_missing or (habits.signed and kind == pa.string() and self.sheet.delimiter is None):
            return GIVE_UP
        return f"{'abs' if habits.signed else ''}({number}) * '{self.factor(name)!r}'::double"

    def _value(self, column: Column) -> str:
        layout, money = self.layout, self.reading.money
        if column.name in layout.columns and column.name not in layout.constants:
            if column.is_number:
                return self._number(column.name)
            return self._date() if column.name == "date" else self._text(column.name)
        stated = [money.currency(self.reading.table, layout, name, m) for name, m in layout.meanings.items()]
        currency = layout.constants.get("currency") or next(filter(None, reversed(stated)), None)
        return literal(currency) if currency and column.name == "currency" else "null"

    def insert(self) -> str:
        sheet, names = self.sheet, [f"c{place}" for place in range(len(self.types))]
        if isinstance(sheet, TextSheet):
            rows = f"""read_csv(
                {literal(sheet.path)}, auto_detect = false, header = false, skip = {self.layout.header_line},
                delim = {literal(str(sheet.delimiter))}, quote = '"', escape = '"', hive_partitioning = false,
                columns = {dict.fromkeys(names, "varchar")}, compression = '{"gzip" if sheet.is_gzip else "none"}',
                max_line_size = {CELL_CHARACTERS.most}, buffer_size = {2**22}
            )"""
        else:
            rows = f"read_parquet({literal(sheet.path)}, hive_partitioning = false) as file ({', '.join(names)})"
        values = ", ".join(f'{self._value(column)} as "{column.name}"' for column in self.reading.columns)
        return f"insert into {RAW} by name select {values} from {rows}"

    def note(self) -> None:
        """As the careful path would."""
        layout = self.layout
        numbers = [c.name for c in self.reading.columns if c.is_number and c.name in layout.columns]
        texts = [name for name in numbers if self._cell(name)[1] in (pa.string(), pa.large_string())]
        if any("." in cell for name in texts for cell in _below(layout, name)):
            layout.notes.append("decimal point")
            layout.applied.add(("decimal",))
        layout.notes.append(f"date as {self.date_form}")
        layout.notes += [f"{name} multiplied by {self.factor(name):g}" for name in numbers if self.factor(name) != 1]


def _is_sound(connection: duckdb.DuckDBPyConnection, reading: Reading) -> bool:
    """Known banks, real days, finite numbers, and no day twice. Currencies get their standard form."""
    numbers = [column.name for column in reading.columns if column.is_number]
    ((first, last, is_finite),) = connection.execute(f"""
        select min(date), max(date), coalesce(bool_and({" and ".join(f"isfinite({name})" for name in numbers)}), true)
            and count(date) = count(*)
        from {RAW}
    """).fetchall()
    if not is_finite or first.year not in YEARS[1:] or last.year not in YEARS:
        return False
    banks = connection.execute(f"""
        select bank_id, count(*) = bit_count(bitstring_agg(date - date '{first}', 0, {(last - first).days}))
        from {RAW} group by bank_id
    """).fetchall()
    if not all(bank in reading.banks.ids and has_no_repeat for bank, has_no_repeat in banks):
        return False
    for column in (column for column in reading.columns if column.name == "currency"):
        for (cell,) in connection.execute(f"select distinct currency from {RAW} where currency is not null").fetchall():
            if (label := read_label(column, cell)) != cell:
                connection.execute(f"update {RAW} set currency = ? where currency = ?", [label, cell])
    return True


def load_tidy_quotes(connection: duckdb.DuckDBPyConnection, reading: Reading) -> list[int] | None:
    """The rows of each source, or None if the table is not for this path and nothing was changed."""
    layouts = reading.layouts
    if reading.table.name != "market_data" or reading.has_share_classes or not all(map(_is_plain, layouts)):
        return None
    if sum(counts := list(map(_n_rows, layouts))) < FEWEST_ROWS * len(layouts):
        return None
    sources = [_Source(reading, layout) for layout in layouts]
    with suppress(duckdb.InvalidInputException, duckdb.ConversionException, duckdb.BinderException):
        # Fewer rows than lines means empty lines, or a quotation mark that swallowed some.
        is_whole = all(
            connection.execute(s.insert()).fetchall() == [(n,)] for s, n in zip(sources, counts, strict=True)
        )
        if is_whole and _is_sound(connection, reading):
            for source in sources:
                source.note()
            return counts
    connection.execute(f"create or replace table {RAW} as from {RAW} limit 0")
    return None
