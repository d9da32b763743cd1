"""The fund models, the loan-book model and DEA at the size of a large banking system."""

import time
from collections.abc import Iterator

import duckdb
import numpy as np
from scipy.special import expit

from fairpremium_udfs import register
from fairpremium_udfs.numerics import dea
from fairpremium_udfs.numerics.correlation import correlation_matrix
from fairpremium_udfs.numerics.failures.loss_paths import Cycle, Members
from fairpremium_udfs.numerics.failures.outlook import loss_outlook
from fairpremium_udfs.numerics.fund import fund_risk
from fairpremium_udfs.numerics.loan_book import Parameters, price_table

N_FUND_BANKS, N_DEA_BANKS, N_MEMBERS = 1000, 4500, 10_000
DISTANCES = {"mixed": (1.5, 5), "all near 1e-6": (4.5, 5), "crisis": (0, 2)}


def joint_reserves() -> Iterator[str]:
    yield f"| Default risk of {N_FUND_BANKS:,} banks | Seconds | Draws | Worst standard error |"
    yield "| --- | ---: | ---: | ---: |"
    random, coverages = np.random.default_rng(0), np.array([0.5, 0.75, 0.9, 0.95, 0.99])
    fund_risk(np.ones(1), np.ones(1), np.ones(1), np.eye(1), coverages, np.ones(1), 0.01)
    for name, distances in DISTANCES.items():
        returns = random.standard_normal((N_FUND_BANKS, 252)) + random.standard_normal(252)
        distance, volatility = random.uniform(*distances, N_FUND_BANKS), random.uniform(0.01, 0.06, N_FUND_BANKS)
        insured = np.exp(random.normal(0, 1.5, N_FUND_BANKS))
        started = time.perf_counter()
        risk = fund_risk(
            distance, volatility, insured, correlation_matrix(returns, 0.54, 30), coverages, np.ones(1), 0.01
        )
        seconds = time.perf_counter() - started
        yield f"| {name} | {seconds:.1f} | {risk.n_draws:,} | {max(risk.reserve_ses / risk.reserves):.2%} |"


def efficiency() -> Iterator[str]:
    random = np.random.default_rng(0)
    inputs, outputs = np.exp(random.normal(0, 2, (N_DEA_BANKS, 1)) + random.normal(0, 0.3, (2, N_DEA_BANKS, 3)))
    started = time.perf_counter()
    dea.efficiency(inputs, outputs)
    yield f"CCR and BCC of {N_DEA_BANKS:,} banks (3 inputs, 3 outputs): {time.perf_counter() - started:.1f} s"


def outlook() -> Iterator[str]:
    yield f"| Outlook for {N_MEMBERS:,} members, on one core | Seconds | Paths | Error at 99% |"
    yield "| --- | ---: | ---: | ---: |"
    random, cycle = np.random.default_rng(0), Cycle(np.linspace(0.08, 0.19, 5), 0.8, 0.12, 1)
    for name, typical_logit in {"warm-up": -9.0, "calm": -8.5, "ordinary": -7.5, "crisis": -5.5}.items():
        hazards = expit(typical_logit + random.normal(0, 1.8, (N_MEMBERS, 1)))
        assets = np.exp(random.normal(0, 1.9, N_MEMBERS))
        members = Members(hazards * (1 - hazards) ** np.arange(5), assets, 0.7 * assets, np.full(N_MEMBERS, 0.2))
        started = time.perf_counter()
        found = loss_outlook(members, cycle, np.full(5, np.nan), 0.02)
        seconds, last = time.perf_counter() - started, found.horizons[-1]
        if name != "warm-up":
            failures = f"{name}: {members.probabilities.sum():.0f} closures expected in five years"
            yield f"| {failures} | {seconds:.2f} | {found.n_draws:,} | {last['p99_se'] / last['p99']:.1%} |"


def loan_book() -> Iterator[str]:
    with duckdb.connect() as connection:
        register(connection)
        connection.execute("select loan_book(10, 0.3, 100)").fetchall()
        price_table.cache_clear()
        started = time.perf_counter()
        price_table(Parameters())
        built = time.perf_counter()
        connection.execute("""
            select avg(loan_book(0.001 + 0.3 * random(), 0.05 + random(), 1).annual_premium_bps) from range(1000000)
        """).fetchall()
    yield (
        f"The table takes {built - started:.2f} s to build, and a million banks {time.perf_counter() - built:.2f} "
        f"s from SQL."
    )
