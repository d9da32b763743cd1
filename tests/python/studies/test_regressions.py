import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import optimize, special, stats

from fairpremium_udfs.specifications import fit_specification

SPEC = dict.fromkeys(["effects", "sample", "first_year", "last_year", "compares_countries"]) | {
    "spec_id": "trial",
    "model": "ols",
    "outcome": "y",
    "predictors": "x",
}


@pytest.fixture(scope="module")
def panel():
    random = np.random.default_rng(0)
    bank, x = np.arange(300) // 5, random.normal(size=300)
    return pd.DataFrame({"bank_id": bank, "country": bank % 3, "fiscal_year": np.arange(300) % 5, "x": x}).assign(
        y=0.5 * x + random.normal(size=60)[bank] + random.normal(size=300) * np.exp(x / 2),
        failed=x + random.normal(size=300) > 1,
        is_high=x > 1,
        twice=2 * x,
        nothing=np.nan,
        flat=1.0,
        is_first_country=bank % 3 == 0,
    )


def fit(panel, **changes):
    result = fit_specification(SPEC | changes, panel)
    return result, pd.DataFrame(result.get("terms", []))


def test_ols_matches_the_textbook_formulas(panel):
    result, terms = fit(panel, effects="country")
    design = np.column_stack([np.ones(300), panel.x, panel.country == 1, panel.country == 2])
    bread = np.linalg.inv(design.T @ design)
    coefficients = bread @ design.T @ panel.y
    residuals = (panel.y - design @ coefficients).to_numpy()
    same_bank = panel.bank_id.to_numpy()[:, None] == panel.bank_id.to_numpy()
    white = bread @ design.T @ np.diag(residuals**2) @ design @ bread
    clustered = bread @ design.T @ (np.outer(residuals, residuals) * same_bank) @ design @ bread * 60 / 59 * 299 / 296
    assert_allclose(terms.coefficient, coefficients)
    assert_allclose(terms.hc0_se, np.sqrt(np.diag(white)))
    assert_allclose(terms.clustered_se, np.sqrt(np.diag(clustered)))
    assert_allclose(terms.hc0_p_value, special.erfc(np.abs(coefficients) / np.sqrt(2 * np.diag(white))))
    assert result["adjusted_r_squared"] == pytest.approx(1 - residuals.var(ddof=4) / panel.y.var())
    explained = design @ bread @ design.T @ residuals**2
    assert result["breusch_pagan"] == pytest.approx(300 * np.corrcoef(explained, residuals**2)[0, 1] ** 2)


@pytest.mark.parametrize(("model", "distribution"), [("probit", stats.norm), ("logit", stats.logistic)])
def test_binary_models_match_a_numerical_maximum_likelihood(panel, model, distribution):
    def slopes(function, at):
        return np.array([(function(at + h) - function(at - h)) / 2e-4 for h in 1e-4 * np.eye(2)])

    def by_row(beta):
        return distribution.logcdf(np.where(panel.failed, 1, -1) * (beta[0] + beta[1] * panel.x))

    def gradient(beta):
        return slopes(by_row, beta).sum(axis=1)

    def mean_slope(beta):
        return np.mean(distribution.pdf(beta[0] + beta[1] * panel.x)) * beta[1]

    best = optimize.root(gradient, [-1, 1]).x
    bread, scores = np.linalg.inv(slopes(gradient, best)), slopes(by_row, best)
    covariance, jacobian = bread @ scores @ scores.T @ bread, slopes(mean_slope, best)
    _, terms = fit(panel, model=model, outcome="failed")
    assert_allclose(terms.coefficient, best, rtol=1e-5)
    assert_allclose(terms.hc0_se, np.sqrt(np.diag(covariance)), rtol=1e-4)
    assert terms.marginal_effect[1] == pytest.approx(mean_slope(best), rel=1e-5)
    assert terms.marginal_effect_se[1] == pytest.approx(np.sqrt(jacobian @ covariance @ jacobian), rel=1e-4)


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({"predictors": "x nothing"}, "missing_input"),
        ({"first_year": 99}, "missing_input"),
        ({"predictors": "x __import__('os')"}, "unknown_variable"),
        ({"predictors": "x twice"}, "collinear"),
        ({"predictors": "is_first_country", "effects": "country"}, "collinear"),
        ({"predictors": "x flat"}, "no_variation"),
        ({"outcome": "flat"}, "no_variation"),
        ({"outcome": "twice"}, "perfect_fit"),
        ({"sample": "is_first_country", "compares_countries": True}, "one_country"),
        ({"effects": "bank_id", "last_year": 1, "first_year": 1}, "too_few_rows"),
        ({"model": "logit", "outcome": "is_high"}, "perfect_separation"),
        ({"model": "probit", "outcome": "is_high"}, "perfect_separation"),
        ({"model": "logit", "outcome": "is_first_country", "effects": "country"}, "perfect_separation"),
        ({"model": "logit"}, "outcome_not_binary"),
    ],
)
def test_what_the_data_cannot_support_gets_a_status_and_no_numbers(panel, changes, status):
    result, terms = fit(panel, **changes)
    assert (result["status"], len(terms)) == (status, 0)
    assert result["note"]


def test_a_dummy_whose_cases_all_fail_is_separation_too(panel):
    changed = panel.assign(failed=panel.failed | panel.is_high)
    assert fit(changed, model="logit", outcome="failed", predictors="is_high")[0]["status"] == "perfect_separation"


def test_rows_with_a_missing_value_are_counted(panel):
    result, _ = fit(panel.assign(x=panel.x.mask(panel.bank_id < 2)))
    assert (result["n_rows"], result["n_rows_left_out"], result["n_banks"]) == (290, 10, 58)


def test_the_wild_bootstrap_holds_its_size_where_errors_clustered_by_bank_do_not():
    random, country = np.random.default_rng(3), np.arange(280) % 14
    rejections = []
    for _ in range(150):
        trial = pd.DataFrame(
            {"bank_id": np.arange(280) % 140, "country": country, "fiscal_year": np.arange(280) // 140}
        )
        trial["log_inflation"] = random.normal(size=14)[country]
        trial["y"] = random.normal(size=14)[country] + random.normal(size=280)
        term = fit(trial, predictors="log_inflation")[1].iloc[1]
        rejections.append((term.country_p_value < 0.05, term.clustered_p_value < 0.05))
    by_country, by_bank = np.mean(rejections, axis=0)
    assert 0.01 < by_country < 0.1 < 0.3 < by_bank
