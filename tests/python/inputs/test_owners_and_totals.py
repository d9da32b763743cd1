"""Other forms of the faults in the outside cases: registers, totals, vendors' habits and limits."""

import gzip
import io
import json
from datetime import date

import pandas as pd
import pytest

from fairpremium.errors import InputError
from fairpremium.inputs.formats import limits
from harness import build_models, load, query, write_files

SHEETS = "bank_id,country,date,total_liabilities\nA,US,2021-12-31,1000\nB,US,2021-12-31,500\n"
HOLDERS = "bank_id,owner_name,owner_type,share_pct"
STAKES = "select bank_id, owner_name, share_pct from ownership order by all"


@pytest.fixture
def read(tmp_path):
    def read(files, *pairs):
        (database := tmp_path / "raw.duckdb").unlink(missing_ok=True)
        return load(write_files(tmp_path / "in", {"balance_sheets.csv": SHEETS} | files), database, *pairs)

    return read


def stata(frame, **options):
    frame.to_stata(content := io.BytesIO(), write_index=False, version=118, **options)
    return content.getvalue()


@pytest.mark.parametrize(
    ("headings", "cells", "expected"),
    [
        ("quarter", ["2021Q1", "2021Q2"], [date(2021, 3, 31), date(2021, 6, 30)]),
        ("year,quarter", ["2021,1", "2021,Q2"], [date(2021, 3, 31), date(2021, 6, 30)]),
        ("Fiscal year", ["2020", "2021"], [date(2020, 12, 31), date(2021, 12, 31)]),
        ("period", ["Mar 2021", "Jun 2021"], [date(2021, 3, 31), date(2021, 6, 30)]),
    ],
)
def test_a_register_is_dated_by_a_year_or_a_quarter(read, headings, cells, expected):
    lines = "".join(f"A,X,state,55,{cell}\n" for cell in cells)
    _, rows = read({"ownership.csv": f"{HOLDERS},{headings}\n{lines}"})
    assert rows("select list(date order by date) from ownership") == [(expected,)]


def test_a_date_under_an_unknown_heading_is_refused_with_both_remedies(read):
    files = {"ownership.csv": f"{HOLDERS},Stichtag\nA,X,state,55,2020-12-31\nA,Y,family,40,2021-12-31\n"}
    with pytest.raises(InputError, match=r"(?s)'Stichtag' looks like a date.*date: Stichtag"):
        read(files)
    for setting, n_dates in (("columns: {date: Stichtag}", 2), ("values: {date: ''}", 0)):
        _, rows = read(files | {"fairpremium.yml": f"inputs: {{ownership: {{{setting}}}}}"})
        assert rows("select count(*), count(date) from ownership") == [(2, n_dates)]


def test_stakes_in_codes_and_bounds(read):
    stakes = {"MO": 50.01, "WO": 98, ">50.00": 50.01, "<5": 5, "<50": None, ">5": None, "NG": 0.01, "-": None, "12": 12}
    lines = "".join(f"A,{cell} holder,company,{cell}\n" for cell in stakes)
    assert read({"ownership.csv": f"{HOLDERS}\n{lines}"})[1](STAKES) == sorted(
        ("A", f"{cell} holder", stake) for cell, stake in stakes.items()
    )


def test_a_line_or_a_file_given_twice_is_not_added_up(read):
    files = {"ownership.csv": f"{HOLDERS}\nA,X,state,30\nA,X,state,30\nA,x,state,5\nB,Y,family,30\n"}
    report, rows = read(files | {"ownership_2.csv": f"{HOLDERS},source\nB,Y,family,30.1,other\n"})
    assert rows(STAKES) == [("A", "X", 35), ("B", "Y", 30.1)]
    assert (report.tables[-1].n_used, report.tables[-1].n_duplicates) == (3, 2)


def test_a_rejected_holder_stays_as_one_whose_stake_is_unknown(read):
    files = {"ownership.csv": f"{HOLDERS}\nA,X,royal house,60\nA,Y,fund,3\n"}
    assert read(files, "max_rejected_share=1")[1](STAKES) == [
        ("A", "Y", 3),
        ("A", "a holder whose row was rejected", None),
    ]


@pytest.mark.parametrize(
    ("row", "n_banks"),
    [
        ("9,Oak Banking System,2024,700,61", 3),
        ("9,Total of the two,2024,1500,150", 2),
        ("9,Total of the two,2024,1501,150", 2),
        ("9,Total,2024,9000,900", 2),
        ("9,of which foreign,2024,400,30", 2),
        (",Northern region,2024,1500,150", 2),
    ],
)
def test_a_total_is_told_by_its_figures(read, row, n_banks):
    banks = ["1,Alder,2024,1000,90", "2,Birch,2024,500,60"]
    for lines in ([*banks, row], [row, *banks]):
        text = "\n".join(["bank_id,bank_name,date,total_assets,book_equity", *lines, ""])
        assert read({"balance_sheets.csv": text})[1]("select count(*) from balance_sheets") == [(n_banks,)]


def test_a_row_without_an_id_that_adds_up_nothing_is_still_rejected(read):
    text = "bank_id,bank_name,date,total_assets,book_equity\n1,A,2024,1000,90\n2,B,2024,500,60\n,C,2024,700,80\n"
    with pytest.raises(InputError, match="line 4, bank_id"):
        read({"balance_sheets.csv": text})


def test_a_bank_named_like_a_total_stays_in_the_list_of_banks(read):
    assert read({"banks.csv": "bank_id,country,bank_name\nA,US,Oak Banking System\nB,US,Elm\n"})[1](
        "select count(*) from balance_sheets"
    ) == [(2,)]


def test_money_in_another_currency_is_taken_once_its_rate_is_given(read):
    files = {"equity_summaries.csv": "bank_id,date,Market cap (EUR),equity_volatility\nA,2021-12-31,80,0.3\n"}
    with pytest.raises(InputError, match="is in EUR, but the banks' figures are in USD"):
        read(files | {"fairpremium.yml": "money_unit: USD"})
    settings = "money_unit: USD\ninputs: {equity_summaries: {scale: {market_cap: 1.25}}}"
    assert read(files | {"fairpremium.yml": settings})[1]("select market_cap from equity_summaries") == [(100,)]


def test_statas_labels_give_types_and_their_missing_codes_no_figures(read):
    frame = pd.DataFrame({"bank_id": ["A", "B"], "owner_type": [1, 2], "share_pct": [55, -9]})
    labels = {"owner_type": {1: "state", 2: "family"}, "share_pct": {-9: "refused", 55: "majority"}}
    _, rows = read({"ownership.dta": stata(frame, value_labels=labels)})
    assert rows("select owner_type, share_pct from ownership order by 1") == [("family", None), ("state", 55)]


@pytest.mark.parametrize(("unit", "day"), [("tc", 17), ("td", 17), ("tw", 23), ("tm", 31), ("th", 31), ("ty", 31)])
def test_each_of_statas_units_of_time(read, unit, day):
    frame = pd.DataFrame({"bank_id": ["A"], "date": pd.to_datetime(["2007-12-17 16:30"]), "market_cap": [80.0]})
    _, rows = read({"market_data.dta": stata(frame, convert_dates={"date": unit})})
    assert rows("select date from market_data") == [(date(2007, 12, day),)]


def test_compustats_receipts_are_left_out_and_its_real_classes_add_up(read):
    lines = [
        "A,01,20211231,USD,0,20,3",
        "A,02,20211231,USD,0,10,2",
        "A,90,20211231,USD,F,40,1",
        "B,90,20211231,USD,F,9,5",
    ]
    _, rows = read({"market_data.csv": "\n".join(["gvkey,iid,datadate,curcdd,tpci,prccd,cshoc", *lines, ""])})
    assert rows("select coalesce(market_cap, price * shares_outstanding) from market_data order by 1") == [(45,), (80,)]


def test_datastreams_adjusted_price_serves_beside_a_market_cap_only(read):
    wide = "Date,A(P),A(UP),A({})\n2021-12-30,10,20,{count}\n2021-12-31,10,20,{count}\n"
    for field, count, price in (("NOSH", 5, 20), ("MV", 100, 10)):
        _, rows = read({"market_data.csv": wide.format(field, count=count)})
        assert rows("select distinct price from market_data") == [(price,)]


@pytest.mark.parametrize(("heading", "is_warned"), [("Dividends", True), ("Adj Close", False)])
def test_yfinances_default_close_is_warned_of_even_with_its_splits(read, heading, is_warned):
    text = f"Ticker,Date,Close,{heading},Stock Splits,shares_outstanding\nA,2021-12-31,20,19,0,5\n"
    assert any("auto_adjust=False" in warning for warning in read({"market_data.csv": text})[0].warnings) == is_warned


def test_guesses_that_the_input_does_not_bear_out_are_findings(tmp_path):
    files = {
        "balance_sheets.csv": "bank_id,country,date,total_liabilities\nA,PT,2021-06-30,9\n"
        "B,US,2020-12-31,9\nB,US,2021-12-31,8",
        "interventions.csv": "bank_id,date,kind\nB,2020-03-01,Rescue of a failed bank\n",
        "market_data.csv": "bank_id,date,market_cap\nB,2020-01-02,1\n",
    }
    built = build_models(write_files(tmp_path / "in", files), tmp_path / "build", "input_checks")
    assert query(built, "select check_name, bank_id from input_checks order by 1").to_numpy().tolist() == [
        ["closed_but_filing", "B"],
        ["guessed_fiscal_year", "A"],
    ]


def test_many_columns_of_the_users_own_keep_their_values_and_their_faults(tmp_path):
    figures = pd.DataFrame({"bank_id": ["A", "B"], "date": "2021-12-31"} | {f"f{n}": [n + 0.5, n] for n in range(90)})
    groups = pd.DataFrame({"bank_id": ["A", "B"]} | {f"g{n}": [f" x  {n}", "n/a"] for n in range(1000)})
    files = {
        "balance_sheets.csv": SHEETS,
        "bank_figures.csv": figures.assign(f77=["77.5", "7x7"]).to_csv(index=False),
        "bank_groups.csv": groups.to_csv(index=False),
    }
    models, pairs = ("stg_bank_figures", "stg_bank_groups"), ["max_rejected_share=1"]
    built = build_models(write_files(tmp_path / "in", files), tmp_path / "build", *models, pairs=pairs)
    assert dict(query(built, "select measure, amount from stg_bank_figures").to_numpy()) == {
        f"f{n}": n + 0.5 for n in range(90)
    }
    assert dict(query(built, 'select "grouping", group_name from stg_bank_groups').to_numpy()) == {
        f"g{n}": f"x {n}" for n in range(1000)
    }
    assert query(built, 'select line, "column" from raw.rejected_rows').to_numpy().tolist() == [[3, "f77"]]


RECORD = {"bank_id": "A", "date": "2021-12-31", "market_cap": 1}


@pytest.mark.parametrize(
    ("name", "content", "limit"),
    [
        ("bank_groups.csv", lambda: "bank_id" + "".join(f",g{n}" for n in range(2001)) + "\nA,x", limits.OWN_COLUMNS),
        ("market_data.json", lambda: json.dumps([RECORD | {"note": "x" * 40_000}]), limits.CELL_CHARACTERS),
        (
            "market_data.json.gz",
            lambda: gzip.compress(json.dumps([RECORD]).encode() + b" " * 6 * 10**7, 6),
            limits.GZIP_RATIO,
        ),
        ("market_data.json", lambda: json.dumps([RECORD, *({f"k{n}": 1} for n in range(8000))]), limits.SHEET_CELLS),
    ],
)
def test_past_a_limit_the_file_is_refused(read, name, content, limit):
    with pytest.raises(InputError, match=f"{name}.*over the limit of {limit.most:,} {limit.what}"):
        read({name: content()})
