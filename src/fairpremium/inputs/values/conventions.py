"""Decides each source's date order, decimal mark and units from whole columns, or asks."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from datetime import date, timedelta

import duckdb
import pyarrow as pa

from fairpremium.errors import SettingNeededError
from fairpremium.inputs.contract import Column, Table
from fairpremium.inputs.layouts import Layout
from fairpremium.inputs.units.meanings import Meaning
from fairpremium.inputs.units.money import Money
from fairpremium.inputs.units.words import Unit
from fairpremium.inputs.values.calendars import Clock, read_day, settle_clock
from fairpremium.inputs.values.cells import cell_factor, stored_number
from fairpremium.inputs.values.dates import DAYS_TO_1904, ORDERED, SERIAL, SPLIT_YEAR, split_year_end
from fairpremium.inputs.values.labels import is_missing, read_label
from fairpremium.inputs.values.marks import cell_size
from fairpremium.inputs.values.numbers import PERCENT_FACTORS
from fairpremium.inputs.values.stacking import stacked_cells
from fairpremium.quoting import identifier, literal

ORDER_NAMES = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}
# Evidence this lopsided makes the minority typing errors, which are then rejected as unreadable.
DECISIVE_RATIO = 20
TRADING_DAYS = ("market_data", "excluded_days", "interventions")
DATE_READINGS = {
    "is_missing": pa.bool_(),
    "form": pa.string(),
    **dict.fromkeys(ORDER_NAMES, pa.date32()),
    "split_year": pa.int32(),
}


class Conventions:
    """Each method returns SQL over `cells`, and notes on the layouts what was decided."""

    def __init__(
        self, connection: duckdb.DuckDBPyConnection, table: Table, layouts: list[Layout], money: Money
    ) -> None:
        self.connection, self.table, self.layouts, self.money = connection, table, layouts, money
        self.where = f"in fairpremium.yml under inputs.{table.name}"
        self.sized: set[str] = set()
        """Columns in which some cell has a size of its own."""
        self.date_keys: dict[str, str] = {}
        """By column, the SQL on which `cells` joins its lookup."""

    @staticmethod
    def by_source(values: Sequence[str]) -> str:
        """SQL that is each source's own SQL value."""
        sources = defaultdict(list)
        for source, value in enumerate(values):
            sources[value].append(str(source))
        if len(sources) == 1:
            return values[0]
        branches = [f"when source in ({', '.join(ids)}) then {value}" for value, ids in sources.items()]
        return f"case {' '.join(branches)} end"

    def _lookup(
        self, column: Column, fields: dict[str, pa.DataType], read: Callable[[str], tuple], key: str = ""
    ) -> str:
        """A table with Python's reading of each distinct cell of the column."""
        name, schema = identifier(f"readings of {column.name}"), pa.schema({"cell": pa.string(), **fields})
        self.connection.register("readings", schema.empty_table())
        self.connection.execute(f"create or replace table {name} as from readings")
        with self.connection.cursor() as cursor:
            cursor.execute(f"select distinct {key or identifier(column.name)} from memory.cells")
            while cells := cursor.fetchmany(50_000):
                rows = [(cell, *read(cell)) for (cell,) in cells if cell is not None]
                self.connection.register("readings", pa.Table.from_struct_array(pa.array(rows, pa.struct(schema))))
                self.connection.execute(f"insert into {name} from readings")
        self.connection.unregister("readings")
        return name

    def label_lookup(self, column: Column) -> str:
        def read(cell: str) -> tuple[str | None, str | None]:
            try:
                return read_label(column, cell), None
            except ValueError as expected:
                return None, str(expected)

        return self._lookup(column, {"label": pa.string(), "expected": pa.string()}, read)

    def _clocks(self, column: Column) -> list[Clock]:
        clocks = [Clock(x.source.settings.calendar, x.source.settings.time_zone) for x in self.layouts]
        for source, cells in self.connection.execute(
            f"select source, list(cell order by cell) from (select distinct source, {identifier(column.name)} as cell "
            "from cells) where cell is not null group by source"
        ).fetchall():
            layout, stated = self.layouts[source], clocks[source]
            clocks[source], doubts = settle_clock(cells, stated, self.table.name in TRADING_DAYS)
            layout.warnings += [f"{layout.heading_of(column.name)}: {doubt}, {self.where}" for doubt in doubts]
            if clocks[source].calendar != stated.calendar:
                layout.guesses["calendar"] = clocks[source].calendar
        return clocks

    def date_lookup(self, column: Column) -> tuple[str, str]:
        """The lookup table, and SQL for the day under each source's order."""
        by_source = self._clocks(column)
        clocks, name = list(dict.fromkeys(by_source)), identifier(column.name)
        # Sources whose clocks differ read one text differently, so its key then starts with its clock's letter.
        letters = self.by_source([literal(chr(ord("a") + clocks.index(clock))) for clock in by_source])
        self.date_keys[column.name] = key = f"{letters} || cells.{name}" if clocks[1:] else f"cells.{name}"

        def read(key: str) -> tuple:
            cell, clock = (key[1:], clocks[ord(key[0]) - ord("a")]) if clocks[1:] else (key, clocks[0])
            return is_missing(cell), *read_day(cell, clock), split_year_end(cell)

        lookup = self._lookup(column, DATE_READINGS, read, key)
        evidence = self.connection.execute(
            f"""
            select source, form, min(line), arg_min({name}, line),
                count(*) filter (dmy is not null and mdy is null), count(*) filter (mdy is not null and dmy is null),
                count(*) filter (ymd <= $soon)
                    > greatest(count(*) filter (dmy <= $soon), count(*) filter (mdy <= $soon)),
                count(*) filter (dmy != mdy)
            from cells join {lookup} on {key} = cell
            where form is not null group by source, form order by source, form
            """,
            {"soon": date.today() + timedelta(366)},
        ).fetchall()
        orders: dict[int, str] = {}
        undecided = {}
        for source, form, line, cell, day_first, month_first, is_year_first, n_differing in evidence:
            layout = self.layouts[source]
            if form != ORDERED:
                layout.notes.append(f"{column.name} as {form}")
            elif order := layout.source.settings.date_order or layout.meanings.get(column.name, Meaning()).habits.order:
                orders[source] = order
                layout.applied.add(("date_order",))
            elif is_year_first:
                orders[source] = "ymd"
            elif max(day_first, month_first) > DECISIVE_RATIO * min(day_first, month_first) or not (
                n_differing or day_first or month_first
            ):
                orders[source] = "mdy" if month_first > day_first else "dmy"
            else:
                undecided[source] = (line, cell, day_first > 0)
        for source, (line, cell, is_mixed) in undecided.items():
            layout = self.layouts[source]
            siblings = {orders[s] for s in orders if self.layouts[s].source.settings is layout.source.settings}
            if is_mixed or len(siblings) != 1 or not layout.source.is_in_folder:
                cause = "mixes day-first and month-first dates" if is_mixed else "could be day first or month first"
                raise SettingNeededError(
                    f"{layout.source.sheet.label}, line {line}: {layout.heading_of(column.name)} {cause}, "
                    f"as in {cell!r}. Set `date_order: dmy` or `date_order: mdy` {self.where}.",
                    self.table.name,
                    {"date_order": "dmy"},
                )
            orders[source] = layout.guesses["date_order"] = siblings.pop()
        for source, order in orders.items():
            self.layouts[source].notes.append(f"{column.name} with the {ORDER_NAMES[order]}")
        from_1904 = f" + if({lookup}.form = '{SERIAL}', {DAYS_TO_1904}, 0)"
        days = [
            f"{lookup}.{orders.get(source, 'dmy')}{from_1904 * layout.source.sheet.counts_days_from_1904}"
            for source, layout in enumerate(self.layouts)
        ]
        return lookup, self.by_source(days)

    def has_split_years(self, column: Column, lookup: str) -> str:
        """`2006-07` is a fiscal year if every date of its source could be one, and it is not a lone month."""
        found = set()
        if self.connection.execute(f"from {lookup} where split_year is not null limit 1").fetchall():
            for source, n_dates, is_certain in self.connection.execute(f"""
                select source, count(distinct cell), bool_or(form = '{SPLIT_YEAR}')
                from cells join {lookup} on {self.date_keys[column.name]} = cell
                where form is not null group by source having bool_and(split_year is not null)
            """).fetchall():
                layout = self.layouts[source]
                if is_certain or n_dates > 1 or re.search("(?i)year|fy", layout.heading_of(column.name)):
                    found.add(source)
                    layout.notes = [note for note in layout.notes if not note.startswith(f"{column.name} as ")]
                    layout.notes.append(f"{column.name} as fiscal years, such as 2006-07")
        by_source = self.by_source([str(source in found) for source in range(len(self.layouts))])
        return f"({lookup}.form = '{SPLIT_YEAR}' or {by_source})"

    def uses_decimal_comma(self, columns: list[Column]) -> dict[str, str]:
        """Per column. A column that cannot tell, such as one of 1,234 and 5,678, follows its file."""
        found: dict[tuple[int, str], dict[str, tuple[int, int, str]]] = defaultdict(dict)
        for cells in stacked_cells(columns):
            for source, name, mark, *facts in self.connection.execute(
                "select source, name, decimal_evidence(cell) as mark, count(*), min(line), arg_min(cell, line) "
                f"from {cells} group by all having mark is not null"
            ).fetchall():
                found[source, name][mark] = tuple(facts)
        marks: dict[str, list[str]] = {column.name: [] for column in columns}
        for source, layout in enumerate(self.layouts):
            in_file = {mark for column in columns for mark in found[source, column.name]} - {"either"}
            for column in columns:
                mark = layout.source.settings.decimal or self._decimal(
                    layout, column, found[source, column.name], in_file
                )
                marks[column.name].append(str(mark == ","))
                if found[source, column.name]:
                    layout.applied.add(("decimal",))
                if (
                    found[source, column.name]
                    and (note := f"decimal {'comma' if mark == ',' else 'point'}") not in layout.notes
                ):
                    layout.notes.append(note)
        return {name: self.by_source(values) for name, values in marks.items()}

    def _decimal(
        self, layout: Layout, column: Column, found: dict[str, tuple[int, int, str]], in_file: set[str]
    ) -> str:
        points, commas = (found.get(mark, (0,))[0] for mark in ".,")
        if max(points, commas) > DECISIVE_RATIO * min(points, commas) or not found:
            return "," if commas > points else "."
        if not points and len(in_file) == 1:
            return next(iter(in_file))
        if not in_file and layout.source.sheet.delimiter == ",":
            return "."
        _, line, cell = found["," if commas <= points else "."] if points else found["either"]
        cause = "mixes decimal points and decimal commas" if points else "could hold decimals or thousands"
        raise SettingNeededError(
            f"{layout.source.sheet.label}, line {line}: {layout.heading_of(column.name)} {cause}, as in {cell!r}. "
            f'Set `decimal: "."` or `decimal: ","` {self.where}.',
            self.table.name,
            {"decimal": ","},
        )

    def plain_number(self, column: Column, uses_comma: str) -> str:
        """SQL for the number as it is written."""
        stored = identifier(stored_number(column.name))
        size = f" * coalesce({cell_size(column.name)}, 1)" if column.name in self.sized else ""
        return f"(coalesce({stored}, read_number(cells.{identifier(column.name)}, {uses_comma})){size})"

    def number(self, column: Column, plain: str) -> str:
        """SQL for the column's value in the contract's unit.
        A percent sign or a size in the cell overrides the heading's."""
        cell = f"cells.{identifier(column.name)}"
        has_percent = f"coalesce(contains({cell}, '%') or contains({cell}, '％'), false)"
        factors = []
        for layout in self.layouts:
            meanings = layout.meanings_of(column.name) or [Meaning()]
            stated = {self.money.factor(self.table, layout, column.name, meaning) for meaning in meanings}
            factors.append(stated.pop() if len(stated) == 1 else None)
        overruled = {}
        if column.kind == "ratio" or column.median_below or column.largest_above:
            for source, median, largest, line in self.connection.execute(
                f"select source, median(abs(value)), max(value), arg_max(line, value) "
                f"from (select source, line, {plain} as value from cells where not {has_percent}) "
                "where value != 0 group by source"
            ).fetchall():
                if factor := self._unit(self.layouts[source], column, factors[source], median, largest, line):
                    factors[source] = overruled[source] = factor
        scales = []
        for source, (layout, factor) in enumerate(zip(self.layouts, factors, strict=True)):
            if factor and factor != 1 and column.name in layout.fields:
                layout.notes.append(f"{column.name} multiplied by {factor:g}")
            is_by_cell = layout.wide and source not in overruled and column.name not in layout.constants
            own = f"{identifier(cell_factor(column.name))}, " if is_by_cell else ""
            scales.append(f"coalesce({own}'{factor or 1.0!r}'::double)")
        factor_sql = self.by_source(scales)
        if column.name in self.sized and column.name != "price":
            in_whole_units = [self.money.factor(self.table, x, column.name, Meaning(Unit(1.0))) for x in self.layouts]
            whole = self.by_source([f"'{factor or 1.0!r}'::double" for factor in in_whole_units])
            factor_sql = f"if({cell_size(column.name)} is null, {factor_sql}, {whole})"
        return f"{plain} * if({has_percent}, {PERCENT_FACTORS.get(column.kind, 'null')}::double, {factor_sql})"

    def _unit(
        self, layout: Layout, column: Column, stated: float | None, median: float, largest: float, line: int
    ) -> float | None:
        """The factor that the values themselves call for. No typical ratio is above 100% or below 1%."""
        heading = layout.heading_of(column.name)
        if column.name in layout.source.settings.scale:
            return None
        if stated:
            if stated == 0.01 and largest <= 1:
                layout.warnings.append(
                    f"{heading!r} should be in percent, but is at most 1, so it is read as a fraction"
                )
                layout.guesses.setdefault("scale", {})[column.name] = 1
                return 1.0
            return None
        if column.kind == "ratio":
            if median > 1:
                layout.guesses.setdefault("scale", {})[column.name] = 0.01
            return 0.01 if median > 1 else None
        place = f"{layout.source.sheet.label}, line {line}: {heading}"
        if column.median_below and median > column.median_below:
            raise SettingNeededError(
                f"{place} is {largest:g}, which looks like a percentage: 26.5% is written 0.265. Set `scale` "
                f"{self.where}.",
                self.table.name,
                {"scale": {column.name: 0.01}},
            )
        if column.largest_above and largest <= column.largest_above:
            raise SettingNeededError(
                f"{place} is at most {largest:g}, which looks like a fraction: a half is written 50. "
                f"Set `scale` {self.where}; a scale of 1 says that it is right.",
                self.table.name,
                {"scale": {column.name: 100}},
            )
        return None
