"""Bias and coverage on simulated markets, and the odd-even test on real ones. docs/validation.md prints these."""

from collections.abc import Iterator

import duckdb

import fairpremium
import fairpremium_udfs
from fairpremium.formatting import words
from harness import SHARED
from made_up_groups import BEFORE_ANY_INTERVENTION, doublings_found, false_alarms, planted_risk_found
from odd_and_even import share_that_differ
from planted_quotes import share_mended
from simulated_markets import MARKETS, judged, simulate

N_BANKS = 2000
FIGURES = ("Median", "Weak banks", "Total", "Covered", "With normal errors", "Warned", "Uncorrected")
RUNS: dict[str, dict[str, object]] = {
    "default": {},
    "normal": {"standard_errors": "normal"},
    "uncorrected": {"correct_prices": False},
}


def bias_and_coverage() -> Iterator[str]:
    frames, truth = simulate(N_BANKS)
    found = {
        name: judged(fairpremium.run(frames, assumptions=chosen, only="premiums").table("bank_year_premiums"), truth)
        for name, chosen in RUNS.items()
    }
    yield f"| Simulated market | Method | {' | '.join(FIGURES)} |"
    yield f"| --- | --- |{' ---: |' * 7}"
    for market in MARKETS:
        for method in ("duan", "ronn_verma"):
            usual, normal, plain = (table.loc[market, method] for table in found.values())
            yield (
                f"| {market * (method == 'duan')} | {words(method)} | {usual.ratio:.2f} | {usual.weak_ratio:.2f} | "
                f"{usual.of_total:.2f} | {usual.covered:.0%} | {f'{normal.covered:.0%}' if method == 'duan' else ''} | "
                f"{f'{usual.warned:.1%}' if method == 'duan' else ''} | {plain.ratio:.2f}, {plain.covered:.0%} |"
            )
    six_days = found["default"].volatility["A six-day week", "duan"]
    yield f"\nThe six-day market's volatility is {six_days:.3f} of the truth."
    with duckdb.connect() as udfs:
        fairpremium_udfs.register(udfs)
        robust, usual = (share_that_differ(udfs, function) for function in ("duan_robust", "duan"))
    yield f"Odd and even days of US bank-years differ in {robust:.1%}, and with normal errors in {usual:.1%}."


def made_up_groups() -> Iterator[str]:
    with fairpremium.run(SHARED / "data" / "us", only="premiums") as results:
        priced = results.sql(BEFORE_ANY_INTERVENTION)
    for size in (1, 2, 4, 10):
        yield f"Made-up groups of {size} US firms are called different in {false_alarms(priced, size, 2000):.1%}."
    with duckdb.connect() as udfs:
        fairpremium_udfs.register(udfs)
        for rise in (0, 0.3, 0.5):
            found = planted_risk_found(udfs, priced.query("2003 <= fiscal_year <= 2006"), rise, 1000)
            yield (
                f"7 US firms with {rise:.0%} more asset volatility in 2003 to 2006 are found in {found['premium']:.0%} "
                f"by the premium, and in {found['distance']:.0%} by distance to default."
            )
    for spread in (0.5, 1.0):
        yield f"With a spread of {spread} between banks, a doubling is found in {doublings_found(1000, spread):.0%}."


def planted_splits() -> Iterator[str]:
    for method, shares in share_mended(700).iterrows():
        yield f"By {method}, {shares.split:.1%} of planted splits and {shares.bad_quote:.1%} of bad quotes are mended."
