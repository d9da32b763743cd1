"""Prices and market caps, in any layout that vendors send, read back the same or are refused."""

import csv
import io
import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from test_reading_forms import BANKS, quotes, read_back, workbook_bytes

from fairpremium.errors import InputError

FIELDS = [("price", "market_cap"), ("PX_LAST", "CUR_MKT_CAP"), ("Price", "Market Cap")]
BOTH = "select bank_id, date, price, market_cap from market_data order by all"


def layouts(rows, fields):
    values = {(bank, str(day)): pair for bank, day, *pair in rows}
    days = sorted({day for _, day in values})
    by_bank = [[day, *(value for bank in BANKS for value in values[bank, day])] for day in days]
    by_field = [[day, *(values[bank, day][n] for n in (0, 1) for bank in BANKS)] for day in days]
    return {
        "bank over field": [["", *(cell for bank in BANKS for cell in (bank, ""))], ["Dates", *fields * 3], *by_bank],
        "field over bank": [
            ["Price", *(f for f in fields for _ in BANKS)],
            ["Ticker", *BANKS * 2],
            ["Date", *[""] * 6],
            *by_field,
        ],
        "block per bank": [
            [cell for bank in BANKS for cell in (bank, "", "", "")],
            ["Date", *fields, ""] * 3,
            *([cell for bank in BANKS for cell in (day, *values[bank, day], "")] for day in days),
        ],
        "items in rows": [
            ["bank_id", "item", *days],
            *([b, fields[n], *(values[b, day][n] for day in days)] for b in BANKS for n in (0, 1)),
        ],
        "long": [["bank_id", "date", *fields], *([*key, *pair] for key, pair in values.items())],
    }


def written(grid, form):
    if form == "xlsx":
        return {"market_data.xlsx": workbook_bytes({"Sheet1": grid})}
    text = io.StringIO()
    csv.writer(text, delimiter=form).writerows(grid)
    return {"market_data.csv": text.getvalue()}


def with_prices(rows):
    return [(bank, day, round(cap / 400, 2), cap) for bank, day, cap in rows]


@settings(max_examples=20)
@given(quotes(), st.sampled_from(FIELDS), st.sampled_from([",", ";", "^", "xlsx"]), st.data())
def test_every_layout(rows, fields, form, data):
    grids = layouts(rows := with_prices(rows), fields)
    assert read_back(written(grids[data.draw(st.sampled_from(sorted(grids)))], form), BOTH) == rows


@settings(max_examples=8)
@given(quotes(), st.sampled_from(["lines", "list", "wrapped"]))
def test_json_records(rows, form):
    header, *body = layouts(rows := with_prices(rows), FIELDS[0])["long"]
    records = [dict(zip(header, row, strict=True)) for row in body]
    files = {
        "lines": {"market_data.jsonl": "\n".join(map(json.dumps, records))},
        "list": {"market_data.json": json.dumps(records)},
        "wrapped": {"market_data.json": json.dumps({"meta": {}, "data": [{"data": record} for record in records]})},
    }
    assert read_back(files[form], BOTH) == rows


SHEETS = "bank_id,date,basis,loans,bonds,own\n007,2020-12-31,group,70,40,10\n007,2020-12-31,solo,1,1,1\n"


def test_a_filter_and_a_sum_of_columns():
    given_settings = (
        "inputs: {balance_sheets: {filter: {basis: group}, sums: {total_liabilities: [loans, bonds, -own]}}}"
    )
    files = {"balance_sheets.csv": SHEETS, "fairpremium.yml": given_settings}
    assert read_back(files, "select total_liabilities from balance_sheets") == [(100,)]


def test_a_setting_is_never_run():
    files = {
        "balance_sheets.csv": SHEETS,
        "fairpremium.yml": "inputs: {balance_sheets: {sums: {total_liabilities: [loans * 2]}}}",
    }
    with pytest.raises(InputError, match=r"loans \* 2"):
        read_back(files)


def test_other_ids_join_files_that_use_them():
    files = {
        "banks.csv": "bank_id,country,other_ids\nALDR,US,007; US0001\n",
        "balance_sheets.csv": "bank_id,date,total_liabilities\n007,2020-12-31,900\n",
        "market_data.csv": "Date,US0001\n2020-12-31,80\n",
    }
    assert read_back(files, "select bank_id, market_cap from balance_sheets join market_data using (bank_id)") == [
        ("ALDR", 80)
    ]


def test_an_error_text_before_the_date_does_not_hide_its_row():
    text = "#ERROR,007(MV),Code\n$$ER: E100,808.4,2021-11-01\n,828.4,2021-11-02\n"
    assert read_back({"market_data.csv": text}, "select market_cap from market_data order by date") == [
        (808.4,),
        (828.4,),
    ]


def test_an_id_written_as_a_decimal_is_read_and_one_with_an_exponent_is_not_lost():
    files = {
        "banks.csv": "bank_id,country\n90003,US\n",
        "balance_sheets.csv": "bank_id,date,total_liabilities\n90003.0,2020,1\n",
    }
    assert read_back(files, "select bank_id from balance_sheets") == [("90003",)]
    with pytest.raises(InputError, match="unknown bank"):
        read_back(files | {"interventions.csv": "bank_id,date\n9.0003E+04,2021-03-12\n"})


def _owned(bank, other):
    return {
        "banks.csv": f"bank_id,country\n{bank},US\n",
        "balance_sheets.csv": f"bank_id,date,total_liabilities\n{bank},2020,1\n",
        "ownership.csv": f"bank_id,owner_type,share_pct\n{bank},financial,6\n{other},state,60\n",
    }


@pytest.mark.parametrize(
    ("bank", "slip"), [("Alder", "\uff21\uff4c\uff44\uff45\uff52"), ("28", "\uff12\uff18"), ("臺灣銀行", "臺灣 銀行")]
)
def test_an_id_that_is_nearly_a_bank_s_is_refused_rather_than_left_out(bank, slip):
    with pytest.raises(InputError, match=r"line 3, .*unknown bank"):
        read_back(_owned(bank, slip))


@pytest.mark.parametrize(("bank", "other"), [("Alder", "Birch"), ("臺灣銀行", "第一銀行")])
def test_a_list_may_name_other_banks_in_any_script(bank, other):
    assert read_back(_owned(bank, other), "select bank_id, share_pct from ownership") == [(bank, 6)]
