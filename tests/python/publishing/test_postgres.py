"""Exports to a real server, which listens only on a socket in a temporary folder."""

import os
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

import psycopg
import pytest

from harness import BIN, fairpremium, query

PASSWORD = "s3cret-word"
INITDB = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
pytestmark = pytest.mark.skipif(INITDB is None, reason="`make test` installs PostgreSQL, where it can")


@pytest.fixture(scope="module")
def address():
    owner = "nobody" if os.geteuid() == 0 else None
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "password").write_text(PASSWORD)
        if owner:
            shutil.chown(folder, owner)

        def server(program, *arguments):
            command = [Path(INITDB).resolve().with_name(program), "-D", "data", *arguments]
            subprocess.run(command, cwd=folder, user=owner, stdout=subprocess.DEVNULL, check=True)

        server("initdb", "-U", "bi", "--pwfile=password", "-A", "scram-sha-256", "-E", "UTF8", "--no-locale", "-N")
        server("pg_ctl", "-w", "-l", "log", "-o", f"-k {folder} -c listen_addresses='' -c fsync=off", "start")
        yield f"postgresql://bi:{PASSWORD}@/postgres?host={folder}"
        server("pg_ctl", "-m", "immediate", "stop")


@pytest.fixture
def server(address):
    with psycopg.connect(address, autocommit=True) as connection:
        yield lambda sql: (cursor := connection.execute(sql)).description and cursor.fetchall()


def test_every_table_arrives_with_its_rows_types_keys_and_comments(simulated, address, server):
    fairpremium("export", "--to", address, "--out", simulated)
    for table in query(simulated, "from duckdb_tables()").itertuples():
        assert server(f"select count(*) from fairpremium.{table.table_name}") == [(table.estimated_size,)]
    sql = (
        "select bank_id, valuation_date, premium_bps, warnings from {}bank_year_premiums order by 3 desc nulls "
        "last limit 1"
    )
    ((bank, day, premium, warnings),) = server(sql.format("fairpremium."))
    assert [bank, day, premium, warnings] == [
        value.date() if hasattr(value, "date") else value for value in query(simulated, sql.format("")).iloc[0]
    ]
    ((key, comment, column),) = server("""select pg_get_constraintdef(oid), obj_description(conrelid),
        col_description(conrelid, 1) from pg_constraint where conrelid = 'fairpremium.member_risk'::regclass""")
    assert key == "PRIMARY KEY (bank_id, fiscal_year)"
    assert comment.startswith("SIMULATED DATA")
    assert column


def test_a_reader_sees_one_run_and_views_and_grants_survive(simulated, address, server):
    export = ["export", "dim_banks", "dim_countries", "--to", address, "--schema", 'Our "BI"', "--out", simulated]
    schema = '"Our ""BI"""'
    fairpremium(*export)
    server(f"""update {schema}.dim_banks set bank_name = 'old'; create role analyst;
        grant select on {schema}.dim_banks to analyst; create view names as select bank_name from {schema}.dim_banks""")
    n_old = "select count(*) from names where bank_name = 'old'"
    with psycopg.connect(address) as reader:
        reader.execute("set transaction isolation level repeatable read; select 1")
        fairpremium(*export)
        assert (reader.execute(n_old).fetchall(), server(n_old)) == ([(2244,)], [(0,)])
    assert server(f"select has_table_privilege('analyst', '{schema}.dim_banks', 'select')") == [(True,)]


@pytest.mark.parametrize(
    ("table", "key"), [("dim_banks", "bank_id"), ("failure_backtest", "fiscal_year, horizon_years, predictor")]
)
def test_a_users_rows_that_point_at_ours_survive(simulated, address, server, table, key):
    export = ["export", table, "--to", address, "--schema", table, "--out", simulated]
    fairpremium(*export)
    ours, notes, last = f"{table}.{table}", f"{table}.notes", key.split()[-1]
    published = server(f"select * from {ours} order by {key}")
    server(f"""create table {notes} as select {key} from {ours};
        alter table {notes} add foreign key ({key}) references {ours} ({key}) on delete cascade;
        insert into {ours} ({key}) select {key.replace(last, "'gone since'")} from {ours} limit 1""")
    fairpremium(*export)
    assert server(f"select count(*) from {notes}") == [(len(published),)]
    assert server(f"select * from {ours} order by {key}") == published


def test_a_column_of_a_later_release_is_added(simulated, address, server):
    export = ["export", "member_bills", "--to", address, "--schema", "older", "--out", simulated]
    fairpremium(*export)
    extras = "select bank_id, policy, extra_over_flat from older.member_bills order by 1, 2"
    published = server(extras)
    server("alter table older.member_bills drop extra_over_flat")
    fairpremium(*export)
    assert server(extras) == published


def test_a_kill_half_way_leaves_the_old_run(simulated, address, server):
    export = ["export", "dim_banks", "dim_countries", "--to", address, "--schema", "killed", "--out", simulated]
    fairpremium(*export)
    server("update killed.dim_banks set bank_name = 'old'")
    with psycopg.connect(address) as obstacle:
        obstacle.execute("lock killed.dim_countries")
        with subprocess.Popen([BIN / "fairpremium", *export]) as process:
            while process.poll() is None and not server("select 1 from pg_locks where not granted"):
                time.sleep(0.05)
            process.kill()
    assert process.returncode < 0
    assert server("select bank_name, count(*) from killed.dim_banks group by 1") == [("old", 2244)]
    fairpremium(*export)


def test_a_users_table_is_never_replaced(simulated, address, server):
    server("create schema theirs; create table theirs.dim_countries as select 1")
    refused = fairpremium("export", "--to", address, "--schema", "theirs", "--out", simulated, status=2)
    assert "theirs.dim_countries: not published by fairpremium" in refused.stderr
    assert server("select count(*) from pg_tables where schemaname = 'theirs'") == [(1,)]


def test_a_users_column_is_never_emptied(simulated, address, server):
    export = ["export", "dim_countries", "--to", address, "--schema", "widened", "--out", simulated]
    fairpremium(*export)
    server("alter table widened.dim_countries add code text generated always as (lower(country)) stored")
    fairpremium(*export)
    server("alter table widened.dim_countries add note text; update widened.dim_countries set note = 'ours'")
    assert "the column note is not fairpremium's" in fairpremium(*export, status=2).stderr
    assert server("select distinct note from widened.dim_countries") == [("ours",)]


@pytest.mark.parametrize(
    "change", [("bi:", "nobody:"), ("/postgres?", "/absent?"), ("?", "?colour=1&"), ("-word", "-word%zz")]
)
def test_no_error_shows_the_password(simulated, address, change):
    done = fairpremium("export", "--to", address.replace(*change, 1), "--out", simulated, status=2)
    assert "Cannot connect" in done.stderr
    assert "s3cret" not in done.stdout + done.stderr
