"""The published Taiwanese figures. The premiums come from a wheel installed read-only and without a home folder."""

import shutil
import sys

import pandas as pd
import pytest
from numpy.testing import assert_allclose

from browser import open_report
from fairpremium.config.project import PROJECT_DIR
from harness import FIGURES, query, shell

PUBLISHED = pd.read_csv(FIGURES / "taiwan_published.csv").sort_values("bank_id")
# Any connection in the command or in dbt's worker fails the run.
NO_NETWORK = """
import os, sys
sys.addaudithook(lambda event, _: os._exit(99) if event in ("socket.connect", "socket.getaddrinfo") else None)
"""


def files_of(site):
    return {path for path in site.rglob("*") if "__pycache__" not in path.parts}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    work = tmp_path_factory.mktemp("installed")
    site = work / "site"
    shell([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", work], cwd=PROJECT_DIR)
    shell(
        [
            sys.executable,
            "-m",
            "pip",
            "install",
            "--no-deps",
            "--no-index",
            "--target",
            site,
            *work.glob("*.whl"),
        ]
    )
    (site / "sitecustomize.py").write_text(NO_NETWORK)
    # A file where each cache folder would go keeps even root from writing there, as in a read-only container.
    for folder in {path.parent for path in site.rglob("*.py")}:
        shutil.rmtree(folder / "__pycache__", ignore_errors=True)
        (folder / "__pycache__").touch()
    no_home = dict.fromkeys(["HOME", "XDG_CACHE_HOME"], str(site / "sitecustomize.py" / "home"))
    before, python = files_of(site), {"cwd": work, "PYTHONPATH": str(site), "TMPDIR": str(work), **no_home}
    where = shell(
        [sys.executable, "-c", "from fairpremium.config.project import PROJECT_DIR; print(PROJECT_DIR)"], **python
    )
    assert where.stdout.startswith(str(site))
    assert (
        "Priced 59 from share prices"
        in shell([site / "bin" / "fairpremium", "run", "--example", "taiwan", "--only", "premiums"], **python).stdout
    )
    assert files_of(site) == before
    return work / "out"


def test_assets_volatility_and_premium_of_all_59_banks(out):
    found = query(out, "from bank_year_premiums where method = 'ronn_verma' order by bank_id")
    assert list(found.bank_id) == list(PUBLISHED.bank_id)
    assert_allclose(found.asset_value, PUBLISHED.asset_value, rtol=1e-6)
    assert_allclose(found.asset_volatility, PUBLISHED.asset_volatility, rtol=0, atol=1e-6)
    assert_allclose(found.premium_bps, PUBLISHED.premium_bps, rtol=1e-4, atol=1e-5)


@pytest.mark.parametrize("percent", [99, 95, 90, 75, 50])
def test_single_reserves(taiwan, percent):
    found = query(
        taiwan,
        f"from bank_reserves where method = 'ronn_verma' and coverage_ratio = 0.{percent} order by bank_id",
    )
    assert_allclose(found.implied_reserve, PUBLISHED[f"exact_reserve_{percent}"], rtol=1e-4)


def test_all_ten_joint_reserves(taiwan):
    found = query(taiwan, "from fund_reserves order by fiscal_year, coverage_ratio desc")
    assert_allclose(found.implied_reserve, pd.read_csv(FIGURES / "taiwan_fund.csv").implied_reserve, rtol=0.01)
    singles = PUBLISHED.exact_reserve_99[PUBLISHED.fiscal_year == 2000].sum()
    assert found.sum_of_single_reserves[0] == pytest.approx(singles, rel=1e-4)


def test_what_the_fund_of_2000_bought(taiwan):
    fund = query(taiwan, "from fund_adequacy where fiscal_year = 2000").iloc[0]
    assert (fund.fund_coverage, fund.target_coverage) == pytest.approx((0.482, 0.982), abs=0.001)
    assert fund.mean_correlation == pytest.approx(0.59)


def test_the_guarantee_is_divided_by_the_debt_that_it_covers(taiwan):
    found = query(taiwan, "from contingent_liabilities where fiscal_year = 2000 and method = 'ronn_verma'")
    assert 1e4 * found.share_of_deposits[0] == pytest.approx(3.60, abs=0.01)


def test_the_report_says_which_input_each_empty_section_needs(out):
    with open_report(out) as page:
        assert "ownership" in " ".join(page.locator(".empty").all_inner_texts())
        assert page.locator(".banner").count() == 0
        assert "Country" not in page.locator("th").all_inner_texts()
