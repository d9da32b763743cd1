"""A table written in any ordinary form reads back the same."""

import csv
import gzip
import io
import tempfile
from datetime import date, datetime, timedelta
from pathlib import Path

import pandas as pd
import pytest
import xlsxwriter
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st

from fairpremium.inputs.layouts import blocks
from fairpremium.inputs.values.dates import read_date
from harness import load, write_files

BANKS = ["007", "NA", "Crédit 1E5"]
BASE = {
    "banks.csv": "bank_id,country\n" + "".join(f"{bank},US\n" for bank in BANKS),
    "balance_sheets.csv": "bank_id,date,total_liabilities\n" + "".join(f"{bank},2000-12-31,900000\n" for bank in BANKS),
}
QUOTES = "select bank_id, date, market_cap from market_data where market_cap is not null order by all"
DATE_FORMS = [
    date.isoformat,
    lambda day: f"{day}T23:30:00-05:00",
    lambda day: f"{day:%Y%m%d}",
    lambda day: f"{day.day}-{day:%b-%y}",
    lambda day: f"{day:%d/%m/%Y}",
    lambda day: f"{day.month}/{day.day}/{day.year}",
    lambda day: f"{day:%d.%m.%Y} 17:30",
    lambda day: f"{day:%B} {day.day}, {day.year}",
    lambda day: str((day - date(1899, 12, 30)).days),
]
NUMBER_FORMS = [
    repr,
    "{:,.2f}".format,
    "{:.8E}".format,
    "${:,.2f}".format,
    lambda value: f"{value:.2f}".replace(".", ","),
    lambda value: f"{value:,.2f}".translate(str.maketrans(",.", ".,")),
    lambda value: f"{value:,.2f}".translate(str.maketrans(",.", "\xa0,")),
]
HEADINGS = [
    ("bank_id", "date", "market_cap"),
    (" Bank\xa0ID", "DATE ", "Market Cap (USD m)"),
    ("Ticker", "Dates", "CUR_MKT_CAP"),
]


@st.composite
def quotes(draw):
    """The 25th is always there, to settle the order of day and month."""
    days = [
        date(2003, 1, 25),
        *(date(2004, 1, 1) + timedelta(n) for n in draw(st.sets(st.integers(0, 5000), max_size=5))),
    ]
    return sorted((bank, day, draw(st.integers(10**5, 10**7)) / 100) for bank in BANKS for day in days)


def grids(draw, rows, as_date, as_number):
    """File name and cells of each file, in a drawn layout."""
    headings, gap = (
        draw(st.sampled_from(HEADINGS)),
        draw(st.sampled_from(["", "#N/A", "#N/A N/A", "NA", "..", "-"])),
    )
    rows = rows[::-1] if draw(st.booleans()) else rows
    caps = {(bank, day): as_number(cap) for bank, day, cap in rows}
    days = list(dict.fromkeys(day for _, day, _ in rows))
    spare = as_date(date(2003, 1, 26))
    match draw(st.sampled_from(["long", "by bank", "folder"])):
        case "long":
            body = [[bank, as_date(day), cap] for (bank, day), cap in caps.items()]
            return {"market_data": [list(headings), *body, [BANKS[0], spare, gap]]}
        case "by bank":
            body = [[as_date(day), *(caps[bank, day] for bank in BANKS)] for day in days]
            return {"Market Data": [[headings[1], *BANKS], *body, [spare, gap, gap, gap]]}
    return {f"market_data/{b}": [list(headings[1:]), *([as_date(day), caps[b, day]] for day in days)] for b in BANKS}


def decorated(draw, grid):
    title = [["Quotes, exported"], []] * draw(st.integers(0, 1))
    footer = [[], ["Source: a vendor, 2020"]] * draw(st.integers(0, 1))
    padding = [""] * draw(st.integers(0, 2))
    return [row + padding for row in [*title, *grid[:2], *[[]] * draw(st.integers(0, 1)), *grid[2:], *footer]]


def workbook_bytes(sheets, suffix=".xlsx"):
    buffer = io.BytesIO()
    if suffix == ".xls":
        book, dated = xlwt.Workbook(), xlwt.easyxf(num_format_str="yyyy-mm-dd")
    else:
        book = xlsxwriter.Workbook(buffer, {"in_memory": True})
        dated = book.add_format({"num_format": "yyyy-mm-dd"})
    for name, grid in sheets.items():
        sheet = book.add_sheet(name) if suffix == ".xls" else book.add_worksheet(name)
        for r, row in enumerate(grid):
            for c, cell in enumerate(row):
                sheet.write(r, c, cell, *([dated] if isinstance(cell, date) else []))
    book.save(buffer) if suffix == ".xls" else book.close()
    return buffer.getvalue()


def read_back(files, sql=QUOTES):
    with tempfile.TemporaryDirectory() as folder:
        report, rows = load(write_files(Path(folder) / "in", BASE | files), Path(folder) / "raw.duckdb")
        assert all(table.n_read == table.n_used + table.n_left_out for table in report.tables)
        return rows(sql)


@settings(max_examples=15)
@given(quotes(), st.data())
def test_text_files_in_random_forms(rows, data):
    draw, files = data.draw, {}
    dialect = {
        "delimiter": draw(st.sampled_from(",;\t|")),
        "lineterminator": draw(st.sampled_from(["\n", "\r\n", "\r"])),
        "quoting": draw(st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])),
    }
    encoding = draw(st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"]))
    suffix = draw(st.sampled_from([".csv", ".TSV", ".csv.gz"]))
    for name, grid in grids(draw, rows, draw(st.sampled_from(DATE_FORMS)), draw(st.sampled_from(NUMBER_FORMS))).items():
        text = io.StringIO()
        csv.writer(text, **dialect).writerows(decorated(draw, grid))
        files[name + suffix] = (gzip.compress if suffix.endswith("gz") else bytes)(text.getvalue().encode(encoding))
    assert read_back(files) == rows


@settings(max_examples=15)
@given(quotes(), st.data())
def test_workbooks_in_random_forms(rows, data):
    draw = data.draw
    suffix = draw(st.sampled_from([".xlsx", ".xls"]))
    as_date = draw(st.sampled_from([lambda day: day, lambda day: day.toordinal() - 693594, DATE_FORMS[4]]))
    sheets = grids(draw, rows, as_date, draw(st.sampled_from([float, NUMBER_FORMS[5]])))
    files = {name + suffix: workbook_bytes({"Sheet1": decorated(draw, grid)}, suffix) for name, grid in sheets.items()}
    assert read_back(files) == rows


def test_parquet_keeps_the_local_day_and_reads_nan_as_missing():
    moments = pd.to_datetime([datetime(2020, 1, 2, 0, 30), datetime(2020, 1, 3)]).tz_localize("Asia/Tokyo")
    frame = pd.DataFrame({"bank_id": pd.Categorical(["007", "NA"]), "date": moments, "market_cap": [1234.567, None]})
    assert read_back({"market_data.parquet": frame.to_parquet()}) == [("007", date(2020, 1, 2), 1234.567)]


def test_one_workbook_with_a_sheet_per_table_and_numeric_ids(tmp_path):
    sheets = {
        "Notes": [["Prepared for the board"]],
        "Banks": [["CERT", "Country"], [628, "Korea, Rep."]],
        "Balance sheets": [["CERT", "Date", "Total liabilities"], [628, "Q4 2007", 1000.5]],
    }
    _, rows = load(write_files(tmp_path, {"all.xlsx": workbook_bytes(sheets)}) / "all.xlsx", tmp_path / "raw.duckdb")
    sql = "select bank_id, country, date, total_liabilities from banks join balance_sheets using (bank_id)"
    assert rows(sql) == [("628", "KR", date(2007, 12, 31), 1000.5)]


def test_a_column_per_year_ends_each_year_with_the_banks_own_month():
    files = {
        "banks.csv": "bank_id,country,fiscal_year_end_month\nA,JP,March\nB,JP,\n",
        "balance_sheets.csv": "bank_id,item,2006,2007\nA,Total assets,10,11\nA,Equity,1,\nB,Liabilities,,7\n",
    }
    assert read_back(
        files,
        "select bank_id, date, total_assets, book_equity, total_liabilities from balance_sheets order by all",
    ) == [
        ("A", date(2006, 3, 31), 10, 1, None),
        ("A", date(2007, 3, 31), 11, None, None),
        ("B", date(2007, 12, 31), None, None, 7),
    ]


@pytest.mark.parametrize(
    "text",
    [
        "PERMNO,TICKER,date,PRC,SHROUT\n10107,007,20200102,-12.5,8000\n",
        "gvkey,datadate,prccd,cshoc\n007,2020-01-02,12.5,8000\n",
        "Dates,007(P),007(NOSH),NA(DY)\nCURRENCY,U$,,\n2020-01-02,12.5,8000,3\n",
    ],
    ids=["crsp", "compustat", "datastream"],
)
def test_vendor_headings(text):
    found = read_back({"market_data.csv": text}, "select bank_id, price, shares_outstanding from market_data")
    assert found == [("007", 12.5, 8000)]


def test_settings_join_several_files_with_their_own_columns_and_scales():
    settings = """
        inputs:
          market_data:
            - {file: caps.csv, columns: {market_cap: Wert, date: Tag}, scale: 1e3, decimal: ",", date_order: dmy}
            - {file: yahoo.csv, values: {bank_id: 007}}
    """
    files = {
        "fairpremium.yml": settings,
        "caps.csv": "bank_id;Tag;Wert\n007;02.01.2020;1.234\n",
        "yahoo.csv": "Date,Open,Close,Adj Close\n2020-01-02,1,2.5,2.25\n",
    }
    assert read_back(files, "select date, market_cap, price from market_data") == [(date(2020, 1, 2), 1_234_000, 2.5)]


def test_percent_signs_and_percent_points_reach_the_contracts_units():
    files = {
        "balance_sheets.csv": "bank_id,date,total_liabilities,tier1_ratio,leverage_ratio\n007,2020,100,12.5,5 %\n",
        "schemes.csv": "country,year,official_premium_bps,target_ratio,fund_balance\nusa,2020,0.05%,2%,(3)\n",
    }
    sql = """select tier1_ratio, leverage_ratio, official_premium_bps, target_ratio, fund_balance
        from balance_sheets, schemes"""
    assert read_back(files, sql) == [pytest.approx((0.125, 0.05, 5, 0.02, -3))]


def test_countries_join_by_any_name_and_unknown_ones_stay_as_typed():
    labels = {
        "NA": "NA",
        "deu": "DE",
        "United Kingdom": "GB",
        "Côte d'Ivoire": "CI",
        "Taiwan": "TW",
        "Atlantis": "Atlantis",
    }
    text = "country,year\n" + "".join(f"{label},{2000 + i}\n" for i, label in enumerate(labels))
    assert read_back({"schemes.csv": text}, "select list(country order by year) from schemes") == [
        (list(labels.values()),)
    ]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("中国工商银行", "gbk"),
        ("臺灣銀行", "big5"),
        ("みずほ銀行", "cp932"),
        ("국민은행", "cp949"),
        ("Сбербанк", "cp1251"),
        ("Société", "cp1252"),
    ],
)
def test_code_pages(name, encoding):
    text = "bank_id,country,bank_name\n007,US," + name
    files = {
        "banks.csv": text.encode(encoding),
        "balance_sheets.csv": "bank_id,date,total_liabilities\n007,2020,1",
    }
    assert read_back(files, "select bank_name from banks") == [(name,)]


@pytest.mark.parametrize(
    "text",
    [
        "Q4 2007",
        "2007Q4",
        "4Q07",
        "2007",
        "FY2007",
        "Dec-07",
        "2007-12",
        "39447",
        "31DEC2007",
        "2007年12月31日",
    ],
)
def test_periods_stand_for_their_last_day(text):
    assert read_date(text).dmy == date(2007, 12, 31)


def test_a_long_file_keeps_its_line_numbers_through_the_fast_path(tmp_path, monkeypatch):
    monkeypatch.setattr(blocks, "CELLS_PER_BLOCK", 300)
    lines = [f"007,{date(2001, 1, 1) + timedelta(n)},{1000 + n}" for n in range(2000)]
    lines[400], lines[700], lines[1200], lines[1500] = (
        "",
        '"00\n7",2030-01-01,5',
        "007,2031-01-01,x",
        "007,2032-01-01,1,234",
    )
    text = "\n".join(["bank_id,date,market_cap", *lines, "Source: a vendor"])
    _, rows = load(write_files(tmp_path / "in", BASE | {"market_data.csv": text}), tmp_path / "raw.duckdb")
    assert rows("select line, reason from rejected_rows order by line") == [
        (702, "unknown_bank"),
        (1203, "unreadable_number"),
        (1503, "too_many_cells"),
    ]
    assert rows("select count(*), bool_and(market_cap = 1000 + (date - date '2001-01-01')) from market_data") == [
        (1996, True)
    ]
