"""The same premium as from clean data: the shared case, splits as vendors state them,
and faults planted in real prices."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import fairpremium
from fairpremium_udfs.numerics.quote_faults import Quotes, find_faults
from harness import SHARED, build_models, needs_shared, query, write_files
from planted_quotes import share_mended, with_quarterly_counts

CASE = SHARED / "quote_cases" / "splits-and-bad-quotes" / "input"
DAYS = pd.bdate_range("2020-12-31", "2021-12-31")
PRICES = 40 * np.exp(np.random.default_rng(0).normal(0, 0.02, len(DAYS)).cumsum())
IS_AFTER, SPLIT_DAY = DAYS >= "2021-08-16", DAYS == "2021-08-16"
IS_COUNTED = DAYS.is_quarter_end
TABLES = "bank_year_premiums", "input_checks"


def of_2021(database):
    found = query(database, "from bank_year_premiums where method = 'ronn_verma' and fiscal_year = 2021")
    findings = query(
        database, "select bank_id, check_name, date::varchar as day from input_checks where table_name = 'market_data'"
    )
    return found.set_index("bank_id"), {bank: (check, day) for bank, check, day in findings.to_numpy()}


@needs_shared
def test_the_shared_case_with_and_without_repairs(tmp_path):
    premiums, findings = of_2021(fairpremium.run(CASE, out=tmp_path / "on", only="premiums").out)
    assert findings == {
        "SPLIT_LATE": ("split", "2021-08-16"),
        "BONUS25": ("split", "2021-08-16"),
        "REV_LATE": ("split", "2021-11-15"),
        "REV_STALE": ("possible_split", "2021-11-15"),
        "CAP_TODAY_SHARES": ("possible_split", "2021-08-16"),
        "TICK3": ("bad_quote", "2021-11-05"),
        "CAPONLY_TICK": ("bad_quote", "2021-11-05"),
        "LASTTICK": ("possible_split", "2021-12-31"),
    }
    mended = ["SPLIT_LATE", "BONUS25", "REV_LATE", "TICK3", "CAPONLY_TICK"]
    assert_allclose(premiums.premium_bps[["CLEAN", *mended]], 0.59, rtol=0.1)
    assert premiums.premium_bps[["REV_STALE", "CAP_TODAY_SHARES", "LASTTICK"]].round().tolist() == [5649, 68, 227]
    assert ("one_day_dominates", DAYS[-1]) == (premiums.warnings.LASTTICK, premiums.dominant_date.LASTTICK)
    off = ["repair_splits=false", "repair_quotes=false"]
    premiums, still_found = of_2021(build_models(CASE, tmp_path / "off", *TABLES, pairs=off))
    assert premiums.premium_bps[mended].round().tolist() == [69, 2, 6594, 2257, 1958]
    assert still_found == findings


def test_stated_splits_put_any_prices_and_counts_on_one_basis(tmp_path):
    """20 million shares become 60 million."""
    of_the_time, counts = np.where(IS_AFTER, PRICES / 3, PRICES), np.where(IS_AFTER, 60.0, 20)
    quarterly, first_only = np.where(IS_COUNTED, counts, np.nan), np.where(DAYS[0] == DAYS, 20, np.nan)
    stated, factors = np.where(SPLIT_DAY, 3, np.nan), np.where(IS_AFTER, 1, 3)
    banks = {
        "clean": {"market_cap": 20 * PRICES},
        "stale_count": {"price": of_the_time, "shares_outstanding": first_only, "split_ratio": stated},
        "todays_count": {"price": of_the_time, "market_cap": 60 * of_the_time, "split_ratio": stated},
        "adjusted_stale": {"price": PRICES / 3, "shares_outstanding": first_only, "split_ratio": stated},
        "both_adjusted": {"price": PRICES / 3, "shares_outstanding": 60, "split_ratio": stated},
        "yahoo": {"Close": PRICES / 3, "shares_outstanding": quarterly, "Stock Splits": np.nan_to_num(stated)},
        "crsp": {"price": of_the_time, "shares_outstanding": counts, "CFACSHR": factors},
        "compustat": {"price": of_the_time, "shares_outstanding": quarterly, "ajexdi": factors},
        "denied": {"price": of_the_time, "shares_outstanding": quarterly, "split_ratio": stated / 3},
        "undated": {"price": of_the_time},
    }
    files = {
        f"market_data/{bank}.csv": pd.DataFrame({"bank_id": bank, "date": DAYS, **columns}).to_csv(index=False)
        for bank, columns in banks.items()
    }
    files["market_data/counts.csv"] = "bank_id,shares_outstanding\nundated,60"
    files["market_data/splits.csv"] = "bank_id,date,split_ratio\nundated,2021-08-14,3"
    files["balance_sheets.csv"] = "\n".join(
        ["bank_id,date,total_liabilities", *(f"{b},2021-12-31,10000" for b in banks)]
    )
    premiums, findings = of_2021(build_models(write_files(tmp_path / "in", files), tmp_path / "work", *TABLES))
    assert premiums.equity_volatility.denied > 2 * premiums.equity_volatility.clean
    assert_allclose(premiums.equity_value, 20 * PRICES[-1])
    assert_allclose(premiums.equity_volatility.drop("denied"), premiums.equity_volatility.clean, rtol=0.005)
    assert set(findings) == {"stale_count", "todays_count", "adjusted_stale", "yahoo", "compustat", "undated"}


def faults_in(caps, gap_days=1):
    unknown = [np.full(len(caps), np.nan)] * 4
    found = find_faults(
        Quotes(gap_days * np.arange(len(caps), dtype=float), np.array(caps, float), *unknown), True, True
    )
    return [(fault.day, fault.last_day) for fault in found if fault.kind == "bad_quote"]


def test_only_a_quote_that_is_undone_at_once_is_bad():
    assert faults_in([10, 30, 10, 30, 10]) == [(1, 1), (3, 3)]
    assert faults_in([10, 3, 3, 10]) == [(1, 2)]
    assert faults_in([10, 3, 6, 10]) == faults_in([10, 19, 10]) == faults_in([10, 10, 3]) == []
    # Citigroup's closes on three Fridays of November 2008.
    assert faults_in([9.52, 3.77, 8.29], gap_days=7) == []


@needs_shared
def test_planted_faults_leave_the_premium_as_it_was():
    mended = share_mended(80)
    assert (mended.split >= 0.85).all()
    assert (mended.bad_quote >= 0.95).all()


@needs_shared
def test_the_untouched_data_gets_no_repair(us):
    assert query(us, "from input_checks where table_name = 'market_data'").empty
    for _, quotes in with_quarterly_counts().groupby("bank_id"):
        days, counts = (quotes.date - pd.Timestamp(0)).dt.days.astype(float), quotes.shares_outstanding
        known = days, quotes.price * counts.ffill(), quotes.price, days.where(counts.notna()).ffill()
        found = find_faults(Quotes(*map(np.asarray, known), *[np.full(len(days), np.nan)] * 2), True, True)
        assert {fault.kind for fault in found} <= {"possible_split"}


@needs_shared
@pytest.mark.parametrize(("bank", "day"), [("LEH", "2008-09-15"), ("FNMA", "2008-09-08")])
def test_a_true_collapse_stays_and_is_named(us, bank, day):
    found = query(us, f"from bank_year_premiums where bank_id = '{bank}' and fiscal_year = 2008 and method = 'duan'")
    assert found.dominant_date.tolist() == [pd.Timestamp(day)]


def splits_found(prices, counts, stated=np.nan):
    days, unset = (DAYS - pd.Timestamp(0)).days.to_numpy(float), np.full(len(DAYS), np.nan)
    quotes = Quotes(days, prices * counts, prices, unset, np.where(SPLIT_DAY, stated, np.nan), unset)
    return [fault.kind for fault in find_faults(quotes, True, True) if fault.kind != "possible_split"]


@pytest.mark.parametrize(("ratio", "kinds"), [(1.25, ["split", "repair"]), (1.28, ["fall_or_split"])])
def test_a_fall_that_a_share_issue_happens_to_match_is_no_split(ratio, kinds):
    assert splits_found(PRICES / np.where(IS_AFTER, ratio, 1), np.where(DAYS >= "2021-09-30", ratio, 1)) == kinds


def test_a_count_whose_split_is_denied_explains_no_other_fall():
    prices = PRICES / np.where(IS_AFTER, 2, 1) / np.where(DAYS >= "2021-09-08", 2.1, 1)
    counts = np.where(DAYS >= "2021-09-30", 2, 1)
    assert (splits_found(prices, counts), splits_found(prices, counts, stated=1)) == (["split", "repair"], [])


@needs_shared
def test_bank_of_indias_fall_stays():
    quotes = pd.read_parquet(SHARED / "data" / "india" / "market_data.parquet").sort_values("date")
    own = quotes[quotes.bank_id == "BANKINDIA"]
    days, unset = pd.to_datetime(own.date).to_numpy("datetime64[D]").astype(float), np.full(len(own), np.nan)
    found = find_faults(
        Quotes(days, *(own.price.to_numpy() * n for n in (own.shares_outstanding.to_numpy(), 1)), *[unset] * 3), 1, 1
    )
    assert [(fault.kind, str(np.datetime64(int(fault.day), "D"))) for fault in found] == [
        ("fall_or_split", "2015-08-24")
    ]
