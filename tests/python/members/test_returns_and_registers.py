"""Simulated systems with a register, gaps, lists of closures and terms of their own, as the countries of one run."""

import numpy as np
import pandas as pd
import pytest
from scipy.special import expit

import fairpremium
from fairpremium.errors import InputError
from harness import BOARD_ROOMS, answers_for, load, write_files

CLOSURES = [
    *("Liquidação extrajudicial", "Falência", "Liquidación forzosa", "Revocación de la autorización", "quiebra"),
    *("Retrait d'agrément", "liquidation judiciaire", "Schließung", "Entzug der Erlaubnis", "Entschädigungsfall"),
    *("Отзыв лицензии", "банкротство", "Pencabutan izin usaha", "Dilikuidasi", "Involuntary liquidation"),
    "Creditors' voluntary liquidation",
]
EXITS = [
    *("Voluntary liquidation", "Liquidación voluntaria", "Liquidação ordinária", "liquidation amiable"),
    *("Freiwillige Liquidation", "Добровольная ликвидация", "Аннулирование лицензии", "Likuidasi sukarela"),
]
SUPPORT = ["Rescate", "Apoio de liquidez", "Liquiditätshilfe", "Санация", "Bantuan likuiditas", "Voluntary merger"]


def system(country, n_banks=30, years=(2023, 2024, 2025)):
    sheets = pd.DataFrame({"number": range(n_banks)}).merge(pd.DataFrame({"year": years}), how="cross")
    return sheets.assign(
        bank_id=country + " " + sheets.number.astype(str),
        date=sheets.year.astype(str) + "-12-31",
        country=country,
        **{"total_assets": 1000.0, "book_equity": 90.0, "total_deposits": 700.0},
        **{"nonperforming_loans": 10.0 + sheets.number, "net_income": 6.0, "currency": "EUR"},
    )


def rated_system():
    """Closures follow the supervisor's rating alone."""
    random = np.random.default_rng(3)
    sheets = system("Rated", 150, range(2018, 2026)).assign(nonperforming_loans=10.0)
    sheets["CAMELS rating"] = random.integers(1, 6, len(sheets))
    is_closed = (random.random(len(sheets)) < expit(-9 + 1.5 * sheets["CAMELS rating"])) & (sheets.year < 2025)
    is_there = is_closed.groupby(sheets.bank_id).cumsum() - is_closed == 0
    closed = sheets[is_closed & is_there]
    return sheets[is_there], pd.DataFrame({"bank_id": closed.bank_id, "date": (closed.year + 1).astype(str) + "-06-01"})


@pytest.fixture(scope="module")
def results():
    rated, closures = rated_system()
    gaps = system("Gaps", 9)
    gaps.loc[(gaps.number == 0) & (gaps.year == 2024), "nonperforming_loans"] = 80
    gaps.loc[((gaps.number == 0) & (gaps.year == 2025)) | (gaps.number == 1), "nonperforming_loans"] = np.nan
    gaps.loc[gaps.number == 2, "currency"] = "CHF"
    gaps.loc[(gaps.number == 3) & (gaps.year == 2025), "total_deposits"] = 0
    sheets = pd.concat(
        [
            system("Register").query("not (number in (0, 1) and year == 2025) and not (number == 2 and year > 2023)"),
            system("Plain").query("not (number == 0 and year == 2025)"),
            system("Insolvent", 5).assign(book_equity=-10.0),
            system("Thin", 5).assign(nonperforming_loans=np.nan, net_income=np.nan),
            system("Words", 40),
            gaps,
            rated.drop(columns="CAMELS rating"),
        ]
    )
    banks = pd.concat([sheets, system("Register", 31)]).drop_duplicates("bank_id")[["bank_id", "country"]]
    banks = banks.set_index("bank_id").assign(member_from=None, member_until=None)
    banks.loc[banks.country == "Register", "member_from"] = "2000-01-01"
    banks.loc[["Register 1", "Register 3"], "member_until"] = "2025-06-30"
    banks.loc["Register 4", "member_from"] = "2025-03-01"
    kinds = [*CLOSURES, *EXITS, *SUPPORT]
    events = pd.DataFrame({"bank_id": [f"Words {n}" for n in range(len(kinds))], "date": "2026-02-01", "kind": kinds})
    figures = rated.set_index(["bank_id", "date"])[["CAMELS rating"]].assign(examiner="Smith")
    frames = {
        "banks": banks,
        "balance_sheets": sheets.drop(columns=["number", "year", "country"]),
        "interventions": pd.concat([events, closures.assign(kind="closure")]),
        "bank_figures": figures.drop(figures.index[figures.index.get_level_values(1) == "2025-12-31"][0]),
        "failure_terms": pd.DataFrame({"term": ["CAMELS rating"], "sign": "+"}),
    }
    return fairpremium.run(frames, assumptions={"outlook_error": 0.2}, only=BOARD_ROOMS)


def latest(results, country):
    rows = results.sql(
        """select dim_banks.*, risk.* exclude (bank_id, country, standing), risk_weight, reasons from dim_banks
        left join (from member_risk where fiscal_year = 2025) as risk using (bank_id)
        left join (from member_bills where policy = 'fair_rate' and status = 'ok') using (bank_id)
        left join watch_list using (bank_id) where dim_banks.country = ?""",
        country,
    )
    return rows.set_index(rows.bank_id.str.split().str[1].astype(int)).sort_index()


def test_the_register_keeps_a_small_late_filer_however_long_it_has_been_silent(results):
    banks = latest(results, "Register")
    assert banks.loc[[0, 2], ["status", "risk_weight"]].to_numpy().tolist() == [["late", 2], ["late", 2]]
    assert latest(results, "Plain").left_out_as[0] == "not_reporting"


def test_the_register_says_who_has_left_joined_or_never_filed(results):
    banks = latest(results, "Register")
    assert banks.left_out_as.dropna().to_dict() == {1: "not_member", 3: "not_member", 30: "no_sheet"}
    assert banks.risk_weight[[1, 3, 30]].isna().all()
    assert banks.reasons[30] == "unscored"
    assert results.sql("from member_risk where bank_id = 'Register 4'").is_member.tolist() == [False, False, True]


def test_an_empty_cell_takes_the_last_value_or_else_the_median(results):
    banks = latest(results, "Gaps")
    assert (
        banks.loc[[0, 1], ["status", "missing_cells"]].to_numpy().tolist()
        == [["incomplete", "nonperforming_loans"]] * 2
    )
    last_year = results.sql("from member_risk where bank_id = 'Gaps 0' and fiscal_year = 2024").failure_probability_1y
    assert banks.failure_probability_1y[0] == pytest.approx(last_year[0])
    assert banks.failure_probability_1y[5] < banks.failure_probability_1y[1] < banks.failure_probability_1y[6]


def test_the_answers_about_money_account_for_another_currency_and_no_deposits(results):
    for key in ("fund", "rate", "bills"):
        said = answers_for(results, "Gaps")[key]
        assert "2 members of today or a year ago are left out, with at least 12.5% of deposits" in said
        assert "The largest is Gaps 3, or of those of unknown share Gaps 2" in said


def test_every_bank_of_an_insolvent_system_is_flagged(results):
    assert latest(results, "Insolvent").reasons.str.contains("no_equity").tolist() == [True] * 5


def test_equity_alone_is_enough_to_be_scored(results):
    assert latest(results, "Thin")[["status", "ratio_set"]].drop_duplicates().to_numpy().tolist() == [["ok", "equity"]]


def test_words_in_seven_languages_tell_closures_from_voluntary_exits_and_support(results):
    expected = ["closed"] * len(CLOSURES) + ["not_member"] * len(EXITS) + ["supported"] * len(SUPPORT)
    assert latest(results, "Words").standing.tolist()[: len(expected)] == expected
    assert [warning for warning in results.summary["warnings"] if "taken as support" in warning] == []


def test_a_country_without_a_list_of_closures_learns_nothing_and_is_called_untested(results):
    assert set(latest(results, "Plain").coefficients.dropna()) == {"shipped"}
    assert results.sql("from fund_outlook where country = 'Plain'").n_failures.isna().all()
    assert "untested on these banks, so it is too weak" in answers_for(results, "Plain")["bills"]


def test_a_term_of_ones_own_is_learnt_named_and_may_not_be_left_empty(results):
    term = results.sql("from failure_coefficients where term = 'own camels_rating' and ratio_set = 'core'").iloc[0]
    assert term.coefficient == pytest.approx(1.5, abs=2.5 * term.standard_error)
    assert term.standard_error < 0.3
    members = latest(results, "Rated").query("is_member == True")
    assert members.missing_cells.dropna().tolist() == ["camels_rating"]
    assert "camels rating at 5 (typical 3)" in members.drivers[members.failure_probability_1y.idxmax()]


def test_drivers_name_nothing_that_is_typical(results):
    assert set(latest(results, "Thin").drivers) == {"Close to the typical bank"}
    assert not latest(results, "Plain").drivers.str.contains("income|equity").any()


SHEETS = "bank_id,country,date,total_assets,book_equity,brokered_deposits\nA,PT,2025-12-31,100,9,\n"


def test_a_setting_says_where_empty_means_zero(tmp_path):
    settings = "inputs: {balance_sheets: {empty_is_zero: [brokered_deposits, cash]}}"
    _, rows = load(
        write_files(tmp_path / "in", {"balance_sheets.csv": SHEETS, "fairpremium.yml": settings}), tmp_path / "x.duckdb"
    )
    assert rows("select brokered_deposits, cash, securities from balance_sheets") == [(0, 0, None)]


@pytest.mark.parametrize(
    ("files", "message"),
    [
        (
            {"failure_terms.csv": "term,sign\ngrade,-"},
            "failure_terms.csv: the term 'grade' is no column of bank_figures",
        ),
        ({"bank_figures.csv": "bank_id,date,line\nA,2025-12-31,4"}, "bank_figures.csv: no figure may be called line"),
        ({"banks.csv": "bank_id,country,member_from,member_until\nA,PT,2020-01-01,2019-01-01"}, "banks.csv: 'A' has a"),
        ({"fund_policies.csv": "policy,floor_ratio\nx,0.01"}, "fund_policies.csv: 'x' has only one of"),
    ],
)
def test_rules_that_make_no_sense_are_refused(tmp_path, files, message):
    with pytest.raises(InputError, match=message):
        load(write_files(tmp_path / "in", {"balance_sheets.csv": SHEETS, **files}), tmp_path / "x.duckdb")
