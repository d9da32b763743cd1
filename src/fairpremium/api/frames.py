"""Writes data frames as an input folder, so that they meet the same readers and checks as files."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import yaml

from fairpremium.config.settings import SETTINGS_NAMES
from fairpremium.errors import InputError
from fairpremium.inputs.contract import input_tables
from fairpremium.inputs.formats.sheets import cell_text


def _column(values: pd.Series) -> pa.Array:
    if isinstance(values.dtype, pd.DatetimeTZDtype):
        values = values.dt.tz_localize(None)
    if isinstance(values.dtype, pd.CategoricalDtype | pd.PeriodDtype) or values.dtype == object:
        # Mixed cells become text, which the reader then judges one by one.
        return pa.array([None if pd.isna(cell) is True else cell_text(cell) for cell in values], pa.string())
    return pa.array(values, from_pandas=True)


def _heading(label: object) -> str:
    """Columns by bank and field become `bank(field)`, and by date the day."""
    if isinstance(label, tuple) and len(label) == 2:
        return f"{cell_text(label[0])}({cell_text(label[1])})" if label[1] != "" else cell_text(label[0])
    return cell_text(label)


def _as_table(frame: pd.DataFrame) -> pa.Table:
    """An index counts as columns if it has a name or holds dates."""
    index = frame.index
    is_dated = isinstance(index, pd.DatetimeIndex | pd.PeriodIndex)
    levels = [
        (name or "date", pd.Series(index.get_level_values(n))) for n, name in enumerate(index.names) if name or is_dated
    ]
    named = [(name, values) for name, values in levels if name not in frame.columns] + list(frame.items())
    return pa.table([_column(values) for _, values in named], [_heading(name) for name, _ in named])


def _write_scorecards(scorecards: Any, folder: Path) -> None:
    folder.mkdir()
    if not isinstance(scorecards, Mapping) or not all(re.fullmatch(r"[\w-]+", str(name)) for name in scorecards):
        raise InputError("scorecards must map each name, in letters, digits, - and _, to its YAML text.")
    for name, text in scorecards.items():
        (folder / f"{name}.yml").write_text(str(text), encoding="utf-8")


def write_frames(frames: Mapping[str, pd.DataFrame], settings: Mapping[str, Any], folder: Path) -> Path:
    folder.mkdir()
    for name, frame in frames.items():
        if name == "scorecards":
            _write_scorecards(frame, folder / name)
            continue
        if name not in input_tables():
            raise InputError(f"There is no input table {name!r}. The tables are: {', '.join(input_tables())}.")
        if not isinstance(frame, pd.DataFrame):
            raise InputError(f"{name} is a {type(frame).__name__}, but must be a pandas DataFrame.")
        try:
            pq.write_table(_as_table(frame), folder / f"{name}.parquet")
        except pa.ArrowException as error:
            raise InputError(f"{name}: a column holds other things than text, numbers or dates ({error}).") from error
    if "balance_sheets" not in frames:
        raise InputError("The frames have no balance_sheets, which is the one table that is required.")
    try:
        (folder / SETTINGS_NAMES[0]).write_text(yaml.safe_dump(dict(settings)), encoding="utf-8")
    except yaml.YAMLError as error:
        raise InputError("`settings` may hold only dictionaries, lists, text and numbers.") from error
    return folder
