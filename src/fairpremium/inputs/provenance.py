"""The raw tables that say what was read: each file with its checksum, and where each table's rows went."""

from concurrent.futures import Executor, Future
from pathlib import Path

import duckdb

from fairpremium.caching import checksum
from fairpremium.config.project import code_digest
from fairpremium.config.settings import Settings, settings_path
from fairpremium.inputs.layouts import Layout
from fairpremium.inputs.load_report import TableReport
from fairpremium.inputs.scorecards.loading import scorecard_files
from fairpremium.inputs.units.money import Money

Connection = duckdb.DuckDBPyConnection


def rule_files(root: Path) -> list[Path]:
    """The settings and the scorecards."""
    return [*filter(None, [settings_path(root)]), *scorecard_files(root)]


class Provenance:
    def __init__(self, settings: Settings, meanwhile: Executor) -> None:
        self._settings, self._meanwhile = settings, meanwhile
        self._checksums: dict[Path, Future[str]] = {}

    def checksum(self, path: Path) -> Future[str]:
        """Started at the first call, so that it runs while the file is read."""
        if path not in self._checksums:
            self._checksums[path] = self._meanwhile.submit(checksum, path)
        return self._checksums[path]

    def _record_files(
        self, connection: Connection, table: str, files: list[tuple[str, Path, str, int]], money: Money
    ) -> None:
        """Each has its label, its path, how it was read and its rows."""
        run = self._settings.simulated, money.name, money.unit.size, money.unit.currency, code_digest()
        is_scale_stated = any(entry.scale for entry in self._settings.inputs.get(table, ()))
        labels, paths, read_as, counts = map(list, zip(*files, strict=True))
        connection.execute(
            "insert into raw.input_files select ?, unnest(?), unnest(?), unnest(?), unnest(?), ?, ?, ?, ?, ?, ?",
            [table, labels, [self.checksum(path).result() for path in paths], read_as, counts, *run, is_scale_stated],
        )

    def record_table(
        self, connection: Connection, table: TableReport, layouts: list[Layout], money: Money
    ) -> list[str]:
        """Returns the doubts about its files."""
        labels = [layout.source.sheet.label for layout in layouts]
        connection.execute(
            "insert into raw.input_tables values (?, ?, ?, ?)",
            [table.name, table.n_used, table.n_duplicates, table.n_left_out],
        )
        files = [layout.source.sheet.path for layout in layouts]
        read_as = ["; ".join(table.files[label]) for label in labels]
        self._record_files(
            connection, table.name, list(zip(labels, files, read_as, table.rows_by_source, strict=True)), money
        )
        warnings = []
        for label, layout, count in zip(labels, layouts, table.rows_by_source, strict=True):
            doubts = layout.source.sheet.warnings + layout.warnings + (["no rows"] if not count else [])
            if not money.unit.size and any(n == "gdp" and m.unit.size for n, m in layout.readings):
                advice = "GDP is in whole units. If the banks' money is in millions, set `scale: {gdp: 1e-6}`"
                doubts += [advice] if not layout.source.settings.scale else []
            warnings += [f"{label}: {text}" for text in doubts]
        return warnings

    def record_rules(self, connection: Connection, root: Path, money: Money) -> None:
        if rules := rule_files(root):
            self._record_files(
                connection, "settings", [(p.relative_to(root).as_posix(), p, "YAML", 0) for p in rules], money
            )
