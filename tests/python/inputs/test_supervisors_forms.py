"""Other files of the kinds in the outside cases, and what the loader says of what it leaves."""

import pytest
from test_reading_forms import workbook_bytes

from fairpremium.errors import InputError
from harness import load, write_files

SIZES = "select bank_id, date::varchar, total_assets, book_equity from balance_sheets order by all"
TABLE = "Bank,Total assets,Equity\nAlder,9000,810\nBirch,2500,175\n"
SHEETS = "bank_id,country,date,total_assets,book_equity\nAlder,PT,2024-12-31,9000,810\nBirch,PT,2024-12-31,2500,175\n"
FOUR = [
    ("Alder", "2024-06-30", 8900, 800),
    ("Alder", "2024-12-31", 9000, 810),
    ("Birch", "2024-06-30", 2400, 170),
    ("Birch", "2024-12-31", 2500, 175),
]


def loaded(tmp_path, files):
    files = {"balance_sheets.csv": files} if isinstance(files, str) else files
    report, rows = load(write_files(tmp_path / "input", files), tmp_path / "loaded.duckdb")
    assert sum(table.n_rejected for table in report.tables) == 0
    return report, rows


@pytest.mark.parametrize(
    ("name", "title", "day"),
    [
        ("balance_sheets/06302024.csv", "", "2024-06-30"),
        ("balance_sheets/bancos_202406.csv", "", "2024-06-30"),
        ("balance_sheets_Q2_2024.csv", "", "2024-06-30"),
        ("balance_sheets/2024H1.csv", "", "2024-06-30"),
        ("balance_sheets/2011-12.csv", "", "2011-12-31"),
        ("balance_sheets/2024/June.csv", "", "2024-06-30"),
        ("balance_sheets/year=2024/quarter=2/part-0.csv", "", "2024-06-30"),
        ("balance_sheets/2024.csv", "Balancete em 30 de junho de 2024", "2024-06-30"),
        ("balance_sheets.csv", '"From January 1, 2024 to June 30, 2024; printed on 31 July 2024"', "2024-06-30"),
        ("balance_sheets.csv", "Станом на 01.07.2024", "2024-06-30"),
        ("balance_sheets.csv", "As at,2024-06-28", "2024-06-28"),
    ],
)
def test_the_date_is_found_outside_the_table(tmp_path, name, title, day):
    _, rows = loaded(tmp_path, {name: f"{title}\n{TABLE}"})
    assert rows(SIZES) == [("Alder", day, 9000, 810), ("Birch", day, 2500, 175)]


def test_the_day_of_a_download_is_no_date_for_sheets(tmp_path):
    with pytest.raises(InputError, match=r"no column for date.*values: \{date"):
        loaded(tmp_path, {"balance_sheets/banks_2025-03-17.csv": TABLE})


FORMS = {
    "year and month": "Bank,Year,Month,Assets,Equity\nAlder,2024,6,8900,800\nBirch,2024,Jun,2400,170\n"
    "Alder,2024,12,9000,810\nBirch,2024,12,2500,175",
    "year and quarter, written once": "Year,Quarter,Bank,Assets,Equity\n2024,Q2,Alder,8900,800\n,,Birch,2400,170\n"
    ",IV,Alder,9000,810\n,,Birch,2500,175",
    "bank written once": "Bank,Date,Assets,Equity\nAlder,2024-06-30,8900,800\n,2024-12-31,9000,810\n"
    "Birch,2024-06-30,2400,170\n,2024-12-31,2500,175",
    "date as a group's heading": "Date,Bank,Assets,Equity\n2024-06-30,,,\n,Alder,8900,800\n,Birch,2400,170\n"
    "2024-12-31,,,\n,Alder,9000,810\n,Birch,2500,175",
    "tables under dated titles": "At 30 June 2024\nBank,Assets,Equity\nAlder,8900,800\nBirch,2400,170\n\n"
    "At 31 December 2024\nBank,Equity,Assets\nAlder,810,9000\nBirch,175,2500",
    "tables of other columns": "Bank,Date,Assets\nAlder,2024Q2,8900\nBirch,2024Q2,2400\nAlder,2024Q4,9000\n"
    "Birch,2024Q4,2500\n\nBank,Date,Equity\nAlder,2024Q2,800\nBirch,2024Q2,170\nAlder,2024Q4,810\nBirch,2024Q4,175",
    "blocks with their dates reversed": "Bank,Item,2024Q2,2024Q4\nAlder,Assets,8900,9000\n,Equity,800,810\n"
    "Bank,Item,2024Q4,2024Q2\nBirch,Assets,2500,2400\n,Equity,175,170",
    "items with codes": "Bank,Period,Code no,Account,Amount\n"
    + "".join(f"{b},{d},10,Total assets,{a}\n{b},{d},30,Equity,{e}\n" for b, d, a, e in FOUR),
    "numbered items": "Bank,Date,Item,Amount\n"
    + "".join(f"{b},{d},IV. Total assets,{a}\n{b},{d},2.1 Equity,{e}\n" for b, d, a, e in FOUR),
    "items in their own units": "Bank,Item,Unit,2024Q2,2024Q4\nAlder,Assets,EUR m,8900,9000\n"
    "Alder,Equity,EUR m,800,810\nBirch,Assets,EUR m,2400,2500\nBirch,Equity,EUR thousand,170000,175000",
    "items under banks": "Date,Item,Note,Alder,Birch,Total\n2024Q2,Assets,3,8900,2400,11300\n"
    "2024Q2,Equity,4,800,170,970\n2024Q4,Assets,3,9000,2500,11500\n2024Q4,Equity,4,810,175,985",
    "items under banks, stacked": "At 30 June 2024\nItem,Alder,Birch\nAssets,8900,2400\nEquity,800,170\n\n"
    "At 31 December 2024\nItem,Birch,Alder\nAssets,2500,9000\nEquity,175,810",
    "headings over two rows": "Bank,Date,Assets,,Capital,\n,,Abroad,Total,Equity,Other\n"
    + "".join(f"{b},{d},77,{a},{e},5\n" for b, d, a, e in FOUR),
    "periods under merged fields": "Bank,Assets,,Equity,\n,Jun-24,Dec-24,Jun-24,Dec-24\nAlder,8900,9000,800,810\n"
    "Birch,2400,2500,170,175",
    "rows that are no banks": "Bank,Date,Assets,Equity\n1,2,3,4\nState banks,,,\nAlder,2024Q2,8900,800\n"
    "Alder,2024Q4,9000,810\nState-owned: subtotal,2024Q4,9000,810\nBank,Date,Assets,Equity\n(1),(2),(3),(4)\n"
    "Birch,2024Q2,2400,170\nИтого,2024Q2,11300,970\nBirch,2024Q4,2500,175\nof which: abroad,2024Q4,40,4",
    "the day after, by income": "Bank,Date,Assets,Equity,Net income\nAlder,2024-07-01,8900,800,40\n"
    "Birch,2024-07-01,2400,170,4\nAlder,2025-01-01,9000,810,85\nBirch,2025-01-01,2500,175,9",
    "credits as negative": "Bank,Date,Assets,Equity,Deposits\n"
    + "".join(f"{b},{d},{a},{e}-,(9)\n" for b, d, a, e in FOUR),
    "credits marked": "Bank,Date,Assets,Equity\n" + "".join(f"{b},{d},{a} DR,{e} CR\n" for b, d, a, e in FOUR),
    "credits lettered": "Bank,Date,Assets,Equity\n" + "".join(f"{b},{d},{a} D,{e} C\n" for b, d, a, e in FOUR),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_form_gives_the_same_four_sheets(tmp_path, form):
    _, rows = loaded(tmp_path, FORMS[form])
    assert rows(SIZES) == FOUR


def test_what_only_looks_like_these_forms_stays_as_it_is(tmp_path):
    statement = "Item,2023,2024\nTotal assets,2000,2100\nAudited on,2024-03-12,2025-03-14\nEquity,-50,-60\n"
    sheets = "Bank,Date,Assets,Equity\nTotal Bank,2024-10-01,70,7\nTotalbank,2024-10-01,60,6\n"
    _, rows = loaded(tmp_path, {"balance_sheets/Cedar.csv": statement, "balance_sheets/others.csv": sheets})
    assert rows(SIZES) == [
        ("Cedar", "2023-12-31", 2000, -50),
        ("Cedar", "2024-12-31", 2100, -60),
        ("Total Bank", "2024-10-01", 70, 7),
        ("Totalbank", "2024-10-01", 60, 6),
    ]


def test_a_fiscal_year_in_a_name_ends_in_the_banks_own_month(tmp_path):
    banks = "bank_id,country,fiscal_year_end_month\nAlder,IN,3\nBirch,IN,6"
    _, rows = loaded(tmp_path, {"balance_sheets/FY2011-12.csv": TABLE, "banks.csv": banks})
    assert rows(SIZES) == [("Alder", "2012-03-31", 9000, 810), ("Birch", "2012-06-30", 2500, 175)]


def test_columns_over_items_are_banks_unless_the_sheet_is_one_banks_own(tmp_path):
    items = "Item,Alder,Cedar,Total\nTotal assets,9000,2500,11500\nEquity,810,175,985"
    files = {"banks.csv": "bank_id,country\nAlder,PT", "balance_sheets/2024Q2.csv": items}
    report, rows = loaded(tmp_path / "many", files)
    assert rows(SIZES) == [("Alder", "2024-06-30", 9000, 810)]
    assert [warning.split(": ", 1)[1] for warning in report.warnings] == ["not read, as they are not in banks: Cedar"]
    with pytest.raises(InputError, match="Elm"):
        loaded(tmp_path / "one", {"balance_sheets/Elm.csv": f"At 30 June 2024\n{items}"})


def test_a_numbered_item_on_both_sides_of_a_statement_is_left_unread(tmp_path):
    statement = "Item,2024\n1.2 Deposits,40\nI. Total assets,900\n2.1 Deposits,700\nII. Equity,80"
    _, rows = loaded(tmp_path, {"balance_sheets/Alder.csv": statement})
    assert rows("select total_assets, book_equity, total_deposits from balance_sheets") == [(900, 80, None)]


def test_items_in_rows_add_up_and_a_term_that_none_has_is_refused(tmp_path):
    files = {
        "balance_sheets/Alder.csv": "Item,2023,2024\nAssets,900,950\nDeposits,500,\nBonds,300,860\nOwn,5,6\n\n"
        "Item,2023,2024\nNet income,8,9",
        "balance_sheets/Birch.csv": "Item,2024\nDeposits,70",
        "fairpremium.yml": "inputs: {balance_sheets: {sums: {total_liabilities: [Deposits, Bonds, -Own]}}}",
    }
    _, rows = loaded(tmp_path / "right", files)
    sums = "select total_liabilities, total_deposits, net_income from balance_sheets order by bank_id, date"
    assert rows(sums) == [(795, 500, 8), (854, None, 9), (70, 70, None)]
    with pytest.raises(InputError, match="no item 'Bond'"):
        loaded(tmp_path / "misspelt", files | {"fairpremium.yml": files["fairpremium.yml"].replace("Bonds", "Bond")})
    with pytest.raises(InputError, match="conflicting duplicate"):
        loaded(tmp_path / "twice", files | {"balance_sheets/Birch.csv": "Item,2024\nBonds,70\nBonds,9"})


def test_one_empty_date_is_a_slip_and_no_merged_cell(tmp_path):
    rows = "".join(f"B{n},{'' if n == 3 else 2024},90,9\n" for n in range(6))
    with pytest.raises(InputError, match="line 5, Date '': missing value"):
        loaded(tmp_path, f"Bank,Date,Assets,Equity\n{rows}")


def test_a_year_of_monthly_workbooks_needs_an_entry_for_each_sheet(tmp_path):
    def sheet(month, heading, *figures):
        day = f"01.{month % 12 + 1:02}.{2024 + month // 12}"
        return [
            [f"Solvent banks as of {day}"],
            ["No", "Reg. no", "Name of bank", heading],
            [1, 2, 3, 4],
            [None, None, "State-owned banks"],
            [1, 46, "Alder", figures[0]],
            [2, 62, "Birch", figures[1]],
            [None, None, "Total across solvent banks", sum(figures)],
        ]

    files = {
        f"aggregation_{month}.xlsx": workbook_bytes(
            {
                "Assets": sheet(month, "Net assets", 9000 + month, 2500),
                "Capital": sheet(month, "Total equity", 810, 175),
                "Results": sheet(month, "Profit after tax", 7 * month, month),
            }
        )
        for month in range(1, 13)
    }
    files["fairpremium.yml"] = """inputs:
      balance_sheets:
        - {file: "*.xlsx", sheet: Assets, columns: {bank_id: Reg. no, total_assets: Net assets}, values: {country: UA}}
        - {file: "*.xlsx", sheet: Capital, columns: {bank_id: Reg. no}}
        - {file: "*.xlsx", sheet: Results, columns: {bank_id: Reg. no}}"""
    report, rows = loaded(tmp_path, files)
    assert rows("select count(*), count(distinct bank_id), min(date)::varchar from balance_sheets") == [
        (24, 2, "2024-01-31")
    ]
    assert rows(
        "select total_assets, book_equity, net_income from balance_sheets where date = '2024-12-31' order by 1"
    ) == [
        (2500, 175, 12),
        (9012, 810, 84),
    ]
    assert ["first of a month" in warning for warning in report.warnings] == [True]


def test_call_report_schedules_join_under_their_own_names(tmp_path):
    files = {
        "FFIEC CDR Call Schedule RC 03312024.txt": "IDRSSD\tRCON2170\tRCON3210\n\tASSETS\tEQUITY\n37\t600\t50\n",
        "FFIEC CDR Call Schedule RI 03312024(1 of 2).txt": "IDRSSD\tRIAD4340\n\tNET INCOME\n37\t2\n",
        "FFIEC CDR Call Schedule RCN 03312024.txt": "IDRSSD\tRCON1403\tRCON1407\n\tNONACCRUAL\tPAST DUE\n37\t4\t1\n",
        "FFIEC CDR Call Schedule RCH 03312024.txt": "IDRSSD\tRCON2170\n\tASSETS\n37\t500\n",
    }
    _, rows = loaded(tmp_path, files)
    figures = "select country, date::varchar, total_assets, net_income, nonperforming_loans from balance_sheets, banks"
    assert rows(figures) == [("US", "2024-03-31", 600, 2, 5)]


@pytest.mark.parametrize(
    ("files", "price"),
    [
        ({"market_data.csv": "bank_id,date,price,shares,currency\nAlder,2024-12-31,150,500,GBp"}, 1.5),
        ({"market_data.csv": "bank_id,date,Price (pence),shares\nAlder,2024-12-31,150,500"}, 1.5),
        ({"market_data.csv": "bank_id,date,Price (p),shares\nAlder,2024-12-31,150,500"}, 1.5),
        ({"market_data.csv": "Prices in pence\nbank_id,date,price,shares\nAlder,2024-12-31,150,500"}, 1.5),
        ({"market_data.csv": "bank_id,date,price,shares\nAlder,2024-12-31,150p,500"}, 1.5),
        ({"market_data.csv": "bank_id,date,price,shares,currency\nAlder,2024-12-31,1.5,500,GBX"}, 1.5),
        ({"market_data.csv": "bank_id,date,price,market_cap,ccy\nAlder,2024-12-31,150,750,GBX"}, 1.5),
        (
            {
                "market_data.csv": "bank_id,date,price,shares\nAlder,2024-12-31,150,500",
                "banks.csv": "bank_id,country,currency\nAlder,GB,GBX\nBirch,GB,GBP",
            },
            1.5,
        ),
    ],
)
def test_pence_become_pounds_once(tmp_path, files, price):
    report, rows = loaded(tmp_path, {"balance_sheets.csv": SHEETS, **files})
    quote = "select price, coalesce(market_cap, price * shares_outstanding), coalesce(currency, 'GBP') from market_data"
    assert rows(quote) == [(price, 750, "GBP")]
    assert report.warnings == []


@pytest.mark.parametrize(
    ("heading", "period"), [("Net income (TTM)", "last_12_months"), ("NETINCQ", "quarter"), ("Net income", None)]
)
def test_a_heading_or_a_vendor_gives_the_period_of_income(tmp_path, heading, period):
    _, rows = loaded(tmp_path, f"Bank,Date,Assets,Equity,{heading}\nAlder,2024-06-30,9000,810,20")
    assert rows("select net_income, income_period from balance_sheets") == [(20, period)]


def test_each_setting_without_effect_is_named(tmp_path):
    settings = """inputs:
      balance_sheets:
        - {date_order: dmy, decimal: ",", dated: day_after, scale: {cash: 2}, exclude: {bank_id: [Cedar]}, field: cash,
           values: {fiscal_year_end_month: 3}}
        - {file: wide.csv, columns: {cash: Till}}"""
    files = {
        "wide.csv": "Bank,Deposits 2024,Other 2024\nAlder,7400,1",
        "banks.csv": "bank_id,country\nAlder,PT\nBirch,PT",
    }
    report, _ = loaded(tmp_path, {"balance_sheets.csv": SHEETS, "fairpremium.yml": settings, **files})
    idle = [warning.partition("no effect from ")[2].split(",")[0] for warning in report.warnings]
    assert idle == [
        *("`scale`", "`exclude` of 'Cedar'", "`date_order`", "`decimal`", "`dated`", "`field`"),
        *("fiscal_year_end_month", "`columns: {cash: Till}`"),
    ]


def test_unread_columns_that_may_change_the_meaning_are_named(tmp_path):
    report, _ = loaded(
        tmp_path,
        "Bank,Country,Year,Stichtag,Covers,Expressed,Town,Assets,Equity\n"
        "Alder,PT,2024,31.03.2024,3M,EUR thousand,Faro,90,8",
    )
    assert [warning.split(": ")[1].split(".")[0] for warning in report.warnings] == [
        "'Stichtag' is not read, and looks like a date",
        "'Covers' is not read, and looks like a period",
        "'Expressed' is not read, and looks like a unit",
    ]
