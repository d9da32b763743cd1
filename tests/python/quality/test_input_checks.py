"""Each check on a country of its own, in one simulated input, beside look-alikes that are no fault."""

import numpy as np
import pandas as pd
import pytest

import fairpremium as api
from harness import SHARED, build_models, fairpremium, needs_shared, query, write_files

QUARTERS = pd.period_range("2023Q1", "2024Q4", freq="Q").end_time.normalize()
MONEY = ["total_assets", "book_equity", "total_deposits", "nonperforming_loans", "net_income"]
LAST, MIDDLE = "2024-12-31", "2024-03-31"


def system(country, n_banks=6):
    random, rows = np.random.default_rng(list(country.encode())), []
    for day in QUARTERS:
        for number in range(n_banks):
            assets = round(1e5 * 1.13**number * random.uniform(0.98, 1.02))
            shares = random.uniform([1, 0.07, 0.7, 0.01, 0.009], [1, 0.09, 0.8, 0.02, 0.011]) * [
                1,
                1,
                1,
                1,
                day.month / 12,
            ]
            rows.append([f"{country} {number}", country, day, *np.round(assets * shares)])
    return pd.DataFrame(rows, columns=["bank_id", "country", "date", *MONEY])


def changed(country, bank, day, columns, change):
    sheets = system(country)
    rows = (sheets.date == day) & (bank is None or sheets.bank_id == f"{country} {bank}")
    sheets.loc[rows, columns] = change(sheets[rows])
    return sheets


def with_sum(country, parts, place):
    sheets = system(country, 20)
    total = sheets[sheets.date == LAST].iloc[parts][MONEY].sum().to_frame(len(sheets) - 20 + place - 0.5).T
    return pd.concat([sheets, total.assign(bank_id=f"{country} X", country=country, date=QUARTERS[-1])]).sort_index()


def with_rival(country):
    """On one date the largest bank happens to be about as large as the three others together."""
    sheets = system(country, 4)
    rows = sheets.index[sheets.date == MIDDLE]
    sheets.loc[rows[-1], MONEY] = (sheets.loc[rows[:-1], MONEY].sum() * [1.001, 1.02, 1.02, 1.02, 1.02]).round()
    return sheets


def with_income(country, months, **columns):
    sheets = system(country)
    return sheets.assign(
        net_income=sheets.net_income / sheets.date.dt.month * sheets.date.dt.month.map(months), **columns
    )


def toy(country):
    """Round and proportional, so that sums abound."""
    sizes = np.array([100, 200, 300, 600, 400, 1600])
    figures = dict(zip(MONEY, np.outer([1, 0.085, 0.82, 0.012, 0.0075], sizes), strict=True))
    return pd.DataFrame(
        {"bank_id": [f"{country} {n}" for n in sizes], "country": country, "date": QUARTERS[-1], **figures}
    )


def copied(country):
    before = (
        system(country)
        .set_index(["bank_id", "date"])
        .loc[(f"{country} 2", QUARTERS[3]), MONEY]
        .astype(float)
        .to_numpy()
    )
    return changed(country, 2, MIDDLE, MONEY, lambda _: before)


def twins(country, other):
    sheets = system(country)
    return pd.concat([sheets, sheets[sheets.bank_id == f"{country} 1"].assign(bank_id=other)])


BY_QUARTER = dict.fromkeys([3, 6, 9, 12], 3)
CASES = {
    "sound": (system, []),
    "toy": (toy, []),
    "all": (lambda c: with_sum(c, slice(None), 7), [("sum_of_others", "error", "all X", LAST)]),
    "above": (lambda c: with_sum(c, slice(1, 4), 4), [("sum_of_others", "error", "above X", LAST)]),
    "below": (lambda c: with_sum(c, slice(0, 5), 0), [("sum_of_others", "error", "below X", LAST)]),
    "apart": (lambda c: with_sum(c, [12, 15, 19], 2), [("sum_of_others", "error", "apart X", LAST)]),
    "rival": (with_rival, []),
    "twin": (lambda c: twins(c, "twin Z"), [("two_ids", "warning", "twin Z", LAST)]),
    "respelt": (lambda c: twins(c, "respelt-1"), [("two_ids", "error", "respelt-1", LAST)]),
    "unbalanced": (
        lambda c: changed(c, None, LAST, "total_liabilities", lambda s: s.total_assets),
        [("unbalanced", "warning", None, LAST)],
    ),
    "part": (
        lambda c: changed(c, 1, MIDDLE, "net_loans", lambda s: 1.2 * s.total_assets).fillna(6e4),
        [("part_above_whole", "warning", "part 1", MIDDLE)],
    ),
    "insured": (
        lambda c: changed(c, 1, LAST, "insured_deposits", lambda s: 3 * s.total_deposits),
        [("insured_above_deposits", "error", "insured 1", LAST)],
    ),
    "bank": (
        lambda c: changed(c, 1, LAST, MONEY, lambda s: s[MONEY] / 1000),
        [("unit_jump", "error", "bank 1", LAST)],
    ),
    "figure": (
        lambda c: changed(c, 1, MIDDLE, "book_equity", lambda s: s.book_equity / 10),
        [("unit_jump", "warning", "figure 1", MIDDLE)],
    ),
    "period": (
        lambda c: changed(c, None, MIDDLE, MONEY, lambda s: s[MONEY] * 100),
        [("unit_jump", "warning", None, MIDDLE)],
    ),
    "new money": (
        lambda c: changed(c, None, LAST, MONEY, lambda s: s[MONEY] / 1000),
        [("unit_jump", "warning", None, LAST)],
    ),
    "copy": (copied, [("copied_sheet", "warning", "copy 2", MIDDLE)]),
    "column": (
        lambda c: changed(c, None, MIDDLE, "nonperforming_loans", lambda _: np.nan),
        [("emptied_column", "warning", None, MIDDLE)],
    ),
    "quarter": (lambda c: with_income(c, BY_QUARTER), [("income_timing", "warning", None, LAST)]),
    "stated": (lambda c: with_income(c, BY_QUARTER, income_period="quarter"), []),
    "march": (lambda c: with_income(c, {6: 3, 9: 6, 12: 9, 3: 12}), [("income_timing", "warning", None, LAST)]),
    "morning": (
        lambda c: system(c).loc[lambda s: s.date.dt.month == 12].assign(date=lambda s: s.date + pd.Timedelta(days=1)),
        [("dated_day_after", "warning", None, "2025-01-01")],
    ),
    "short": (system, [("control_total", "error", None, LAST)]),
}


@pytest.fixture(scope="module")
def checked(tmp_path_factory):
    work = tmp_path_factory.mktemp("checks")
    sheets = pd.concat([make(country) for country, (make, _) in CASES.items()])
    insured = system("sound").tail(6).total_deposits.sum()
    schemes = f"country,year,n_members,insured_amount\nsound,2024,6,{insured * 1.005}\nshort,2024,8,"
    folder = write_files(work / "input", {"balance_sheets.csv": sheets.to_csv(index=False), "schemes.csv": schemes})
    return build_models(folder, work, "input_checks", "int_member_cells", is_tested=False)


@pytest.mark.parametrize("country", CASES)
def test_a_fault_gives_its_one_finding(checked, country):
    columns = "check_name, severity, coalesce(bank_id, ''), date::varchar"
    found = query(checked, f"select {columns} from input_checks where country = '{country}'").to_numpy().tolist()
    assert found == [[name, severity, bank or "", day] for name, severity, bank, day in CASES[country][1]]


def test_the_remedy_for_income_is_the_setting_to_paste(checked):
    remedies = query(checked, "from input_checks where check_name = 'income_timing'").set_index("country").remedy
    assert "values: {income_period: quarter}" in remedies["quarter"]
    assert "values: {fiscal_year_end_month: 3}" in remedies["march"]


def test_stated_quarters_add_up_to_the_year(checked):
    sheets = with_income("stated", BY_QUARTER).query("date.dt.year == 2024").groupby("bank_id")
    scored = query(checked, "from int_member_cells where country = 'stated' and fiscal_year = 2024 order by bank_id")
    assert list(scored.net_income) == pytest.approx(list(sheets.net_income.sum() / sheets.total_assets.last()))


def test_a_wrong_bill_stops_the_run_until_it_is_waived(tmp_path):
    sheets = with_sum("PT", slice(None), 7).replace({"PT X": "<b>Sector</b>"})
    folder = write_files(tmp_path / "input", {"balance_sheets.csv": sheets.to_csv(index=False)})
    with pytest.raises(
        api.InputError, match=r"(?s)<b>Sector</b>, 2024-12-31: .* 20 other.*waived_checks: \[sum_of_others"
    ):
        api.run(folder, out=tmp_path / "out", only="quality")
    assert not (tmp_path / "out" / "warehouse.duckdb").exists()
    write_files(folder, {"fairpremium.yml": "assumptions: {waived_checks: [two_ids, sum_of_others]}"})
    said = fairpremium("run", folder, "--out", tmp_path / "out", "--only", "quality").stdout
    assert "1 sum of others, waived" in " ".join(said.split())
    assert "<td>&lt;b&gt;Sector&lt;/b&gt;</td>" in (tmp_path / "out" / "report.html").read_text()


@needs_shared
def test_check_names_the_outside_cases_faults(tmp_path):
    """One input holds all four, each in a country of its own."""
    cases = [
        "price-flips-to-pence",
        "liabilities-include-equity",
        "income-of-one-quarter",
        "march-year-income-quadrupled",
    ]
    files = {"market_data.csv": (SHARED / "sheet_cases" / cases[0] / "input" / "market_data.csv").read_text()}
    for number, case in enumerate(cases):
        sheets = pd.read_csv(SHARED / "sheet_cases" / case / "input" / "balance_sheets.csv").assign(country=case)
        files[f"balance_sheets_{number}.csv"] = sheets.assign(bank_id=sheets.bank_id + case[:number]).to_csv(
            index=False
        )
    said = fairpremium("check", write_files(tmp_path / "input", files), "--findings", tmp_path / "all.csv").stdout
    assert "from 2024-11-12 to 2024-11-14 is about 100 times" in said
    assert "total_liabilities equals total_assets, so it seems to include book_equity of 810" in said
    assert "does not build up through the year" in said
    assert "builds up to March and starts again" in said
    assert (pd.read_csv(tmp_path / "all.csv").check_name == "unbalanced").sum() == 2
