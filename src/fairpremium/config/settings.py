"""The optional fairpremium.yml beside the input files."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain
from pathlib import Path
from typing import Annotated, Any, Literal
from zoneinfo import ZoneInfo

import yaml
from pydantic import BaseModel, ConfigDict, Field, ValidationError, field_validator, model_validator

from fairpremium.config.addresses import is_postgres, refuse_address
from fairpremium.errors import InputError

SETTINGS_NAMES = ("fairpremium.yml", "fairpremium.yaml")
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls")
DUCKDB_SUFFIXES = (".duckdb", ".ddb", ".db")
Input = Path | str
"""A folder, a workbook or a DuckDB file; or, as text, a PostgreSQL address."""
MAX_SETTINGS_BYTES = 1_000_000
DateOrder = Literal["dmy", "mdy", "ymd"]
SPELLINGS = {
    "day_first": "dmy",
    "dayfirst": "dmy",
    "month_first": "mdy",
    "monthfirst": "mdy",
    "year_first": "ymd",
    "comma": ",",
    "point": ".",
}


class _Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, frozen=True)


class SourceSettings(_Strict):
    """Each description is also the key's entry in docs/settings.md."""

    file: Annotated[list[str], Field(description="A file, folder or pattern, or a list of them.")] = []
    sheet: Annotated[str | None, Field(description="The worksheet of a workbook.")] = None
    columns: Annotated[
        dict[str, str],
        Field(description="`ours: theirs`. In a workbook with a worksheet per field, theirs is the worksheet."),
    ] = {}
    scale: Annotated[
        dict[str, float], Field(description="A factor for every money column, or `column: factor` pairs.")
    ] = {}
    date_order: Annotated[DateOrder | None, Field(description="`dmy`, `mdy` or `ymd`.")] = None
    calendar: Annotated[
        Literal["excel", "stata", "r", "taiwan", "thai"] | None,
        Field(
            description="`excel`, `stata`, `sas` or `r` for numbered days; `taiwan` or `thai` for years of two digits."
        ),
    ] = None
    time_zone: Annotated[
        str | None, Field(description="Such as `Asia/Tokyo`: where times in UTC, or with an offset, are to be dated.")
    ] = None
    dated: Annotated[
        Literal["period_end", "day_after"] | None,
        Field(description="`day_after` if 1 January stands for 31 December, or `period_end` if it stands for itself."),
    ] = None
    decimal: Annotated[Literal[".", ","] | None, Field(description='`"."` or `","`.')] = None
    encoding: Annotated[str | None, Field(description="Such as `cp1250`, `gbk`, `big5`, `cp932` or `cp949`.")] = None
    layout: Annotated[Literal["long", "wide"] | None, Field(description="`long` or `wide`.")] = None
    field: Annotated[str | None, Field(description="The column that a wide file holds.")] = None
    values: Annotated[dict[str, str], Field(description="`column: value` for what is the same in every row.")] = {}
    separator: Annotated[
        str | None, Field(description="The character between the cells of a text file.", pattern=r'^[^"\r\n\w]$')
    ] = None
    filter: Annotated[
        dict[str, list[str]], Field(description="`heading: value`, or a list of values. Only such rows are read.")
    ] = {}
    exclude: Annotated[dict[str, list[str]], Field(description="The same, for rows to leave out.")] = {}
    sums: Annotated[
        dict[str, Annotated[list[str], Field(min_length=1)]],
        Field(description="`column: [heading, heading, -heading]` for a column that is the sum of others."),
    ] = {}
    empty_is_zero: Annotated[
        list[str], Field(description="Columns in which an empty cell means zero, in every file of the table.")
    ] = []

    @field_validator("filter", "exclude", mode="before")
    @classmethod
    def _each_listed(cls, value: Any) -> Any:
        return {key: [v] if isinstance(v, str) else v for key, v in value.items()} if isinstance(value, dict) else value

    @field_validator("file", "empty_is_zero", mode="before")
    @classmethod
    def _listed(cls, value: Any) -> Any:
        return [value] if isinstance(value, str) else value

    @field_validator("scale", mode="before")
    @classmethod
    def _by_column(cls, value: Any) -> Any:
        return value if isinstance(value, dict) else {"*": value}

    @field_validator("scale")
    @classmethod
    def _not_zero(cls, value: dict[str, float]) -> dict[str, float]:
        if 0 in value.values() or value.get("*", 1) < 0:
            raise ValueError("a factor cannot be 0, and only a single column's can be negative")
        return value

    @field_validator("date_order", "decimal", mode="before")
    @classmethod
    def _spelled(cls, value: Any) -> Any:
        return SPELLINGS.get(value.lower().replace("-", "_"), value.lower()) if isinstance(value, str) else value

    @field_validator("calendar", mode="before")
    @classmethod
    def _as_stata(cls, value: Any) -> Any:
        return value.lower().replace("sas", "stata") if isinstance(value, str) else value

    @field_validator("time_zone")
    @classmethod
    def _known_zone(cls, value: str) -> str:
        try:
            return ZoneInfo(value).key
        except (LookupError, ValueError, OSError) as error:
            raise ValueError(f"there is no time zone {value!r}; write it as Asia/Tokyo") from error

    @field_validator("encoding")
    @classmethod
    def _known(cls, value: str) -> str:
        try:
            "a".encode(value)
        except LookupError as error:
            raise ValueError(f"there is no text encoding {value!r}") from error
        return value


class Settings(_Strict):
    assumptions: dict[str, Any] = {}
    inputs: dict[str, list[SourceSettings]] = {}
    simulated: bool = False
    money_unit: Annotated[str | None, Field(max_length=40)] = None
    only: list[str] | str | None = None

    @model_validator(mode="after")
    def _only_as_an_assumption(self) -> "Settings":
        if self.only:
            self.assumptions["only"] = self.only
        return self

    @field_validator("assumptions", mode="before")
    @classmethod
    def _may_be_empty(cls, value: Any) -> Any:
        return value or {}

    @field_validator("inputs", mode="before")
    @classmethod
    def _listed(cls, value: Any) -> Any:
        if not isinstance(value, dict):
            return value or {}
        return {name: entry if isinstance(entry, list) else [entry or {}] for name, entry in value.items()}


def _written_out_size(node: yaml.Node, known: dict[int, int]) -> int:
    """Aliases of aliases multiply, so a few lines can stand for more than memory holds."""
    if isinstance(node, yaml.ScalarNode):
        return len(node.value) + 1
    if id(node) not in known:
        parts = chain.from_iterable(node.value) if isinstance(node, yaml.MappingNode) else node.value
        known[id(node)] = 1 + sum(_written_out_size(part, known) for part in parts)
    if known[id(node)] > MAX_SETTINGS_BYTES:
        problem = f"with its aliases written out, this is over the limit of {MAX_SETTINGS_BYTES:,} characters"
        raise yaml.MarkedYAMLError(problem=problem, problem_mark=node.start_mark)
    return known[id(node)]


class _TextLoader(yaml.BaseLoader):
    """Every scalar stays text, so that a heading 007 or a country NO is not reinterpreted."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        seen = set()
        for key in (key for key, _ in node.value if isinstance(key, yaml.ScalarNode)):
            if key.value in seen:
                raise yaml.MarkedYAMLError(problem=f"{key.value!r} is given twice", problem_mark=key.start_mark)
            seen.add(key.value)
        return super().construct_mapping(node, deep)


def as_input(given: str | os.PathLike[str]) -> Input:
    return given if isinstance(given, str) and is_postgres(given) else Path(given)


def input_root(path: Input) -> Path:
    """The folder in which an input's settings and files stand. For a server it is the current one."""
    if isinstance(path, str):
        return Path()
    if not os.path.exists(path):  # noqa: PTH110 (it does not raise at an address too long to be a name)
        refuse_address(path, "INPUT")
        raise InputError(f"{path}: no such folder or workbook. `fairpremium example taiwan DIR` writes a sample.")
    if path.is_file() and path.suffix.lower() not in (*WORKBOOK_SUFFIXES, *DUCKDB_SUFFIXES):
        raise InputError(f"{path}: give the folder that holds the input files, one Excel workbook or a .duckdb file.")
    return path if path.is_dir() else path.parent


@contextmanager
def _yaml_errors(label: str) -> Iterator[None]:
    try:
        yield
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        raise InputError(f"{label}, line {line}: {error.problem}. Correct the YAML there.") from error
    except (yaml.YAMLError, RecursionError) as error:
        raise InputError(
            f"{label}: not readable as YAML. Save it as UTF-8 text, with no alias inside itself."
        ) from error


def composed(path: Path, label: str) -> yaml.Node:
    """A user's YAML file as nodes that know their lines, within the limit on size."""
    if path.stat().st_size > MAX_SETTINGS_BYTES:
        raise InputError(f"{label}: larger than {MAX_SETTINGS_BYTES:,} bytes. Is it the right file?")
    with _yaml_errors(label):
        node = yaml.compose(path.read_bytes(), yaml.BaseLoader) or yaml.MappingNode(
            "", [], yaml.Mark(label, 0, 0, 0, None, 0)
        )
        _written_out_size(node, {})
    return node


def settings_path(folder: Path) -> Path | None:
    return next((folder / name for name in SETTINGS_NAMES if (folder / name).is_file()), None)


def read_settings(folder: Path) -> Settings:
    if (path := settings_path(folder)) is None:
        return Settings()
    try:
        with _yaml_errors(str(path)):
            settings = Settings.model_validate(_TextLoader("").construct_document(composed(path, str(path))) or {})
    except ValidationError as error:
        first = error.errors()[0]
        place = ".".join(str(part) for part in first["loc"] if part not in (0, "*")) or "the top level"
        keys = ", ".join((Settings if len(first["loc"]) == 1 else SourceSettings).model_fields)
        problem = f"unknown key; the keys there are {keys}" if first["type"] == "extra_forbidden" else first["msg"]
        raise InputError(f"{path}: {place}: {problem}.") from error
    return settings
