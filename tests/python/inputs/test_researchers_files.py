"""Stata, SAS and zip files, other calendars, marked numbers and trial balances."""

import gc
import io
import shutil
import zipfile
from datetime import date

import pandas as pd
import pytest

from fairpremium.errors import InputError
from fairpremium.inputs.values.calendars import Clock, read_day
from harness import FIGURES, SHARED, fairpremium, load, needs_shared, query, write_files

CASES = SHARED / "quote_cases"
QUOTES = "select count(*), min(date)::varchar, max(date)::varchar, round(avg(market_cap)) from market_data"
SHEET = {"balance_sheets.csv": "bank_id,country,date,total_liabilities\nA,US,2021-12-31,1000"}
ONE_QUOTE = "bank_id,date,market_cap\nA,2021-12-31,100\n"


@pytest.fixture
def read(tmp_path):
    def read(files):
        return load(write_files(tmp_path / "in", SHEET | files), tmp_path / "loaded.duckdb")

    return read


def zipped(files):
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return content.getvalue()


def stata(frame, **options):
    frame.to_stata(content := io.BytesIO(), write_index=False, **options)
    return content.getvalue()


@needs_shared
@pytest.mark.parametrize(
    "case",
    [
        "epoch-milliseconds",
        "spanish-months",
        "stata-day-numbers",
        "stata-file",
        "taiwanese-years",
        "thai-years",
        "zipped-download",
    ],
)
def test_a_shared_case_gives_its_quotes_and_its_sheet(case, tmp_path):
    report, rows = load(CASES / case / "input", tmp_path / "loaded.duckdb")
    assert rows(QUOTES) == [(262, "2020-12-31", "2021-12-31", 881)]
    assert (rows("select date from balance_sheets"), report.warnings) == ([(date(2021, 12, 31),)], [])


@needs_shared
def test_the_other_shared_cases(tmp_path):
    _, rows = load(CASES / "amounts-with-suffix" / "input", tmp_path / "a.duckdb")
    ratio = "select total_liabilities, round(market_cap / total_liabilities, 4) from market_data natural join"
    assert rows(f"{ratio} (select bank_id, date, total_liabilities from balance_sheets)") == [(1e10, 0.1381)]
    _, rows = load(CASES / "stata-missing-codes" / "input", tmp_path / "b.duckdb")
    assert rows("select total_deposits from balance_sheets") == [(None,), (None,)]
    (warning,) = load(CASES / "midnight-in-utc" / "input", tmp_path / "c.duckdb")[0].warnings
    assert "a day early. Set `time_zone`" in warning
    folder = write_files(tmp_path / "in", {"fairpremium.yml": "inputs: {market_data: {time_zone: Asia/Tokyo}}"})
    for path in (CASES / "midnight-in-utc" / "input").iterdir():
        shutil.copyfile(path, folder / path.name)
    report, rows = load(folder, tmp_path / "d.duckdb")
    assert (rows(QUOTES), report.warnings) == ([(262, "2020-12-31", "2021-12-31", 881)], [])


@pytest.mark.parametrize(
    ("cell", "clock"),
    [
        *[(cell, Clock()) for cell in ("31 de diciembre de 2021", "31. Dez. 2021", "31 déc. 2021", "31 грудня 2021")],
        *[
            (cell, Clock())
            for cell in ("31 ธ.ค. 2564", "2564-12-31", "25641231", "2564", "民國110年12月31日", "1101231")
        ],
        *[(cell, Clock()) for cell in ("1640908800", "1640908800000", "1640908800000000000", "31dec2021")],
        ("31/12/64", Clock("thai")),
        ("22645", Clock("stata")),
        ("18992", Clock("r")),
        ("1640876400000", Clock(zone="Asia/Tokyo")),
        ("2022-01-01T03:00:00+00:00", Clock(zone="America/New_York")),
        ("2021-12-31T23:00:00-05:00", Clock()),
    ],
)
def test_the_last_day_of_2021(cell, clock):
    assert read_day(cell, clock).dmy == date(2021, 12, 31)


def test_leap_days_and_short_years_follow_the_calendar(read):
    days = {"roc": ["99/12/31", "101/02/29"], "thai": ["29/02/2563"], "plain": ["99/12/31"]}
    files = {
        f"market_data/{name}.csv": "bank_id,date,market_cap\n" + "".join(f"A,{day},100\n" for day in found)
        for name, found in days.items()
    }
    found = read(files)[1]("select date::varchar from market_data order by 1")
    assert found == [("1999-12-31",), ("2010-12-31",), ("2012-02-29",), ("2020-02-29",)]


def test_day_numbers_that_cannot_tell_name_both_readings(read):
    (warning,) = read({"market_data.csv": "bank_id,date,market_cap\nA,22643,100"})[0].warnings
    assert all(part in warning for part in ("1961-12-28", "2021-12-29", "`calendar: stata`"))


def test_stata_labels_dates_and_missing_codes(read):
    frame = pd.DataFrame({"bank_id": pd.Categorical(["A", "A"]), "date": pd.to_datetime(["2021-12-30", "2021-12-31"])})
    content = stata(frame.assign(market_cap=[None, 100.5]), convert_dates={"date": "td"}, version=118)
    _, rows = read({"market_data.dta": content})
    assert rows("select bank_id, date::varchar, market_cap from market_data where market_cap > 0") == [
        ("A", "2021-12-31", 100.5)
    ]


def test_statas_quarters_stand_for_their_last_day(read):
    sheets = pd.DataFrame({"bank_id": ["A"], "date": pd.to_datetime(["2021-04-01"]), "total_liabilities": 9.0})
    files = {
        "b.dta": stata(sheets, convert_dates={"date": "tq"}),
        "fairpremium.yml": "inputs: {balance_sheets: {file: b.dta}}",
    }
    assert read(files)[1]("select date from balance_sheets") == [(date(2021, 6, 30),)]


def test_a_sas_file(read):
    banks = {"banks.csv": "bank_id,country\nA,US\nBé,US"}
    files = {"market_data.sas7bdat": (FIGURES / "market_data.sas7bdat").read_bytes()}
    _, rows = read(banks | files | {"fairpremium.yml": "inputs: {market_data: {calendar: sas}}"})
    expected = [("A", "2021-12-30", 100.5), ("A", "2021-12-31", 101), ("Bé", "2021-12-31", None)]
    assert rows("select bank_id, date::varchar, market_cap from market_data order by all") == expected


def test_a_zip_is_a_folder_that_no_name_leads_out_of(read, tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    inside = {
        "../../A.csv": "date,market_cap\n2021-12-30,90",
        "/x/2.csv": ONE_QUOTE,
        "__MACOSX/._A.csv": "\0",
        "a.pdf": "",
    }
    assert read({"market_data.zip": zipped(inside)})[1](QUOTES) == [(2, "2021-12-30", "2021-12-31", 95)]
    gc.collect()
    assert {path.name for path in tmp_path.iterdir()} == {"in", "loaded.duckdb"}


def test_what_lies_beside_its_unpacked_copy_is_not_read(read):
    stale = zipped({"market_data.csv": ONE_QUOTE.replace("100", "70")})
    report, rows = read({"market_data.csv": ONE_QUOTE, "market_data.zip": stale, "ratings.do": ""})
    assert rows("select market_cap from market_data") == [(100,)]
    assert report.warnings == ["market_data.zip is not read. Another file of that name is"]


WHOLE_STATA = stata(pd.DataFrame({"bank_id": "A", "date": range(20000, 20500), "market_cap": 1.0}))
UNREADABLE = {
    "market_data.rds": (b"\x1f\x8b", "its format is not read"),
    "market_data.csv.7z": (b"7z", "its format is not read"),
    "market_data.zip": (zipped({"a.csv": ONE_QUOTE})[:60], "cannot be unpacked"),
    "market_data_1.zip": (zipped({"a.pdf": ""}), "no file of a kind that is read"),
    "market_data_2.zip": (zipped({"a.csv": "0" * 51 * 10**6}), "over the limit"),
    "market_data.dta": (WHOLE_STATA[:-3000], "not a readable Stata file"),
    "market_data.sas7bdat": (b"\0\1\2", "not a readable Stata or SAS file"),
}


@pytest.mark.parametrize("name", UNREADABLE)
def test_a_file_named_after_a_table_is_read_or_refused(read, name):
    content, cause = UNREADABLE[name]
    with pytest.raises(InputError, match=f"{name}: .*{cause}"):
        read({name: content})


def test_marks_and_sizes_on_numbers(read):
    cells = ["1,200*", "1,200 (a)", "1200¹", "1200 [12]", "1,200†", "1.2bn", "1.2 B*", "1200000k"]
    lines = [f'A,{2000 + n},"{cell}"' for n, cell in enumerate(cells)]
    _, rows = read({"balance_sheets.csv": "\n".join(["bank_id,date,total_liabilities (USD m)", *lines])})
    assert rows("select distinct round(total_liabilities, 6) from balance_sheets") == [(1200,)]


def test_a_price_in_any_subunit(read):
    lines = "".join(f"A,2021-12-2{n},{price},60\n" for n, price in enumerate(["150p", "150 GBp", "150ZAc", "1.5"]))
    _, rows = read({"market_data.csv": "bank_id,date,price,shares_outstanding\n" + lines})
    assert rows("select distinct price from market_data") == [(1.5,)]


TRIAL_BALANCE = """Account,Debit,Credit
Total assets,"1,000.00",
Total deposits,20.00,820.00
Bonds,,100.00
Loan loss allowance,-,5.00
Net income,12.00,
As at,31 December 2021
"""


def test_a_trial_balance_with_its_date_under_the_table(read):
    settings = "inputs: {balance_sheets: {values: {bank_id: A}, sums: {total_liabilities: [Total deposits, Bonds]}}}"
    _, rows = read({"balance_sheets.csv": TRIAL_BALANCE, "fairpremium.yml": settings})
    figures = "total_assets, total_deposits, total_liabilities, loan_loss_allowance, net_income"
    assert rows(f"select date::varchar, {figures} from balance_sheets") == [("2021-12-31", 1000, 800, 900, 5, -12)]


@pytest.mark.parametrize(("again", "deposits"), [("", 800), ("A,2021-12-31,9. Total deposits,7\n", None)])
def test_numbering_is_stripped_far_down_by_the_same_rule(read, again, deposits):
    filler = "".join(f"A,2021-12-31,Other {n},1\n" for n in range(150))
    sheet = (
        f"bank_id,date,item,value\nA,2021-12-31,Total liabilities,900\n{filler}A,2021-12-31,IV. Total deposits,800\n"
    )
    assert read({"balance_sheets.csv": sheet + again})[1]("select total_deposits from balance_sheets") == [(deposits,)]


def test_a_bare_currency_means_whole_units(read):
    _, rows = read({"fairpremium.yml": "money_unit: BRL"})
    assert rows("select distinct money_size, money_currency from input_files") == [(1, "BRL")]


def test_export_writes_stata_with_labels(simulated, tmp_path):
    fairpremium("export", "bank_year_premiums", "--out", simulated, "--to", tmp_path / "p.dta")
    expected = query(simulated, "from bank_year_premiums")
    with pd.read_stata(tmp_path / "p.dta", iterator=True) as reader:
        found = reader.read()
        assert reader.data_label.startswith("SIMULATED DATA")
        assert all(reader.variable_labels().values())
    for name in ("bank_id", "valuation_date", "premium_bps", "n_returns"):
        assert found[name].dropna().tolist() == expected[name].dropna().tolist()
