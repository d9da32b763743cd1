"""Each tutorial's files are saved and its commands run, in the order of the page, and they give what it says."""

import re
import shutil

import pytest

import fairpremium
from fairpremium.config.catalog import key_tables
from fairpremium.config.project import PROJECT_DIR
from harness import query, shell, write_files

BLOCK = re.compile(r"(.*?)```(\w+)\n(.*?)```", re.DOTALL)


def follow(page, folder):
    """Returns what each block of commands printed, and each query."""
    printed, queries = [], []
    for before, language, block in BLOCK.findall((PROJECT_DIR / "docs" / page).read_text()):
        if language == "sh":
            printed.append(shell(f"set -e\n{block}", cwd=folder).stdout)
        elif language == "sql":
            queries.append(block)
        else:
            write_files(folder, {re.findall(r"`(\w+/[\w./]+)`", before)[-1]: block})
    return printed, queries


def test_the_researchers(tmp_path):
    (first, riskiest, _, second, groups, _), _ = follow("tutorial-researcher.md", tmp_path)
    assert "The highest fair premiums" in first
    assert "5 rows" in riskiest or riskiest.count("│\n") >= 5
    assert second.startswith("SIMULATED DATA")
    assert "not_shown" in groups
    assert "log(debt)" in (tmp_path / "study.tex").read_text()
    assert (tmp_path / "panel.dta").is_file()


def test_the_analytics_engineers(tmp_path):
    project = shutil.copytree(PROJECT_DIR / "examples" / "consumer", tmp_path / "consumer")
    write_files(project, {"packages.yml": f"packages: [{{local: '{PROJECT_DIR}'}}]"})
    (_, shown), _ = follow("tutorial-engineer.md", project)
    assert "SIMULATED-A" in shown
    assert len(query(project / "consumer.duckdb", "from main.riskiest_banks")) == 2


def test_the_insurers(tmp_path):
    (said, _), queries = follow("worked-year.md", tmp_path)
    results = fairpremium.open_results(tmp_path / "out")
    watch, outlook, policies, bills = map(results.sql, queries)
    assert watch.bank_id[watch.reasons != ""].tolist() == ["Cedar", "Dogwood"]
    assert (len(outlook), {"scorecard", "hold_target"} <= set(policies.policy)) == (2, True)
    assert (bills.contribution.sum(), bills.risk_weight.iloc[-1]) == (pytest.approx(7.58), 2)
    assert "ready to run" in said
    assert "EUR 30 million (its balance at the end of 2025)" in " ".join(said.split())
    assert len(list((tmp_path / "letters" / "2025").iterdir())) == 4
    assert results.tables[: len(key_tables())] == list(key_tables())
