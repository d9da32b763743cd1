"""Which files and sheets of an input folder feed which table."""

import re
from pathlib import Path

from fairpremium.errors import InputError
from fairpremium.inputs import limits
from fairpremium.inputs.contract import Table, input_tables, simplify
from fairpremium.inputs.layouts import Banks, Layout, Source, field_of, find_layout
from fairpremium.inputs.parquet_files import ParquetSheet
from fairpremium.inputs.sheets import Sheet
from fairpremium.inputs.text_files import TextSheet
from fairpremium.inputs.workbooks import WorkbookSheet, open_workbook
from fairpremium.settings import SourceSettings

DATA_SUFFIX = re.compile(r"(\.(csv|tsv|tab|txt))+(\.gz)?$|\.(gz|parquet|pq|xlsx|xlsm|xls)$", re.IGNORECASE)
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls")
# Headings by which an export is known whatever its file is called.
SIGNATURES = {
    "balance_sheets": {"cert", "repdte", "asset"},
    "country_years": {"countrycode", "indicatorcode"},
}
FIELD_SHEET_TABLES = ("balance_sheets", "market_data")


def _title(path: Path) -> str:
    return DATA_SUFFIX.sub("", path.name)


def _is_data(path: Path) -> bool:
    is_scratch = path.name.startswith((".", "~$")) or simplify(_title(path)) in ("readme", "license", "notes")
    return path.is_file() and not is_scratch and DATA_SUFFIX.search(path.name) is not None


def _is_named(title: str, table_name: str) -> bool:
    """`Market Data` and `market_data_2007` are both market_data."""
    return (
        re.fullmatch(rf"{simplify(table_name).removesuffix('s')}s?\d*", re.sub(r"[\W_]", "", title.lower())) is not None
    )


class InputFolder:
    def __init__(self, path: Path) -> None:
        if not path.exists():
            raise InputError(f"{path}: no such folder or workbook. `fairpremium example taiwan DIR` writes a sample.")
        if path.is_file() and path.suffix.lower() not in WORKBOOK_SUFFIXES:
            raise InputError(f"{path}: give the folder that holds the input files, or one Excel workbook.")
        self.root = path if path.is_dir() else path.parent
        self.entries = sorted(path.iterdir()) if path.is_dir() else [path]
        self._sheets: dict[tuple[Path, str | None], list[Sheet]] = {}
        self._used: set[Sheet] = set()

    def _label(self, path: Path) -> str:
        name = path.relative_to(self.root).as_posix() if path.is_relative_to(self.root) else path.name
        return name.encode(errors="surrogateescape").decode(errors="replace")

    def _open(self, path: Path, encoding: str | None = None) -> list[Sheet]:
        """The format comes from the first bytes, since exports are often misnamed."""
        key = path, encoding
        if key not in self._sheets:
            label = self._label(path)
            title = _title(Path(label))
            try:
                limits.FILE_BYTES.enforce(path.stat().st_size, label)
                with path.open("rb") as file:
                    start = file.read(4)
            except OSError as error:
                raise InputError(f"{label}: {error.strerror}. Close it elsewhere and check its permissions.") from error
            if start in (b"PK\x03\x04", b"\xd0\xcf\x11\xe0"):
                self._sheets[key] = open_workbook(path, label)
            elif start == b"PAR1":
                self._sheets[key] = [ParquetSheet(path, label, title)]
            else:
                self._sheets[key] = [TextSheet(path, label, title, encoding, is_gzip=start[:2] == b"\x1f\x8b")]
        return self._sheets[key]

    def _named_paths(self, table: Table, settings: SourceSettings) -> list[Path]:
        if not settings.file:
            named = [path for path in self.entries if _is_named(_title(path), table.name)]
            return [path for path in named if path.is_dir() or _is_data(path)]
        paths = []
        for name in settings.file:
            path = self.root / name
            base = Path(path.anchor) if Path(name).is_absolute() else self.root
            found = [path] if path.exists() else sorted(filter(_is_data, base.glob(str(path.relative_to(base)))))
            if not found:
                raise InputError(f"fairpremium.yml: inputs.{table.name}.file: nothing matches {path}. Correct it.")
            paths += found
        return paths

    def _workbook_sources(self, table: Table, settings: SourceSettings, sheets: list[Sheet]) -> list[Source]:
        """The sheets that a workbook names after the table or its fields, or that the settings name."""
        if settings.sheet is not None:
            return [Source(sheet, settings) for sheet in sheets if sheet.title.casefold() == settings.sheet.casefold()]
        own = [Source(sheet, settings) for sheet in sheets if _is_named(sheet.title, table.name)]
        if table.name not in FIELD_SHEET_TABLES:
            return own
        return own + [Source(s, settings, is_alone=False) for s in sheets if field_of(table, settings, s.title)]

    def _file_layouts(
        self, table: Table, settings: SourceSettings, path: Path, banks: Banks, many: bool
    ) -> list[Layout]:
        sheets = self._open(path, settings.encoding)
        if not isinstance(sheets[0], WorkbookSheet):
            return [find_layout(table, Source(sheets[0], settings, is_in_folder=many), banks)]
        if named := self._workbook_sources(table, settings, sheets):
            return [find_layout(table, source, banks) for source in named]
        if settings.sheet is not None:
            titles = ", ".join(sheet.title for sheet in sheets)
            raise InputError(f"{self._label(path)}: no sheet {settings.sheet!r}. Set `sheet` to one of: {titles}.")
        filled = [sheet for sheet in sheets if sheet.head] or sheets[:1]
        tabular = [sheet for sheet in filled if any(sum(map(bool, cells)) > 1 for _, cells in sheet.head)] or filled
        layouts, problems = [], []
        for sheet in tabular:
            title = _title(path) if len(tabular) == 1 else sheet.title
            try:
                layouts.append(find_layout(table, Source(sheet, settings, many, len(tabular) == 1, title), banks))
            except InputError as problem:
                problems.append(problem)
        if not layouts:
            raise problems[0]
        return layouts

    def _recognised_layouts(self, table: Table, settings: SourceSettings, banks: Banks) -> list[Layout]:
        """For a table with no file of its name: sheets of other workbooks, and exports known by their headings."""
        layouts = []
        for path in filter(_is_data, self.entries):
            if path.suffix.lower() in WORKBOOK_SUFFIXES:
                sources = self._workbook_sources(table, settings, self._open(path))
                layouts += [find_layout(table, source, banks) for source in sources]
            elif table.name in SIGNATURES and not any(_is_named(_title(path), name) for name in input_tables()):
                try:
                    sheet = self._open(path, settings.encoding)[0]
                    if any(SIGNATURES[table.name] <= set(map(simplify, cells)) for _, cells in sheet.head[:10]):
                        layouts.append(find_layout(table, Source(sheet, settings), banks))
                except InputError:
                    continue  # It was only a guess, and `unread` lists the file.
        return layouts

    def layouts(self, table: Table, entries: list[SourceSettings], banks: Banks) -> list[Layout]:
        layouts = []
        for settings in entries:
            paths = self._named_paths(table, settings)
            for path in paths:
                files = sorted(filter(_is_data, path.rglob("*"))) if path.is_dir() else [path]
                is_one_of_many = path.is_dir() or (bool(settings.file) and len(paths) > 1)
                for file in files:
                    layouts += self._file_layouts(table, settings, file, banks, is_one_of_many)
            if not paths:
                layouts += self._recognised_layouts(table, settings, banks)
        self._used.update(layout.source.sheet for layout in layouts)
        return layouts

    def unread(self) -> list[str]:
        """Files and sheets that look like data and feed no table."""
        used_paths, used_labels = {s.path for s in self._used}, {s.label for s in self._used}
        files = [self._label(path) for path in self.entries if _is_data(path) and path not in used_paths]
        sheets = [sheet for sheets in self._sheets.values() for sheet in sheets if sheet.path in used_paths]
        return files + list(dict.fromkeys(s.label for s in sheets if s.label not in used_labels and s.head))
