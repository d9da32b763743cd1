"""The report's controls, in a browser, against the warehouse."""

import pytest

from browser import open_report
from harness import query

HOME = "Simulated Elmsted"
# The page has an eighth of the warehouse's decades.
SAMPLING = 0.03


def shown(page):
    cells = page.locator("#what-if [data-figure]").all()
    return {cell.get_attribute("data-figure"): float(cell.get_attribute("data-value")) for cell in cells}


@pytest.mark.parametrize(("view", "table"), [("long_run", "fund_long_run_projection"), ("today", "fund_projection")])
def test_a_policy_gives_the_warehouses_figures(simulated, view, table):
    fund = query(
        simulated,
        f"""select rates.*, fund_ratio_p50, at_target_probability, exhaustion_probability,
            (select min(lowest_fund_ratio) from fund_replay
                where country = '{HOME}' and policy = 'official_rate' and record = 'own') as worst
        from fund_policy_rates as rates join {table} using (country, policy)
        where country = '{HOME}' and policy = 'official_rate' and years_ahead = 10""",
    ).iloc[0]
    with open_report(simulated) as page:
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


def test_every_control_moves_the_fund_as_the_loss_paths_say(simulated):
    terms = {"rate": 5, "target": 0.5, "years": 4, "opening": 0.7, "growth": 8, "yield": -1}
    paths = query(simulated, f"from fund_loss_paths where country = '{HOME}' and view = 'long_run'")
    funds, ratio = paths.pivot(index="path", columns="years_ahead", values="loss_ratio"), 0.007
    for year in funds:
        funds[year] = ratio = (ratio * 0.99 + 0.0005 - funds[year]) / 1.08
    with open_report(simulated) as page:
        before = [page.inner_html(f"#{name} svg") for name in ("fan", "replay")]
        for name, value in terms.items():
            page.fill(f"#what-if [name={name}]", str(value))
        found = shown(page)
        for name, drawn in zip(("fan", "replay"), before, strict=True):
            page.wait_for_function(
                "([id, old]) => document.querySelector(id).innerHTML != old", arg=[f"#{name} svg", drawn]
            )
        page.fill("#what-if [name=years]", "")
        assert page.is_visible("#what-if-wrong")
    expected = funds[4].median(), (funds[4] >= 0.005).mean(), (funds.min(axis=1) < 0).mean()
    assert (found["median"], found["atTarget"], found["runsOut"]) == pytest.approx(expected, rel=0.005)


def test_one_choice_of_country_drives_every_answer(simulated):
    other = query(simulated, "from fund_policy_rates where country = 'Simulated Farrow' and policy = 'hold_target'")
    assert (simulated / "report.html").stat().st_size < 10e6
    with open_report(simulated) as page:
        page.select_option("#country", "Simulated Farrow")
        answers = page.locator(".answer:visible").all_inner_texts()
        assert shown(page)["bill"] == pytest.approx(other.usual_rate_bps[0] * other.insured_amount[0] / 1e4, rel=1e-5)
    assert ["Simulated Farrow" in answer for answer in answers[:5]] == [True] * 5
