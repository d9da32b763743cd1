"""A build that reuses the last one's rows gives what a fresh build does, whatever was edited, and after a kill."""

import json
import shutil
import subprocess
import time

import duckdb
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fairpremium.building.kept_fits import KEPT
from fairpremium.config.catalog import marts
from harness import BIN, assert_same_tables, build_by_hand, fairpremium, query, write_files

DAYS = pd.bdate_range("2019-01-01", "2020-12-15")
TERMS = {"outlook_error": 0.2, "fund_error": 0.05, "stress_years": 1}


def country(seed):
    """Three simulated banks."""
    random = np.random.default_rng(seed)
    quotes = pd.DataFrame(700 * np.exp(random.normal(0, 0.03, (len(DAYS), 3)).cumsum(axis=0)), DAYS)
    sheets = pd.DataFrame(
        [(bank, f"{year}-12-31") for bank in range(3) for year in (2018, 2019)], columns=["bank_id", "date"]
    )
    sheets = sheets.assign(
        total_assets=10_000.0, book_equity=random.uniform(500, 900, 6), total_deposits=8000.0, dividends=1.0
    )
    return {
        "quotes": quotes,
        "sheets": sheets,
        "events": [],
        "excluded": [],
        "fund": 50.0,
        "closures": [1, 0, 9, 4] * 6,
    }


def edit(c, kind, day, bank):
    quotes = c["quotes"]
    date, bank = quotes.index[day], quotes.columns[bank % quotes.shape[1]]
    match kind:
        case "new day":
            quotes.loc[quotes.index[-1] + pd.offsets.BDay()] = quotes.iloc[-1] * 1.02
        case "new year":
            quotes.loc[pd.Timestamp("2021-01-04")] = quotes.iloc[-1] * 0.98
        case "bad quote":
            quotes.loc[pd.Timestamp("2019-12-31"), bank] *= 3
        case "corrected quote":
            quotes.loc[date, bank] *= 1.03
        case "swapped quotes":
            quotes.loc[quotes.index[day : day + 2], bank] = quotes[bank].iloc[day : day + 2].to_numpy()[::-1]
        case "lost quote":
            quotes.loc[date, bank] = np.nan
        case "holiday":
            quotes.iloc[day] = quotes.iloc[day - 1]
        case "deleted bank" if quotes.shape[1] > 1:
            c |= {"quotes": quotes.drop(columns=bank), "sheets": c["sheets"][c["sheets"].bank_id != bank]}
        case "restated equity" | "restated dividends":
            c["sheets"].loc[c["sheets"].bank_id == bank, "book_equity" if "equity" in kind else "dividends"] *= 1.5
        case "intervention" | "excluded day":
            c["events" if kind == "intervention" else "excluded"].append((bank, date))
        case "fund":
            c["fund"] *= 2
        case "corrected record":
            c["closures"][day % len(c["closures"])] += 7


KINDS = [
    *("new day", "corrected quote", "swapped quotes", "lost quote", "holiday", "deleted bank", "restated equity"),
    *("restated dividends", "intervention", "excluded day", "fund", "corrected record", "new year", "bad quote"),
]


def frames(countries):
    tables = ("market_data", "balance_sheets", "interventions", "excluded_days", "schemes", "loss_history")
    parts = {name: [] for name in tables}
    for name, c in countries.items():
        quotes = (
            c["quotes"]
            .rename_axis("date")
            .reset_index()
            .melt("date", var_name="bank_id", value_name="market_cap")
            .dropna()
        )
        events, excluded = (
            pd.DataFrame(c[key], columns=["bank_id", "date"]).drop_duplicates() for key in ("events", "excluded")
        )
        own = [quotes, c["sheets"].assign(country=name), events.assign(kind="recapitalisation"), excluded]
        for table, rows in zip(parts, own, strict=False):
            parts[table] += [rows.assign(bank_id=name + "/" + rows.bank_id.astype(str))] if len(rows) else []
        parts["schemes"].append(pd.DataFrame([{"country": name, "year": 2019, "fund_balance": c["fund"]}]))
        record = pd.DataFrame({"country": name, "n_members": 200, "insured_amount": 1e6, "n_closures": c["closures"]})
        parts["loss_history"].append(record.assign(year=1990 + record.index, loss=500 * record.n_closures))
    return {table: pd.concat(rows, ignore_index=True) for table, rows in parts.items() if rows}


def write(countries, folder, terms):
    files = {f"{name}.csv": rows.to_csv(index=False) for name, rows in frames(countries).items()}
    return write_files(
        folder, files | {"fairpremium.yml": json.dumps({"simulated": True, "assumptions": TERMS | terms})}
    )


def run(folder, out):
    return json.loads(fairpremium("run", folder, "--out", out, "--json").stdout)


def kill_a_run(folder, out, seconds):
    """That long after dbt has begun to change the build database."""
    command = [BIN / "fairpremium", "run", folder, "--out", out]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as process:
        next(line for line in process.stderr if line.startswith("Building"))
        time.sleep(seconds)
        process.kill()
    time.sleep(1)


def check_both_ways(work, countries, terms, edits, changed_terms, kill_after):
    """Under the command and under plain dbt, each from the command's first build. Returns the command's summary."""
    run(write(countries, work / "in", terms), work / "out")
    shutil.copytree(work / "out" / ".fairpremium" / "build", work / "plain")
    for name, *how in edits:
        edit(countries[name], *how)
    folder = write(countries, work / "in", terms | changed_terms)
    if kill_after:
        kill_a_run(folder, work / "out", kill_after)
    summary, tables = run(folder, work / "out"), marts().keys() - {"run_info"}
    assert not [warning for warning in summary["warnings"] if "build database" in warning]
    run(folder, work / "fresh")
    assert_same_tables(work / "out", work / "fresh", tables, rtol=1e-9)
    plain = build_by_hand(folder, work / "plain", dbt_options="--resource-type model")
    with duckdb.connect(plain) as connection:
        connection.execute("checkpoint")
    assert_same_tables(plain.rename(plain.with_name("warehouse.duckdb")).parent, work / "fresh", tables, rtol=1e-9)
    return summary


def test_each_kind_of_edit_is_seen_and_nothing_else_is_made_again(tmp_path):
    """The small form of the test below: each kind once, at a seeded place in a country of its own."""
    countries = {kind: country(seed) for seed, kind in enumerate([*KINDS, "untouched"])}
    places = np.random.default_rng(0).integers(1, 490, len(KINDS))
    edits = [(kind, kind, place, place) for kind, place in zip(KINDS, places, strict=True)]
    fits = check_both_ways(tmp_path, countries, {}, edits, {"watch_bps": 15, "stale_share": 0.4}, kill_after=3)["fits"]
    assert [kind for kind in KEPT.values() if not fits[kind]["reused"]] == []
    reusing = query(tmp_path / "plain", "from duckdb_tables() where table_name like '%digests'").table_name
    counts = {name: query(tmp_path / "plain", f"select avg(is_new::int) as n from {name}").n[0] for name in reusing}
    assert {f"{mart}__digests" for mart in ("schedule_charges", "asset_correlations", "premium_monitor")} <= set(counts)
    assert {name: share for name, share in counts.items() if not 0 < share < 0.7} == {}
    assert counts["int_duan_fits__digests"] < 0.25
    untouched = "from int_fund_risk__digests where is_new and country = 'untouched'"
    assert query(tmp_path / "plain", untouched).empty


@pytest.mark.slow
@settings(max_examples=6)
@given(
    st.lists(
        st.tuples(st.sampled_from("abcd"), st.sampled_from(KINDS), st.integers(1, 490), st.integers(0, 2)),
        min_size=3,
        max_size=9,
    ),
    st.sampled_from([{}, {"debt_path": "reported", "exclude_intervention_days": True, "return_days": 5}]),
    st.sampled_from(
        [{}, {"quotes_per_batch": 1000}, {"forbearance": 0.97}, {"simulation_seed": 7}, {"volatility_window_months": 6}]
    ),
    st.integers(0, 9),
)
def test_any_edits_give_what_a_fresh_build_does(tmp_path_factory, edits, terms, changed_terms, kill_after):
    countries = {name: country(seed) for seed, name in enumerate("abcd")}
    check_both_ways(tmp_path_factory.mktemp("work"), countries, terms, edits, changed_terms, kill_after)
