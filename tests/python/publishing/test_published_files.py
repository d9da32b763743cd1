"""The warehouse, the report and the manual, as their readers meet them."""

import json
import re
import shutil
import sys
from pathlib import Path

import duckdb
import pytest
import sqlalchemy
import write_docs

from fairpremium import open_results
from fairpremium.config.catalog import marts, published_tables
from fairpremium.config.project import PROJECT_DIR, read_yaml
from harness import answers_for, fairpremium, query, shell

OLD_DUCKDB = Path(sys.prefix) / "old-duckdb"
RECIPES = re.findall(r"```sql\n(.*?)```", (PROJECT_DIR / "docs" / "sql.md").read_text(), re.DOTALL)


def test_only_real_tables_are_published_each_with_comments_and_a_parquet_twin(simulated):
    tables = query(simulated, "select table_name, schema_name, comment, estimated_size from duckdb_tables()")
    assert (
        set(tables.table_name) == set(published_tables()) == {path.stem for path in (simulated / "parquet").iterdir()}
    )
    assert set(tables.schema_name) == {"main"}
    assert tables.comment.str.startswith("SIMULATED DATA").all()
    assert set(tables.table_name[tables.estimated_size == 0]) == {
        "rejected_rows",
        "run_changes",
        "largest_reserves_by_type",
    }
    columns = query(simulated, "from duckdb_columns() where not internal")
    assert columns.comment.str.len().min() > 5
    assert columns.comment[columns.data_type.isin(["DOUBLE", "BIGINT", "INTEGER"])].str.contains("Unit: ").all()


def test_the_marts_form_a_star(simulated):
    with duckdb.connect(simulated / "warehouse.duckdb", read_only=True) as warehouse:
        for mart in published_tables().values():
            for key, dimension in (("bank_id", "dim_banks"), ("country", "dim_countries")):
                if key in [column.name for column in mart.columns]:
                    assert (
                        warehouse.sql(
                            f"from {mart.name} anti join (from {dimension}) using ({key}) where {key} is not null"
                        ).fetchall()
                        == []
                    )


@pytest.mark.skipif(not OLD_DUCKDB.is_dir(), reason="`make test` installs DuckDB 1.1")
def test_duckdb_1_1_reads_every_table_without_our_python(simulated, tmp_path):
    script = """
import duckdb, sys
warehouse = duckdb.connect(sys.argv[1], read_only=True)
names = [name for (name,) in warehouse.sql("show tables").fetchall()]
totals = [warehouse.sql(f"select count(*), sum(hash(rows)) from {name} as rows").fetchone() for name in names]
print(duckdb.__version__, sum(n_rows for n_rows, _ in totals))
"""
    done = shell(
        [sys.executable, "-S", "-c", script, simulated / "warehouse.duckdb"],
        cwd=tmp_path,
        PYTHONPATH=str(OLD_DUCKDB),
    )
    assert done.stdout.split() == [
        "1.1.3",
        str(query(simulated, "from duckdb_tables()").estimated_size.sum()),
    ]


def test_sqlalchemy_queries_it_as_superset_does(simulated):
    address = sqlalchemy.URL.create("duckdb", database=str(simulated / "warehouse.duckdb"))
    engine = sqlalchemy.create_engine(address, connect_args={"read_only": True})
    assert "bank_year_premiums" in sqlalchemy.inspect(engine).get_table_names()
    with engine.connect() as connection:
        assert connection.execute(sqlalchemy.text("select count(*) from main.dim_banks")).all() == [(2244,)]
    engine.dispose()


def test_sqlalchemy_without_a_pool_sees_each_new_run(tmp_path):
    def publish(number):
        with duckdb.connect(tmp_path / "next.duckdb") as warehouse:
            warehouse.execute(f"create table run as select {number}")
        (tmp_path / "next.duckdb").replace(tmp_path / "warehouse.duckdb")

    manual = (PROJECT_DIR / "docs" / "sql.md").read_text()
    (example,) = [block for block in re.findall(r"```python\n(.*?)```", manual, re.DOTALL) if "create_engine" in block]
    exec(example.replace("/absolute/path", str(tmp_path)), names := {})
    for number in (1, 2):
        publish(number)
        with names["engine"].connect() as connection:
            assert connection.execute(sqlalchemy.text("from run")).all() == [(number,)]


def test_the_json_summary_and_run_info_describe_the_run(simulated):
    summary = json.loads((simulated.parent / "simulated.json").read_text())
    info = query(simulated, "from run_info").iloc[0]
    assert (summary["status"], summary["is_simulated"], info.is_simulated) == ("ok", True, True)
    assert summary["priced"]["duan"] == len(
        query(simulated, "from bank_year_premiums where method = 'duan' and status = 'ok'")
    )
    assert json.loads(info.assumptions) == summary["assumptions"]
    assert len(json.loads(info.input_checksums)) == 15
    assert all(Path(path).exists() for path in summary["outputs"].values())
    older = query(simulated, "from input_checks where not touches_answer")
    assert summary["warnings"] == [f"input_checks has {len(older)} findings on earlier figures"]


def test_the_table_of_answers_is_what_the_terminal_says_and_agrees_with_the_marts(simulated):
    answers = query(simulated, "from answers order by position")
    said = json.loads((simulated.parent / "simulated.json").read_text())["answers"]
    assert answers[["topic", "question", "sentence", "detail", "caveat"]][:5].to_numpy().tolist() == [
        [*a.values()] for a in said
    ]
    expected = query(
        simulated,
        """select country,
            case when any_value(fund_balance) is null then 'unknown'
                when any_value(opening_fund) >= max(need_p99) then 'enough' else 'short' end as fund,
            if(any_value(is_flagged), 'some_flagged', 'none_flagged') as watch
        from fund_needs join (select country, bool_or(is_flagged) as is_flagged from watch_list
        group by all) using (country)
        join (select distinct country, fund_balance, opening_fund from fund_policy_rates) using (country)
        where scenario = 'all_members' group by all order by country""",
    )
    found = answers.dropna(subset="country").pivot(index="country", columns="topic", values="verdict")
    assert found[["fund", "watch"]].reset_index().to_numpy().tolist() == expected.to_numpy().tolist()
    assert not answers.duplicated(["country", "question"]).any()


def test_the_exposure_lists_exactly_the_marts_that_the_report_reads():
    package = PROJECT_DIR / "src" / "fairpremium"
    code = "".join(path.read_text() for room in ("report", "answers") for path in (package / room).glob("*.py"))
    (exposure,) = read_yaml("models/marts/_exposures.yml")["exposures"]
    assert {
        f"ref('fairpremium', '{name}')" for name in re.findall(r"(?:from|join) (\w+)", code) if name in marts()
    } == set(exposure["depends_on"])


@pytest.mark.parametrize("recipe", RECIPES, ids=range(len(RECIPES)))
def test_each_sql_recipe_gives_rows(simulated, recipe):
    assert json.loads(fairpremium("sql", "--format", "json", "--out", simulated, "--", recipe).stdout) != []


def test_sql_prints_tables_and_csv_and_refuses_to_write(simulated):
    ask = "select count(*) as n, '=1' as formula from dim_banks"
    assert "2244" in fairpremium("sql", ask, "--out", simulated).stdout
    assert fairpremium("sql", ask, "--format", "csv", "--out", simulated).stdout == "n,formula\n2244,'=1\n"
    assert "read-only" in fairpremium("sql", "drop table dim_banks", "--out", simulated, status=2).stderr


def test_the_generated_pages_are_current():
    for path, text in write_docs.pages().items():
        assert path.read_text() == text, "run `make docs`"


@pytest.mark.usefixtures("simulated")
def test_docs_builds_the_lineage_site_after_a_run_has_kept_its_parse(tmp_path):
    fairpremium("docs", cwd=tmp_path)
    assert "model.fairpremium.bank_year_premiums" in (tmp_path / "out" / "lineage.html").read_text()


def test_a_pooled_test_is_not_credited_to_a_country_with_few_closures(simulated):
    with open_results(simulated) as results:
        closures = results.sql("select country, count(closed_on) as n from dim_banks group by all order by n, country")
        few = closures.query("0 < n < 5").country.iloc[-1]
        assert "too few closures" in answers_for(results, few)["trust"]
        assert "over all countries together:" in answers_for(results, closures.country.iloc[-1])["trust"]


def test_borrowed_figures_are_no_headline_and_set_no_rate(taiwan):
    answers = {a["key"]: a for a in json.loads((taiwan.parent / "taiwan.json").read_text())["answers"]}
    assert answers["fund"]["answer"].startswith("At share prices of 2006")
    assert answers["rate"]["answer"].startswith("It cannot be told")
    assert "'The official rate'" in answers["bills"]["detail"]
    assert "expected loss" not in answers["bills"]["detail"]
    assert "could cost" not in answers["rate"]["caveat"]
    bills = query(taiwan, "from member_bills where policy = 'official_rate'")
    assert bills.rate_bps.tolist() == pytest.approx([5] * 23)


def test_help_shows_no_type_for_a_flag():
    assert "bool" not in (fairpremium("--help").stdout + fairpremium("run", "--help").stdout).lower()


def test_the_manual_has_the_fields_words_and_its_links_lead_somewhere():
    pages = {path: path.read_text() for path in [PROJECT_DIR / "README.md", *(PROJECT_DIR / "docs").rglob("*.md")]}
    words = (
        "(PD); (LGD); (VaR); Vasicek; Monte Carlo; through-the-cycle; out-of-sample; risk-based premium; "
        "covered deposits"
    )
    assert [
        word for word in [*words.split("; "), "reserve ratio", "stress test"] if word not in "".join(pages.values())
    ] == []
    for path, text in pages.items():
        for page, anchor in re.findall(r"\]\(([\w/.-]*)#([\w-]+)\)", text):
            headings = re.findall(r"(?m)^#+ (.*)", pages[(path.parent / page).resolve() if page else path])
            assert anchor in [re.sub(r"[^\w -]", "", line).lower().replace(" ", "-") for line in headings], (
                path,
                anchor,
            )


def test_a_workbook_says_which_cells_it_cut(taiwan, tmp_path):
    with duckdb.connect(shutil.copy(taiwan / "warehouse.duckdb", tmp_path)) as warehouse:
        warehouse.execute("update dim_countries set country_name = repeat('x', 32768)")
    said = fairpremium("export", "dim_countries", "dim_banks", "--to", tmp_path / "a.xlsx", "--out", tmp_path).stderr
    assert (
        "longer texts were cut. Export these tables as CSV to keep them: 1 cell of dim_countries.country_name." in said
    )
