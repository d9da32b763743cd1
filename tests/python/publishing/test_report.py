"""The report as a board member meets it, in a browser, against the warehouse."""

import json
import re

import pytest

from browser import open_report, unfold
from harness import query

HOME, OTHER = "Simulated Elmsted", "Simulated Farrow"
# The page has an eighth of the warehouse's decades.
SAMPLING = 0.03
TOPICS = ("watch", "fund", "rate", "bills", "trust")


@pytest.fixture(scope="module")
def opened(simulated):
    with open_report(simulated) as page:
        yield page


@pytest.fixture
def page(opened):
    """One page serves all tests, as loading it takes seconds. Choosing a country sets its controls back."""
    opened.select_option("#country", HOME)
    unfold(opened)
    return opened


def test_every_chart_is_drawn_under_a_banner(page, simulated):
    assert (page.locator("figure").count(), page.locator(".empty:visible").count()) == (16, 0)
    assert "SIMULATED" in page.inner_text(".banner")
    assert (simulated / "report.html").stat().st_size < 10e6


def test_an_answer_is_one_sentence_and_one_picture_and_a_caveat_is_said_once(page, simulated):
    summary = json.loads((simulated.parent / "simulated.json").read_text())
    assert summary["shared_caveats"]
    assert {page.inner_text("body").count(caveat) for caveat in summary["shared_caveats"]} == {1}
    page.evaluate("document.querySelectorAll('details').forEach(details => details.open = false)")
    sentences = page.locator(".answer:visible").all_inner_texts()
    assert sentences[:-1] == [answer["answer"] for answer in summary["answers"]]
    assert "10 listed banks in Simulated Elmsted" in sentences[-1]
    assert not any(". " in sentence for sentence in sentences[:-1])
    assert page.locator(".picture:visible, #comparisons:visible").count() == len(sentences)
    assert page.locator("table:visible").count() == 1
    page.click("#fund ~ details summary")
    assert summary["answers"][1]["detail"] in page.inner_text("body")


def test_the_country_drives_every_answer_and_chart(page, simulated):
    fund = query(simulated, f"from fund_policy_rates where country = '{OTHER}' and policy = 'hold_target'").iloc[0]

    def charts():
        return page.evaluate("""[...document.querySelectorAll('figure')].map(figure => [
            figure.id, figure.hidden || [...figure.querySelectorAll('.role-mark path')].map(mark =>
            mark.getAttribute('aria-label')).join()
        ])""")

    before = charts()
    page.select_option("#country", OTHER)
    unfold(page)
    same = {name for (name, old), (_, new) in zip(before, charts(), strict=True) if old == new and new is not True}
    assert same == {"comparisons", "events", "coefficients", "roc", "paths"}
    assert all("all countries together" in page.inner_text(f"#{name} h3") for name in same - {"paths"})
    assert page.locator("#paths option").all_inner_texts() == ["All countries"]
    assert [OTHER in answer for answer in page.locator(".answer:visible").all_inner_texts()[:5]] == [True] * 5
    assert shown(page)["bill"] == pytest.approx(fund.usual_rate_bps * fund.insured_amount / 1e4, rel=1e-5)


def test_the_list_filters_to_the_flagged_and_paper_gets_them_all(page, simulated):
    banks = query(simulated, f"from watch_list join dim_banks using (bank_id, country) where country = '{HOME}'")
    flagged = set(banks.bank_name[banks.is_flagged])
    assert page.inner_text("#watch-list .count").startswith(f"10 of {len(flagged)} shown")
    page.uncheck("#watch-list [type=checkbox]")
    assert page.inner_text("#watch-list .count") == f"10 of {len(banks):,} shown."
    page.evaluate("document.querySelectorAll('details').forEach(details => details.open = false)")
    page.emulate_media(media="print")
    page.wait_for_selector("#watch-list tbody a >> nth=10")
    assert set(page.locator("#watch-list tbody a").all_inner_texts()) == flagged
    assert (page.locator("th button").count(), page.locator("details:not([open])").count()) == (0, 0)
    page.emulate_media(media="screen")
    page.wait_for_selector("th button", state="attached")


def test_the_keyboard_keeps_its_place_after_each_choice(page):
    def focus():
        return page.evaluate("document.activeElement.textContent")

    first = page.inner_text("#bill-list tbody a")
    page.press("#bill-list th button", "Enter")
    assert (focus(), page.inner_text("#bill-list tbody a") != first) == ("Bank", True)
    page.focus("#watch-list p button")
    while page.is_visible("#watch-list p button"):
        page.keyboard.press("Enter")
    assert "shown" in focus()
    name = page.inner_text("#watch-list tbody a >> nth=3")
    page.press("#watch-list tbody a >> nth=3", "Enter")
    assert focus() == "One bank"
    assert re.match(rf"{name} .*Flagged: \w", page.inner_text("#bank-facts"), re.DOTALL)


def test_a_bank_is_found_by_its_name_and_its_page_has_the_lists_bill(page):
    page.fill("#bank input", "simulated mémber 17")
    facts = page.inner_text("#bank-facts")
    assert facts.startswith("Simulated Member 17 (")
    page.fill("#bill-list input", facts.partition("(")[2].partition(")")[0])
    bill = page.locator("#bill-list tbody tr").first.locator("td").nth(4).inner_text()
    assert f"“{page.inner_text('#bill-list select option:checked')}” is {bill}," in facts
    page.fill("#bank input", "no such bank")
    assert not page.is_visible("#bank-facts")
    assert not page.is_visible("#bank-years")


def shown(page):
    cells = page.locator("#what-if [data-figure]").all()
    return {cell.get_attribute("data-figure"): float(cell.get_attribute("data-value")) for cell in cells}


@pytest.mark.parametrize(("view", "table"), [("long_run", "fund_long_run_projection"), ("today", "fund_projection")])
def test_a_policy_gives_the_warehouses_figures(page, simulated, view, table):
    fund = query(
        simulated,
        f"""select rates.*, fund_ratio_p50, at_target_probability, exhaustion_probability,
            (select min(lowest_fund_ratio) from fund_replay
                where country = '{HOME}' and policy = 'official_rate' and record = 'own') as worst
        from fund_policy_rates as rates join {table} using (country, policy)
        where country = '{HOME}' and policy = 'official_rate' and years_ahead = 10""",
    ).iloc[0]
    page.select_option("[name=policy]", label="The official rate")
    page.select_option("[name=view]", view)
    found = shown(page)
    assert (found["bill"], found["worst"]) == pytest.approx((fund.yearly_target, fund.worst), rel=1e-5)
    assert found["median"] == pytest.approx(fund.fund_ratio_p50, rel=SAMPLING)
    assert found["holding"] == pytest.approx(
        fund.long_run_rate_bps if view == "long_run" else fund.todays_rate_bps, rel=2 * SAMPLING
    )
    assert (found["atTarget"], found["runsOut"]) == pytest.approx(
        (fund.at_target_probability, fund.exhaustion_probability), abs=SAMPLING
    )


def test_every_control_moves_the_fund_as_the_loss_paths_say(page, simulated):
    terms = {"rate": 5, "target": 0.5, "years": 4, "opening": 0.7, "growth": 8, "yield": -1}
    paths = query(simulated, f"from fund_loss_paths where country = '{HOME}' and view = 'long_run'")
    funds, ratio = paths.pivot(index="path", columns="years_ahead", values="loss_ratio"), 0.007
    for year in funds:
        funds[year] = ratio = (ratio * 0.99 + 0.0005 - funds[year]) / 1.08
    page.select_option("[name=view]", "long_run")
    before = [page.inner_html(f"#{name} svg") for name in ("fan", "replay")]
    for name, value in terms.items():
        page.fill(f"#what-if [name={name}]", str(value))
    found = shown(page)
    for name, drawn in zip(("fan", "replay"), before, strict=True):
        page.wait_for_function(
            "([id, old]) => document.querySelector(id).innerHTML != old", arg=[f"#{name} svg", drawn]
        )
    expected = funds[4].median(), (funds[4] >= 0.005).mean(), (funds.min(axis=1) < 0).mean()
    assert (found["median"], found["atTarget"], found["runsOut"]) == pytest.approx(expected, rel=0.005)


def test_a_wrong_term_shows_no_result(page):
    page.fill("#what-if [name=years]", "")
    page.locator("#what-if [name=years]").press_sequentially("15")
    assert not page.is_visible("#what-if .outcomes")
    assert "whole number from 1 to 10" in page.inner_text("#what-if-wrong")


def test_a_reload_on_a_phone_keeps_the_choices_and_everything_can_be_read(page):
    page.select_option("#country", OTHER)
    page.select_option("#bank select", index=5)
    facts = page.inner_text("#bank-facts")
    page.set_viewport_size({"width": 390, "height": 800})
    page.reload()
    unfold(page)
    assert (page.input_value("#country"), page.inner_text("#bank-facts")) == (OTHER, facts)
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    hidden = (
        "parts => parts.filter(part => part.scrollWidth > part.clientWidth + 1).map(part => "
        "part.innerText.slice(0, 40))"
    )
    assert page.locator(".scroll:visible").evaluate_all(hidden) == []
    scales = "charts => charts.map(chart => chart.getBoundingClientRect().width / chart.viewBox.baseVal.width)"
    assert min(page.locator(".chart svg:visible").evaluate_all(scales)) > 0.9
