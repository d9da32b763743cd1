"""Turns regression specifications and a bank-year panel into tidy results, for the dbt Python model."""

import re
from typing import TYPE_CHECKING, Any, NamedTuple

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa

from fairpremium_udfs.designs import collinear_predictors, fixed_effects
from fairpremium_udfs.expressions import VARIABLE_SOURCES, Evaluator, names_in, parsed_filter, refusal
from fairpremium_udfs.numerics.binary_models import BINARY_MODELS
from fairpremium_udfs.numerics.regression import UnsupportedError, regress

if TYPE_CHECKING:
    from fairpremium_udfs.formulas import Terms

Row = dict[str, Any]
TERM_NUMBERS = "coefficient hc0_se hc0_p_value clustered_se clustered_p_value marginal_effect marginal_effect_se"
TERM_NUMBERS += " country_se country_p_value country_low country_high"
TERM_NUMBERS += " jackknife_se jackknife_p_value jackknife_low jackknife_high"
METHODS = ("ronn_verma", "marcus_shaked", "duan", "book_merton")
FIT_NUMBERS = "r_squared adjusted_r_squared pseudo_r_squared breusch_pagan breusch_pagan_p_value"
TERM = pa.struct(
    {
        "term": pa.string(),
        "term_type": pa.string(),
        "is_country_level": pa.bool_(),
        **dict.fromkeys(TERM_NUMBERS.split(), pa.float64()),
    }
)
RESULTS = pa.schema(
    {
        **dict.fromkeys(["spec_id", "method", "status", "note", "base_categories"], pa.string()),
        **dict.fromkeys(["n_rows", "n_rows_left_out", "n_banks"], pa.int64()),
        **dict.fromkeys(FIT_NUMBERS.split(), pa.float64()),
        "terms": pa.list_(TERM),
    }
)


def _names(text: str | None) -> list[str]:
    return list(dict.fromkeys(re.findall(r"[^\s+,;]+", text or "")))


class Model(NamedTuple):
    """What a specification asks for, whether by its formula or by its lists of names."""

    outcome: str
    predictors: list[str]
    effects: list[str]
    terms: "Terms | None" = None


def _effects(text: str | None) -> list[str]:
    """The caret of R's fixest and the hash of Stata also join two columns."""
    return _names(re.sub(r"\s*[:^#]\s*", ":", re.sub(r"\bC\((\w+)\)", r"\1", text or "")))


def _model(spec: Row, panel: pd.DataFrame) -> Model:
    if spec["model"] not in ("ols", *BINARY_MODELS):
        raise UnsupportedError("unknown_model", "the model must be ols, probit or logit")
    has_lists = spec["outcome"] and spec["predictors"]
    if not spec.get("formula") and has_lists:
        return Model(spec["outcome"], _names(spec["predictors"]), _effects(spec["effects"]))
    if not spec.get("formula") or spec["outcome"] or spec["predictors"]:
        raise refusal("give either a formula, or an outcome and predictors")
    from fairpremium_udfs.formulas import read_formula  # Slow to import, and most runs have no formula.

    formula, _, after_bar = spec["formula"].partition("|")
    terms = read_formula(formula, panel)
    effects = _effects(" ".join([*terms.effects, after_bar, spec["effects"] or ""]))
    return Model(terms.outcome.name, [], effects, terms)


def _wanted(spec: Row, panel: pd.DataFrame, notes: list[str]) -> pd.Series:
    """`sample` lists true-or-false columns, or is a condition."""
    wanted = panel["fiscal_year"].between(spec["first_year"] or 0, spec["last_year"] or 9999)
    if re.search(r"(?i)[=<>(&|]|\b(and|or|not|in|between)\b", spec["sample"] or ""):
        return wanted & (Evaluator(panel, notes).truth(parsed_filter(spec["sample"])) == 1)
    _require(_names(spec["sample"]), [], panel)
    for flag in _names(spec["sample"]):
        wanted &= panel[flag].astype(float) == 1
    return wanted


def _require(numbers: list[str], labels: list[str], panel: pd.DataFrame) -> None:
    unknown = [name for name in numbers if name not in panel or panel[name].dtype.kind not in "biuf"]
    if unknown := unknown + [name for name in labels if name not in panel]:
        raise UnsupportedError("unknown_variable", f"no such variable in {VARIABLE_SOURCES}: {', '.join(unknown)}")


def _sample(spec: Row, model: Model, panel: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    """The specification's columns, over the rows that it asks for."""
    numbers = [] if model.terms else [model.outcome, *model.predictors]
    labels = [name for effect in model.effects for name in effect.split(":")]
    _require(numbers, labels, panel)
    places = np.flatnonzero(wanted := _wanted(spec, panel, notes))
    columns = {name: panel[name].array[places] for name in ("bank_id", "country", "fiscal_year", *labels)}
    sample = pd.DataFrame(columns | {name: panel[name].to_numpy(float, na_value=np.nan)[places] for name in numbers})
    evaluator = Evaluator(panel, notes, wanted)
    for name, variable in (model.terms.variables() if model.terms else {}).items():
        if name not in sample:
            sample[name] = evaluator.value(variable.node).array[places]
    return sample


def _complete_rows(spec: Row, model: Model, sample: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    if sample.empty:
        asked = [f"{part} is {spec[part]}" for part in ("sample", "first_year", "last_year") if spec[part]]
        raise UnsupportedError(
            "missing_input", f"no bank-year is in the sample{', where ' if asked else ''}{' and '.join(asked)}"
        )
    rows = sample.replace([np.inf, -np.inf], np.nan).dropna()
    if rows.empty:
        absent = ", ".join(sample.columns[sample.isna().all()]) or "all variables at once"
        raise UnsupportedError("missing_input", f"no bank-year has {absent}")
    outcome = model.outcome
    if rows[outcome].nunique() < 2:
        raise UnsupportedError("no_variation", f"{outcome} is the same in every row")
    if spec["model"] in BINARY_MODELS:
        if not rows[outcome].isin([0, 1]).all():
            raise UnsupportedError("outcome_not_binary", f"{outcome} must be 0 or 1")
        # A group with only one outcome has an infinite effect and says nothing about the slopes.
        n_complete, n_before = len(rows), 0
        while n_before != len(rows):
            n_before = len(rows)
            for effect in model.effects:
                rows = rows[rows.groupby(effect.split(":"))[outcome].transform("nunique") > 1]
        if rows.empty:
            raise UnsupportedError("perfect_separation", "the effects alone decide the outcome")
        if len(rows) < n_complete:
            notes.append(f"{n_complete - len(rows)} rows left out in groups with a single outcome")
    return rows


def _varying_predictors(rows: pd.DataFrame, notes: list[str]) -> list[str]:
    """An empty class among several dummies is omitted; any other constant predictor ends the fit."""
    predictors = list(rows.columns)
    varying = [name for name in predictors if rows[name].nunique() > 1]
    constant = [name for name in predictors if name not in varying]
    has_other_class = any(rows[name].isin([0, 1]).all() for name in varying)
    if not varying or (constant and (not has_other_class or rows[constant].to_numpy().any())):
        raise UnsupportedError("no_variation", f"a predictor is the same in every row: {', '.join(constant)}")
    if constant:
        notes.append(f"omitted, as no bank-year has them: {', '.join(constant)}")
    return varying


def _estimate(spec: Row, model: Model, rows: pd.DataFrame, notes: list[str]) -> Row:
    if spec["compares_countries"] and rows["country"].nunique() < 2:
        raise UnsupportedError("one_country", "country-level predictors need several countries")
    predictors, bases = model.terms.predictor_columns(rows) if model.terms else (rows[model.predictors], {})
    predictors = predictors[_varying_predictors(predictors, notes)]
    effects = fixed_effects(model.effects, rows, notes)
    terms = [("constant", "constant"), *((name, "predictor") for name in predictors)]
    terms += [(name, "effect") for name in effects.names]
    banks, countries = (pd.factorize(rows[name])[0] for name in ("bank_id", "country"))
    _, firsts, cells = np.unique(
        countries * 10_000 + rows["fiscal_year"].to_numpy(), return_index=True, return_inverse=True
    )
    slopes = predictors.to_numpy(float)
    shared = {
        name for name, values in zip(predictors, slopes.T, strict=True) if (values == values[firsts][cells]).all()
    }
    design = np.hstack([np.ones((len(rows), 1)), slopes, effects.dummies])
    try:
        fit = regress(spec["model"], rows[model.outcome].to_numpy(float), design, banks, countries, slopes.shape[1])
    except UnsupportedError as problem:
        if problem.args[0] == "collinear" and (repeating := collinear_predictors(predictors, effects)):
            reason = f"{', '.join(repeating)} cannot be told apart from the other predictors and the effects"
            raise UnsupportedError("collinear", f"the predictors are collinear, as {reason}") from problem
        raise
    tidy = [
        {
            "term": term,
            "term_type": kind,
            "is_country_level": term in shared,
            **{name: values[i] for name, values in fit.by_term.items()},
        }
        for i, (term, kind) in enumerate(terms)
    ]
    named_bases = "; ".join(f"{name}={base}" for name, base in (bases | effects.bases).items())
    return {**fit.overall, "terms": tidy, "base_categories": named_bases or None}


def fit_specification(spec: Row, panel: pd.DataFrame) -> Row:
    """One specification on one method's rows. What the data cannot support gets a status."""
    notes: list[str] = []
    sample = rows = panel.iloc[:0]
    try:
        model = _model(spec, panel)
        sample = _sample(spec, model, panel, notes)
        rows = _complete_rows(spec, model, sample, notes)
        result = {**_estimate(spec, model, rows, notes), "status": "ok"}
    except UnsupportedError as problem:
        result = {"status": problem.args[0]}
        notes.insert(0, problem.args[1])
    counts = {
        "n_rows": len(rows),
        "n_rows_left_out": len(sample) - len(rows),
        "n_banks": rows["bank_id"].nunique(),
    }
    return {"spec_id": spec["spec_id"], "note": "; ".join(dict.fromkeys(notes)) or None, **counts, **result}


def fit_specifications(specs: list[Row], panel: pd.DataFrame) -> pa.Table:
    results = []
    for method, rows in panel.sort_values(["bank_id", "fiscal_year"]).groupby("method"):
        wanted = [spec for spec in specs if method in (_names(spec["methods"]) or [method])]
        results += [{**fit_specification(spec, rows), "method": method} for spec in wanted]
    return pa.Table.from_struct_array(pa.array(results, pa.struct(RESULTS), from_pandas=True))


def _own_variables(named: set[str], figures: pd.DataFrame, groups: pd.DataFrame) -> list[pd.Series]:
    """The user's figures, groupings and dummies `is_<grouping>_<group>` that are named, by bank and year."""
    key = ["bank_id", "fiscal_year"]
    found = {name: rows.set_index(key)["amount"] for name, rows in figures.groupby("measure")}
    for grouping, rows in groups.groupby("grouping"):
        found.setdefault(_plain(grouping), labels := rows.set_index(key)["group_name"])
        dummies = {_plain(f"is {grouping} {group}"): group for group in labels.unique()}
        found |= {name: 1.0 * (labels == dummies[name]) for name in map(_plain, named) if name in dummies}
    return [found[_plain(name)].rename(name) for name in sorted(named) if _plain(name) in found]


def _plain(name: str) -> str:
    return re.sub(r"\W+", "_", name.casefold()).strip("_")


def _listed_names(spec: Row) -> list[str]:
    """A list may spell a name with any marks, as its file does."""
    return _names(" ".join(spec[part] or "" for part in ("outcome", "predictors", "effects", "sample")))


def _unfitted(specs: list[Row], priced: list[str]) -> pa.Table:
    """So that a specification never comes back empty in silence."""
    rows = []
    for spec in specs:
        for method in _names(spec["methods"]) or ([] if priced else METHODS[:1]):
            problem = ("missing_input", f"no bank-year is priced by {method}")
            if method not in METHODS:
                problem = ("unknown_method", f"{method} is not one of the methods {', '.join(METHODS)}")
            if method not in priced:
                counts = dict.fromkeys(["n_rows", "n_rows_left_out", "n_banks"], 0)
                rows.append(
                    {"spec_id": spec["spec_id"], "method": method, "status": problem[0], "note": problem[1], **counts}
                )
    return pa.Table.from_pylist(rows, RESULTS)


def fit_by_method(
    specs: list[Row],
    panel: duckdb.DuckDBPyRelation,
    figures: pd.DataFrame | None = None,
    groups: pd.DataFrame | None = None,
) -> pa.Table:
    """Holds one method's rows at a time, and only the columns named, since no memory limit binds pandas."""
    texts = [spec.get(part) for spec in specs for part in ("outcome", "predictors", "effects", "sample", "formula")]
    named = {"method", "bank_id", "country", "fiscal_year"}
    named |= {name for text in texts for name in names_in(text)}
    named |= {name for spec in specs if not spec.get("formula") for name in _listed_names(spec)}
    own = [] if figures is None or groups is None else _own_variables(named - set(panel.columns), figures, groups)
    panel = panel.select(*(duckdb.ColumnExpression(name) for name in panel.columns if name in named))
    priced, results = sorted(method for (method,) in panel.select("method").distinct().fetchall()), []
    for method in priced:
        rows = panel.filter(duckdb.ColumnExpression("method") == duckdb.ConstantExpression(method)).df()
        for variable in own:
            rows = rows.join(variable, on=["bank_id", "fiscal_year"])
        results.append(fit_specifications(specs, rows))
    return pa.concat_tables([_unfitted(specs, priced), *results])
