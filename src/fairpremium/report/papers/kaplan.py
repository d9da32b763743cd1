"""Kaplan-Appio, "Estimating the Value of Implicit Government Guarantees to Asian Banks"."""

from collections.abc import Iterator
from statistics import mean

from fairpremium.report.papers.exhibits import Cell, Exhibit, Run, Table, bracketed, grouped, indexed, number

QUOTES = "daily quotes in market_data"
YEARLY = (
    "from contingent_liabilities where method = 'duan' and share_of_deposits is not null order by country, fiscal_year"
)
BY_COUNTRY = (
    "from balance_sheet_comparison join dim_countries using (country) where method = 'duan' order by country_name"
)


def liabilities(run: Run) -> Iterator[Table]:
    found = run.rows(YEARLY)
    years, year_of = sorted({row["fiscal_year"] for row in found}), indexed(found, "country", "fiscal_year")
    totals_of, table = indexed(run.rows(BY_COUNTRY), "country"), []
    for country, rows in grouped(found, "country"):
        of_gdp, totals = [row["share_of_gdp"] for row in rows if row["share_of_gdp"] is not None], totals_of(country)
        ends = [
            mean(of_gdp) if of_gdp else None,
            totals["intervention_cost_to_gdp"],
            totals["peak_nonperforming_share"],
        ]
        shares = [year_of(country, year)["share_of_deposits"] for year in years]
        table.append([run.country_names[country], *(number(share, 2, 100) for share in shares + ends)])
    note = (
        "By year, the guarantee in percent of deposits, for the banks in business. The average share of "
        "GDP is scaled up to the "
        "whole system, and needs gdp and banking_system_assets in country_years. Recapitalisation is the cost given in "
        "interventions, and peak NPLs come from the balance sheets; the paper takes both from outside sources."
    )
    yield Table(
        ["Country", *map(str, years), "Average (% of GDP)", "Recapitalisation (% of GDP)", "Peak NPLs (% of loans)"],
        table,
        note,
    )


def indicators(run: Run) -> Iterator[Table]:
    ratios = (
        "weighted_capital_to_assets",
        "weighted_asset_growth",
        "weighted_market_cap_to_assets",
        "last_adjusted_market_cap_to_assets",
    )
    yield Table(
        [
            "Country",
            "Guarantee",
            "Capital to assets",
            "Asset growth",
            "Market cap to assets",
            "Adjusted, last year",
            "That year",
        ],
        [
            [
                row["country_name"],
                number(row["weighted_premium_bps"], 2, 0.01),
                *(number(row[r], 1, 100) for r in ratios),
                str(row["last_fiscal_year"]),
            ]
            for row in run.rows(BY_COUNTRY)
        ],
        "Period averages in percent, weighted by the banks' size. The adjusted ratio takes the "
        "guarantee's value off the market cap.",
    )


def _by_bank(run: Run, country: str) -> Table:
    found = run.rows(
        """select bank_id, bank_name, intervention_date, fiscal_year, premium_bps, premium_se_bps, debt,
            avg(premium_bps) over bank as mean_bps, avg(asset_drift) over bank as drift,
                avg(asset_volatility) over bank as volatility
        from bank_year_premiums as premiums join dim_banks using (bank_id)
        where method = 'duan' and status = 'ok' and premiums.country = ? window bank as (partition by bank_id)
        order by mean_bps desc, bank_id""",
        country,
    )
    years = sorted({row["fiscal_year"] for row in found})
    table: list[list[Cell]] = []
    for _, rows in grouped(found, "bank_id"):
        own, bank = list(map(indexed(rows, "fiscal_year"), years)), rows[0]
        name = bank["bank_name"] + (" (intervened)" if bank["intervention_date"] else "")
        table.append(
            [
                name,
                *(number(row["premium_bps"], 2, 0.01) for row in own),
                number(bank["drift"], 1, 100),
                number(bank["volatility"], 1, 100),
            ]
        )
        table.append(["", *(bracketed(row["premium_se_bps"], 2, 0.01) for row in own), "", ""])
    mean_of = indexed(
        run.rows("from premiums_by_country_year where method = 'duan' and country = ?", country), "fiscal_year"
    )
    table.append(["Average", *(number(mean_of(year)["debt_weighted_premium_bps"], 2, 0.01) for year in years), "", ""])
    note = (
        f"The guarantee in percent of the debt, with {run.info['assumptions']['standard_errors']} "
        f"standard errors in parentheses. Banks "
        "are ranked by their mean, and the average is weighted by debt. The assets' mean drift and "
        "volatility, in percent a year, "
        "are estimated in the paper but printed elsewhere."
    )
    return Table(["Bank", *map(str, years), "Drift", "Volatility"], table, note)


def appendix(run: Run) -> Iterator[Table]:
    for place, row in enumerate(run.rows(BY_COUNTRY), 1):
        yield _by_bank(run, row["country"])._replace(subtitle=f"Table A.{place}: {row['country_name']}")


EXHIBITS = [
    Exhibit(
        "Table 1", "The government's contingent liability", "studies", f"{QUOTES}, and total_deposits", liabilities
    ),
    Exhibit("Table 2", "The guarantee beside balance-sheet indicators", "studies", QUOTES, indicators),
    Exhibit("Appendix", "The guarantee of each bank", "studies", QUOTES, appendix),
]
