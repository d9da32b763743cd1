"""Regressions side by side, as Laeven and Onour print them."""

from collections.abc import Iterator

from fairpremium.formatting import words
from fairpremium.records import Record
from fairpremium.report.papers.exhibits import Cell, Run, Table, bracketed, indexed, number

STARS = ((0.01, "***"), (0.05, "**"), (0.1, "*"))
METHODS = {"ronn_verma": "RV", "duan": "Duan"}
ERRORS = (
    "White's standard errors are in parentheses, and *, ** and *** mark 10%, 5% and 1% by them, as in "
    "the paper. They take "
    "a bank's years as independent, and overstate what a small group shows. The p-value in square brackets is by a "
    "jackknife over banks, or for a variable that a whole country shares by a wild bootstrap over "
    "countries: rely on that."
)


def _starred(term: Record) -> Cell:
    stars = next((stars for level, stars in STARS if (term["hc0_p_value"] or 0) < level), "")
    return number(term["coefficient"], 3 if abs(term["coefficient"] or 1) >= 0.01 else 4, after=stars)


def _honest_p(term: Record) -> Cell:
    is_shared = term["is_country_level"] and term["country_p_value"] is not None
    return bracketed(term["country_p_value" if is_shared else "jackknife_p_value"], 3, marks="[]")


def regression_table(
    run: Run, specs: dict[str, str], note: str, methods: dict[str, str] = METHODS, shows_effects: bool = False
) -> Iterator[Table]:
    """`specs` and `methods` give each one's heading."""
    chosen = "where list_contains($1, spec_id) and list_contains($2, method)"
    order = "order by list_position($1, spec_id), list_position($2, method)"
    fits = run.rows(f"from regression_fits {chosen} {order}", list(specs), list(methods))
    fitted = [fit for fit in fits if fit["status"] == "ok"]
    if not fitted:
        return
    found = run.rows(
        f"""select terms.* from regression_coefficients as terms join regression_fits using (spec_id, method) {chosen}
        order by term_type != 'constant', term_type = 'effect', list_position($1, spec_id),
            list_position(string_split(predictors, ' '), term), term""",
        *(list(specs), list(methods)),
    )
    term_of, rows = indexed(found, "spec_id", "method", "term"), []
    for name in dict.fromkeys(term["term"] for term in found if shows_effects or term["term_type"] != "effect"):
        terms = [term_of(fit["spec_id"], fit["method"], name) for fit in fitted]
        level = name.partition("=")[2]
        rows.append([run.country_names.get(level, level) or words(name), *map(_starred, terms)])
        rows.append(["", *(bracketed(term["hc0_se"], 3) for term in terms)])
        rows += [["", *map(_honest_p, terms)]] * any(map(_honest_p, terms))
        if any(fit["model"] != "ols" for fit in fitted) and terms[0]["term_type"] == "predictor":
            rows.append(["Average marginal effect", *(number(term["marginal_effect"], 4) for term in terms)])
    fit_measure = [fit["adjusted_r_squared"] if fit["model"] == "ols" else fit["pseudo_r_squared"] for fit in fitted]
    rows.append(["Adjusted or pseudo R-squared", *(number(value, 3) for value in fit_measure)])
    if "book_merton" in methods:
        rows.append(["Breusch-Pagan LM", *(number(fit["breusch_pagan"]) for fit in fitted)])
    rows += [
        [title, *(number(fit[key], 0) for fit in fitted)]
        for title, key in (("Observations", "n_rows"), ("Banks", "n_banks"))
    ]
    names = {
        fit["spec_id"] + fit["method"]: f"{specs[fit['spec_id']]} {methods[fit['method']]}".strip() for fit in fits
    }
    unfitted = "".join(
        f" {names[f['spec_id'] + f['method']]} is left out: {f['note']}." for f in fits if f not in fitted
    )
    yield Table(
        ["Variable", *(names[fit["spec_id"] + fit["method"]] for fit in fitted)], rows, f"{note} {ERRORS}{unfitted}"
    )
