"""What must hold for every input, on seeded simulated systems. Each is run beside copies that differ in one way."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import fairpremium
from small_systems import LATEST, MONEY, as_frames, system

SEEDS = range(12)
ROUNDING = 1 - 1e-9
CHANCES = [f"failure_probability_{years}y" for years in (1, 3, 5)]


def variants(seed):
    """Bank 0 is the one that changes."""
    sheets, closures, scheme = system(seed)
    random, is_newest = np.random.default_rng([seed, 1]), (sheets.bank_id == 0) & (sheets.year == LATEST)
    weaker, assets = sheets.copy(), sheets.total_assets[is_newest]
    for column, sign in {"book_equity": -1, "net_income": -1, "nonperforming_loans": 1}.items():
        weaker.loc[is_newest, column] += sign * assets * random.choice([0.005, 0.05, 0.3])
    # A sick bank has the most to gain by hiding a figure.
    reported = [column for column in MONEY if weaker.loc[is_newest, column].notna().all()]
    hidden = [[None, "nonperforming_loans", "insured_deposits"][seed % 3], random.choice(reported)]
    blanks = {f"blank{n}": weaker.copy() for n in range(2)}
    for blank, column in zip(blanks.values(), hidden, strict=True):
        blank.loc[is_newest, column or "net_income"] = np.nan
    scaled = sheets.sample(frac=1, random_state=seed)
    scaled[MONEY] *= 1e6
    found = {"base": sheets, "weaker": weaker, **blanks, "unfiled": weaker[~is_newest]}
    return {f"{name} {seed}": (rows, closures, scheme) for name, rows in found.items()} | {
        f"scaled {seed}": (scaled, closures, scheme | {"fund_balance": scheme["fund_balance"] * 1e6})
    }


@pytest.fixture(scope="module")
def results():
    frames = as_frames({country: found for seed in SEEDS for country, found in variants(seed).items()})
    return fairpremium.run(frames, assumptions={"outlook_error": 0.2})


@pytest.fixture(scope="module")
def members(results):
    """Gives a country's latest members by number, with their bills."""
    rows = results.sql(f"""
        select country, split_part(bank_id, '/', 2)::int as bank, {", ".join(CHANCES)}, risk_weight, rate_bps
        from member_risk left join (from member_bills where policy = 'fair_rate') as bills using (bank_id, country)
        where is_member and member_risk.fiscal_year = {LATEST} order by all""")
    return lambda country: rows[rows.country == country].set_index("bank")


@pytest.mark.parametrize("seed", SEEDS)
def test_a_weaker_newest_sheet_lowers_no_chance_no_own_weight_and_no_expected_loss(results, members, seed):
    base, weaker = members(f"base {seed}"), members(f"weaker {seed}")
    assert (weaker[CHANCES] >= base[CHANCES] * ROUNDING).all(axis=None)
    assert weaker.loc[0, CHANCES[0]] > base.loc[0, CHANCES[0]]
    assert weaker.risk_weight[0] >= base.risk_weight[0] * ROUNDING
    for table in ("fund_outlook", "long_run_outlook"):
        losses = f"from {table} where country = ? and fiscal_year = {LATEST} order by horizon_years"
        before, after = (results.sql(losses, f"{name} {seed}").expected_loss for name in ("base", "weaker"))
        assert (after >= before * ROUNDING).all()


@pytest.mark.parametrize("seed", SEEDS)
def test_an_empty_cell_or_no_return_never_lowers_a_weight(members, seed):
    filed = members(f"weaker {seed}").risk_weight[0]
    for name in ("blank0", "blank1"):
        assert members(f"{name} {seed}").risk_weight[0] >= filed * ROUNDING
    assert members(f"unfiled {seed}").risk_weight.get(0, np.inf) >= filed * ROUNDING


def test_every_member_of_a_year_ago_is_billed_or_accounted_for(results):
    fates = results.sql(f"""
        select bank_id in (select bank_id from member_bills where status = 'ok') as is_billed, left_out_as
        from member_risk join dim_banks using (bank_id) where is_member and fiscal_year = {LATEST - 1}""")
    assert (fates.is_billed == fates.left_out_as.isna()).all()
    assert set(fates.left_out_as.dropna()) == {"closed", "not_reporting"}
    assert f"{(~fates.is_billed).sum()} members of today or a year ago are left out" in str(results.summary["answers"])


@pytest.mark.parametrize("seed", SEEDS)
def test_the_unit_and_the_order_of_rows_change_no_chance_weight_or_rate(results, members, seed):
    columns = [*CHANCES, "risk_weight", "rate_bps"]
    assert_allclose(members(f"scaled {seed}")[columns], members(f"base {seed}")[columns], rtol=1e-7)
    rates = "select rate_bps, needed_rate_bps from fund_policy_rates where country = ? order by policy"
    assert_allclose(results.sql(rates, f"scaled {seed}"), results.sql(rates, f"base {seed}"), rtol=1e-6)


def test_the_systems_reach_every_rule_that_the_claims_rest_on(results):
    assert set(results.sql("from member_bills").weight_basis) == {"fair_rate", "late", "incomplete", "pivotal_gap"}
    assert set(results.sql("from member_risk").coefficients.dropna()) == {"shipped", "blended"}
