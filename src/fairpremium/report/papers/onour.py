"""Onour (2013), "Pricing the Cost of Deposit Insurance and Assessing Moral Hazard Effect". The paper has no table 3."""

from collections.abc import Iterator
from functools import partial

from fairpremium.formatting import words
from fairpremium.report.papers.exhibits import Cell, Exhibit, Run, Table, number, significant
from fairpremium.report.papers.regressions import regression_table

LATEST = """select bank_name, rows.* from {} as rows join dim_banks using (bank_id) where rows.country = $1
and status = 'ok' {}
    qualify fiscal_year = max(fiscal_year) over () order by bank_name, bank_id"""


def _premium(bps: float) -> Cell:
    """Book premiums are often tiny, and a column of zeros would hide how they differ."""
    return f"{bps:.1e}" if 0 < bps < 1e-4 else number(bps, significant(bps, 2))


def prices(run: Run) -> Iterator[Table]:
    if rows := run.at_home(LATEST.format("bank_year_premiums", "and method = 'book_merton'")):
        assets = words(run.info["assumptions"]["book_assets"])
        note = (
            f"The premium in basis points of deposits in {rows[0]['fiscal_year']}, on book values of {assets}. "
            "The paper prints it per unit of deposits, which is this over 10,000. Book "
            f"values are smooth, so it is not comparable with a market premium."
        )
        yield Table(["Bank", "P (bp)"], [[row["bank_name"], _premium(row["premium_bps"])] for row in rows], note)


def efficiency(run: Run) -> Iterator[Table]:
    if rows := run.at_home(LATEST.format("bank_efficiency", "")):
        table = [
            [
                row["bank_name"],
                number(row["ccr"]),
                number(row["bcc"]),
                number(row["ccr"] / row["bcc"] if row["bcc"] else None),
            ]
            for row in rows
        ]
        note = (
            f"Input-oriented DEA in {rows[0]['fiscal_year']}. Scale efficiency is CCR over BCC. With few "
            f"banks, most look efficient."
        )
        yield Table(["Bank", "CCR", "BCC", "Scale"], table, note)


MORAL_HAZARD = partial(
    regression_table,
    specs={"onour_credit": "Credit risk", "onour_efficiency": "Efficiency"},
    methods={"book_merton": ""},
    note=(
        "Bad loans over loans, and CCR, on the insured share of deposits. All years and countries are "
        "pooled, with an effect for each."
    ),
)
EXHIBITS = [
    Exhibit(
        "Table 1",
        "The price of deposit insurance",
        "premiums",
        "total_deposits, and book assets on five dates within five years",
        prices,
    ),
    Exhibit("Table 2", "Technical efficiency", "studies", "production", efficiency),
    Exhibit(
        "Table 4",
        "Moral hazard",
        "studies",
        "insured_deposits, with nonperforming_loans and net_loans or with production",
        MORAL_HAZARD,
    ),
]
