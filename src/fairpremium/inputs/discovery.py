"""Which files and sheets of an input folder feed which table."""

import os
import re
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from fairpremium.caching import file_state
from fairpremium.config.settings import WORKBOOK_SUFFIXES, Settings, SourceSettings, input_root
from fairpremium.errors import InputError
from fairpremium.inputs.contract import Table, input_tables, simplify
from fairpremium.inputs.formats.archives import Archive
from fairpremium.inputs.formats.opening import (
    BESIDE_DATA,
    JSON_SUFFIX,
    ORIGINALS,
    has_data_name,
    is_data,
    is_zip,
    open_sheets,
    title_of,
    without_originals,
)
from fairpremium.inputs.formats.sheets import Sheet
from fairpremium.inputs.formats.workbooks import WorkbookSheet
from fairpremium.inputs.layouts import Banks, Layout, Source, find_layouts
from fairpremium.inputs.layouts.headings import Matcher
from fairpremium.inputs.layouts.sheet_dates import dates_in
from fairpremium.inputs.vendors import recognise, vendors

FIELD_SHEET_TABLES = ("balance_sheets", "market_data")


def _stem(path: Path) -> str:
    return path.name.partition(".")[0]


def _is_named(title: str, table_name: str) -> bool:
    """`Market Data` and `market_data_2007` are both market_data."""
    return (
        re.fullmatch(rf"{simplify(table_name).removesuffix('s')}s?\d*", re.sub(r"[\W_]", "", title.lower())) is not None
    )


def _is_named_and_dated(title: str, table_name: str) -> bool:
    """`balance_sheets_2024Q4`."""
    return simplify(title).startswith(simplify(table_name)) and bool(dates_in(title))


class InputFolder:
    def __init__(self, path: Path) -> None:
        self.root = input_root(path)
        self.entries = sorted(path.iterdir()) if path.is_dir() else [path]
        self._sheets: dict[tuple[Path, str | None, str | None], list[Sheet]] = {}
        self._passed_over: dict[Path, str] = {}
        self._used: set[Sheet] = set()
        self._archives: dict[Path, Archive] = {}
        self._first_seen: dict[Path, tuple[int, ...]] = {}

    def completed(self, settings: Settings) -> Settings:
        """With what the input says of itself, where the settings are silent."""
        return settings

    def _note(self, path: Path) -> None:
        # A file that cannot be read is for its reader to explain.
        with suppress(OSError):
            self._first_seen.setdefault(path, file_state(path))

    def refuse_changed(self) -> None:
        """What was read of a file that changed meanwhile is neither its old content nor its new."""
        for path in self.files_read():
            if not path.exists() or file_state(path) != self._first_seen.get(path):
                raise InputError(
                    f"{self._label(path)}: it changed while it was being read, so nothing was built from it. "
                    "Run again once the file is complete."
                )

    def _archive_of(self, path: Path) -> Archive | None:
        return next((archive for archive in self._archives.values() if path.is_relative_to(archive.folder)), None)

    def _label(self, path: Path) -> str:
        if archive := self._archive_of(path):
            return f"{archive.label}/{path.relative_to(archive.folder).as_posix()}"
        name = path.relative_to(self.root).as_posix() if path.is_relative_to(self.root) else path.name
        return name.encode(errors="surrogateescape").decode(errors="replace")

    def _place(self, path: Path) -> str:
        return os.path.relpath(path, self.root)

    def _open(self, path: Path, settings: SourceSettings) -> list[Sheet]:
        key = path, settings.encoding, settings.separator
        if key not in self._sheets:
            self._note(path)
            self._sheets[key] = open_sheets(path, self._label(path), settings)
        return self._sheets[key]

    def _files(self, path: Path) -> list[Path]:
        """A zip file is read as a folder."""
        if path.is_dir():
            inside = without_originals(sorted(filter(is_data, path.rglob("*"))))
            return [file for entry in inside for file in self._files(entry)]
        if not is_zip(path):
            return [path]
        if path not in self._archives:
            self._note(path)
            self._archives[path] = Archive(
                path, self._label(path), lambda name: has_data_name(name) and name.suffix.lower() != ".zip"
            )
        return without_originals(self._archives[path].files)

    def _refuse_other_formats(self, table: Table) -> None:
        for path in self.entries:
            is_other = path.is_file() and path.suffix.lower() not in BESIDE_DATA and not path.name.endswith("~")
            if is_other and _is_named(_stem(path), table.name) and not is_data(path):
                raise InputError(
                    f"{self._label(path)}: it is named after the table {table.name}, but its format is not read. Save "
                    "it as CSV, Excel, Parquet, JSON, Stata or SAS. If it is no input, rename it."
                )

    def _named_paths(self, table: Table, settings: SourceSettings) -> list[Path]:
        if not settings.file:
            named = [path for path in self.entries if _is_named(title_of(path), table.name)]
            if table.required and not named:
                named = [path for path in self.entries if _is_named_and_dated(title_of(path), table.name)]
            return without_originals([path for path in named if path.is_dir() or is_data(path)])
        paths = []
        for name in settings.file:
            path = self.root / name
            base = Path(path.anchor) if Path(name).is_absolute() else self.root
            try:
                found = (
                    [path]
                    if path.exists()
                    else without_originals(sorted(filter(is_data, base.glob(str(path.relative_to(base))))))
                )
            except (ValueError, OSError):
                found = []
            if not found:
                raise InputError(f"fairpremium.yml: inputs.{table.name}.file: nothing matches {path}. Correct it.")
            paths += found
        return paths

    def _workbook_sources(self, table: Table, settings: SourceSettings, sheets: list[Sheet]) -> list[Source]:
        """The sheets that a workbook names after the table or its fields, or that the settings name."""
        if settings.sheet is not None:
            return [Source(sheet, settings) for sheet in sheets if sheet.title.casefold() == settings.sheet.casefold()]
        found = [Source(sheet, settings) for sheet in sheets if _is_named(sheet.title, table.name)]
        if table.name in FIELD_SHEET_TABLES:
            field_of = Matcher(table, settings).sheet_field
            found += [Source(sheet, settings, is_alone=False) for sheet in sheets if field_of(sheet.title)]
        if visible := [source for source in found if not source.sheet.is_hidden]:
            return visible
        for source in found:
            source.sheet.warnings.append(f"hidden, but read as it is the only worksheet named for {table.name}")
        return found

    def _file_layouts(
        self, table: Table, settings: SourceSettings, path: Path, banks: Banks, many: bool, shares_its_name: bool
    ) -> list[Layout]:
        sheets = self._open(path, settings)
        if not isinstance(sheets[0], WorkbookSheet):
            return find_layouts(table, Source(sheets[0], settings, many, shares_its_name=shares_its_name), banks)
        if named := self._workbook_sources(table, settings, sheets):
            return [layout for source in named for layout in find_layouts(table, source, banks)]
        if settings.sheet is not None:
            titles = ", ".join(sheet.title for sheet in sheets)
            raise InputError(f"{self._label(path)}: no worksheet {settings.sheet!r}. Set `sheet` to one of: {titles}.")
        filled = [sheet for sheet in sheets if not sheet.is_hidden and sheet.head] or sheets[:1]
        tabular = [sheet for sheet in filled if any(sum(map(bool, cells)) > 1 for _, cells in sheet.head)] or filled
        layouts, problems = [], []
        for sheet in tabular:
            title = title_of(path) if len(tabular) == 1 else sheet.title
            try:
                source = Source(sheet, settings, many, len(tabular) == 1, title, shares_its_name)
                layouts += find_layouts(table, source, banks)
            except InputError as problem:
                problems.append(problem)
        if not layouts:
            raise problems[0]
        # Beside sheets with dates of their own, one without is a summary.
        return [layout for layout in layouts if not layout.dated_by] or layouts

    def _unnamed_paths(self) -> list[Path]:
        return [path for path in self.entries if not any(_is_named(title_of(path), name) for name in input_tables())]

    def _vendor_layouts(
        self, table: Table, settings: SourceSettings, banks: Banks, paths: list[Path], fills_gaps: bool = False
    ) -> list[Layout]:
        """Exports known by their headings, whatever they are called."""
        layouts = []
        for path in filter(is_data, paths):
            is_known = False
            try:
                for sheet in (
                    self._open(path, settings)[:1]
                    if path.suffix.lower() not in (*WORKBOOK_SUFFIXES, *ORIGINALS)
                    else ()
                ):
                    found = [recognise(cells, table.name) for _, cells in sheet.head[:10]]
                    if is_known := any(vendor and vendor.table for vendor in found):
                        layouts += find_layouts(table, Source(sheet, settings, fills_gaps=fills_gaps), banks)
            except InputError as problem:
                if is_known and table.required:
                    raise
                self._passed_over[path] = problem.sentence
        return layouts

    def _recognised_layouts(self, table: Table, settings: SourceSettings, banks: Banks) -> list[Layout]:
        """For a table with no file of its name: sheets of other workbooks, and vendors' exports."""
        layouts = []
        for path in filter(is_data, self.entries):
            if path.suffix.lower() in WORKBOOK_SUFFIXES:
                sources = self._workbook_sources(table, settings, self._open(path, settings))
                layouts += [layout for source in sources for layout in find_layouts(table, source, banks)]
        if any(vendor.table == table.name for vendor in vendors().values()):
            others = self._unnamed_paths()
            layouts += self._vendor_layouts(table, settings, banks, others)
            if table.required and not layouts:
                inside = [file for path in others if not path.name.startswith(".") for file in sorted(path.glob("*"))]
                layouts += self._vendor_layouts(table, settings, banks, inside)
        return layouts

    def layouts(self, table: Table, entries: list[SourceSettings], banks: Banks) -> list[Layout]:
        layouts = []
        for settings in entries:
            paths = self._named_paths(table, settings)
            found = {path: self._files(path) for path in paths}
            names = Counter(file.name for files in found.values() for file in files)
            for path, files in found.items():
                is_one_of_many = path.is_dir() or len(files) > 1 or (bool(settings.file) and len(paths) > 1)
                for file in files:
                    try:
                        layouts += self._file_layouts(
                            table, settings, file, banks, is_one_of_many, names[file.name] > 1
                        )
                    except InputError as problem:
                        # Beside other files, JSON is as often a manifest as it is data.
                        if not JSON_SUFFIX.search(file.name) or all(JSON_SUFFIX.search(name) for name in names):
                            raise
                        self._passed_over[file] = problem.sentence
            if not paths:
                layouts += self._recognised_layouts(table, settings, banks)
            elif table.name == "country_years" and not any(entry.file for entry in entries):
                layouts += self._vendor_layouts(table, SourceSettings(), banks, self._unnamed_paths(), fills_gaps=True)
        if not layouts:
            self._refuse_other_formats(table)
        self._used.update(layout.source.sheet for layout in layouts)
        return layouts

    def possible_files(self, inputs: dict[str, list[SourceSettings]], skipped: Path) -> dict[str, Path | None]:
        """By label, all that a load could read. Of any other entry, only its name can matter."""
        folders = [path for path in self.entries if path.is_dir() and not path.name.startswith(".")]
        folders = [path for path in folders if path.resolve() != skipped]
        found = [*self.entries, *(file for folder in folders for file in folder.glob("*"))]
        for table in input_tables().values():
            for settings in inputs.get(table.name) or [SourceSettings()]:
                for path in self._named_paths(table, settings):
                    found += path.rglob("*") if path.is_dir() else [path]
        named = {self.root / name for entries in inputs.values() for settings in entries for name in settings.file}
        files = {path for path in found if path.is_file() and (is_data(path) or path in named)}
        for path in files:
            self._note(path)
        refusable = [path for path in self.entries if any(_is_named(_stem(path), name) for name in input_tables())]
        return {path.name: None for path in refusable} | {self._place(path): path for path in files}

    def originals(self, files: Iterable[Path] = ()) -> list[Path]:
        """The user's own files behind these, or behind those read. Their permissions say how private the data is."""
        return list(files) or self.files_read()

    def files_read(self) -> list[Path]:
        return sorted({(self._archive_of(sheet.path) or sheet).path for sheet in self._used})

    def unread(self) -> list[str]:
        """A sentence on each file or sheet that looks like data and feeds no table."""
        used_paths, used_labels = (
            {*self.files_read(), *(s.path for s in self._used)},
            {s.label.partition(" [from line")[0] for s in self._used},
        )
        advice = "If it holds input, name it after a table or set `file` in fairpremium.yml"
        files = [
            path
            for path in dict.fromkeys([*filter(is_data, self.entries), *self._passed_over])
            if path not in used_paths
        ]
        sheets = {s.label: s for sheets in self._sheets.values() for s in sheets if s.path in used_paths}
        titles = {title_of(path).casefold() for path in used_paths if path.parent == self.root}
        reasons = {path: "Another file of that name is" for path in files if title_of(path).casefold() in titles}
        reasons |= self._passed_over
        return [f"{self._label(path)} is not read. {reasons.get(path, advice)}" for path in files] + [
            f"{label} is hidden, and not read. To read it, set `sheet`"
            if sheet.is_hidden
            else f"{label} is not read. {advice}"
            for label, sheet in sheets.items()
            if label not in used_labels and sheet.head
        ]
