"""The fast path gives what the careful one gives, or gives up."""

import io
import tempfile
from datetime import date, timedelta
from pathlib import Path
from unittest.mock import patch

import pandas as pd
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from fairpremium.errors import InputError
from fairpremium.inputs import loader
from fairpremium.inputs.rows import tidy_quotes
from harness import load, write_files

SHEETS = "bank_id,country,date,Total liabilities (EUR m)\nA,PT,2023-12-31,900\n007,PT,2023-12-31,800"
TABLES = (
    "from market_data order by all",
    "from rejected_rows order by all",
    "select read_as, n_rows_read from input_files",
)
ODD_CELLS = [
    *(
        "",
        " ",
        "NA",
        "n/a",
        "nan",
        "inf",
        "1_0",
        "1,5",
        "1.234",
        "(3)",
        "-4",
        "5%",
        " 61.5 ",
        "1e2",
        "0x10",
        '"62"',
        '6"2',
    ),
    *(
        "2024-02-30",
        "2024-1-3",
        "2024/01/04",
        "2024-01-02",
        "20240102",
        "1700-01-01",
        "2024-01-05 10:00",
        "7",
        "B",
        "a",
    ),
    *("gbp", "GBp", "Total", "x\ny"),
]


def both_ways(files):
    """What each path loaded or said, and whether the fast one took the table."""
    outcomes, taken = [], []

    def watched(*arguments):
        taken.append(tidy_quotes.load_tidy_quotes(*arguments))
        return taken[-1]

    for fewest in (1, 10**9):
        with (
            tempfile.TemporaryDirectory() as work,
            patch.object(tidy_quotes, "FEWEST_ROWS", fewest),
            patch.object(loader, "load_tidy_quotes", watched),
        ):
            folder = write_files(Path(work) / "input", {"balance_sheets.csv": SHEETS, **files})
            try:
                report, rows = load(folder, Path(work) / "loaded.duckdb", "max_rejected_share=1")
                outcomes.append([report.warnings, report.tables, *map(rows, TABLES)])
            except InputError as error:
                outcomes.append(str(error))
    return *outcomes, any(taken)


def grid(day_format="%Y-%m-%d", cap="market_cap"):
    days = [(date(2024, 1, 2) + timedelta(n)).strftime(day_format) for n in range(3)]
    rows = [[bank, day, f"{60 + n}.25", f"{n + 1}.5", "EUR"] for bank in ("A", "007") for n, day in enumerate(days)]
    return [["bank_id", "date", cap, "price", "currency"], *rows]


def as_text(rows, separator=",", line_end="\n"):
    return line_end.join(separator.join(row) for row in rows) + line_end


@settings(max_examples=12)
@given(
    st.sampled_from(["%Y-%m-%d", "%Y%m%d"]),
    st.sampled_from([",", ";"]),
    st.sampled_from(["\n", "\r\n"]),
    st.lists(st.tuples(st.integers(1, 6), st.integers(0, 4), st.sampled_from(ODD_CELLS)), min_size=1, max_size=2),
)
@example("%Y-%m-%d", ",", "\n", [(2, 2, "1_0")])
@example("%Y-%m-%d", ",", "\n", [(2, 1, "2024-01-02")])
def test_both_paths_agree_whatever_the_cells(day_format, separator, line_end, edits):
    rows = grid(day_format)
    for row, place, cell in edits:
        rows[row][place] = cell
    fast, careful, _ = both_ways({"market_data.csv": as_text(rows, separator, line_end)})
    assert fast == careful


def parquet(**types):
    frame = pd.DataFrame(grid()[1:], columns=grid()[0]).astype({"market_cap": float, **types})
    frame.to_parquet(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize(
    "files",
    [
        {"market_data.csv": "Daily quotes\r\n" + as_text(grid("%Y%m%d", "Market cap (EUR 000)"), "\t", "\r\n")},
        {"market_data/1.csv": as_text(grid()[:4]), "market_data/2.csv": as_text([grid()[0], *grid()[4:]])},
        {"market_data.parquet": parquet(date="datetime64[ns]", price="float32", bank_id="category")},
    ],
)
def test_clean_files_take_the_fast_path(files):
    fast, careful, is_taken = both_ways(files)
    assert is_taken
    assert fast == careful
    assert len(fast[2]) == 6
