"""The outside cases on owners, totals, splits and vendors, each with its right result."""

import json
from datetime import date

import duckdb
import pandas as pd
import pytest

from fairpremium.errors import InputError
from harness import SHARED, build_models, fairpremium, load, needs_shared, query

pytestmark = needs_shared
CASES = SHARED / "owner_cases"
DEBTS = "select bank_id, total_liabilities, total_deposits from balance_sheets"
CAPS = "select bank_id, round(price * shares_outstanding, 9) from market_data where date = '2021-12-31'"
LOADED = {
    "bank-named-system": ("select count(*), sum(total_assets) from balance_sheets", [(3, 13_000)]),
    "subtotal-named-like-a-bank": ("select count(*), sum(total_assets) from balance_sheets", [(4, 2_500)]),
    "comma-file-with-bars": (DEBTS, [("1", 1000, None), ("2", 500, None)]),
    "formula-in-heading": (DEBTS, [("Alder", 1000, 800), ("Birch", 500, 400)]),
    "item-over-scope": (DEBTS, [("Alder", 1000, 800), ("Birch", 500, 400)]),
    "compustat-issues": (CAPS, [("900001", 100), ("900002", 100)]),
    "datastream-unadjusted": (CAPS, [("ALDER", 100)]),
    "stata-value-labels": ("select bank_id, nonperforming_loans from balance_sheets", [("101", 12), ("102", 0)]),
    "stata-detailed-dates": (
        "select bank_id, list(date order by date) from market_data group by all",
        [
            ("Alder", [date(2007, 12, day) for day in (17, 18, 19)]),
            ("Birch", [date(2007, 12, day) for day in (16, 23, 31)]),
        ],
    ),
    "orbis-shareholders": (
        "select owner_type, string_agg(right(owner_name, 1), '' order by owner_name) from ownership group by all",
        [
            *[("company", "G"), ("dispersed", "HL"), ("family", "B")],
            *[("financial", "CEFKNO"), ("other", "DIJP"), ("state", "AM")],
        ],
    ),
}
# The words of each case's only warning, where it has one.
WARNED = {
    "bank-named-system": "'Birch Banking System' (line 3)",
    "subtotal-named-like-a-bank": "have no country",
    "orbis-shareholders": "'Promoter' may be a family, a company or the state",
}
BUILT = [
    *("crash-then-share-issue", "long-gap-is-no-split", "fdic-assisted-merger", "rescue-read-as-closure"),
    *("ownership-holder-dates", "ownership-holder-in-lines", "ownership-stake-missing", "ownership-year-column"),
]


@pytest.mark.parametrize("case", LOADED)
def test_it_loads_to_its_right_result(case, tmp_path):
    report, rows = load(CASES / case / "input", tmp_path / "raw.duckdb")
    assert rows(f"{LOADED[case][0]} order by all") == LOADED[case][1]
    assert [WARNED.get(case, "none") in warning for warning in report.warnings] == ([True] if case in WARNED else [])


def test_a_fund_in_dollars_is_not_taken_for_shillings(tmp_path):
    with pytest.raises(InputError, match="is in USD, but the banks' figures are in KES"):
        load(CASES / "fund-balance-in-dollars" / "input", tmp_path / "raw.duckdb")


@pytest.fixture(scope="module")
def together(tmp_path_factory):
    """One build of all the cases that need one, each as a country of its own."""
    work, tables = tmp_path_factory.mktemp("owner_cases"), {}
    for case in BUILT:
        load(CASES / case / "input", work / f"{case}.duckdb")
        with duckdb.connect(work / f"{case}.duckdb") as raw:
            for name in ("banks", "balance_sheets", "market_data", "equity_summaries", "ownership", "interventions"):
                rows = raw.sql(f"select * replace ('{case} ' || bank_id as bank_id) from raw.{name}").df()
                tables.setdefault(name, []).append(rows.assign(country=case) if name == "banks" else rows)
    (work / "in").mkdir()
    for name, parts in tables.items():
        filled = [part.dropna(axis=1, how="all") for part in parts if len(part)]
        pd.concat(filled).to_parquet(work / "in" / f"{name}.parquet", index=False)
    return build_models(work / "in", work / "build", "premium_facts", "dim_banks", pairs=["waived_checks=two_ids"])


def found(database, case, sql):
    named = f"select * replace (replace(bank_id, '{case} ', '') as bank_id) from ({sql}) where bank_id like '{case} %'"
    return query(database, f"{named} order by all").to_numpy().tolist()


OWNERS = "select bank_id, fiscal_year, ownership_class, ownership_band from premium_facts where method = 'ronn_verma'"
FINDINGS = "select bank_id, check_name, finding from input_checks where bank_id is not null"


def test_a_year_dates_a_register_and_a_holders_lines_add_up(together):
    assert found(together, "ownership-year-column", OWNERS) == [
        ["Alder", 2020, "state", "above_50"],
        ["Alder", 2021, "family", "20_to_50"],
    ]
    assert found(together, "ownership-year-column", FINDINGS) == []
    assert found(together, "ownership-holder-in-lines", OWNERS) == [
        ["Alder", 2021, "family", "20_to_50"],
        ["Birch", 2021, "state", "above_50"],
    ]


def test_an_unknown_stake_is_not_widely_held_and_a_vanished_holder_is_named(together):
    assert [row[2:] for row in found(together, "ownership-stake-missing", OWNERS)] == [["unknown", "unknown"]] * 2
    assert found(together, "ownership-stake-missing", FINDINGS) == [
        [bank, "unknown_stake", "The stake of Holder A is not given, so the class is unknown"]
        for bank in ("Alder", "Birch")
    ]
    ((bank, check, finding),) = found(together, "ownership-holder-dates", FINDINGS)
    assert (bank, check, finding.startswith("Holder A held 60% before")) == ("Alder", "vanished_holder", True)


def test_check_shows_each_banks_largest_owner_and_holders_can_report_separately():
    folder = CASES / "ownership-holder-dates" / "input"
    said = fairpremium("check", folder, "--set", "holders_report=separately").stdout
    assert "Alder: Holder A (state) holds 60% from 2021-11-19, so it is state." in said
    assert "vanished_holder" not in said
    owners = json.loads(fairpremium("check", CASES / "orbis-shareholders" / "input", "--json").stdout)["owners"]
    assert [(owner["ownership_class"], owner["share_pct"]) for owner in owners] == [
        ("state", 30),
        ("state", 58),
        ("other", 26),
    ]


def test_a_crash_is_kept_and_a_long_gap_is_no_split(together):
    fits = "select bank_id, equity_volatility, premium_bps from premium_facts where method = 'ronn_verma'"
    ((_, *figures),) = found(together, "crash-then-share-issue", fits)
    assert figures == pytest.approx([1.171385, 425.154], rel=2e-6)
    assert [row[1] for row in found(together, "crash-then-share-issue", FINDINGS)] == ["possible_split"]
    assert found(together, "long-gap-is-no-split", FINDINGS) == []


def test_an_assisted_merger_is_a_closure_and_a_rescue_is_none(together):
    standings = "select bank_id, standing, coalesce(closed_on::varchar, '') from dim_banks"
    assert [row[1:] for row in found(together, "fdic-assisted-merger", standings)] == [
        *[["closed", "1988-06-17"]] * 2,
        ["open", ""],
        ["supported", ""],
    ]
    assert [row[1] for row in found(together, "rescue-read-as-closure", standings)] == ["supported"] * 3
