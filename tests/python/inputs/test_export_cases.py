"""The 37 small exports in the outside data's `cases`. Each has an EXPECT.md, from which these answers are taken."""

from datetime import date

import duckdb
import pandas as pd
import pytest

import fairpremium
from fairpremium.errors import InputError
from harness import SHARED, load, needs_shared

pytestmark = needs_shared
CASES = SHARED / "cases"
DEBTS = "select bank_id, date::varchar, total_liabilities from balance_sheets where total_liabilities > 0"
LAST_CAPS = """select bank_id, count(*), arg_max(coalesce(market_cap, price * shares_outstanding), date)
    from market_data where date > '2021-10-01' group by all"""
EVENTS = "select bank_id, date from interventions"
LOADED = {
    "blank-date-heading": (DEBTS, [("ALDR", "2020-12-31", 8500), ("ALDR", "2021-12-31", 9000)]),
    "block-per-bank": (LAST_CAPS, [("ALDR", 45, 400.8), ("BRCH", 45, 993.6)]),
    "caret-separator": (DEBTS, [("900001", "2021-12-31", 9000), ("900002", "2021-12-31", 700)]),
    "datastream-error-cell": (
        "select bank_id, sum(total_liabilities) from balance_sheets where total_liabilities > 0 group by all",
        [("ALDR", 8000 + 8500 + 9000), ("BRCH", 7000 + 7100)],
    ),
    "datastream-error-column": (LAST_CAPS, [("U:ALDR", 45, 733.2), ("U:BRCH", 45, 993.6)]),
    "excel-1904-serials": (DEBTS, [("ALDER", "2021-12-31", 900), ("ALDER", "2022-12-31", 1000)]),
    "excel-hidden-sheet": (DEBTS, [("ALDER", "2022-12-31", 1000)]),
    "excel-percent-cells": (
        "select equity_fall_pct, official_premium_bps, inflation_pct from stress_scenarios, schemes, country_years",
        [(70, 8, 9.3)],
    ),
    "failed-list-taken-as-wide": (EVENTS, [("90003", date(2021, 3, 12))]),
    "fdic-cblr-zero-ratios": (
        "select bank_id, total_capital_ratio, tier1_ratio from balance_sheets where date = '2023-12-31'",
        [("90001", None, None), ("90002", 0.182, 0.17)],
    ),
    "fdic-eq-and-eqtot": ("select book_equity from balance_sheets", [(12000,)]),
    "fiscal-year-label": (DEBTS, [("ALDR", f"{year}-03-31", 1000 * (year - 2001)) for year in range(2007, 2013)]),
    "folder-per-bank": (DEBTS, [("ALDR", "2021-12-31", 9000.5), ("BRCH", "2021-12-31", 7000.25)]),
    "items-in-rows": (
        "select year(date), total_liabilities, total_assets, book_equity from balance_sheets",
        [(2020, 8.5e9, 9.45e9, 9.5e8), (2021, 9e9, 1e10, 1e9)],
    ),
    "json-from-regulator": (
        "select month(date), total_assets, book_equity, total_deposits from balance_sheets",
        [(9, 9800, 950, 7900), (12, 10000, 1000, 8000)],
    ),
    "percent-in-heading": ("select spread_bps, nonperforming_loans from ratings, balance_sheets", [(150, None)]),
    "regulator-list-of-all-banks": (EVENTS, [("90003", date(2021, 3, 13))]),
    "share-classes": (LAST_CAPS, [("501", 45, 981.6)]),
    "two-row-header-price-as-cap": (
        "select bank_id, price, market_cap from market_data where date = '2021-12-31'",
        [("ALDR", 10.02, 400.8), ("BRCH", 49.68, 993.6)],
    ),
}
WARNED = {
    "adjusted-price-times-shares": "adjusted for later splits",
    "cap-in-other-currency": "market caps in SEK and balance sheets in EUR",
    "excel-hidden-sheet": "[Forecast] is hidden",
    "percent-in-heading": "'NPL (%)' is a percentage",
    "period-end-cap-filled-daily": "changes only at period ends",
}
REFUSED = {
    "compustat-two-formats": "choose rows with `filter`",
    "no-date-column": "market_data.csv, line 1: .* no date column",
    "scale-hint-ten-thousands": "scale: 0.0001",
}
# The first bank's last year: returns, and the premium by a method.
PRICED = {
    "compustat-fundq-dividends": (None, "ronn_verma", 1.3413),
    "compustat-fyear": (None, "ronn_verma", 6.0697),
    "crsp-negative-prc-wide": (44, "ronn_verma", 4.2332),
    "dead-stocks-close-market": (44, "duan", 80.893),
    "overlapping-downloads": (44, "duan", 80.893),
    "padded-after-delisting": (44, "duan", 80.893),
    "period-end-cap-filled-daily": (44, "duan", 80.893),
    "rounded-price-drops-returns": (259, "ronn_verma", 2.2404),
    "shares-on-other-dates": (44, "duan", 80.893),
    "thousands-against-millions": (44, "duan", 124.478),
    "two-row-header-price-as-cap": (44, "duan", 80.893),
    "undated-share-count": (44, "duan", 80.893),
    "yfinance-three-headers": (44, "duan", 80.893),
}
BUILT = [*PRICED, "cap-in-other-currency", "excel-percent-cells", "fdic-cblr-zero-ratios", "world-bank-dollar-gdp"]


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    """Each case is loaded alone. They are then built in one run, each as a country of its own."""
    work, tables = tmp_path_factory.mktemp("cases"), {}
    for case in BUILT:
        report, _ = load(CASES / case / "input", work / f"{case}.duckdb")
        with duckdb.connect(work / f"{case}.duckdb") as loaded:
            for name in {"banks", *(table.name for table in report.tables)}:
                rows = loaded.sql(f"from raw.{name}").df().dropna(axis=1, how="all")
                renamed = {"bank_id": case + " " + rows.get("bank_id", ""), "country": case}
                tables.setdefault(name, []).append(rows.assign(**{key: renamed[key] for key in renamed if key in rows}))
    return fairpremium.run({name: pd.concat(parts) for name, parts in tables.items()}, only=["studies", "market_fund"])


def test_no_case_is_left_out():
    assert {path.name for path in CASES.iterdir()} == {*LOADED, *WARNED, *REFUSED, *BUILT}


@pytest.mark.parametrize("case", LOADED)
def test_the_values_load(case, tmp_path):
    report, rows = load(CASES / case / "input", tmp_path / "loaded.duckdb")
    sql, expected = LOADED[case]
    assert rows(f"from ({sql}) order by all") == [
        tuple(pytest.approx(v) if type(v) is float else v for v in row) for row in expected
    ]
    assert sum(table.n_rejected for table in report.tables) == 0


@pytest.mark.parametrize("case", WARNED)
def test_the_doubt_is_named(case, tmp_path):
    report, _ = load(CASES / case / "input", tmp_path / "loaded.duckdb")
    assert WARNED[case] in " ".join(report.warnings)


@pytest.mark.parametrize("case", REFUSED)
def test_an_ambiguous_file_is_refused_with_the_remedy(case, tmp_path):
    with pytest.raises(InputError, match=REFUSED[case]):
        load(CASES / case / "input", tmp_path / "loaded.duckdb")


def test_a_filter_chooses_between_compustats_formats(tmp_path):
    for file in (CASES / "compustat-two-formats" / "input").iterdir():
        (tmp_path / file.name).write_bytes(file.read_bytes())
    (tmp_path / "fairpremium.yml").write_text("inputs: {balance_sheets: {filter: {indfmt: INDL}}}")
    _, rows = load(tmp_path, tmp_path / "loaded.duckdb")
    assert rows("select total_liabilities from balance_sheets order by date") == [(9000,), (9900,)]


@pytest.mark.parametrize("case", PRICED)
def test_the_premium(results, case):
    n_returns, method, premium = PRICED[case]
    found = results.sql(
        "from bank_year_premiums where country = ? and method = ? order by bank_id, fiscal_year desc", case, method
    ).iloc[0]
    assert found.premium_bps == pytest.approx(premium, rel=5e-5)
    assert n_returns is None or found.n_returns == n_returns


def test_what_else_the_cases_expect(results):
    def one(table, case, where="true"):
        return results.sql(f"from {table} where country = ? and method = 'ronn_verma' and {where}", case).iloc[0]

    assert one("bank_year_premiums", "compustat-fyear", "fiscal_year = 2022").premium_bps == pytest.approx(
        8.5505, rel=5e-5
    )
    padded = one("bank_year_premiums", "padded-after-delisting", "bank_id like '%ALDR'")
    assert padded.valuation_date == pd.Timestamp("2021-12-17")
    assert one("bank_year_premiums", "cap-in-other-currency").status == "currency_mismatch"
    assert one("stress_premiums", "excel-percent-cells", "scenario = 'crash'").premium_bps == pytest.approx(
        416.9229, rel=1e-6
    )
    assert one("contingent_liabilities", "world-bank-dollar-gdp").sample_share_of_gdp == pytest.approx(
        0.000244299, rel=1e-5
    )
    rates = "select max(rate_bps) as worst from schedule_charges where schedule = 'fdic_1996' and bank_id like '%9000_'"
    assert results.sql(f"{rates} and fiscal_year = 2023").worst[0] == 0
