"""Groups against their peers: the jackknife against its definition, and the user's own questions on the US firms."""

import shutil

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from hypothesis import assume, given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from statsmodels.stats.multitest import multipletests

import reference
from browser import open_report
from fairpremium.errors import InputError
from fairpremium_udfs.numerics.group_comparison import compare_group
from harness import SHARED, fairpremium, load, needs_shared, query, write_files
from made_up_groups import BEFORE_ANY_INTERVENTION, doublings_found, false_alarms, planted_risk_found

SPECS = """spec_id,study,model,outcome,predictors,effects,methods,formula,sample
own,Ours,ols,log_premium,staff_ratio unemployment is_business_insurer,,duan,,
few,Ours,ols,log_premium,is_alone_yes,fiscal_year,duan,,
misspelt,Ours,ols,log_premium,staf_ratio,,duan,,
no_method,Ours,ols,log_premium,staff_ratio,,loan_book,,
written,More,,,,,duan,"log_premium ~ C(business, 'insurer') + lag(staff_ratio) | country^fiscal_year",fiscal_year>2004
"""


def dummies(in_group, cells):
    return np.column_stack([in_group, pd.get_dummies(cells)]).astype(float)


@given(st.integers(0, 10**6), st.integers(2, 9), st.integers(1, 8))
def test_the_closed_form_is_the_jackknifes_definition(seed, n_banks, size):
    random = np.random.default_rng(seed)
    banks, cells = np.divmod(np.flatnonzero(random.random(5 * n_banks) < 0.7), 5)
    assume(len(banks) > 7)
    banks, cells = (np.unique(each, return_inverse=True)[1] for each in (banks, cells))
    in_group, outcome = 1.0 * (banks < size), random.normal(size=len(banks))
    found = compare_group(outcome, in_group, banks, cells)
    assert (found is None) == (pd.Series(in_group).groupby(cells).nunique().max() == 1)
    if found:
        assert_allclose([found[0], *found[1]], reference.jackknife(dummies(in_group, cells), outcome, banks), atol=1e-7)


def test_a_true_doubling_is_found():
    assert doublings_found(200) >= 0.8


def test_groups_are_read_long_and_a_bank_is_in_one_of_each_grouping(tmp_path):
    groups = "bank_id,grouping,group\nA,model,retail\nB,model,wholesale\nA,size,large"
    files = {
        "banks.csv": "bank_id,country\nA,US\nB,US",
        "balance_sheets.csv": "bank_id,date,total_liabilities\nA,2020-12-31,9\nB,2020-12-31,9",
    }
    _, rows = load(write_files(tmp_path / "in", files | {"bank_groups.csv": groups}), tmp_path / "db.duckdb")
    expected = [("A", "model", "retail"), ("A", "size", "large"), ("B", "model", "wholesale")]
    assert rows("""select bank_id, "grouping", "group" from bank_groups order by all""") == expected
    write_files(tmp_path / "in", {"bank_groups.csv": "bank_id,grouping,group\nA,model,retail\nA,model,wholesale"})
    with pytest.raises(InputError, match=r"bank_groups\.csv"):
        load(tmp_path / "in", tmp_path / "other.duckdb")


@pytest.fixture(scope="module")
def own_folder(tmp_path_factory):
    """The US firms, with the state's stakes of 2008, and made-up groups and figures."""
    folder = shutil.copytree(
        SHARED / "data" / "us", tmp_path_factory.mktemp("own") / "in", copy_function=shutil.copyfile
    )
    folder.chmod(0o755)
    banks, random = pd.read_csv(folder / "banks.csv"), np.random.default_rng(0)
    groups = banks[["bank_id"]].assign(
        business=banks.bank_type,
        alone=np.where(banks.bank_id == "WFC", "yes", np.resize(["no", "No"], len(banks))),
        date="2000-01-01",
    )
    pd.concat([groups, groups.query("bank_id == 'GS'").assign(business="<b>new", date="2008-09-21")]).to_csv(
        folder / "bank_groups.csv", index=False
    )
    figures = banks[["bank_id"]].merge(pd.Series([f"{year}-12-31" for year in range(2001, 2020)], name="date"), "cross")
    figures.assign(staff_ratio=random.random(len(figures))).to_csv(folder / "bank_figures.csv", index=False)
    economy = pd.DataFrame({"country": "US", "year": range(2001, 2020), "unemployment": random.random(19)})
    economy.to_csv(folder / "country_years.csv", index=False)
    owners = [f"{bank},2000-01-01,financial,25" for bank in banks.bank_id]
    owners += [f"{bank},2008-09-16,state,74" for bank in ("AIG", "FNMA", "FMCC")]
    ownership = "\n".join(["bank_id,date,owner_type,share_pct", *owners])
    return write_files(folder, {"ownership.csv": ownership, "regression_specs.csv": SPECS})


@pytest.fixture(scope="module")
def own(own_folder):
    out = own_folder.with_name("out")
    periods = "comparison_periods=2003 - 06, 2009"
    said = fairpremium(
        "run",
        own_folder,
        "--only",
        "studies",
        "--set",
        periods,
        "--set",
        "correct_prices=false",
        "--out",
        out,
        "--verbose",
        COLUMNS="5000",
    ).stdout
    (out.parent / "said").write_text(said)
    return out


@needs_shared
class TestOnTheUsFirms:
    @pytest.mark.parametrize("size", [1, 2, 4, 10])
    def test_made_up_groups_are_seldom_called_different(self, own, size):
        assert false_alarms(query(own, BEFORE_ANY_INTERVENTION), size, 400) <= 0.08

    def test_a_comparison_matches_statsmodels_refitted_without_each_bank(self, own):
        rows = query(own, BEFORE_ANY_INTERVENTION).eval("x = 1.0 * (bank_type == 'insurer')")
        rows["y"] = np.log1p(rows.premium_bps)
        whole, *without = (
            smf.ols("y ~ x + C(fiscal_year)", rows[rows.bank_id != bank]).fit().params.x
            for bank in ["", *rows.bank_id.unique()]
        )
        expected = reference.jackknife(dummies(rows.x, rows.fiscal_year), rows.y, rows.bank_id.to_numpy())
        assert_allclose(expected[:2], [whole, np.linalg.norm(np.array(without) - whole)])
        found = query(own, "from premium_comparisons where method = 'duan' and group_name = 'insurer'").iloc[0]
        assert_allclose([found.ratio, found.ratio_low, found.ratio_high], np.exp([whole, *expected[3:]]))
        totals = rows.query("x == 1").groupby("bank_id").premium_bps.sum()
        assert (found.p_value, found.largest_bank_share) == pytest.approx((expected[2], totals.max() / totals.sum()))

    def test_holms_adjustment_matches_statsmodels(self, own):
        made = query(own, "from premium_comparisons where method = 'duan' and p_value is not null")
        mirrors = made[made.grouping == "alone"]
        assert mirrors.adjusted_p_value.nunique() == 1
        made = made.drop(mirrors.p_value.idxmin())
        assert set(made.n_comparisons) == {len(made)}
        assert_allclose(made.adjusted_p_value, multipletests(made.p_value, method="holm")[1])

    def test_distance_to_default_finds_the_risk_that_calm_premiums_hide(self, own, udfs):
        calm = query(own, BEFORE_ANY_INTERVENTION).query("2003 <= fiscal_year <= 2006")
        found = planted_risk_found(udfs, calm, 0.5, 200)
        assert found["premium"] < 0.5 < 0.9 < found["distance"]
        assert max(planted_risk_found(udfs, calm, 0, 200).values()) <= 0.08

    @pytest.mark.parametrize(
        ("period", "years"), [("all", (0, 9999)), ("2003-06", (2003, 2006)), ("2009", (2009, 2009))]
    )
    def test_each_measure_and_period_matches_the_jackknifes_definition(self, own, period, years):
        rows = query(own, BEFORE_ANY_INTERVENTION).eval("x = 1.0 * (bank_type == 'insurer')")
        rows = rows[rows.fiscal_year.between(*years)]
        outcomes = {
            "premium": np.log1p(rows.premium_bps),
            "distance_to_default": rows.distance_to_default,
            "asset_volatility": np.log(rows.asset_volatility),
            "capital": np.log(rows.equity_value / rows.debt),
        }
        found = query(
            own, f"from group_comparisons where (method, group_name, period) = ('duan', 'insurer', '{period}')"
        )
        columns = ["difference", "difference_se", "p_value", "difference_low", "difference_high"]
        for measure, outcome in outcomes.items():
            expected = reference.jackknife(dummies(rows.x, rows.fiscal_year), outcome, rows.bank_id.to_numpy())
            assert_allclose(found.set_index("measure").loc[measure, columns].tolist(), expected, atol=1e-9)
        is_calm = (rows.premium_bps < 0.1).mean() > 0.25
        assert is_calm == (period != "2009")
        assert found.measure[found.is_headline].tolist() == ["distance_to_default" if is_calm else "premium"]

    def test_a_difference_is_estimated_again_without_the_two_worst_years(self, own):
        rows = query(own, BEFORE_ANY_INTERVENTION).eval("x = 1.0 * (bank_type == 'insurer')")
        rows["y"] = np.log1p(rows.premium_bps)
        worst = sorted(rows.groupby("fiscal_year").y.mean().nlargest(2).index)
        found = query(
            own, "from group_comparisons where (method, group_name, period) = ('duan', 'insurer', 'all')"
        ).iloc[0]
        assert found.worst_years == f"{worst[0]} {worst[1]}"
        expected = smf.ols("y ~ x + C(fiscal_year)", rows[~rows.fiscal_year.isin(worst)]).fit().params.x
        assert found.difference_without_worst_years == pytest.approx(expected)

    def test_a_group_that_cannot_be_compared_has_a_row_that_says_why(self, own):
        rows = query(own, "from group_comparisons where method = 'duan' and measure = 'premium'")
        reasons = rows.set_index(["period", "group_name"]).why_not_compared
        assert reasons["all", "state"] == "all_intervened"
        assert (reasons["all", "financial"], reasons["2003-06", "<b>new"]) == ("no_peers", "no_years_in_period")
        assert "groups 'state-owned' and 'a stake above 50%' cannot be compared" in (own.parent / "said").read_text()

    def test_regressions_read_owners_at_the_start_of_the_year_too(self, own):
        owned = query(own, "from regression_panel where (bank_id, method) = ('AIG', 'duan') and is_state_50")
        assert owned.fiscal_year.min() == 2009

    def test_a_formula_reads_the_users_columns_and_is_written_as_a_table(self, own, tmp_path):
        fit = query(own, "from regression_fits where spec_id = 'written'").iloc[0]
        assert (fit.status, fit.base_categories) == ("ok", "business=insurer; country:fiscal_year=US:2005")
        said = fairpremium("tables", "own", "--out", own, "--to", tmp_path / "own.html").stdout
        assert "349 bank-years of 20 banks" in said
        assert "Mathematical Finance 4(2)" in said
        term = query(own, "from regression_coefficients where spec_id = 'few' and term = 'is_alone_yes'").iloc[0]
        page = (tmp_path / "own.html").read_text()
        assert f">{term.coefficient:.3f}<" in page
        assert f"({term.jackknife_se:.3f})" in page
        terms = query(own, "from regression_coefficients where spec_id = 'own' and term_type = 'predictor'")
        for term in terms.query("not is_country_level and abs(coefficient) >= 0.01").itertuples():
            stars = "*" * sum(term.jackknife_p_value < level for level in (0.1, 0.05, 0.01))
            assert f">{term.coefficient:.3f}{stars}<" in page
        assert all(text in page for text in ("lag(staff_ratio)", "Base categories: business insurer", "&lt;b&gt;new"))

    def test_a_papers_table_names_the_input_that_it_lacks_or_the_other_cause(self, own, tmp_path):
        said = fairpremium("tables", "laeven", "--out", own, "--to", tmp_path / "laeven.html").stdout
        assert "Table 5. Absent: the predictors are collinear, as is_financial_20" in said
        assert "Table 7. Absent: it needs net_loans" in said
        assert "ownership" not in said.partition("Table 7")[2]

    def test_one_export_has_every_bank_year_with_its_labels(self, own, tmp_path):
        fairpremium("export", "bank_years", "--out", own, "--to", tmp_path / "panel.dta")
        panel = pd.read_stata(tmp_path / "panel.dta").set_index(["bank_id", "fiscal_year", "method"])
        assert len(panel) == len(query(own, "from bank_year_premiums"))
        assert panel.loc[("GS", 2009, "duan"), ["business", "opening_ownership_class"]].tolist() == [
            "<b>new",
            "financial",
        ]
        assert panel.query("status == 'ok'")[["total_assets", "debt", "premium_bps"]].notna().all(axis=None)

    def test_a_rescue_does_not_make_state_banks_look_risky(self, own):
        plain = query(own, "from premiums_by_ownership where method = 'duan'").set_index("ownership_class")
        assert plain.mean_premium_bps["state"] > 5 * plain.mean_premium_bps["financial"]
        compared = query(own, """from premium_comparisons where "grouping" = 'ownership_class'""")
        assert set(zip(compared.group_name, compared.verdict, strict=True)) == {("financial", "cannot_compare")}

    def test_a_groups_name_is_one_in_any_case(self, own):
        found = query(own, """from premium_comparisons where method = 'duan' and "grouping" = 'alone'""")
        assert sorted(found.n_banks) == [1, 19]

    def test_a_group_counts_from_the_year_after_its_date(self, own):
        found = query(own, "from premium_comparisons where method = 'duan' and group_name = '<b>new'")
        assert found.n_bank_years.tolist() == [len(range(2009, 2020))]

    def test_a_plain_means_interval_is_the_same_jackknife(self, own):
        rows = query(own, "from bank_year_premiums where method = 'duan' and status = 'ok'")
        *_, low, high = reference.jackknife(np.ones((len(rows), 1)), rows.premium_bps, rows.bank_id.to_numpy())
        found = query(own, "from premiums_by_country where method = 'duan'").iloc[0]
        assert (found.mean_low_bps, found.mean_high_bps) == pytest.approx((max(low, 0), high))
        assert (found.largest_bank_id, round(found.largest_bank_share, 2)) == ("LEH", 0.41)

    def test_the_path_compares_each_year_with_banks_never_intervened(self, own):
        rows = query(own, BEFORE_ANY_INTERVENTION)
        rows["x"] = 1.0 * (rows["first"].astype(float) - rows.fiscal_year == 1)
        rows = rows[(rows.x == 1) | rows["first"].isna() & rows.fiscal_year.isin([2007, 2008])]
        expected = reference.jackknife(
            dummies(rows.x, rows.fiscal_year), np.log1p(rows.premium_bps), rows.bank_id.to_numpy()
        )
        path = query(own, "from intervention_paths where method = 'duan'").set_index("event_year")
        assert path.n_banks.tolist() == [6, 6, 6, 6, 5, 5, 5]
        assert_allclose(path.loc[-1, ["ratio_low", "ratio_high"]].astype(float), np.exp(expected[3:]))
        peers = rows.query("x == 0").groupby("fiscal_year").premium_bps.median()[rows.query("x == 1").fiscal_year]
        assert_allclose(
            path.loc[-1, ["peer_median_premium_bps", "median_premium_bps"]].astype(float),
            [peers.median(), rows.query("x == 1").premium_bps.median()],
        )
        expected = reference.jackknife(
            dummies(rows.x, rows.fiscal_year), rows.distance_to_default, rows.bank_id.to_numpy()
        )
        assert_allclose(path.filter(like="distance_to_default_difference").loc[-1], np.take(expected, [0, 3, 4]))

    def test_a_regression_on_the_users_own_columns_matches_statsmodels(self, own, own_folder):
        figures = pd.read_csv(own_folder / "bank_figures.csv", parse_dates=["date"]).eval("fiscal_year = date.dt.year")
        rows = query(own, "select bank_id, fiscal_year, log_premium from regression_panel where method = 'duan'")
        rows = (
            rows.merge(figures).merge(pd.read_csv(own_folder / "banks.csv")).eval("x = 1.0 * (bank_type == 'insurer')")
        )
        rows = rows.merge(pd.read_csv(own_folder / "country_years.csv"), left_on="fiscal_year", right_on="year")
        model = smf.ols("log_premium ~ staff_ratio + unemployment + x", rows)
        fit = model.fit(cov_type="cluster", cov_kwds={"groups": pd.factorize(rows.bank_id)[0]})
        found = query(own, "from regression_coefficients where spec_id = 'own'").set_index("term")
        found = found.loc[["constant", "staff_ratio", "unemployment", "is_business_insurer"]]
        assert_allclose(found[["coefficient", "clustered_se"]], np.column_stack([fit.params, fit.bse]))
        assert_allclose(
            found.filter(like="jackknife").iloc[1:],
            [reference.jackknife(model.exog, model.endog, rows.bank_id.to_numpy(), term)[1:] for term in (1, 2, 3)],
        )

    def test_one_bank_fools_clustered_errors_and_not_the_jackknife(self, own):
        found = query(own, "from regression_coefficients where spec_id = 'few' and term = 'is_alone_yes'").iloc[0]
        assert found.clustered_p_value < 0.05 < 0.3 < found.jackknife_p_value

    def test_a_regression_without_rows_says_why(self, own):
        fits, said = query(own, "from regression_fits").set_index("spec_id"), (own.parent / "said").read_text()
        assert fits.status[["misspelt", "no_method"]].tolist() == ["unknown_variable", "unknown_method"]
        assert "staf_ratio" in said
        assert "loan_book is not one of the methods" in said

    def test_a_closed_bank_explains_the_two_counts(self, own):
        counts = query(
            own,
            """select y.n_banks as priced, c.n_banks, n_banks_out_of_business from premiums_by_year as y
            join contingent_liabilities as c using (fiscal_year, method) where fiscal_year = 2008
            and method = 'duan'""",
        )
        assert counts.iloc[0].tolist() == [20, 19, 1]

    def test_the_terminal_and_the_report_open_with_the_premiums(self, own):
        assert (
            "41% of that mean comes from Lehman Brothers"
            in (own.parent / "said").read_text().split("?\n")[1].splitlines()[0]
        )
        with open_report(own) as page:
            assert page.locator("h2").first.inner_text() == "What are the listed banks' guarantees worth?"
            assert page.locator("td", has_text="<b>new").first.text_content() == "business: <b>new"
