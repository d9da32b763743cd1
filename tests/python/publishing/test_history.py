"""History records what was published and nothing else, and outlasts all that a run can do to it."""

import json
import shutil

import duckdb
import pytest

from fairpremium.config.catalog import history_tables
from fairpremium.errors import InputError
from fairpremium.publishing.history import HISTORY_NAME, restore_history
from fairpremium.publishing.last_run import attached_last_run
from fairpremium.quoting import identifier, literal
from harness import FIGURES, fairpremium, query, write_files
from three_banks import QUOTES, SHEETS, first_run, run


@pytest.fixture
def work(common_folder, tmp_path):
    return shutil.copytree(first_run(common_folder)[0], tmp_path / "work")


def as_of(work, moment, sql, status=0):
    done = fairpremium("sql", sql, "--as-of", moment, "--format", "json", "--out", work / "out", status=status)
    return done.stderr if status else json.loads(done.stdout)


def test_only_what_is_published_and_has_really_changed_is_recorded(work):
    history, premiums = work / "out" / HISTORY_NAME, "select bank_id, fiscal_year, method, premium_bps from"
    first = query(work / "out", f"{premiums} bank_year_premiums order by all")
    quotes = QUOTES[(QUOTES.bank_id != "C") | (QUOTES.date.dt.year == 2019)]
    sheets = SHEETS.replace("B,US,2019,9", "B,US,2019,8").replace("A,US,2019,9000", "A,US,2019,9000.0000001")
    write_files(work / "in", {"market_data.csv": quotes.to_csv(index=False), "balance_sheets.csv": sheets})
    untouched = history.read_bytes()
    assert "closed years" in run(work, "--set", "max_closed_year_move=0", status=1)
    assert history.read_bytes() == untouched

    # As a restored backup would be, it is no longer the very file that was published.
    with duckdb.connect(history) as connection:
        connection.execute("comment on table runs is 'restored'")
    run(work)
    rows = query(history, "from premium_history where method = 'duan' order by bank_id, fiscal_year, valid_from")
    runs = query(history, "from runs order by published_at")
    assert [f"{row.bank_id}{row.fiscal_year}" for row in rows.itertuples()] == [
        *("A2019", "A2020", "B2019", "B2019", "B2020", "C2019", "C2020")
    ]
    assert set(rows.valid_to.dropna()) == {runs.published_at[1]}
    assert (rows.cause[3], rows.run_id[3], rows.valid_to[6]) == ("balance_sheets", runs.run_id[1], runs.published_at[1])

    recorded = query(history, "from premium_history order by all")
    fairpremium("run", work / "in", "--out", work / "out", "--only", "quality", "--full-refresh")
    assert query(history, "from premium_history order by all").equals(recorded)
    assert query(work / "out", "from premium_history order by all").equals(recorded)
    assert query(history, "from runs order by published_at").rooms.tolist()[2:] == ["staging,core,quality"]

    then = as_of(work, runs.published_at[0], f"{premiums} bank_year_premiums where premium_bps > 0 order by all")
    assert then == first[first.premium_bps > 0].to_dict("records")
    assert as_of(work, query(history, "from runs").published_at.max().date(), "select count(*) as n from runs") == [
        {"n": 3}
    ]
    assert "nothing had been published by 2001-01-01" in as_of(work, "2001-01-01", "from runs", status=2)
    assert "cannot be read" in as_of(work, "last March", "from runs", status=2)
    assert "dim_banks" in as_of(work, "2199-01-01", "from dim_banks", status=2)


def restored(out):
    with duckdb.connect() as build, attached_last_run(build, out) as has_last_run:
        notices = restore_history(build, out, has_last_run)
        return notices, {name: build.sql(f"from main_fairpremium.{name}").df() for name in history_tables()}


@pytest.mark.parametrize("damage", ["empty", "cut", "overwritten", "a table lost"])
def test_a_damaged_history_stops_the_run_and_is_left_as_it_is(work, damage):
    whole = (history := work / "out" / HISTORY_NAME).read_bytes()
    if damage == "a table lost":
        with duckdb.connect(history) as connection:
            connection.execute("drop table risk_history")
    else:
        overwritten = whole[:20_000] + bytes(reversed(whole[20_000:]))
        history.write_bytes({"empty": b"", "cut": whole[: len(whole) // 2], "overwritten": overwritten}[damage])
    damaged = history.read_bytes()
    with pytest.raises(InputError, match="put your backup in its place"):
        restored(work / "out")
    assert history.read_bytes() == damaged


def test_a_history_that_is_moved_away_starts_afresh_with_a_notice(work):
    (work / "out" / HISTORY_NAME).unlink()
    (notice,), tables = restored(work / "out")
    assert "starts afresh" in notice
    assert tables["runs"].empty


@pytest.mark.parametrize("commit", ["958cef9", "0b6e70a", "fc3d4f2", "359a63b"])
def test_an_earlier_releases_warehouse_becomes_the_first_run(simulated, tmp_path, commit):
    """Today's rows, cut down to the tables and columns that it published."""
    promised = json.loads((FIGURES / f"promises_{commit}.json").read_text())
    names = ("run_info", "bank_year_premiums", "member_risk", "member_bills", "scorecard_bills", "watch_list")
    with duckdb.connect(tmp_path / "warehouse.duckdb") as old:
        old.execute(f"attach {literal(simulated / 'warehouse.duckdb')} as today (read_only)")
        for name in (name for name in names if f"table {name}" in promised):
            columns = ", ".join(identifier(column.split()[0]) for column in promised[f"table {name}"])
            old.execute(f"create table {name} as select {columns} from today.{name}")
    notices, tables = restored(tmp_path)
    assert (notices, tables["runs"].published_at.tolist()) == ([], query(simulated, "from run_info").run_at.tolist())
    for name, figure in {"premium_history": "premium_bps", "bill_history": "contribution"}.items():
        if name == "premium_history" or "table scorecard_bills" in promised:
            assert tables[name][figure].sum() == pytest.approx(query(simulated, f"from {name}")[figure].sum())
