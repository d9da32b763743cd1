"""Which of an exhibit's inputs a run lacks."""

from fairpremium.report.papers.exhibits import Run

BOOKS = "from bank_year_premiums where method = 'book_merton'"
# A query that finds a row if the run had the input.
PROBES = {
    "daily quotes in market_data": "from bank_year_premiums where method = 'duan' and status = 'ok'",
    "total_deposits": f"{BOOKS} and debt is not null",
    "book assets on five dates within five years": f"{BOOKS} and n_returns >= 4",
    "tier1_ratio, total_capital_ratio and leverage_ratio": "from bank_indicators where capital_class is not null",
    "supervisory_grade in ratings": "from bank_indicators where supervisory_grade is not null",
    "a rating in ratings": "from bank_indicators where rating_notch is not null",
}
OWNERS = ("is_widely", "is_state", "is_family", "is_company", "is_financial")
# The input behind each variable of the papers' regressions, by the start of its name.
INPUTS = {
    "is_group_affiliated": "is_group_affiliated in banks, or ownership",
    **dict.fromkeys(OWNERS, "ownership from before a year's start"),
    "log_loans_usd": "net_loans in balance_sheets, in dollars or with usd_rate in country_years",
    "log_loan": "net_loans in balance_sheets",
    "log_gdp_per_capita": "gdp_per_capita_usd in country_years",
    "log_inflation": "inflation_pct in country_years",
    "log_law_and_order": "law_and_order in country_years",
    "log_concentration": "concentration in country_years",
    "log_foreign_share": "foreign_share in country_years",
    "is_explicit": "is_explicit in schemes",
    "nonperforming_share": "nonperforming_loans and net_loans in balance_sheets",
    "insured_share": "insured_deposits in balance_sheets",
    "ccr": "production",
    "previous_premium_bps": "premiums in two years running",
    "is_intervened": "interventions",
}
NO_ROW_HAS = "no bank-year has "


def lacking(run: Run, needs: str) -> str:
    absent = [part for part in needs.split(", and ") if part not in PROBES or not run.rows(f"{PROBES[part]} limit 1")]
    return ", and ".join(absent) or needs


def in_terms_of_inputs(note: str) -> str:
    """A regression's reason, with the inputs that would supply its empty variables."""
    names = note.removeprefix(NO_ROW_HAS).split(", ")
    inputs = [next((given for start, given in INPUTS.items() if name.startswith(start)), "") for name in names]
    return f"it needs {'; and '.join(dict.fromkeys(inputs))}" if note.startswith(NO_ROW_HAS) and all(inputs) else note
