"""`fairpremium tables own`: the user's own study, of premiums over time, groups and regressions."""

from collections.abc import Iterator
from functools import partial

from fairpremium.answers.facts import gather_facts
from fairpremium.answers.papers import headline_method
from fairpremium.answers.riskier_groups import MEASURES, compared_groups, verdict_text
from fairpremium.formatting import words
from fairpremium.records import Record
from fairpremium.report import annex_charts, annex_data
from fairpremium.report.papers.exhibits import Cell, Exhibit, Figure, Run, Table, bracketed, grouped, number
from fairpremium.report.papers.regressions import METHODS, regression_table, stars_of

SHARES = "market_data or equity_summaries"
ALL_METHODS = METHODS | {"marcus_shaked": "MS", "book_merton": "Book"}
HEADINGS = ["Group", "Distance to default", "ln capital", "ln volatility", "ln(1 + bp)", "Banks", "N", "Verdict"]
COLUMNS_PER_TABLE = 6


def over_time(run: Run) -> Iterator[Figure]:
    if rows := annex_data.by_country(run.warehouse):
        methods = ", or else ".join(sorted({words(row["method"]) for row in rows}))
        note = f"In basis points of debt, by {methods}'s method. The axis is linear near zero and logarithmic above."
        yield Figure(annex_charts.by_country(rows), rows, note)


def _cells(group: Record) -> Iterator[tuple[Cell, Cell]]:
    for measure in MEASURES:
        row = group["measures"].get(measure, {})
        estimate = number(row.get("difference"), 3, after=stars_of(row.get("p_value")))
        yield estimate, bracketed(row.get("difference_se"), 3)


def comparisons(run: Run) -> Iterator[Table]:
    if (method := headline_method(run.warehouse)) is None:
        return
    groups = compared_groups(run.warehouse, gather_facts(run.warehouse), method)
    for period, members in grouped([group for group in groups if group["p_value"] is not None], "period"):
        rows: list[list[Cell]] = []
        for by, alike in grouped(members, "by"):
            rows.append([f"By {by}"])
            for group in alike:
                estimates, errors = zip(*_cells(group), strict=True)
                counts = (number(group[count], 0) for count in ("n_banks", "n_bank_years"))
                rows += [[group["label"], *estimates, *counts, verdict_text(group)], ["", *errors, "", "", ""]]
        note = (
            "Each group less the other banks of the same country and year, or a country less those of the same year, "
            f"by {words(method)}'s method. Capital is market capitalisation over debt, volatility is that of assets, "
            "and bp is the premium in basis points. Standard errors in parentheses are by a jackknife over banks, and "
            "*, ** and *** mark 10%, 5% and 1% by its test, before any correction for many tests. The verdict is on "
            f"the {MEASURES[members[0]['measure']]}. A bank's years from its first intervention on are left out."
        )
        yield Table(HEADINGS, rows, note, "All years" if period == "all" else period)


def _described(fit: Record, label: str) -> str:
    effects = f", with effects for {fit['effects']}" if fit["effects"] else ""
    sample = f", on the sample {fit['sample']}" if fit["sample"] else ""
    formula = fit["formula"] or f"{fit['outcome']} ~ {' + '.join((fit['predictors'] or '').split())}"
    return f"{label} is {fit['spec_id']}: {fit['model'].replace('ols', 'OLS')} of {formula}{effects}{sample}."


def _regressions(specs: list[Record], methods: list[str], run: Run) -> Iterator[Table]:
    labels = {spec["spec_id"]: f"({place})" for place, spec in enumerate(specs, 1)}
    headings = {method: ALL_METHODS.get(method, method) for method in methods}
    legend = [f"{short} is {words(name)}." for name, short in headings.items() if short != words(name)]
    notes = [*(_described(spec, labels[spec["spec_id"]]) for spec in specs), "Fixed effects are not shown.", *legend]
    return regression_table(run, labels, " ".join(notes), headings, is_own=True)


def exhibits(run: Run) -> list[Exhibit]:
    """A table of regressions for each study, and more than one where they would not fit a page."""
    found = [
        Exhibit("Figure 1", "Premiums over time", "premiums", f"{SHARES}, with a premium above 0.1 bp", over_time),
        Exhibit("Table 1", "Each group against its peers", "premiums", "two groups of listed banks", comparisons),
    ]
    fits = [fit for fit in run.rows("from regression_fits order by study nulls first, spec_id") if fit.get("is_own")]
    for study, of_study in grouped(fits, "study"):
        specs = [rows[0] for _, rows in grouped(of_study, "spec_id")]
        methods = sorted({fit["method"] for fit in of_study})
        step = max(COLUMNS_PER_TABLE // len(methods), 1)
        for start in range(0, len(specs), step):
            build = partial(_regressions, specs[start : start + step], methods)
            found.append(Exhibit(f"Table {len(found)}", study or "Regressions", "studies", "", build))
    if not fits:
        found.append(Exhibit("Table 2", "Regressions", "studies", "regression_specs in the input", lambda _: ()))
    return found
