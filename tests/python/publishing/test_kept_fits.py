"""A run that reuses the last one's fits gives what a fresh run does, whatever was edited."""

import json
import shutil

import duckdb
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fairpremium as api
from fairpremium.building.kept_fits import KEPT, KeptFits
from fairpremium.config.assumptions import defaults
from fairpremium.config.catalog import marts
from fairpremium.config.project import OWN_SCHEMA
from harness import assert_same_tables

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
    *("restated dividends", "intervention", "excluded day", "fund", "corrected record"),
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
            parts[table] += [rows.assign(bank_id=name + "/" + rows.bank_id.astype(str))] * bool(len(rows))
        parts["schemes"].append(pd.DataFrame([{"country": name, "year": 2019, "fund_balance": c["fund"]}]))
        record = pd.DataFrame({"country": name, "n_members": 200, "insured_amount": 1e6, "n_closures": c["closures"]})
        parts["loss_history"].append(record.assign(year=1990 + record.index, loss=500 * record.n_closures))
    return {table: pd.concat(rows, ignore_index=True) for table, rows in parts.items() if rows}


def reused_and_fresh(countries, out, terms):
    options = {"assumptions": TERMS | terms, "only": ["monitor", "market_fund"], "settings": {"simulated": True}}
    reused, fresh = api.run(frames(countries), out, **options), api.run(frames(countries), **options)
    assert_same_tables(reused.out, fresh.out, marts().keys() - {"run_info"}, rtol=1e-12)
    return reused.summary["fits"]


def first_run(countries, out, terms):
    api.run(
        frames(countries), out, assumptions=TERMS | terms, only=["monitor", "market_fund"], settings={"simulated": True}
    )


def test_each_kind_of_edit_is_seen_and_nothing_else_is_fitted_again(tmp_path):
    """The small form of the test below: each kind once, at a seeded place in a country of its own."""
    countries = {kind: country(seed) for seed, kind in enumerate([*KINDS, "untouched"])}
    first_run(countries, tmp_path, {})
    for kind, place in zip(KINDS, np.random.default_rng(0).integers(1, 490, len(KINDS)), strict=True):
        edit(countries[kind], kind, place, place)
    fits = reused_and_fresh(countries, tmp_path, {"watch_bps": 15})
    assert [kind for kind in KEPT.values() if not min(fits[kind].values())] == []
    assert fits["bank_years"]["reused"] > 3 * fits["bank_years"]["fitted"]
    assert (tmp_path / ".fairpremium" / "fits").stat().st_mode & 0o077 == 0


@pytest.mark.slow
@settings(max_examples=8)
@given(
    st.lists(
        st.tuples(st.sampled_from("abcd"), st.sampled_from(KINDS), st.integers(1, 490), st.integers(0, 2)),
        min_size=3,
        max_size=9,
    ),
    st.sampled_from([{}, {"debt_path": "reported", "exclude_intervention_days": True, "return_days": 5}]),
    st.sampled_from([{}, {"quotes_per_batch": 1000}, {"forbearance": 0.97}, {"simulation_seed": 7}]),
)
def test_any_edits_give_what_a_fresh_run_does(tmp_path_factory, edits, terms, changed_terms):
    countries, out = {name: country(seed) for seed, name in enumerate("abcd")}, tmp_path_factory.mktemp("out")
    first_run(countries, out, terms)
    for name, *how in edits:
        edit(countries[name], *how)
    reused_and_fresh(countries, out, terms | changed_terms)


@pytest.fixture
def state(tmp_path):
    (state := tmp_path / "country=[a]*'").mkdir()
    with duckdb.connect() as build:
        build.execute(f"create schema {OWN_SCHEMA}; create table {OWN_SCHEMA}.int_duan_fits as select 7 as fingerprint")
        kept = KeptFits(state, tmp_path, defaults())
        assert (kept.write(build), kept.keep()) == ({"bank_years": {"fitted": 1, "reused": 0}}, [])
    return state


def offered(state, **terms):
    with duckdb.connect() as build:
        notices = KeptFits(state, state, defaults() | terms).offer(build)
        views = build.sql("select view_name from duckdb_views() where not internal").fetchall()
        return [build.sql(f"from fairpremium_kept.{name}").fetchall() for (name,) in views], " ".join(notices)


def test_fits_are_offered_only_under_the_settings_that_they_read(state):
    assert offered(state) == offered(state, watch_bps=15) == ([[(7,)]], "")
    assert offered(state, forbearance=0.97) == ([], "")


@pytest.mark.parametrize("damage", ["cut", "no label", "bad label", "renamed", "foreign", "a file"])
def test_a_damaged_or_foreign_copy_is_passed_over_with_a_notice(state, damage):
    rows, label = (state / "fits" / f"int_duan_fits.{suffix}" for suffix in ("parquet", "json"))
    match damage:
        case "cut":
            rows.write_bytes(rows.read_bytes()[:-9])
        case "no label":
            label.unlink()
        case "bad label":
            label.write_text("[")
        case "renamed":
            [path.rename(path.with_stem("int_fund_risk")) for path in (rows, label)]
        case "foreign":
            label.write_text(json.dumps(json.loads(label.read_text()) | {"code": "other"}))
        case "a file":
            shutil.rmtree(state / "fits")
            (state / "fits").touch()
    found, notice = offered(state)
    assert found == []
    assert ("another version's" if damage == "foreign" else "damaged") in notice
