"""`fairpremium tables`: the papers' exhibits in four formats, whatever the banks are called."""

import shutil

import docx
import duckdb
import pytest
from numpy.testing import assert_allclose
from python_calamine import CalamineWorkbook

from browser import open_page
from fairpremium.errors import InputError
from fairpremium.publishing.warehouse import open_published
from fairpremium.report.papers import PAPERS, compose, write_paper
from harness import fairpremium, query, shell

NAMES = [
    r"\input{/etc/passwd} 100% & $5_x^2 #1 ~",
    "[*] 臺灣銀行 ธนาคาร Сбер Ærø 🏦",
    '=1+1 <script>"\x07',
    "\\\\ " + "W" * 900,
]
# Ho, Lai and Lee (2014), table 5: the assets, their volatility and the reserve at 99%, of holding companies 1 to 7.
TABLE_5 = [
    (1822195.59, 0.42608, 110882),
    (1171823.07, 0.60185, 229415),
    (1319438.85, 0.536019, 181789),
    (1645818.89, 0.132429, 94747.7),
    (1513495.74, 0.148072, 106500),
    (607860.14, 0.210341, 52065.8),
    (276844.85, 0.266205, 36747.6),
]


def exhibit(out, paper, label):
    with open_published(out) as warehouse:
        return next(section for section in compose(warehouse, paper).sections if section.label == label)


def values(rows):
    return [[cell.value for cell in row[1:] if cell] for row in rows if row[1:]]


@pytest.fixture(scope="module")
def renamed(taiwan, tmp_path_factory):
    out = tmp_path_factory.mktemp("renamed")
    with duckdb.connect(shutil.copy(taiwan / "warehouse.duckdb", out)) as warehouse:
        for number, name in enumerate(NAMES, 1):
            warehouse.execute("update dim_banks set bank_name = ? where bank_name = ?", [name, f"Bank {number} (2006)"])
    return out


def compiles(tex):
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not on PATH")
    shell(["pdflatex", "-halt-on-error", "-interaction=batchmode", "-draftmode", tex.name], cwd=tex.parent)
    return "passwd" not in tex.with_suffix(".log").read_text(errors="replace").replace("{/etc/passwd}", "")


@pytest.mark.parametrize("paper", PAPERS)
def test_the_simulated_run_fills_every_exhibit_and_says_that_it_is_simulated(simulated, tmp_path, paper):
    with open_published(simulated) as warehouse:
        (tex, *_), document = write_paper(
            warehouse, paper, tmp_path / "t.tex", "Simulated Elmsted" if paper == "ho" else None, False
        )
    assert [section.absence for section in document.sections if not section.parts] == []
    assert r"\markright{SIMULATED DATA}" in tex.read_text()
    assert compiles(tex)


def test_names_stay_text_in_every_format(renamed, tmp_path):
    with open_published(renamed) as warehouse:
        for kind in ("tex", "docx", "xlsx", "html"):
            write_paper(warehouse, "ho", tmp_path / f"ho.{kind}", None, False)
    sheet = CalamineWorkbook.from_path(tmp_path / "ho.xlsx").get_sheet_by_name("Table 2").to_python()
    assert {name.replace("\x07", " ") for name in NAMES} < {row[0] for row in sheet}
    assert set(NAMES[:2]) < {cell.text for cell in docx.Document(tmp_path / "ho.docx").tables[1].column_cells(0)}
    with open_page(tmp_path / "ho.html") as page:
        assert page.locator("td", has_text="=1+1 <script>").count() > 0
        assert page.evaluate("[...document.images].map(image => image.naturalWidth > 0)") == [True, True]
    assert compiles(tmp_path / "ho.tex")


def test_an_empty_table_names_its_input_and_no_file_is_replaced(taiwan, tmp_path):
    command = ["tables", "laeven", "--out", taiwan, "--to", tmp_path / "l.xlsx"]
    assert "Table 9. Absent: it needs interventions" in fairpremium(*command).stdout
    assert "--force" in fairpremium(*command, status=2).stderr
    assert "fairpremium tables" in fairpremium("export", "--out", taiwan, "--to", tmp_path / "u.tex", status=2).stderr
    assert [path.name for path in tmp_path.iterdir()] == ["l.xlsx"]
    with open_published(taiwan) as warehouse, pytest.raises(InputError, match="laeven, kaplan"):
        write_paper(warehouse, "merton", tmp_path / "m.tex", None, False)


def test_hos_printed_tables_are_reproduced_where_they_need_no_correlation(taiwan):
    singles = values(exhibit(taiwan, "ho", "Table 4").parts[0].rows)[:4]
    assert_allclose([row[0] for row in singles], [4420.28, 13207.24, 21654.27, 25536.83], rtol=0.015)
    covered = values(exhibit(taiwan, "ho", "Table 6").parts[0].rows)
    assert_allclose([covered[n][0] for n in (1, 3, 9, 11)], [100, 97.46, 68.29, 73.91], atol=0.15)
    assert_allclose(covered[2], [3617.72, 9732.58, 14935.53, 22866.30], rtol=2e-4)
    assert_allclose(covered[10], [5602.00, 10706.76, 16273.64, 19851.50], rtol=2e-4)
    ratios = values(exhibit(taiwan, "ho", "Table 7").parts[0].rows)
    assert_allclose([row[1] for row in ratios], [35384, 39509, 60555], atol=1)
    assert_allclose([ratios[0][3], ratios[2][3]], [1.85, 5.25], rtol=0.02)


def test_hos_table_5_follows_from_its_own_volatilities_which_contradict_table_2(taiwan, udfs):
    banks = query(
        taiwan,
        """from bank_year_premiums join (select distinct bank_id, method, insured_amount from bank_reserves)
        using (bank_id, method) join dim_banks using (bank_id)
        where method = 'ronn_verma' and bank_type = 'holding company' order by bank_name""",
    )
    for bank, (assets, volatility, printed) in zip(banks.itertuples(), TABLE_5, strict=True):
        ((share,),) = udfs.execute(
            "select reserve_ratio((ln($1 / $2) - $3 * $3 / 2) / $3, $3, 1, 0.99)", [assets, bank.debt, volatility]
        ).fetchall()
        assert share * bank.insured_amount == pytest.approx(printed, rel=0.015)
        assert volatility > 3 * bank.asset_volatility
