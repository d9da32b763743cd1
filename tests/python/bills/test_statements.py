"""What a billed bank is shown, in a browser."""

import re

import billed_bank
import pytest
from paper_cases import HOSTILE_NAME

from browser import open_page, open_report
from fairpremium.report.statements import file_name
from harness import fairpremium, query

CUT_OR_WRAPPED = """cells => cells.filter(cell => {
    const text = document.createRange();
    text.selectNodeContents(cell);
    return text.getClientRects().length > 1 || text.getBoundingClientRect().right > innerWidth;
}).map(cell => cell.textContent)"""


def test_a_statement_has_its_own_arithmetic_and_no_other_member(paper, tmp_path):
    fairpremium("statements", "--out", paper, "--to", tmp_path)
    pages = {path.name: path.read_text() for path in tmp_path.glob("20*/*.html")}
    assert len(pages) == len(query(paper, "from dim_banks"))
    ids = query(paper, "from dim_banks").bank_id
    assert {sum(bool(re.search(f"{re.escape(bank)}[,)<]", page)) for bank in ids) for page in pages.values()} == {1}
    assert not any("watch" in page.partition("</style>")[2] for page in pages.values())
    (unrated,), (small,) = tmp_path.glob("2022/*unrated*"), tmp_path.glob("2024/canada_small*")
    with open_page(unrated) as page:
        text = page.inner_text("body")
        assert all(
            part in text for part in ("camels (assumed)", "-10.112", "8.86723304 bp", "EUR 920,000", "EUR 815.79")
        )
        assert "value = 5, the rule's own figure" in text
    with open_page(small) as page:
        assert HOSTILE_NAME in page.inner_text("body")
        assert "raised to the minimum\tEUR 5,000" in page.inner_text("body")


@pytest.mark.parametrize("rule", [[], ["--rule", "fair_rate"]], ids=["scorecards", "our weights"])
def test_every_member_reaches_its_bill_to_the_cent_from_its_page_alone(paper, tmp_path, rule):
    fairpremium("statements", "--out", paper, "--to", tmp_path, *rule)
    paths = sorted(tmp_path.glob("20*/*.html"))
    assert len(paths) > 80
    with open_page(paths[0], width=390) as page:
        for path in paths[:: 3 if rule else 1]:
            page.set_content(path.read_text())
            billed = re.search(r"EUR [\d,]+\.\d\d(?!\d)", page.inner_text(".answer"))[0]
            assert billed_bank.bill(page) == pytest.approx(billed_bank.number(billed), abs=0.00501), path.name
            assert page.evaluate("document.documentElement.scrollWidth") == 390
            assert page.locator("td.number").evaluate_all(CUT_OR_WRAPPED) == []


def test_a_late_filers_statement_names_the_sheet_that_it_rests_on_and_a_curve_its_floor(paper, tmp_path):
    fairpremium("statements", "canada/late", "germany/4", "--out", paper, "--to", tmp_path)
    late, graded = (path.read_text() for path in sorted(tmp_path.glob("2024/*.html")))
    assert "balance sheet of 2023-12-31" in late
    assert "held between 0.5 and 2" in graded


def test_under_our_weights_a_statement_gives_the_loss_rates_part(paper, tmp_path):
    lowered = "policy = 'fair_rate' and weight_basis = 'fair_rate' and risk_weight < 0.99 * weight_on_chance_alone"
    bill = query(paper, f"from member_bills where {lowered} order by bank_id").iloc[0]
    fairpremium("statements", bill.bank_id, "us 2022/cap 2", "--out", paper, "--to", tmp_path, "--rule", "fair_rate")
    page, weak = (next(tmp_path.glob(f"20*/{file_name(bank)}")).read_text() for bank in (bill.bank_id, "us 2022/cap 2"))
    said = re.search(r"the loss rate, which is an estimate, lowers your bill by about EUR ([\d,]+)", page)[1]
    on_chance_alone = bill.contribution * bill.weight_on_chance_alone / bill.risk_weight
    assert billed_bank.number(said) == pytest.approx(billed_bank.UNIT * (on_chance_alone - bill.contribution), abs=1)
    assert "Risk raised by" in weak
    assert not re.search("typical|median", weak.partition("</style>")[2])
    assert (
        "no bill for nobody" in fairpremium("statements", "nobody", "--out", paper, "--to", tmp_path, status=2).stderr
    )


def test_a_rule_that_is_not_in_force_sends_no_bill_and_a_cause_of_nothing_is_not_claimed(simulated, tmp_path):
    unmoved = "from member_bills where policy = 'fair_rate' and risk_weight = 2 and weight_on_chance_alone = 2"
    bank = query(simulated, f"{unmoved} and weight_basis = 'fair_rate' order by bank_id").bank_id[0]
    for rule, words in {"closure_risk": "would be", "fair_rate": "does not move your bill"}.items():
        fairpremium("statements", bank, "--out", simulated, "--to", tmp_path / rule, "--rule", rule)
        with open_page(next((tmp_path / rule).glob("20*/*.html"))) as page:
            assert words in page.inner_text("body")


def test_the_report_tells_namesakes_apart_and_says_when_it_flattens_a_policy(paper):
    with open_report(paper) as page:
        page.select_option("#country", "unreachable")
        names = page.locator("#bill-list tbody td:first-child").all_inner_texts()
        assert sorted(names) == ["Twin\nunreachable/1", "Twin\nunreachable/2", "unreachable/0"]
        for policy, notice in {"slow": "takes 15 years", "stepped": "changes its rate", "No premium": ""}.items():
            page.select_option("[name=policy]", label=policy)
            said = page.locator("#what-if-changed:visible").all_inner_texts()
            assert [notice in text for text in said] == ([True] if notice else [])


def test_the_lines_since_last_year_add_up_and_every_printed_page_names_the_member_and_the_year(paper, tmp_path):
    fairpremium("statements", "--out", paper, "--to", tmp_path)
    tables = [path.read_text().partition("Since last year")[2] for path in tmp_path.glob("20*/*.html")]
    amounts = [re.findall(r'"number">EUR ([-\d,.]+)', table) for table in tables]
    cents = [[round(100 * billed_bank.number(amount)) for amount in lines] for lines in amounts if lines]
    assert max(map(len, cents)) > 3
    assert [lines for lines in cents if sum(lines[:-1]) != lines[-1]] == []
    with open_page(next(tmp_path.glob("2022/*unrated*"))) as page:
        page.emulate_media(media="print")
        assert page.inner_text(".running").strip() == "us 2022/unrated, fiscal 2022"
        assert page.evaluate("getComputedStyle(document.querySelector('.running')).display") == "table-header-group"
