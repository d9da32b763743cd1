"""Writes the simulated world as input files, with every table filled."""

from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.csv
from scipy.special import ndtr

from fairpremium.config.project import read_seed
from fairpremium.examples.simulated_quotes import simulate_quotes
from fairpremium.examples.simulated_scheme import with_whole_system
from fairpremium.examples.simulated_world import PLANTED_FORBEARANCE, World, call_value, simulate_world
from fairpremium_udfs.numerics.options import deposit_put_batch
from fairpremium_udfs.numerics.two_equation import ronn_verma_batch

SETTINGS = "# Simulated data: no bank or economy here is real.\nsimulated: true\nmoney_unit: million\n"
QUOTES = pa.schema({"bank_id": pa.string(), "date": pa.date32(), "market_cap": pa.float64(), "price": pa.float64()})


def _dated(years: pd.DataFrame, **columns: object) -> pd.DataFrame:
    return pd.DataFrame({"bank_id": years["bank_id"], "date": years["year_end"], **columns})


def _balance_sheets(years: pd.DataFrame, random: np.random.Generator) -> pd.DataFrame:
    n, debt = len(years), years["debt"]
    equity = debt * years["usual_capital"] * random.uniform(0.5, 0.8, n)
    deposits, loans = debt * years["deposit_share"], debt * 0.6
    leverage = equity / (debt + equity)
    return _dated(
        years,
        total_liabilities=debt * 1.01,
        acceptances=debt * 0.01,
        total_assets=debt * 1.01 + equity,
        book_equity=equity,
        total_deposits=deposits,
        insured_deposits=deposits * years["insured_share"],
        net_loans=loans,
        nonperforming_loans=loans * years["nonperforming_share"],
        dividends=equity * 0.005,
        operating_profit=debt * (random.normal(0.012, 0.003, n) - 0.015 * years["is_crisis"]),
        tier1_ratio=leverage * 1.6,
        total_capital_ratio=leverage * 2,
        leverage_ratio=leverage,
        published_on=years["year_end"] + pd.to_timedelta(random.integers(45, 100, n), "D"),
    )


def _true_equity(years: pd.DataFrame) -> tuple[np.ndarray, np.ndarray]:
    """Year-end equity per unit of debt, and its volatility."""
    assets, volatility = 1 + years["capital"].to_numpy(), years["volatility"].to_numpy()
    equity = call_value(assets, volatility)
    return equity, volatility * assets * ndtr(np.log(assets) / volatility + volatility / 2) / equity


def _ratings(years: pd.DataFrame, random: np.random.Generator) -> pd.DataFrame:
    """Spreads are Ronn-Verma premiums at the planted forbearance, with noise."""
    ones = np.ones(len(years))
    fits, premiums = np.empty((len(years), 3)), np.empty((len(years), 1))
    ronn_verma_batch(np.column_stack([*_true_equity(years), ones, ones, ones * PLANTED_FORBEARANCE]), fits)
    deposit_put_batch(np.column_stack([fits[:, :2], ones, ones, 0 * ones]), premiums)
    spreads = 1e4 * premiums[:, 0] * np.exp(random.normal(0, 0.1, len(years)))
    scale = [row for row in read_seed("rating_scale") if row["spread_bps"]]
    nearest = np.abs(spreads[:, None] - [float(row["spread_bps"]) for row in scale]).argmin(axis=1)
    grades = np.digitize(years["log_premium"] + random.normal(0, 0.4, len(years)), [2.8, 3.8])
    return _dated(
        years,
        rating=[scale[i]["moodys"] for i in nearest],
        spread_bps=spreads,
        supervisory_grade=np.array(list("ABC"))[grades],
    )


def _production(years: pd.DataFrame, random: np.random.Generator) -> pd.DataFrame:
    noise, debt = np.exp(random.normal(0, 0.15, (4, len(years)))), years["debt"]
    return _dated(
        years,
        input_staff_costs=debt * 0.01 * noise[0] / years["efficiency"],
        input_premises=debt * 0.02 * noise[1] / years["efficiency"],
        output_loans=debt * 0.6 * noise[2],
        output_fees=debt * 0.005 * noise[3],
    )


def _country_tables(world: World, random: np.random.Generator) -> dict[str, pd.DataFrame]:
    years = world.years.assign(insured=lambda rows: rows["debt"] * rows["deposit_share"] * rows["insured_share"])
    totals = years.groupby(["country", "year", "usd_rate"], as_index=False)[["debt", "insured"]].sum()
    n, economy = len(totals), pd.factorize(totals["country"])[0]

    def trait(low: float, high: float) -> np.ndarray:
        return random.uniform(low, high, economy.max() + 1)[economy]

    country_years = totals[["country", "year", "usd_rate"]].assign(
        gdp=totals["debt"] * trait(1.2, 3),
        gdp_per_capita_usd=trait(3000, 50_000) * random.uniform(0.95, 1.05, n),
        inflation_pct=trait(1, 8) * random.uniform(0.6, 1.4, n),
        law_and_order=trait(2, 6).round(),
        concentration=trait(0.3, 0.8),
        foreign_share=trait(0.05, 0.5),
        banking_system_assets=totals["debt"] * trait(1.3, 2),
    )
    is_explicit = economy % 4 != 3
    schemes = totals[["country", "year"]].assign(
        is_explicit=is_explicit,
        official_premium_bps=np.where(is_explicit, trait(3, 20).round(), np.nan),
        fund_balance=np.where(is_explicit, totals["insured"] * trait(0.003, 0.03), np.nan),
        target_ratio=np.where(is_explicit, 0.02, np.nan),
        asset_correlation=0.5,
    )
    return {"country_years": country_years, "schemes": schemes}


def write_simulated(folder: Path, n_banks: int, n_years: int, seed: int, n_members: int = 0) -> None:
    random = np.random.default_rng(seed)
    world = simulate_world(n_banks, n_years, random)
    years = world.years[world.years["is_open"]]
    # The last bank was unlisted in its first year, which an equity summary stands in for.
    is_unlisted = (world.years["bank_id"] == world.banks["bank_id"].iloc[-1]) & (
        world.years["year"] == years["year"].min()
    )
    unlisted, intervened = world.years[is_unlisted], years[years["is_intervened"]]
    announcements: list[dict] = []
    with (folder / "market_data.csv").open("wb") as file, pyarrow.csv.CSVWriter(file, QUOTES) as writer:
        for _, economy in world.years.assign(is_open=world.years["is_open"] & ~is_unlisted).groupby("country"):
            for quotes in simulate_quotes(economy, announcements, random):
                writer.write_table(quotes)

    equity, equity_volatility = _true_equity(unlisted)
    described = [
        "bank_id",
        "bank_name",
        "country",
        "currency",
        "fiscal_year_end_month",
        "is_group_affiliated",
    ]
    tables = {
        "banks": world.banks[described].assign(bank_type="simulated bank"),
        "balance_sheets": _balance_sheets(years, random),
        "equity_summaries": _dated(unlisted, market_cap=equity * unlisted["debt"], equity_volatility=equity_volatility),
        "ownership": world.banks[["bank_id", "owner_type", "share_pct"]].assign(owner_name="Simulated holder"),
        # These groups have no planted effect.
        "bank_groups": world.banks[["bank_id"]].assign(
            business_model=np.resize(["retail", "wholesale", "mixed"], n_banks)
        ),
        "interventions": _dated(
            intervened,
            date=intervened["intervention_date"],
            kind=np.where(intervened["is_closed"], "closure", "recapitalization"),
        ),
        "excluded_days": pd.DataFrame(announcements, columns=["bank_id", "date", "reason"]),
        "ratings": _ratings(years, random),
        "production": _production(years, random),
        **_country_tables(world, random),
    }
    # A stream of their own, so that members leave the listed banks of a seed as they are.
    random = np.random.default_rng([seed, 1])
    sheets = tables["balance_sheets"]
    sheets["net_income"] = 0.7 * sheets["operating_profit"]
    if n_members:
        tables = with_whole_system(tables, world, n_members, random)
    for name, table in tables.items():
        table.to_csv(folder / f"{name}.csv", index=False, float_format="%.10g")
    (folder / "fairpremium.yml").write_text(SETTINGS, encoding="utf-8")
