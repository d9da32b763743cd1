"""Ho, Lai and Lee (2014), "Financial reform and the adequacy of deposit insurance fund", by Ronn-Verma."""

from collections.abc import Callable, Iterator
from functools import partial
from operator import itemgetter, sub

import altair as alt

from fairpremium.records import Record
from fairpremium.report.charts import ACCENT, INK, ROWS, WIDTH, year_axis
from fairpremium.report.papers.exhibits import Cell, Exhibit, Figure, Run, Table, grouped, number
from fairpremium.report.papers.schedules import grid_tables

SHARES = "market_data or equity_summaries"
COVERAGES = (0.99, 0.95, 0.9, 0.75, 0.5)
AT_EACH_COVERAGE = [f"Reserve at {coverage:.0%}" for coverage in COVERAGES]
BANKS = """
    with reserves as (
        select bank_id, fiscal_year, method, any_value(insured_amount) as insured_amount,
            any_value(expected_loss) as cost,
            list(implied_reserve order by coverage_ratio desc) as reserves
        from bank_reserves group by all
    )
    select *, coalesce(bank_type, 'bank') as kind
    from (select * exclude (standing) from bank_year_premiums) join reserves using (bank_id, fiscal_year, method)
    join (select bank_id, bank_name, bank_type from dim_banks) using (bank_id)
    where country = $1 and method = 'ronn_verma' order by fiscal_year desc, kind desc, bank_id
"""
POOLS = """
    with pools as (
        from largest_reserves_by_type
        union all by name
        from largest_bank_reserves anti join largest_reserves_by_type using (country, fiscal_year)
    )
    select fiscal_year, coalesce(pools.bank_type, 'all banks') as kind, n_largest, any_value(bank_name) as added,
        list(implied_reserve order by coverage_ratio desc) as joint, list(sum_of_single_reserves
        order by coverage_ratio desc) as single,
        any_value(pools) as pool
    from pools join dim_banks on added_bank_id = bank_id where pools.country = $1
    group by all order by fiscal_year desc, kind desc, n_largest
"""
SIMULATED = "Joint reserves are simulated, to within about 1%, on the run's own correlations."
Column = tuple[str, int, Callable[[Record], float | None]]


def _panels(run: Run, columns: list[Column], unsummed: tuple[str, ...], note: str) -> Iterator[Table]:
    """A panel for each year and type of bank, with its total and average."""
    table: list[list[Cell]] = []
    for (year, kind), banks in grouped(run.at_home(BANKS), "fiscal_year", "kind"):
        table.append([f"{year}: {kind} ({len(banks):,})"])
        table += [[bank["bank_name"], *(number(value(bank), digits) for _, digits, value in columns)] for bank in banks]
        totals = [(title, digits, sum(value(bank) or 0 for bank in banks)) for title, digits, value in columns]
        table.append(
            ["Total", *(number(None if title in unsummed else total, digits) for title, digits, total in totals)]
        )
        table.append(["Average", *(number(total / len(banks), digits) for _, digits, total in totals)])
    yield Table(["Bank", *(title for title, *_ in columns)], table, f"{note} {run.money}")


def _reserve_columns() -> list[Column]:
    return [(title, 2, partial(lambda n, bank: bank["reserves"][n], n)) for n, title in enumerate(AT_EACH_COVERAGE)]


def history(run: Run) -> Iterator[Table]:
    rows = run.at_home("from fund_history where country = $1 order by fiscal_year desc")
    table = [
        [
            str(row["fiscal_year"]),
            number(row["insured_amount"], 0),
            number(row["fund_balance"], 0),
            number(row["fund_ratio"], 2, 100),
        ]
        for row in rows
    ]
    yield Table(["Year", "Insured deposits", "Fund", "Reserve ratio (%)"], table, f"{_history_note(rows)} {run.money}")


def _history_note(rows: list[Record]) -> str:
    partial_sum = (
        "Where schemes gives no insured_amount, it is the sum over the banks in the input; for a sample, the "
        "ratio is then too high."
    )
    return partial_sum if any(row["is_from_sheets"] for row in rows) else "From the schemes table."


def history_figure(run: Run) -> Iterator[Figure]:
    rows = run.at_home(
        """select fiscal_year as year, is_from_sheets, unnest(['Reserve ratio', 'Target']) as series,
        unnest([fund_ratio, target_ratio]) as ratio
        from fund_history where country = $1 and fund_ratio is not null order by all"""
    )
    chart = alt.Chart(ROWS, width=WIDTH, height=220).mark_line(color=INK, point={"color": ACCENT})
    yield Figure(
        chart.encode(
            year_axis(), alt.Y("ratio:Q", title=None).axis(format=".1%"), alt.StrokeDash("series:N", title=None)
        ),
        rows,
        _history_note(rows),
    )


def assets(run: Run) -> Iterator[Table]:
    names = {
        "Equity": "equity_value",
        "Debt": "debt",
        "Insured": "insured_amount",
        "Equity volatility": "equity_volatility",
        "Assets": "asset_value",
        "Asset volatility": "asset_volatility",
    }
    columns: list[Column] = [
        (title, 6 if "volatility" in title else 2, itemgetter(key)) for title, key in names.items()
    ]
    return _panels(run, columns, ("Equity volatility", "Asset volatility"), "Market values of equity and assets.")


def costs(run: Run) -> Iterator[Table]:
    columns: list[Column] = [
        ("Unit cost (bp)", 5, itemgetter("premium_bps")),
        ("Cost", 5, itemgetter("cost")),
        ("Reinsurance at 95%", 5, lambda bank: 0.05 * bank["cost"]),
    ]
    note = (
        "A reserve pays that share of the expected loss. It is in closed form; where default is remote, the "
        "paper's numerical integration gives others."
    )
    return _panels(run, columns + _reserve_columns(), ("Unit cost (bp)",), note)


def _pool_name(row: Record) -> str:
    return f"{'and ' if row['n_largest'] > 1 else ''}{row['added']}"


def largest(run: Run) -> Iterator[Table]:
    for (year, kind), pools in grouped(run.at_home(POOLS), "fiscal_year", "kind"):
        table: list[list[Cell]] = []
        for title, key in (("Panel A: each insured alone, added up", "single"), ("Panel B: insured together", "joint")):
            table += [[title], *([_pool_name(pool), *map(number, pool[key])] for pool in pools)]
        yield Table(["The largest", *AT_EACH_COVERAGE], table, f"{SIMULATED} {run.money}", f"{year}: {kind}")


def largest_figure(run: Run) -> Iterator[Figure]:
    for (year, kind), pools in list(grouped(run.at_home(POOLS), "fiscal_year", "kind"))[:1]:
        rows = [
            {"banks": pool["n_largest"], "reserve": reserve, "coverage": coverage}
            for pool in pools
            for coverage, reserve in zip(COVERAGES, pool["joint"], strict=True)
        ]
        chart = alt.Chart(ROWS, width=WIDTH, height=240).mark_line(color=INK, point={"color": ACCENT})
        y = alt.Y("coverage:Q", title="Coverage").scale(zero=False).axis(format="%")
        yield Figure(
            chart.encode(alt.X("reserve:Q", title="Reserve"), y, alt.StrokeDash("banks:O", title="Largest banks")),
            rows,
            f"{SIMULATED} {run.money}",
            f"{year}: {kind}",
        )


def then_and_now(run: Run) -> Iterator[Table]:
    years = [banks for _, banks in grouped(run.at_home(BANKS), "fiscal_year")]
    if len(years) < 2:
        return
    columns: list[Column] = [
        ("Assets", 2, itemgetter("asset_value")),
        ("Asset volatility", 6, itemgetter("asset_volatility")),
        *_reserve_columns(),
    ]
    earlier = {bank["bank_id"]: [bank] for bank in years[-1]}
    pairs = {bank["bank_name"]: ([bank], earlier[bank["bank_id"]]) for bank in years[0] if bank["bank_id"] in earlier}
    note = "Each bank in the last year and the first."
    if not pairs:
        pairs = {
            f"The average {kind}, against that of all banks before": (banks, years[-1])
            for kind, banks in grouped(years[0], "kind")
        }
        note = (
            "No bank_id is in both years, so averages are compared. Give a bank and its successor one id to pair them."
        )
    table: list[list[Cell]] = []
    for name, sides in pairs.items():
        now, then = ([sum(value(bank) or 0 for bank in banks) / len(banks) for *_, value in columns] for banks in sides)
        lines = {
            str(sides[0][0]["fiscal_year"]): now,
            str(sides[1][0]["fiscal_year"]): then,
            "Difference": list(map(sub, now, then)),
        }
        table += [
            [name],
            *([title, *map(number, values, (digits for _, digits, _ in columns))] for title, values in lines.items()),
        ]
    yield Table(["Year", *(title for title, *_ in columns)], table, f"{note} {run.money}")


def coverage(run: Run) -> Iterator[Table]:
    lines = {
        "Actual fund": ("fund_balance", 0, 1),
        "Its coverage (%)": ("fund_coverage", 2, 100),
        "Fund at the target ratio": ("target_fund", 2, 1),
        "Its coverage (%) ": ("target_coverage", 2, 100),
    }
    table: list[list[Cell]] = []
    for (year, kind), found in grouped(run.at_home(POOLS), "fiscal_year", "kind"):
        pools = [row["pool"] for row in found]
        if pools[0]["fund_balance"] is not None or pools[0]["target_fund"] is not None:
            table.append([f"{year}: {kind}"])
            table += [
                [title.strip(), *(number(pool[key], digits, times) for pool in pools), *[""] * (4 - len(pools))]
                for title, (key, digits, times) in lines.items()
            ]
    yield Table(
        ["", "The largest", "The largest 2", "The largest 3", "The largest 4"], table, f"{SIMULATED} {run.money}"
    )


def required_ratio(run: Run) -> Iterator[Table]:
    funds = {
        row["fiscal_year"]: row
        for row in run.at_home("from fund_adequacy where country = $1 and method = 'ronn_verma'")
    }
    table = []
    for (year, kind), banks in grouped(run.at_home(BANKS), "fiscal_year", "kind"):
        insured, reserves = (
            sum(bank["insured_amount"] or 0 for bank in banks),
            sum(bank["reserves"][0] or 0 for bank in banks),
        )
        fund = funds.get(year, {})
        ratios = [reserves / insured if insured else None, fund.get("reserve_ratio_99")]
        table.append(
            [
                f"{year}: {kind} ({len(banks):,})",
                number(insured, 0),
                number(fund.get("target_ratio"), 0, insured),
                number(reserves),
                *(number(ratio, 2, 100) for ratio in ratios),
            ]
        )
    note = (
        "Reserves are for 99% coverage. Adding single reserves, as the paper does, overstates the fund: the "
        "last column insures all of that year's banks together."
    )
    yield Table(
        [
            "",
            "Insured deposits",
            "Fund at the target ratio",
            "Sum of single reserves",
            "Ratio required (%)",
            "Jointly (%)",
        ],
        table,
        f"{note} {run.money}",
    )


TAIWAN_RATES = partial(
    grid_tables,
    titles={
        "cdic_2011": "Banks",
        "cdic_2011_cooperatives": "Credit co-operatives",
        "cdic_2011_credit_departments": "Farmers' and fishermen's credit departments",
    },
    note="Taiwan's rates of 2011. Capital classes start at 12% and 8%, and for credit departments at 10% and 8%.",
)
FUND = "fund_balance in schemes"
EXHIBITS = [
    Exhibit("Table 1", "Insured deposits, the fund and its reserve ratio", "market_fund", FUND, history),
    Exhibit("Figure 1", "The reserve ratio and its target", "market_fund", FUND, history_figure),
    Exhibit("Table 2", "Market values and volatilities of assets", "market_fund", SHARES, assets),
    Exhibit("Table 3", "The cost of insuring each bank, and its reserves", "market_fund", SHARES, costs),
    Exhibit("Table 4", "Reserves for the four largest banks", "market_fund", SHARES, largest),
    Exhibit("Figure 2", "Coverage against reserves for the four largest", "market_fund", SHARES, largest_figure),
    Exhibit(
        "Table 5", "Reserves in the last year against the first", "market_fund", f"{SHARES} for two years", then_and_now
    ),
    Exhibit(
        "Table 6",
        "What the fund covers of the largest banks",
        "market_fund",
        "fund_balance or target_ratio in schemes",
        coverage,
    ),
    Exhibit("Table 7", "The reserve ratio that all banks require", "market_fund", SHARES, required_ratio),
    Exhibit("Appendix F", "Taiwan's grades and rates", "core", "", TAIWAN_RATES),
]
