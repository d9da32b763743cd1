"""Each data test has been seen to fail."""

import json
import shutil

import duckdb
import pytest

import fairpremium_udfs
from fairpremium.config.catalog import marts
from fairpremium.config.project import PROJECT_DIR

PLANTED_FAULTS = {
    "bank_year_premiums_grain": "insert into bank_year_premiums from bank_year_premiums limit 1",
    "dim_banks_grain": "update dim_banks set bank_id = null where bank_id = 'thin'",
    "bank_year_premiums_rules": "update bank_year_premiums set premium_bps = 'nan' where bank_id = 'thin'",
    "input_row_counts_rules": "update input_row_counts set n_rows_used = n_rows_used - 1",
    "premium_monitor_rules": "update premium_monitor set sheet_date = as_of_date + 1",
    "premium_changes_rules": "update premium_changes set from_debt_bps = from_debt_bps + 0.01",
    "implied_assets_reprice_the_equity": "update bank_year_premiums set asset_value = asset_value * 1.000001",
    "premiums_are_the_put": "update bank_year_premiums set premium_bps = premium_bps + 0.001",
    "every_observed_year_has_a_row": "delete from bank_year_premiums where bank_id = 'stale'",
    "premiums_by_year_adds_back": "delete from premiums_by_year where fiscal_year = 2019",
    "bank_year_premiums_known_bank_id": "update bank_year_premiums set bank_id = 'nobody' where bank_id = 'thin'",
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


def test_every_marts_grain_fails_on_a_doubled_row(database, built):
    for mart in (mart for mart in marts().values() if mart.key):
        doubled = f"insert into {mart.name} ({mart.key[0]}) values (null), (null)"
        assert fails_after(database, built, f"{mart.name}_grain", doubled), mart.name
