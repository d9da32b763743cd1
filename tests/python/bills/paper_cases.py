"""Invented banks whose bills can be worked on paper. Each case is a country of one run, with money in thousands."""

from pathlib import Path

import pandas as pd

SHEET = {
    **{"total_assets": 1000, "book_equity": 80, "total_deposits": 800, "insured_deposits": 500, "net_income": 10},
    **{"nonperforming_loans": 20, "foreclosed_assets": 10, "brokered_deposits": 200, "construction_loans": 100},
}
BANK = ("bank_name", "member_class")
US_FIGURES = {"tier1_capital": 80, "pretax_income_12m": 10}
# By country: the year, and the fund over insured deposits, which stands on the boundary of its column.
US_COLUMNS = {"us 2022": (2022, 0.0199), "us 2023": (2023, 0.0199), "us 2%": (2023, 0.02), "us 2.5%": (2023, 0.025)}
CANADIAN_POINTS = [50, 49.99, 40, 39.99, 25, 24.99, 10, 9.99]
HOSTILE_NAME = "<script>alert(1)</script> & {{ 7 * 7 }}"


def bank(name, year=2024, times=1, last_year=None, **figures):
    """Its rows for two years."""
    now = {column: value * times for column, value in SHEET.items()} | figures
    return [{"name": name, "year": year - 1, **now, **(last_year or {})}, {"name": name, "year": year, **now}]


def _us(year):
    grown = {"year": year, "last_year": {"total_assets": 1000 / 1.2, "total_deposits": 700}}
    rows = bank("plain", **grown, **US_FIGURES, camels_composite=3) + bank("unrated", **grown, **US_FIGURES)
    for rating in (2, 3, 4):
        rows += bank(f"floor {rating}", **grown, tier1_capital=400, pretax_income_12m=10, camels_composite=rating)
        rows += bank(f"cap {rating}", **grown, **US_FIGURES, nonperforming_loans=500, camels_composite=rating)
    rows += bank("large", year, times=10_000, tier1_capital=8e5, pretax_income_12m=1e5)
    rows += bank("new", year, **US_FIGURES, years_insured=4.99, supplied_rate_bps=9)
    return rows + bank("blank", year, tier1_capital=400, camels_composite=2)


def _canada():
    top = {"examiner_rating": 1, "resolvability_points": 15}
    rows = [row for points in CANADIAN_POINTS for row in bank(points, times=1000, ratio_points=points, **top)]
    rows += bank("small", ratio_points=60, **top, bank_name=HOSTILE_NAME)
    return rows + bank("late", times=1000, ratio_points=60, **top)[:1]


def _spain():
    """In the mean of two year-ends, equity rises from bank 0 to 5, and so do bad loans but for a swap of 0 and 5."""
    bad_loans = [60, 20, 30, 40, 50, 10]
    return [
        row
        for n in range(6)
        for row in bank(
            n,
            book_equity=100 - n,
            last_year={"book_equity": 40 + 10 * n},
            cet1_ratio=None if n == 2 else 0.1 + n / 100,
            nonperforming_loans=bad_loans[n],
        )
    ]


CASES = {
    **{country: _us(year) for country, (year, _) in US_COLUMNS.items()},
    "canada": _canada(),
    "germany": [row for n in range(10) for row in bank(n, times=1000, grade=n)] + bank("small", grade=0),
    "spain": _spain(),
    "taiwan": [
        row
        for kind in ("Bank", "Co-operative")
        for tier, (capital, score) in enumerate([(0.125, 65), (0.105, 65), (0.125, 49), (0.1, 50), (0.1, 0)], 1)
        for row in bank(f"{kind} {tier}", cet1_ratio=capital, exam_score=score, member_class=kind)
    ],
    "unreachable": [
        row for n in range(3) for row in bank(n, times=1e6, book_equity=6e7 + n * 1e7, bank_name="Twin" if n else None)
    ],
    "limited": [
        *bank("worse", times=1000, grade=9, last_year={"grade": 0}),
        *bank("better", times=1000, grade=0, last_year={"grade": 9}),
        *bank("same", times=1000, grade=0),
    ],
}
IN_FORCE = {
    **dict.fromkeys(US_COLUMNS, "fdic_small_bank"),
    "canada": "canada_2026",
    "limited": "germany",
    "unreachable": "closure_risk",
}


def paper_frames():
    rows = pd.DataFrame([{"country": country, **row} for country, found in CASES.items() for row in found])
    rows = rows.assign(bank_id=rows.country + "/" + rows.name.astype(str), date=rows.year.astype(str) + "-12-31")
    latest = rows[rows.year == rows.groupby("country").year.transform("max")].groupby("country")
    schemes = latest.agg(year=("year", "max"), insured=("insured_deposits", "sum")).reset_index()
    schemes["fund_balance"] = schemes.pop("insured") * [US_COLUMNS.get(c, (0, 0.01))[1] for c in schemes.country]
    schemes["target_ratio"] = [0.5 if country == "unreachable" else None for country in schemes.country]
    return {
        "banks": rows[["bank_id", "country", *BANK]].drop_duplicates(),
        "balance_sheets": rows[["bank_id", "date", *SHEET]],
        "bank_figures": rows.drop(columns=["country", "name", "year", *BANK, *SHEET]),
        "schemes": schemes.assign(scorecard=[IN_FORCE.get(country, country) for country in schemes.country]),
    }


def write_paper_cases(folder):
    for name, frame in paper_frames().items():
        frame.to_csv(folder / f"{name}.csv", index=False)
    (folder / "fund_policies.csv").write_text(
        "policy,rate_bps,years_to_target,rate_above_target_bps\nslow,,15,\nstepped,10,,2"
    )
    (folder / "scorecards").mkdir()
    for path in Path(__file__).parent.glob("*.yml"):
        (folder / "scorecards" / path.name).write_bytes(path.read_bytes())
    (folder / "fairpremium.yml").write_text("money_unit: EUR thousands\nassumptions: {outlook_error: 0.2}\n")
    return folder
