"""Duan's estimator from SQL, beside one pricing pass, a plain SciPy solver and PyPI's `merton`."""

import os
import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import duckdb
import numpy as np
import pyarrow as pa
from scipy.special import ndtr

import fairpremium_udfs
import reference
from benchmarks.timing import fastest
from fairpremium_udfs.numerics.kernel import Floats

N_WINDOWS, N_QUOTES, N_CHECKED = 20_000, 253, 200
STEPS = np.append(np.nan, np.full(N_QUOTES - 1, 1 / 252))
# Range of equity volatility, and the largest one-day fall in ln E.
KINDS = {"calm": (0.15, 0.35, 0), "stressed": (0.4, 0.8, 0), "crashing": (1, 2, 4)}
FIT = "select sum(fit.asset_volatility + fit.asset_volatility_se) from (select duan(equity, steps, 1, 1, 1) as fit"
MERTON = """
import sys, time, numpy
from merton.calibration.duan_mle import duan_mle
times = []
for window in numpy.frombuffer(sys.stdin.buffer.read()).reshape(3, -1):
    start = time.process_time()
    duan_mle(equity_series=window.copy(), debt=1.0, rf=0.0, T=1.0, survivor_bias_correction=False)
    times.append(time.process_time() - start)
print(min(times))
"""


def _windows(kind: str, count: int, length: int) -> Floats:
    random, (low, high, crash) = np.random.default_rng(0), KINDS[kind]
    returns = random.standard_normal((count, length)) * random.uniform(low, high, (count, 1)) / np.sqrt(252)
    returns[np.arange(count), random.integers(1, length, count)] -= random.uniform(0, crash, count)
    return np.exp(random.uniform(np.log(0.03), np.log(0.3), (count, 1)) + returns.cumsum(axis=1))


def _database(windows: Floats) -> duckdb.DuckDBPyConnection:
    connection = duckdb.connect()
    fairpremium_udfs.register(connection)
    connection.register(
        "given", pa.table({"equity": pa.FixedSizeListArray.from_arrays(windows.ravel(), windows.shape[1])})
    )
    connection.execute("""
        set enable_progress_bar = false;
        create table windows as
        select equity::double[] as equity, [if(t = 0, null, 1 / 252) for t in range(len(equity))] as steps from given
    """).fetchall()
    return connection


def _run(connection: duckdb.DuckDBPyConnection, query: str, threads: int) -> None:
    os.environ["FAIRPREMIUM_THREADS"] = str(threads)
    connection.execute(f"set threads = {threads}; {query}").fetchall()
    del os.environ["FAIRPREMIUM_THREADS"]


def _pricing_pass(assets: Floats) -> Floats:
    d = np.log(assets) / 0.05 + 0.025
    return assets * ndtr(d) - ndtr(d - 0.05)


def cost_per_fit() -> Iterator[str]:
    yield "| Windows | One pass (µs) | Fit from SQL (µs) | In passes | Robust | Plain SciPy (ms) | Worst difference |"
    yield "| --- | ---: | ---: | ---: | ---: | ---: | ---: |"
    for kind in KINDS:
        windows = _windows(kind, N_WINDOWS, N_QUOTES)
        with _database(windows) as connection:
            one_pass, fit, robust = fastest(
                partial(_pricing_pass, 1 + windows),
                partial(_run, connection, f"{FIT} from windows)", 1),
                partial(_run, connection, f"{FIT.replace('duan(', 'duan_robust(')} from windows)", 1),
            )
            ours = connection.sql(
                f"select duan(equity, steps, 1, 1, 1).asset_volatility from windows limit {N_CHECKED}"
            ).fetchall()
        (plain,) = fastest(partial(reference.duan, windows[0], STEPS, 1.0))
        worst = max(
            abs(found / reference.duan(window, STEPS, 1.0)[1] - 1)
            for (found,), window in zip(ours, windows, strict=False)
        )
        yield (
            f"| {kind} | {one_pass.cpu / N_WINDOWS * 1e6:.1f} | {fit.cpu / N_WINDOWS * 1e6:.1f} "
            f"| {fit.cpu / one_pass.cpu:.2f} | {robust.cpu / fit.cpu:.2f} times | {plain.cpu * 1e3:.1f} | {worst:.0e} |"
        )
    rival = subprocess.run(
        [sys.executable, "-S", "-c", MERTON],
        input=_windows("calm", 3, N_QUOTES).tobytes(),
        env=os.environ | {"PYTHONPATH": str(Path(sys.prefix) / "merton")},
        stdout=subprocess.PIPE,
        check=True,
    )
    yield f"\nmerton 1.0.2 on a calm window, no survivorship correction: {float(rival.stdout.split()[-1]):.2f} s"


def use_of_cores() -> Iterator[str]:
    n_banks, n_days, n_lists = 100, 2520, 250_000
    slices = f"[(t, t + 252, 1, false) for t in range(1, {n_days - 251})]"
    rolling = f"select sum(len(duan_rolling(equity, steps, steps, {slices}, 1, 1))) from windows"
    # DuckDB scans a table on one thread for every 122,880 rows.
    cases = {
        "duan_rolling, daily windows": (_windows("calm", n_banks, n_days), rolling, n_banks * (n_days - 252)),
        "duan, 250,000 lists": (_windows("calm", n_lists, N_QUOTES), f"{FIT} from windows)", n_lists),
        "duan, 20,000 lists": (_windows("calm", N_WINDOWS, N_QUOTES), f"{FIT} from windows)", N_WINDOWS),
    }
    yield "| Call | Fits a second, one core | Two cores | Ratio |\n| --- | ---: | ---: | ---: |"
    for name, (windows, query, count) in cases.items():
        with _database(windows) as connection:
            one, two = fastest(partial(_run, connection, query, 1), partial(_run, connection, query, 2))
        yield f"| {name} | {count / one.wall:,.0f} | {count / two.wall:,.0f} | {one.wall / two.wall:.2f} |"
