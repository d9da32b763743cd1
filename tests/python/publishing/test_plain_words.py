"""What a newcomer sees: one screen in the terminal, and a report whose figures follow the reader's choices."""

import json
import re

import pytest

import fairpremium
from browser import open_report
from fairpremium.config.project import PROJECT_DIR
from fairpremium.formatting import Money, bps
from fairpremium.terminal.brief import brief_lines
from fairpremium.terminal.premiums import aligned
from harness import needs_shared, query

PRIVATE_WORDS = r"like banks|not_shown|[Tt]he need\b|stands on|taken as bought|melts|(?<!alance )\bsheets?\b"


def screen(out):
    summary = json.loads((out.parent / f"{out.name.split()[0]}.json").read_text())
    return brief_lines(summary)


@pytest.mark.parametrize("name", ["simulated", "taiwan", pytest.param("us", marks=needs_shared)])
def test_the_terminal_fits_one_screen_and_leads_with_the_premiums(name, request):
    lines = screen(request.getfixturevalue(name))
    assert len(lines) <= 40
    assert max(map(len, lines[:-2])) <= 100
    assert "fair premiums" in lines[lines.index("") + 1]
    assert not re.search(PRIVATE_WORDS, " ".join(" ".join(lines).split()))


@needs_shared
def test_firms_without_deposits_are_not_billed_and_a_median_of_nothing_is_no_headline(us):
    said = " ".join(screen(us))
    assert [words for words in ("Who pays", "fund", "median") if words in said] == []
    assert "in 2008" in said
    assert query(us, "from answers where topic = 'bills'").verdict.tolist() == ["no_bills"]


def test_a_heading_is_whole_and_a_name_that_is_cut_shows_it():
    heading, row = aligned([["Bank", "Chance of closure in three years"], ["Long " * 9, "5%"]])
    assert (heading.endswith("three years"), row.strip()) == (True, "Long Long Long Long Long Lo...  5%")


def test_an_estimate_is_rounded_and_a_bill_is_not():
    rupees, unknown = Money("INR", 1, None), Money("USD", None, None)
    assert [money.roughly(18_076_097_821_513) for money in (rupees, unknown)] == ["INR 18 trillion", "18 trillion"]
    assert rupees.exactly(18_076_097_821_513) == "INR 18,076,097,821,513.00"


def test_the_public_api_is_what_the_manual_lists():
    listed = re.search(r"\| `fairpremium` \| (.*) \|", (PROJECT_DIR / "docs" / "python.md").read_text())[1]
    assert set(re.findall(r"`(\w+)`", listed)) == set(fairpremium.__all__)


def test_the_report_follows_the_country_and_keeps_the_readers_place(simulated):
    medians = query(simulated, "from premiums_by_country join dim_countries using (country) where method = 'duan'")
    calmora = medians[medians.country_name.str.contains("Calmora")].iloc[0]
    with open_report(simulated) as page:
        assert not re.search(PRIVATE_WORDS, page.inner_text("body"))
        page.select_option("#country", calmora.country)
        assert f"median of {bps(calmora.median_premium_bps)} bp" in page.inner_text("#premiums ~ div:visible .answer")

        link = page.locator("#watch-list tbody a").nth(1)
        link.scroll_into_view_if_needed()
        place = page.evaluate("scrollY")
        link.click()
        assert page.evaluate("scrollY") != place
        page.go_back()
        page.wait_for_function(f"Math.abs(scrollY - {place}) < 2")

        start = page.input_value("[name=rate]")
        page.fill("[name=rate]", "77")
        page.click("#what-if-reset")
        assert page.input_value("[name=rate]") == start

        flagged = query(simulated, f"from watch_list where is_flagged and country = '{calmora.country}'")
        page.fill("#watch-list [type=search]", flagged.bank_id[0])
        assert page.locator("#watch-list tbody tr").count() == 1 < len(flagged)
        page.emulate_media(media="print")
        page.wait_for_function(f"document.querySelectorAll('#watch-list tbody tr').length === {len(flagged)}")
        assert "every flagged bank" in page.inner_text("#watch-list .count")

        names = ["U.S. Bank National Association", "Synovus Bank", "Bank of America, National Association", "中國信託"]
        found = "([names, query]) => names.filter((name) => matches(name, query))"
        for asked, place in {"US Bank": 0, "Bank of America, N.A.": 2, "信託": 3}.items():
            assert page.evaluate(found, [names, asked]) == [names[place]]
