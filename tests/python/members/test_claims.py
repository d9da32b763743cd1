"""What must hold for every input, on seeded simulated systems. Each is run beside copies that differ in one way."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import fairpremium
from harness import BOARD_ROOMS, answers_for
from small_systems import LATEST, MONEY, as_frames, system

# Chosen so that the systems reach every rule and every verdict, which two tests below confirm.
SEEDS = (0, 1, 2, 3, 4, 5, 6, 10, 20)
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
    return fairpremium.run(frames, assumptions={"outlook_error": 0.2}, only=BOARD_ROOMS)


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
        select bank_id in (select bank_id from member_bills where status = 'ok') as is_billed, left_out_as,
            member_risk.country
        from member_risk join dim_banks using (bank_id) where is_member and fiscal_year = {LATEST - 1}""")
    assert (fates.is_billed == fates.left_out_as.isna()).all()
    assert set(fates.left_out_as.dropna()) == {"closed", "not_reporting"}
    for country, gone in fates[~fates.is_billed].groupby("country"):
        assert f"{len(gone)} member" in answers_for(results, country)["bills"].partition("left out")[0][-60:]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_unit_and_the_order_of_rows_change_no_chance_weight_or_rate(results, members, seed):
    columns = [*CHANCES, "risk_weight", "rate_bps"]
    assert_allclose(members(f"scaled {seed}")[columns], members(f"base {seed}")[columns], rtol=1e-7)
    rates = "select rate_bps, needed_rate_bps from fund_policy_rates where country = ? order by policy"
    assert_allclose(results.sql(rates, f"scaled {seed}"), results.sql(rates, f"base {seed}"), rtol=1e-6)


def test_the_systems_reach_every_rule_that_the_claims_rest_on(results):
    assert set(results.sql("from member_bills").weight_basis) == {"fair_rate", "late", "incomplete", "pivotal_gap"}
    assert set(results.sql("from member_risk").coefficients.dropna()) == {"shipped", "blended"}


def test_the_fund_the_rate_and_the_bills_never_contradict_each_other(results):
    funds = results.sql("""
        select country, opening_fund, target_fund, rate_bps, status, needed_rate_bps, need_p99,
            coalesce(total, 0) as total
        from fund_policy_rates
        join (select country, max(need_p99) as need_p99 from fund_needs where scenario = 'all_members' group by 1)
            using (country)
        left join (select country, policy, sum(contribution) as total from member_bills group by all)
            using (country, policy)
        where policy = 'hold_target' and regexp_matches(country, 'base|weaker')""")
    leads = set()
    for fund in funds.itertuples():
        said = answers_for(results, fund.country)
        is_enough, is_free = said["fund"].startswith("Yes"), "with no premium" in said["rate"].partition(". ")[0]
        assert is_enough == (fund.opening_fund >= fund.need_p99)
        assert is_free == (fund.needed_rate_bps == 0) == said["bills"].startswith("No bills")
        assert (
            ("target is too low" in said["rate"]) == ("fund is short" in said["bills"]) == (is_free and not is_enough)
        )
        assert ("still short" in said["rate"]) == (fund.target_fund < fund.need_p99)
        assert said["rate"].startswith("No rate") == ("out of reach" in said["bills"])
        assert (fund.total > 0) == (not is_free and not said["rate"].startswith("No rate"))
        assert ("which it has reached" in said["rate"]) <= (fund.opening_fund >= fund.target_fund)
        leads.add((is_enough, is_free, fund.status))
    assert len(leads) >= 4
