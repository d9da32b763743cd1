"""Wrong or ambiguous input is refused or set aside, with the place and the remedy."""

import gzip
import io
import tempfile
import zipfile
from pathlib import Path

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from fairpremium.errors import InputError
from harness import fairpremium, load, write_files

HEADER = "bank_id,date,market_cap\n"
BASE = {
    "banks.csv": "bank_id,country\nA,US\n",
    "balance_sheets.csv": "bank_id,date,total_liabilities\nA,2019-12-31,10000\n",
    "market_data.csv": HEADER + "A,2020-01-02,1000.5\nA,2020-01-03,1001.25\n",
}


def far_flung_workbook():
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write(0, 0, "bank_id")
        sheet.write(1_000_000, 16_000, 1)
    return buffer.getvalue()


def zip_of_no_workbook():
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr("a.txt", "a")
    return buffer.getvalue()


REFUSALS = {
    "day or month": (
        "market_data.csv",
        HEADER + "A,01/02/2020,900\n",
        r"market_data.csv, line 2.*'01/02/2020'.*date_order",
    ),
    "both orders": (
        "market_data.csv",
        HEADER + "A,13/02/2020,900\nA,02/14/2020,900\n",
        "mixes day-first.*date_order",
    ),
    "point or thousands": (
        "market_data.csv",
        "bank_id;date;market_cap\nA;2020-01-02;1.234\n",
        "line 2.*'1.234'.*decimal",
    ),
    "both marks": (
        "market_data.csv",
        "bank_id;date;market_cap\nA;2020;900.5\nA;2021;900,5\n",
        "mixes decimal",
    ),
    "cap in thousands": (
        "market_data.csv",
        HEADER + "A,2020-01-02,1000000\n",
        "in US.*`scale: 0.001` under inputs.market_data",
    ),
    "cap in billions": ("market_data.csv", HEADER + "A,2020-01-02,0.9\n", "scale: 1000"),
    "volatility in percent": (
        "equity_summaries.csv",
        "bank_id,date,market_cap,equity_volatility\nA,2019,900,26.5\n",
        "line 2.*26.5.*scale",
    ),
    "stake as a fraction": (
        "ownership.csv",
        "bank_id,owner_type,share_pct\nA,state,0.55\n",
        "share_pct: 100",
    ),
    "too many rejected": (
        "market_data.csv",
        HEADER + "B,2020-01-02,900\n",
        "line 2, bank_id 'B': unknown bank",
    ),
    "missing column": (
        "market_data.csv",
        "bank_id,day,market_cap\nA,2020,1\n",
        "no column for date.*columns",
    ),
    "price alone": (
        "market_data.csv",
        "bank_id,date,price\nA,2020,1\n",
        "needs market_cap, or price and shares",
    ),
    "rival headings": ("banks.csv", "ticker,gvkey,country\nA,1,US\n", "'ticker', 'gvkey'.*columns"),
    "wide of what": ("balance_sheets.csv", "date,A\n2020,1\n", "`field`"),
    "open quote": ("market_data.csv", HEADER + '"A,2020,900\nA,2021,900\n', "line 2.*quotation mark"),
    "code page": ("banks.csv", "bank_id,country\nA,가나다\n".encode("cp949"), "line 2.*encoding"),
    "empty": ("market_data.csv", "", "empty"),
    "no rows": ("banks.csv", "bank_id,country\n", "no rows"),
    "cut gzip": ("ratings.csv.gz", gzip.compress(HEADER.encode())[:-9], "ratings.csv.gz.*damaged"),
    "cut parquet": ("ratings.parquet", b"PAR1 and no more", "ratings.parquet.*Parquet"),
    "no workbook": ("ratings.xlsx", zip_of_no_workbook(), "ratings.xlsx.*workbook"),
    "gzip bomb": ("ratings.csv.gz", gzip.compress(b"\n" * 60_000_000), "limit of 200"),
    "far-off cell": ("ratings.xlsx", far_flung_workbook(), "limit of 50,000,000 cells"),
    "long cell": ("market_data.csv", HEADER + "A,2020," + "9" * 40_000, "line 2.*limit of 32,767"),
    "long line": ("market_data.csv", "x" * 6_000_000, "bytes in a line"),
    "many columns": ("market_data.csv", "x," * 30_000, "20,000 columns"),
    "unknown key": ("fairpremium.yml", "inputs: {banks: {colums: {}}}", "inputs.banks.colums: unknown key"),
    "unknown table": ("fairpremium.yml", "inputs: {bonks: {}}", "bonks is not a table"),
    "unknown column": ("fairpremium.yml", "inputs: {banks: {columns: {x: y}}}", "no column 'x'"),
    "absent heading": ("fairpremium.yml", "inputs: {banks: {columns: {bank_name: y}}}", "no heading 'y'"),
    "absent file": ("fairpremium.yml", "inputs: {banks: {file: nope.csv}}", "nothing matches"),
    "repeated key": ("fairpremium.yml", "inputs: {}\ninputs: {}", "line 2.*twice"),
    "bad yaml": ("fairpremium.yml", "inputs: [", "fairpremium.yml, line"),
    "out of range": (
        "fairpremium.yml",
        "assumptions: {forbearance: 97}",
        "forbearance is '97'.*from 0.5 to 1",
    ),
}


@pytest.mark.parametrize("case", REFUSALS)
def test_refusals_name_the_place_and_the_remedy(tmp_path, case):
    name, content, message = REFUSALS[case]
    with pytest.raises(InputError, match=message):
        load(write_files(tmp_path / "in", BASE | {name: content}), tmp_path / "raw.duckdb")


def test_every_row_is_used_rejected_or_a_duplicate(tmp_path):
    lines = [
        "A,2020-01-02,1000",
        "A,2020-01-02,1e3",
        "A,2020-01-03,1000",
        "A,2020-01-03,1001",
        "Z,2020-01-06,1000",
        "A,2020-02-30,1000",
        "A,2020-01-07,1 00",
        "A,,1000",
        "A,2020-01-08,#N/A",
        "A,2020-01-09,0",
        "A,2020-01-1",
    ]
    folder = write_files(tmp_path / "in", BASE | {"market_data.csv": HEADER + "\n".join(lines)})
    report, rows = load(folder, tmp_path / "raw.duckdb", "max_rejected_share=1")
    assert rows('select line, "column", value, reason from rejected_rows order by line') == [
        (4, "market_cap", "1000.0", "conflicting_duplicate"),
        (5, "market_cap", "1001.0", "conflicting_duplicate"),
        (6, "bank_id", "Z", "unknown_bank"),
        (7, "date", "2020-02-30", "unreadable_date"),
        (8, "market_cap", "1 00", "unreadable_number"),
        (9, "date", "", "missing_value"),
        (12, None, None, "cut_short"),
    ]
    table = report.tables[-1]
    assert (table.n_read, table.n_used, table.n_duplicates, table.n_rejected) == (11, 3, 1, 7)


def test_what_is_not_read_is_warned_of(tmp_path):
    files = {
        "ratngs.csv": "bank_id,date,rating\n",
        "banks.csv": "bank_id,country,curency\nA,US,USD\n",
        "market_data.csv": "date,A,SP500\n2020-01-02,900,3000\n",
        "schemes.csv": "country,year\nUnited Stats,2020\n",
    }
    report, _ = load(write_files(tmp_path / "in", BASE | files), tmp_path / "raw.duckdb")
    for word in ("ratngs.csv", "curency", "SP500", "no row for US"):
        assert any(word in warning for warning in report.warnings)


@settings(max_examples=30)
@given(
    st.sampled_from(list(BASE)),
    st.integers(0, 60),
    st.integers(0, 9),
    st.binary(max_size=8) | st.text('",;\n\r\t .%A0', max_size=6).map(str.encode),
)
def test_damaged_files_load_or_are_refused_but_never_crash(name, place, n_removed, inserted):
    content = BASE[name].encode()
    with tempfile.TemporaryDirectory() as folder:
        files = BASE | {name: content[:place] + inserted + content[place + n_removed :]}
        try:
            report, _ = load(
                write_files(Path(folder) / "in", files), Path(folder) / "raw.duckdb", "max_rejected_share=1"
            )
        except InputError:
            return
    assert all(t.n_read == t.n_used + t.n_duplicates + t.n_rejected + t.n_left_out for t in report.tables)


def test_check_says_what_it_understood_and_lists_rejected_rows_as_text(tmp_path):
    quotes = "Title\nTicker;Date;MV\nA;13.01.2020;1.000,5\n=cmd();14.01.2020;1\n"
    folder = write_files(tmp_path / "in", BASE | {"market_data.csv": quotes})
    done = fairpremium("check", folder, "--rejected", tmp_path / "rejected.csv", status=2)
    for phrase in (
        "semicolons",
        "header on line 2",
        "market_cap = 'MV'",
        "decimal comma",
        "day first",
        "times the liabilities",
    ):
        assert phrase in done.stdout
    assert "market_data.csv,4,Ticker,'=cmd(),unknown_bank" in (tmp_path / "rejected.csv").read_text().replace('"', "")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["run"], "either an input folder or --example"),
        (["run", "nowhere"], "nowhere: no such folder"),
        (["run", "--example", "mars"], "no example 'mars'"),
        (["run", "--example", "taiwan", "--set", "horizon=0"], "horizon is '0'"),
        (["run", "--example", "taiwan", "--set", "horizn=1"], "Did you mean horizon"),
        (["run", "--example", "taiwan", "--preset", "merton"], "no preset"),
        (["run", "--example", "taiwan", "--memory-limit", "lots"], "--memory-limit"),
        (["sql", "select 1"], "no warehouse"),
        (["example", "taiwan", ".."], "nothing is overwritten"),
    ],
)
def test_a_wrong_call_exits_with_2(tmp_path, arguments, message):
    assert message in fairpremium(*arguments, status=2, cwd=tmp_path).stderr


def test_load_leaves_a_database_of_someone_elses_alone(tmp_path):
    write_files(tmp_path, {"fairpremium.duckdb": "mine"})
    assert "left alone" in fairpremium("load", write_files(tmp_path / "in", BASE), cwd=tmp_path, status=2).stderr
    assert (tmp_path / "fairpremium.duckdb").read_text() == "mine"


def test_check_previews_the_rows_and_is_ready_only_when_something_can_be_priced(tmp_path):
    files = {
        "banks.csv": "bank_id,country\nA,US\n",
        "balance_sheets.csv": "bank_id,date,total_liabilities\nA,2020-12-31,9000\n",
        "market_data.csv": "bank_id,date,market_cap\nA,2020-12-30,801\nA,2020-12-31,812.5\n",
    }
    said = fairpremium("check", write_files(tmp_path, files)).stdout
    assert ("812.5" in said, "duan: 0 of 1 bank-year" in said, "ready" in said) == (True, True, False)
    (tmp_path / "market_data.csv").unlink()
    write_files(tmp_path, {"balance_sheets.csv": "bank_id,date,total_liabilities,book_equity\nA,2020-12-31,9000,600\n"})
    write_files(tmp_path, {"equity_summaries.csv": "bank_id,date,market_cap,equity_volatility\nA,2020-12-31,900,0.3\n"})
    said = fairpremium("check", tmp_path).stdout
    assert ("ronn_verma, marcus_shaked: 1 of 1" in said, "1.5" in said, "ready to run" in said) == (True, True, True)
