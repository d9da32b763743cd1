"""Regressions side by side, as Laeven and Onour print them."""

from collections.abc import Callable, Iterator

from fairpremium.formatting import listed, words
from fairpremium.records import Record
from fairpremium.report.papers.exhibits import AbsentError, Cell, Run, Table, bracketed, indexed, number, significant
from fairpremium.report.papers.needs import in_terms_of_inputs

STARS = ((0.01, "***"), (0.05, "**"), (0.1, "*"))
METHODS = {"ronn_verma": "RV", "duan": "Duan"}
ERRORS = (
    "Standard errors in parentheses are by a jackknife over banks, and *, ** and *** mark 10%, 5% and 1% by its test. "
    "A variable that a whole country shares is tested by a wild bootstrap over countries instead."
)
WHITES = (
    "White's standard errors, which the paper prints, are in square brackets. They take a bank's years as independent, "
    "and overstate what a small group shows."
)


def stars_of(p_value: float | None) -> str:
    return next((stars for level, stars in STARS if p_value is not None and p_value < level), "")


def _tested(term: Record, figure: str) -> float | None:
    is_shared = term["is_country_level"] and term["country_p_value"] is not None
    return term[f"{'country' if is_shared else 'jackknife'}_{figure}"]


def _digits(term: Record) -> int:
    return significant(term["coefficient"], 2, fewest=3)


def _starred(term: Record) -> Cell:
    return number(term["coefficient"], _digits(term), after=stars_of(_tested(term, "p_value")))


def _why_unfitted(fit: Record) -> str:
    return in_terms_of_inputs(fit["note"].split("; ")[0])


def _remarks(run: Run, fits: list[Record], heading: Callable[[Record], str]) -> list[str]:
    """The base categories, and what became of each model that is not as it was asked for."""
    bases = dict.fromkeys(base for fit in fits for base in (fit.get("base_categories") or "").split("; ") if base)
    named = [f"{name} {run.country_names.get(level, level)}" for name, _, level in (b.partition("=") for b in bases)]
    models: dict[str, list[str]] = {}
    for fit in (fit for fit in fits if fit["note"]):
        remark = fit["note"] if fit["status"] == "ok" else f"not fitted, since {_why_unfitted(fit)}"
        models.setdefault(remark, []).append(heading(fit))
    remarks = [f"{'All' if len(some) == len(fits) else listed(some)}: {remark}." for remark, some in models.items()]
    return [f"Base categories: {', '.join(named)}." if named else "", *remarks]


def regression_table(
    run: Run,
    specs: dict[str, str],
    note: str,
    methods: dict[str, str] = METHODS,
    shows_effects: bool = False,
    is_own: bool = False,
) -> Iterator[Table]:
    """`specs` and `methods` give each one's heading."""
    chosen = "where list_contains($1, spec_id) and list_contains($2, method)"
    order = "order by list_position($1, spec_id), list_position($2, method)"
    fits = run.rows(f"from regression_fits {chosen} {order}", list(specs), list(methods))
    fitted = [fit for fit in fits if fit["status"] == "ok"]
    if fits and not fitted:
        # A paper's first model has the fewest variables, so its reason is the one to mend.
        reasons = [f"{fit['spec_id']}: {fit['note']}" for fit in fits] if is_own else [_why_unfitted(fits[0])]
        raise AbsentError(". ".join(dict.fromkeys(reasons)))
    if not fitted:
        return
    found = run.rows(
        f"""select terms.* from regression_coefficients as terms join regression_fits using (spec_id, method) {chosen}
        order by term_type != 'constant', term_type = 'effect', list_position($1, spec_id),
            contains(term, ':'), nullif(instr(predictors, regexp_extract(term, '^[^=:]*')), 0), term""",
        *(list(specs), list(methods)),
    )
    term_of, rows = indexed(found, "spec_id", "method", "term"), []
    for name in dict.fromkeys(term["term"] for term in found if shows_effects or term["term_type"] != "effect"):
        terms = [term_of(fit["spec_id"], fit["method"], name) for fit in fitted]
        level = name.partition("=")[2]
        rows.append([name if is_own else run.country_names.get(level, level) or words(name), *map(_starred, terms)])
        if any(errors := [bracketed(_tested(term, "se"), _digits(term)) for term in terms]):
            rows.append(["", *errors])
        if not is_own:
            rows.append(["", *(bracketed(term["hc0_se"], _digits(term), marks="[]") for term in terms)])
        if any(fit["model"] != "ols" for fit in fitted) and any(term["term_type"] == "predictor" for term in terms):
            rows.append(["Average marginal effect", *(number(term["marginal_effect"], 4) for term in terms)])
    fit_measure = [fit["adjusted_r_squared"] if fit["model"] == "ols" else fit["pseudo_r_squared"] for fit in fitted]
    rows.append(["Adjusted or pseudo R-squared", *(number(value, 3) for value in fit_measure)])
    if "book_merton" in methods and not is_own:
        rows.append(["Breusch-Pagan LM", *(number(fit["breusch_pagan"]) for fit in fitted)])
    rows += [
        [title, *(number(fit[key], 0) for fit in fitted)]
        for title, key in (("Observations", "n_rows"), ("Banks", "n_banks"))
    ]

    def heading(fit: Record) -> str:
        return f"{specs[fit['spec_id']]} {methods[fit['method']]}".strip()

    notes = [note, ERRORS, "" if is_own else WHITES, *_remarks(run, fits, heading)]
    yield Table(["Variable", *map(heading, fitted)], rows, " ".join(filter(None, notes)))
