"""Regressions written as formulas, against statsmodels on columns that are made by hand."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf

from fairpremium_udfs.specifications import fit_specification

BLANK = dict.fromkeys(["outcome", "predictors", "effects", "sample", "first_year", "last_year", "compares_countries"])


@pytest.fixture(scope="module")
def panel():
    """Simulated. A tenth of the bank-years are missing, and one country has none in the first year."""
    random, (banks, years) = np.random.default_rng(0), np.divmod(np.arange(480), 8)
    rows = pd.DataFrame(
        {
            "bank_id": [f"B{bank:02}" for bank in banks],
            "fiscal_year": 2001 + years,
            "country": np.array(["DE", "IN", "US"])[banks % 3],
            "owner": np.array(["family", "state", "widely held", "family"])[banks % 4],
            "debt": random.lognormal(size=480),
            "growth": random.standard_t(2, 480),
            "y": random.normal(size=480),
        }
    )
    rows = rows[random.random(480) > 0.1].query("country != 'IN' or fiscal_year > 2001")
    before = rows.assign(fiscal_year=rows.fiscal_year + 1)[["bank_id", "fiscal_year", "debt"]]
    return rows.merge(before.rename(columns={"debt": "debt_before"}), "left")


def fit(panel, formula, **more):
    return fit_specification({**BLANK, "spec_id": "mine", "model": "ols", "formula": formula, **more}, panel)


def slopes(result):
    assert result["status"] == "ok", result["note"]
    return {term["term"]: term["coefficient"] for term in result["terms"] if term["term_type"] == "predictor"}


@pytest.mark.parametrize(
    "effects", ["| country:fiscal_year", "| country + country^fiscal_year", "+ C(country):C(fiscal_year)"]
)
def test_interactions_lags_logs_winsorising_and_effects(panel, effects):
    result = fit(
        panel,
        f"y ~ C(owner, 'State') * lag(log(debt)) + winsor(growth, 0.05) + I(debt ** 2) {effects}",
        sample="fiscal_year >= 2003",
    )
    rows = panel.query("fiscal_year >= 2003")
    rows = rows.assign(
        g=rows.growth.clip(*rows.growth.quantile([0.05, 0.95])), cell=rows.country + rows.fiscal_year.astype(str)
    ).assign(
        family=1.0 * (rows.owner == "family"), wide=1.0 * (rows.owner == "widely held"), size=np.log(rows.debt_before)
    )
    expected = smf.ols("y ~ (family + wide) * size + g + I(debt ** 2) + cell", rows).fit()
    names = {
        **{"owner=family": "family", "owner=widely held": "wide", "lag(log(debt))": "size"},
        **{"winsor(growth, 0.05)": "g", "I(debt ** 2)": "I(debt ** 2)"},
        **{"owner=family:lag(log(debt))": "family:size", "owner=widely held:lag(log(debt))": "wide:size"},
    }
    assert slopes(result) == pytest.approx({ours: expected.params[theirs] for ours, theirs in names.items()})
    assert result["n_rows"] == expected.nobs
    assert result["base_categories"].startswith("owner=state; country")


def test_effects_that_overlap_and_cells_without_rows_are_no_obstacle(panel):
    expected = smf.ols("np.log(debt) ~ growth + bank_id + country:C(fiscal_year)", panel).fit().params.growth
    assert slopes(fit(panel, "log(debt) ~ growth", effects="bank_id country:fiscal_year")) == {
        "growth": pytest.approx(expected)
    }


def test_a_probit_of_a_condition_on_a_change(panel):
    expected = smf.probit("z ~ I(debt - debt_before)", panel.eval("z = 1.0 * (y > 0)")).fit(disp=False).params.iloc[1]
    assert slopes(fit(panel, "I(y > 0) ~ diff(debt)", model="probit")) == {"diff(debt)": pytest.approx(expected)}


@pytest.mark.parametrize(
    "sample",
    [
        "country in ('IN', 'US') and 2003 <= fiscal_year <= 2006",
        "country <> \u2018de\u2019 AND fiscal_year BETWEEN 2003 AND 2006",
        '(country = "IN" | country == "US") & fiscal_year in (2003, 2004, 2005, 2006)',
        "not (country = 'DE' or fiscal_year < 2003 or fiscal_year > 2006)",
    ],
)
def test_a_filter_is_read_as_sql_stata_or_r_writes_it(panel, sample):
    expected = panel.query("country != 'DE' and 2003 <= fiscal_year <= 2006")
    assert fit(panel, "y ~ debt", sample=sample)["n_rows"] == len(expected)


def test_a_label_that_no_row_has_is_pointed_out(panel):
    assert "no bank-year has the country 'USA'" in fit(panel, "y ~ debt", sample="country in ('IN', 'USA')")["note"]


@pytest.mark.parametrize(
    ("formula", "status", "said"),
    [
        ("y ~ dept", "unknown_variable", "dept"),
        ("y ~ log(owner)", "bad_formula", "owner holds labels"),
        ("y ~ np.log(debt)", "bad_formula", "the functions log"),
        ("y ~ debt ** 2", "bad_formula", "inside I()"),
        ("y ~ debt - 1", "bad_formula", "has a constant"),
        ("y debt", "bad_formula", "outcome ~ predictors"),
        ("y ~ log(debt", "bad_formula", "cannot read"),
        ("y ~ lag(debt, 0.5)", "bad_formula", "whole number"),
        ("y ~ winsor(debt, 5)", "bad_formula", "such as 0.01"),
        ("y ~ C(owner, 'bank')", "bad_formula", "It has family, state, widely held"),
        ("y ~ owner | bank_id", "collinear", "owner=state, owner=widely held cannot be told apart"),
        ("y ~ I(9 ** 9 ** 9 ** 9)", "missing_input", "no bank-year has"),
    ],
)
def test_a_formula_that_cannot_be_fitted_says_why(panel, formula, status, said):
    result = fit(panel, formula)
    assert (result["status"], said in result["note"]) == (status, True), result["note"]


@pytest.mark.parametrize(
    "code",
    [
        "open({}, 'w')",
        "I(open({}, 'w').write('x'))",
        "{{open({}, 'w')}}",
        "C(owner, open({}, 'w'))",
        "I([open({}, 'w') for _ in 'x'])",
    ],
)
def test_a_formula_is_never_run(panel, tmp_path, code):
    text = code.format(repr(str(tmp_path / "made")))
    assert {fit(panel, f"y ~ {text}")["status"], fit(panel, "y ~ debt", sample=text)["status"]} == {"bad_formula"}
    assert not (tmp_path / "made").exists()
