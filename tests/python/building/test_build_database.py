"""The build database is only a cache: one that cannot serve is replaced, with a notice."""

import shutil

import duckdb
import pytest

from fairpremium.building.build_database import BuildDatabase
from harness import assert_same_tables
from three_banks import first_run, run


@pytest.fixture
def work(common_folder, tmp_path):
    return shutil.copytree(first_run(common_folder)[0], tmp_path / "work")


def change(database, sql):
    with duckdb.connect(database.path) as connection:
        connection.execute(sql)


@pytest.mark.parametrize(
    ("damage", "notice"),
    [
        (lambda database: shutil.rmtree(database.folder), "is missing"),
        (lambda database: database.path.write_bytes(database.path.read_bytes()[:5000]), "is damaged"),
        (lambda database: database.path.write_text("notes"), "is damaged"),
        (lambda database: change(database, "drop table made_by"), "was not made by fairpremium"),
        (lambda database: change(database, "update made_by set engine_digest = 'other'"), "another version"),
    ],
)
def test_one_that_cannot_serve_is_replaced_with_a_notice(work, damage, notice):
    damage(database := BuildDatabase(work / "out" / ".fairpremium"))
    (given,) = database.prepare(has_last_run=True)
    assert notice in given
    assert database.folder.stat().st_mode & 0o077 == 0
    assert (database.is_reused, database.prepare(has_last_run=True), database.is_reused) == (False, [], True)


def test_damage_that_shows_only_in_the_build_starts_it_again(work, common_folder):
    database = BuildDatabase(work / "out" / ".fairpremium")
    with duckdb.connect(database.path) as connection:
        blocks = "select max(block_id) from pragma_storage_info('main_fairpremium.int_duan_fits')"
        ((block,),) = connection.sql(blocks).fetchall()
    with database.path.open("r+b") as file:
        file.seek(3 * 4096 + block * 2**18 + 100)
        file.write(b"damage")
    (work / "out" / "report.html").unlink()
    summary = run(work)
    assert "is damaged" in summary["warnings"][0]
    assert_same_tables(work / "out", first_run(common_folder)[0] / "out", ["bank_year_premiums"], rtol=1e-12)
