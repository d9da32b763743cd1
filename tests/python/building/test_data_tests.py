"""Each data test has been seen to fail."""

import json
import shutil

import duckdb
import pytest

import awkward_panel
import fairpremium_udfs
from fairpremium.building.dbt_process import dbt_process
from fairpremium.config.assumptions import defaults
from fairpremium.config.catalog import marts
from fairpremium.config.project import PROJECT_DIR
from fairpremium.errors import BuildError
from fairpremium.pipeline import BUILD
from harness import load
from mutations import is_promised, mutate, share_caught

PLANTED_FAULTS = {
    "stg_market_data_grain": "insert into raw.market_data from raw.market_data limit 1",
    "stg_balance_sheets_grain": "update raw.balance_sheets set date = null where date = '2014-03-31'",
    "stg_market_data_known": "update raw.market_data set bank_id = 'nobody' where bank_id = 'thin'",
    "premium_facts_rules": "update premium_facts set bank_id = 'nobody' where bank_id = 'thin'",
    "member_bills_rules": "delete from member_bills where bank_id = 'thin'",
    "premiums_by_country_adds_back": "update premiums_by_country set median_premium_bps = -1",
    "monitored_assets_reprice_the_equity": "update premium_monitor set asset_value = null",
    "the_latest_input_raises_no_doubt": "insert into input_checks (severity, touches_answer) values ('warning', true)",
    "dim_banks_rules": "update dim_banks set bank_id = null where bank_id = 'thin'",
    "bank_year_premiums_rules": "update bank_year_premiums set premium_bps = 'nan' where bank_id = 'thin'",
    "input_row_counts_rules": "update input_row_counts set n_rows_used = n_rows_used - 1",
    "premium_monitor_rules": "update premium_monitor set sheet_date = as_of_date + 1",
    "more_leverage_never_lowers_a_reading": "update premium_monitor set from_leverage_bps = -from_leverage_bps",
    "more_leverage_never_lowers_a_years_premium": """update premium_facts
        set from_leverage_bps = from_asset_volatility_bps, from_asset_volatility_bps = from_leverage_bps""",
    "premium_changes_rules": "update premium_changes set from_debt_bps = from_debt_bps + 0.01",
    "implied_assets_reprice_the_equity": "update bank_year_premiums set asset_value = asset_value * 1.000001",
    "premiums_are_the_put": "update bank_year_premiums set premium_bps = premium_bps + 0.001",
    "every_observed_year_has_a_row": "delete from bank_year_premiums where bank_id = 'stale'",
    "premiums_by_year_adds_back": "delete from premiums_by_year where fiscal_year = 2019",
    "no_finding_would_make_the_bills_wrong": "insert into input_checks (severity) values ('error')",
    # The parts still add up, since the residual takes what the base loses.
    "changes_add_up_to_the_change_in_the_bill": """update bill_changes
        set amount = amount + if(cause = 'base', -0.01, 0.01) where cause in ('base', 'extras')""",
    "fund_losses_equal_the_sum_of_the_puts": "update fund_adequacy set expected_loss = expected_loss * 1.001",
    "bills_add_up_to_the_years_target": "update member_bills set contribution = contribution * 1.0001",
    "outlook_means_equal_the_members_expected_losses": (
        "update fund_outlook set simulated_mean_loss = 2 * expected_loss"
    ),
    "member_risk_rules": "update member_risk set failure_probability_1y = 2 * failure_probability_3y",
    "reserves_rise_with_coverage": "update bank_reserves set implied_reserve = 0 where coverage_ratio = 0.99",
}


@pytest.fixture(scope="module")
def database(built, tmp_path_factory):
    with duckdb.connect(shutil.copy(built, tmp_path_factory.mktemp("planted"))) as connection:
        fairpremium_udfs.register(connection)
        yield connection


@pytest.fixture(scope="module")
def loaded(tmp_path_factory):
    work = tmp_path_factory.mktemp("loaded")
    load(awkward_panel.write(work / "in"), work / "raw.duckdb")
    return work / "raw.duckdb"


def fails_after(database, built, name, fault):
    (compiled,) = (built.parent / "target" / "compiled").rglob(f"{name}.sql")
    assert database.sql(compiled.read_text()).fetchall() == []
    database.begin()
    try:
        database.execute(fault).fetchall()
        return database.sql(compiled.read_text()).fetchall() != []
    finally:
        database.rollback()


@pytest.mark.parametrize("name", PLANTED_FAULTS)
def test_a_data_test_fails_on_its_planted_fault(database, built, name):
    assert fails_after(database, built, name, PLANTED_FAULTS[name])


def test_every_singular_test_and_every_kind_of_generic_one_has_a_fault(built):
    nodes = json.loads((built.parent / "target" / "manifest.json").read_text())["nodes"].values()
    covered = {node.get("test_metadata", node)["name"] for node in nodes if node["name"] in PLANTED_FAULTS}
    assert covered == {path.stem for path in (PROJECT_DIR / "tests" / "data").rglob("*.sql")}


def test_every_mart_fails_on_a_doubled_row(database, built):
    filled = [mart for mart in marts().values() if mart.key and database.sql(f"from {mart.name} limit 1").fetchall()]
    assert len(filled) > 70
    for mart in filled:
        assert fails_after(database, built, f"{mart.name}_rules", f"insert into {mart.name} from {mart.name} limit 1")


@pytest.mark.parametrize(
    ("name", "table", "column"),
    [
        ("bills_add_up_to_the_years_target", "member_bills", "contribution"),
        ("changes_add_up_to_the_change_in_the_bill", "bill_changes", "amount"),
        ("outlook_means_equal_the_members_expected_losses", "fund_outlook", "simulated_mean_loss"),
        ("fund_losses_equal_the_sum_of_the_puts", "fund_adequacy", "expected_loss"),
        ("premiums_are_the_put", "bank_year_premiums", "asset_volatility"),
        ("implied_assets_reprice_the_equity", "bank_year_premiums", "asset_value"),
    ],
)
def test_a_comparison_with_null_fails(database, built, name, table, column):
    assert fails_after(database, built, name, f"update {table} set {column} = null")


def test_emptied_marts_and_damaged_figures_are_caught(built):
    """The small form of `make bench ARGS=mutations`."""
    outcomes = mutate(built, lambda mutation: mutation.kind == "nulled" or is_promised(mutation))
    assert [outcome for outcome in outcomes if outcome.is_caught is False and is_promised(outcome)] == []
    assert share_caught(outcomes, "nulled") >= 0.95
    assert sum(outcome.is_caught is True for outcome in outcomes) > 800


@pytest.mark.parametrize(
    ("damage", "check"),
    [
        ("update market_data set market_cap = market_cap * 1000", "mixed_units"),
        ("update market_data set market_cap = market_cap / 1000", "mixed_units"),
        ("delete from market_data", "empty_input"),
        ("delete from market_data; delete from input_tables", "empty_input"),
        ("update market_data set market_cap = 0, price = 0", "no_market_cap"),
    ],
)
def test_damage_that_the_loader_never_saw_fails_the_build(loaded, tmp_path, damage, check):
    with dbt_process([*BUILD, "--select", "+input_checks"], tmp_path, defaults()) as dbt:
        with duckdb.connect(shutil.copy(loaded, dbt.database)) as raw:
            raw.execute(f"use raw; {damage}")
        dbt.start()
        with pytest.raises(BuildError, match=f"no_finding_would_make_the_bills_wrong failed.*check_name={check}"):
            dbt.finish(lambda *_: None)


def test_the_digest_follows_the_rows_and_not_their_order(database, built):
    (compiled,) = (built.parent / "target" / "compiled").rglob("run_info.sql")

    def after(edit):
        database.begin()
        digest = database.execute(edit).execute(f"select digest from ({compiled.read_text()})").fetchall()
        database.rollback()
        return digest[0]

    shuffled = "create or replace table raw.market_data as select *, now() as loaded_at from raw.market_data order by 3"
    assert after("select 1") == after(shuffled)
    edits = [
        "update raw.market_data set market_cap = market_cap + 1e-9 where bank_id = 'thin' and date < '2018-01-20'",
        "update raw.ratings set bank_id = if(bank_id = 'thin', 'march', 'thin')",
        "delete from raw.schemes",
    ]
    assert len({after("select 1"), *map(after, edits)}) == 4
