"""Laeven (2002), "Bank Risk and Deposit Insurance"."""

from collections.abc import Iterator
from functools import partial

from fairpremium.formatting import words
from fairpremium.records import Record
from fairpremium.report.papers.exhibits import (
    AbsentError,
    Cell,
    Exhibit,
    Run,
    Table,
    bracketed,
    grouped,
    indexed,
    number,
)
from fairpremium.report.papers.regressions import METHODS, regression_table

QUOTES = "daily quotes in market_data"
STATISTICS = {
    **{
        "Mean": "mean_value",
        "Median": "median_value",
        "Maximum": "max_value",
        "Minimum": "min_value",
        "SD": "sd_value",
    },
    **{"Skewness": "skewness", "Correlation": "pearson_correlation", "Spearman's rho": "spearman_correlation"},
}
OF_LOG = (
    "The dependent variable is ln(1 + premium), with the premium in basis points of debt. "
    "Ownership is that at the start of the fiscal year."
)
EARLY = "only the years before a country's first intervention"


def _official(row: Record) -> Cell:
    low, high = row["official_low_bps"], row["official_high_bps"]
    return number(low, 1) if low == high else f"{low:.1f} to {high:.1f}"


def schemes(run: Run) -> Iterator[Table]:
    rows = run.rows(
        """select country, bool_or(is_explicit is not false) as is_explicit,
            min(fiscal_year) filter (is_explicit is not false) as since, any_value(rates) as rates
        from bank_subsidies join dim_countries using (country)
        left join (select country, arg_max(rates, n_bank_years) as rates from fair_against_official as rates group by 1)
            using (country)
        group by country, country_name order by country_name"""
    )
    yield Table(
        ["Economy", "Type of scheme", "Explicit in the sample from", "Premium (bp)"],
        [
            [
                run.country_names[row["country"]],
                *(
                    ["Explicit", str(row["since"]), _official(row["rates"])]
                    if row["is_explicit"]
                    else ["Implicit", "", ""]
                ),
            ]
            for row in rows
        ],
        "From the schemes table, over the years of the sample.",
    )


def methods(run: Run) -> Iterator[Table]:
    rows = run.rows(
        """from method_comparison where list_sort([method, other_method]) = ['duan', 'ronn_verma']
        order by scale, method desc"""
    )
    if rows:
        table = [[title, *(number(row[column]) for row in rows)] for title, column in STATISTICS.items()]
        note = (
            f"Basis points of debt, over the {rows[0]['n_bank_years']:,} bank-years that both methods price. "
            f"A star marks ln(1 + bp)."
        )
        yield Table(["", "RV", "Duan", "RV*", "Duan*"], table, note)


def averages(run: Run) -> Iterator[Table]:
    moments = (
        "count(*) as n_bank_years, avg(premium_bps) as mean_premium_bps, stddev_samp(premium_bps) as sd_premium_bps"
    )
    panels = {
        "Across years": "select fiscal_year::varchar as name, * from premiums_by_year",
        "Across economies": (
            "select country_name as name, * from premiums_by_country join dim_countries using (country)"
        ),
        "Across ownership forms": "select replace(ownership_class, '_', ' ') as name, * from premiums_by_ownership",
        "Across group affiliation": f"""select if(is_group_affiliated, 'affiliated', 'not affiliated') as name, method,
            {moments} from regression_panel where is_group_affiliated is not null group by all""",
        "All banks": (
            f"select 'Average' as name, method, {moments} from bank_year_premiums where status = 'ok' group by all"
        ),
    }
    table: list[list[Cell]] = []
    for title, query in panels.items():
        found = run.rows(f"from ({query}) where list_contains(?, method) order by name", list(METHODS))
        table += [[title]] if found else []
        for name, rows in grouped(found, "name"):
            both = list(map(indexed(rows, "method"), METHODS))
            table.append(
                [
                    name,
                    *(number(row["mean_premium_bps"]) for row in both),
                    *(number(row["n_bank_years"], 0) for row in both),
                ]
            )
            table.append(["", *(bracketed(row["sd_premium_bps"]) for row in both), "", ""])
    note = (
        "Plain means in basis points of debt, with standard deviations in parentheses. The owner is the "
        "largest holder above "
        "20% at the year's end, and affiliation is that at its start. A mean is led by its few largest rows, "
        "and the groups cover different years: "
        "group_comparisons compares each group with its peers."
    )
    yield Table(["", "RV", "Duan", "No. (RV)", "No. (Duan)"], table, note)


def official_rates(run: Run) -> Iterator[Table]:
    found = run.rows("from fair_against_official where list_contains(?, method) order by country", list(METHODS))
    table: list[list[Cell]] = []
    for country, rows in grouped(found, "country"):
        both = list(map(indexed(rows, "method"), METHODS))
        tests = (number(row["clustered_p_value"], 3) for row in both)
        means = [number(row["mean_premium_bps"]) for row in both]
        counts = [number(row["n_bank_years"], 0) for row in both]
        table.append([run.country_names[country], *means, _official(rows[0]), *tests, *counts])
        table.append(["", *(bracketed(row["sd_premium_bps"]) for row in both), *[""] * 5])
    note = (
        "Only bank-years under an explicit scheme with a known rate count, so the means can differ from table 3's. "
        "Basis points a year, with standard deviations in parentheses. The p-values, which the paper "
        "does not print, test the "
        "mean difference from the official rate, or from the middle of a range, with errors clustered by "
        "bank. The paper finds "
        "no difference; on its own printed means and deviations a test of the mean finds one for Japan and Korea."
    )
    yield Table(
        ["Economy", "RV", "Duan", "Official premium", "p (RV)", "p (Duan)", "No. (RV)", "No. (Duan)"], table, note
    )


def intervened(run: Run) -> Iterator[Table]:
    rows = run.rows(
        """from dim_banks semi join (from bank_year_premiums where method != 'book_merton') using (bank_id)
        where intervention_date is not null order by country, intervention_date, bank_id"""
    )
    table: list[list[Cell]] = [
        [run.country_names[r["country"]], r["bank_name"], str(r["intervention_date"]), words(r["intervention_kind"])]
        for r in rows
    ]
    yield Table(["Economy", "Bank", "Date", "Kind"], table, "Each listed bank's first intervention.")


def predictions(run: Run) -> Iterator[Table]:
    tables: list[Table] = []
    for panel, lead, words_for_lead in (("A", "1y", "one year"), ("B", "2y", "two years")):
        specs = {
            f"laeven_11_crisis_{model}_{lead}": f"({letter})"
            for letter, model in zip("abc", ("ols", "probit", "logit"), strict=True)
        }
        note = (
            f"Whether a bank was intervened in the crisis year, on its premium {words_for_lead} before. "
            f"(a) is OLS, (b) probit "
            "and (c) logit. A probit or logit coefficient is no change in probability: read the marginal effect."
        )
        try:
            found = regression_table(run, specs, note, shows_effects=True)
            tables += [table._replace(subtitle=f"Panel {panel}") for table in found]
        except AbsentError:
            if panel == "B" and not tables:
                raise
    yield from tables


def _models(table: int, letters: str, note: str, shows_effects: bool = False, **more: str) -> partial[Iterator[Table]]:
    specs = {f"laeven_{table}{letter}": f"({letter})" for letter in letters} | more
    return partial(regression_table, specs=specs, note=f"{OF_LOG} {note}", shows_effects=shows_effects)


EXHIBITS = [
    Exhibit(
        "Table 1", "The deposit insurance schemes", "studies", "is_explicit or official_premium_bps in schemes", schemes
    ),
    Exhibit("Table 2", "Premiums by the two methods", "studies", QUOTES, methods),
    Exhibit(
        "Table 3",
        "Premiums across years, economies and ownership forms",
        "studies",
        "market_data or equity_summaries",
        averages,
    ),
    Exhibit(
        "Table 4",
        "Premiums and dispersed ownership",
        "studies",
        "ownership, with banks both with and without a holder above 5%",
        _models(
            4,
            "abcd",
            f"(c) and (d) use {EARLY}. (a, 20%) is (a) with the cut-off of 20% that his text mentions.",
            True,
            laeven_4a_20="(a, 20%)",
        ),
    ),
    Exhibit(
        "Table 5",
        "Premiums and majority ownership",
        "studies",
        "ownership, with some holders above 20%",
        _models(5, "abc", f"Country and year effects are not shown. (c) uses {EARLY}."),
    ),
    Exhibit(
        "Table 6",
        "Premiums and group affiliation",
        "studies",
        "is_group_affiliated in banks, or a company's majority in ownership",
        _models(6, "abc", f"Country and year effects are not shown. (c) uses {EARLY}."),
    ),
    Exhibit(
        "Table 7",
        "Premiums, the economy and institutions",
        "studies",
        "ownership, net_loans, and country_years with usd_rate for several countries",
        _models(7, "abc", "Year effects are not shown."),
    ),
    Exhibit(
        "Table 8",
        "Fair and official premiums under explicit schemes",
        "studies",
        "official_premium_bps, or its range, in schemes",
        official_rates,
    ),
    Exhibit("Table 9", "Banks that were intervened", "premiums", "interventions of listed banks", intervened),
    Exhibit(
        "Table 10",
        "Premiums of banks that were intervened",
        "studies",
        "interventions of banks with premiums in two years running",
        partial(
            regression_table,
            specs={"laeven_10": ""},
            note=(
                "The dependent variable is the premium in basis points, in all years with an intervention. "
                "Country and year effects are not shown."
            ),
        ),
    ),
    Exhibit(
        "Table 11",
        "Predicting distress",
        "studies",
        "interventions, and premiums from the two years before them",
        predictions,
    ),
]
