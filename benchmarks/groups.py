"""The fund model and DEA at the size of a large banking system."""

import time
from collections.abc import Iterator

import numpy as np

from fairpremium_udfs.numerics import dea
from fairpremium_udfs.numerics.correlation import correlation_matrix
from fairpremium_udfs.numerics.fund import fund_risk

N_FUND_BANKS, N_DEA_BANKS = 1000, 4500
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
