"""Exports to a real server, which listens only on a socket in a temporary folder."""

import json
import os
import re
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

import duckdb
import psycopg
import pytest

from fairpremium.examples import write_example
from harness import BIN, assert_same_tables, fairpremium, load, query, sql_recipe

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
    *links, (key, comment, column) = server("""select pg_get_constraintdef(oid), obj_description(conrelid),
        col_description(conrelid, 1) from pg_constraint
        where conrelid = 'fairpremium.member_risk'::regclass order by 1""")
    assert key == "PRIMARY KEY (bank_id, fiscal_year)"
    assert [link[0] for link in links] == [
        "FOREIGN KEY (bank_id) REFERENCES fairpremium.dim_banks(bank_id)",
        "FOREIGN KEY (country) REFERENCES fairpremium.dim_countries(country)",
    ]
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


def test_libpqs_keywords_are_an_address_and_nothing_else_is_printed(taiwan, address, server, tmp_path):
    keywords = psycopg.conninfo.make_conninfo(**psycopg.conninfo.conninfo_to_dict(address))
    done = fairpremium("export", "--to", keywords, "--schema", "keywords", "--out", taiwan, cwd=tmp_path)
    assert server("select count(*) from keywords.dim_banks") == [(59,)]
    assert (done.stderr, list(tmp_path.iterdir())) == ("Publishing to PostgreSQL\n", [])


@pytest.mark.parametrize("encoding", ["LATIN1", "WIN1252", "SQL_ASCII"])
def test_a_database_in_an_older_encoding_gets_every_table(taiwan, address, server, encoding):
    server(f"create database {encoding.lower()} encoding '{encoding}' template template0")
    address = address.replace("/postgres?", f"/{encoding.lower()}?")
    fairpremium("export", "--to", address, "--out", taiwan)
    with psycopg.connect(address, client_encoding="UTF8") as reader:
        assert reader.execute("select from pg_description where description like '%sigma%'").fetchall()
        assert reader.execute("select count(*) from fairpremium.dim_banks").fetchall() == [(59,)]


def test_a_name_that_the_encoding_lacks_is_refused_with_the_remedy(taiwan, address, server, tmp_path):
    with duckdb.connect(shutil.copy(taiwan / "warehouse.duckdb", tmp_path)) as warehouse:
        warehouse.execute("update dim_banks set bank_name = 'Сбербанк'")
    server("create database western encoding 'LATIN1' template template0")
    done = fairpremium("export", "--to", address.replace("/postgres?", "/western?"), "--out", tmp_path, status=1)
    assert "fairpremium.dim_banks" in done.stderr
    assert "ENCODING 'UTF8'" in done.stderr


def test_an_open_insert_that_points_at_ours_does_not_block_and_a_lock_times_out_aloud(taiwan, address, server):
    export = ["export", "dim_banks", "--to", address, "--schema", "busy", "--out", taiwan]
    fairpremium(*export)
    server(
        "create table busy.notes (bank_id text references busy.dim_banks); update busy.dim_banks set bank_name = 'old'"
    )
    with psycopg.connect(address) as user:
        user.execute("insert into busy.notes select bank_id from busy.dim_banks")
        assert "Waiting" not in fairpremium(*export, PGOPTIONS="-c lock_timeout=1s").stderr
        assert server("select count(*) from busy.dim_banks where bank_name = 'old'") == [(0,)]
        user.execute("lock busy.dim_banks")
        said = fairpremium(*export, status=1, PGOPTIONS="-c lock_timeout=1s").stderr
        assert "Waiting up to 1s for a lock on busy.dim_banks" in said
        assert f"in use by server process {user.info.backend_pid}" in said
        assert "wait longer" in said


def test_a_publication_of_all_tables_does_not_stop_an_export(taiwan, address, server):
    server("create database replicated")
    address = address.replace("/postgres?", "/replicated?")
    with psycopg.connect(address, autocommit=True) as owner:
        owner.execute("create publication everything for all tables")
        fairpremium("export", "--to", address, "--out", taiwan)
        owner.execute("alter table fairpremium.run_info replica identity default")  # As earlier releases left it.
        fairpremium("export", "--to", address, "--out", taiwan)
        assert owner.execute("select count(*) from fairpremium.run_info").fetchall() == [(1,)]


def test_foreign_keys_between_our_tables_let_banks_come_and_go(taiwan, simulated, address, server):
    tables = ["member_bills", "dim_banks", "dim_countries", "--to", address, "--schema", "starred", "--out"]
    fairpremium("export", *tables, taiwan)
    server("""alter table starred.member_bills drop constraint fairpremium_bank_id, drop constraint fairpremium_country;
        alter table starred.dim_banks drop constraint fairpremium_country;
        alter table starred.member_bills add foreign key (bank_id) references starred.dim_banks;
        alter table starred.dim_banks add foreign key (country) references starred.dim_countries""")
    assert "export that one too" in fairpremium("export", *tables[1:], simulated, status=1).stderr
    fairpremium("export", *tables, simulated)
    for table in tables[:3]:
        assert server(f"select count(*) from starred.{table}") == [(len(query(simulated, f"from {table}")),)]


def test_the_manuals_projection_runs_in_postgres_as_in_duckdb(taiwan, address, server):
    fairpremium("export", "fund_loss_paths", "fund_policy_rates", "--to", address, "--schema", "bi", "--out", taiwan)
    recipe = sql_recipe("fund_loss_paths")
    server("set search_path = bi")
    assert [row[2] for row in server(recipe)] == pytest.approx(query(taiwan, recipe).median_fund_ratio.tolist())


def test_our_own_keys_never_stop_an_export_of_some_tables(taiwan, simulated, address, server):
    def export(out, *tables):
        fairpremium("export", *tables, "--to", address, "--schema", "partial", "--out", out)
        return [server(f"select count(*) from partial.{table}")[0][0] for table in ("dim_banks", "dim_countries")]

    n_countries = len(query(simulated, "from dim_countries"))
    assert export(taiwan, "watch_list", "dim_banks", "dim_countries") == [59, 1]
    assert export(simulated, "watch_list") == [59 + 2244, 1 + n_countries]
    n_watched = len(query(simulated, "from watch_list"))
    assert export(taiwan, "dim_banks", "dim_countries") == [59 + n_watched, 1 + n_countries]
    assert export(taiwan, "watch_list", "dim_banks", "dim_countries") == [59, 1]


@pytest.fixture(scope="module")
def served(address, tmp_path_factory):
    """The Taiwanese input on the server, one table of it behind a view, and a run of its premiums from there."""
    work = tmp_path_factory.mktemp("served")
    write_example("taiwan", work / "in")
    rows = load(work / "in", work / "raw.duckdb")[1]
    tables = {
        "banks": "bank_id text, country char(2), bank_name varchar, currency text, bank_type text",
        "balance_sheets": "bank_id text, date date, total_liabilities numeric, total_deposits float8, "
        "insured_deposits numeric",
        "caps": "bank_id text, date timestamptz, market_cap numeric, equity_volatility float8",
    }
    with psycopg.connect(address) as connection:
        connection.execute('create schema "In put"; set search_path = "In put"')
        for table, columns in tables.items():
            names = [column.split()[0] for column in columns.split(", ")]
            connection.execute(f"create table {table} ({columns})")
            with connection.cursor().copy(f"copy {table} from stdin") as copy:
                for row in rows(f"select {', '.join(names)} from {table.replace('caps', 'equity_summaries')}"):
                    copy.write_row(row)
        connection.execute("create view equity_summaries as select * from caps")
    shutil.copy(work / "in" / "fairpremium.yml", work)
    fairpremium("run", address, "--only", "premiums", cwd=work)
    return work


def test_a_database_as_input_gives_the_premiums_of_its_files(served, taiwan, address, server):
    assert_same_tables(served / "out", taiwan, ["bank_year_premiums", "dim_banks"], rtol=1e-12)
    assert "In put.equity_summaries" in set(query(served / "out", "from input_files").file)
    assert not any(PASSWORD.encode() in path.read_bytes() for path in served.rglob("*") if path.is_file())
    again = fairpremium("run", address, "--only", "premiums", "--json", cwd=served)
    assert json.loads(again.stdout)["is_reused"]


def test_an_input_that_is_ambiguous_or_closed_to_us_is_refused_without_the_password(served, address, server):
    server(f"create schema trial; create table trial.balance_sheets (); create user guest password '{PASSWORD}'")
    refusals = {
        "['In put', 'trial'] with --schema": [address],
        "permission denied": [address.replace("bi:", "guest:"), "--schema", "In put"],
        "Cannot connect": [address.replace("bi:", "nobody:")],
        "looks like an address": [address.replace("postgresql", "mysql")],
    }
    for words, arguments in refusals.items():
        done = fairpremium("check", *arguments, "--json", cwd=served, status=2)
        assert words in done.stderr
        assert "s3cret" not in done.stdout + done.stderr
    server("drop schema trial cascade")


def test_tables_that_a_run_did_not_build_are_left_alone_and_named(served, taiwan, address, server, tmp_path):
    for place in (["--to", address, "--schema", "nightly"], ["--to", tmp_path, "--force"]):
        whole = json.loads(fairpremium("export", *place, "--out", taiwan, "--skip-empty", "--json").stdout)
        assert ("bank_efficiency" in whole["skipped_empty"], min(whole["tables"].values()) > 0) == (True, True)
        said = fairpremium("export", *place, "--out", served / "out", "--skip-empty").stderr
        assert re.search("left as they were: .*member_bills", said)
    n_bills = whole["tables"]["member_bills"]
    assert server("select count(*), to_regclass('nightly.bank_efficiency') from nightly.member_bills") == [
        (n_bills, None)
    ]
    assert len((tmp_path / "member_bills.csv").read_text().splitlines()) == 1 + n_bills


def test_a_table_that_has_become_empty_is_emptied_even_when_empty_ones_are_skipped(taiwan, simulated, address, server):
    for out in (simulated, taiwan):
        fairpremium("export", "monitor_alerts", "--skip-empty", "--to", address, "--schema", "lapsed", "--out", out)
    assert server("select count(*) from lapsed.monitor_alerts") == [(0,)]


def test_a_database_that_plain_dbt_built_is_exported_with_its_comments(built, address, server):
    fairpremium("export", "dim_banks", "watch_list", "--to", address, "--schema", "by_dbt", "--out", built)
    described = "select count(*), col_description('by_dbt.dim_banks'::regclass, 1) is not null from by_dbt.dim_banks"
    assert server(described) == [(11, True)]
