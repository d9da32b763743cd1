"""A paragraph of method for a paper, from the run's own settings and counts, with the references that it cites."""

from fairpremium.answers.papers import headline_method
from fairpremium.formatting import counted
from fairpremium.records import Record
from fairpremium.report.papers.exhibits import Run

# Each is listed if the paragraph has its citation.
REFERENCES = {
    "Duan (1994": "Duan, J.-C. (1994). Maximum likelihood estimation using price data of the derivative contract. "
    "Mathematical Finance 4(2), 155-167.",
    "Duan (1994, 2000)": "Duan, J.-C. (2000). Correction: Maximum likelihood estimation using price data of the "
    "derivative contract. Mathematical Finance 10(4), 461-462.",
    "Geltner (1993)": "Geltner, D. (1993). Estimating market values from appraised values without assuming an "
    "efficient market. Journal of Real Estate Research 8(3), 325-345.",
    "Hansen (2025)": "Hansen, B. E. (2025). Standard errors for difference-in-difference regression. Journal of "
    "Applied Econometrics 40(3), 291-309.",
    "Holm (1979)": "Holm, S. (1979). A simple sequentially rejective multiple test procedure. Scandinavian Journal of "
    "Statistics 6(2), 65-70.",
    "MacKinlay (1988)": "Lo, A. W. and A. C. MacKinlay (1988). Stock market prices do not follow random walks: "
    "Evidence from a simple specification test. Review of Financial Studies 1(1), 41-66.",
    "Merton (1977)": "Merton, R. C. (1977). An analytic derivation of the cost of deposit insurance and loan "
    "guarantees: An application of modern option pricing theory. Journal of Banking and Finance 1(1), 3-11.",
    "West (1987)": "Newey, W. K. and K. D. West (1987). A simple, positive semi-definite, heteroskedasticity and "
    "autocorrelation consistent covariance matrix. Econometrica 55(3), 703-708.",
    "Verma (1986)": "Ronn, E. I. and A. K. Verma (1986). Pricing risk-adjusted deposit insurance: An option-based "
    "model. Journal of Finance 41(4), 871-895.",
    "White (1982)": "White, H. (1982). Maximum likelihood estimation of misspecified models. Econometrica 50(1), 1-25.",
}
COUNTS = """
    select count(*) as n, count(distinct bank_id) as n_banks, count(distinct country) as n_countries,
        min(fiscal_year) as first, max(fiscal_year) as last, count(*) filter (dividends > 0) as n_paying,
        count(n_returns) as n_quoted, count(*) filter (warnings like '%price_limit%') as n_limited,
        count(*) filter (warnings like '%smoothed_prices%' and warnings not like '%price_limit%') as n_smoothed,
        (select count(*) from bank_year_premiums where method = $1 and status != 'ok') as n_unpriced
    from bank_year_premiums where method = $1 and status = 'ok'
"""
TRADING_YEARS = {
    "auto": "252 trading days, or the actual number outside five-day markets",
    "actual": "its actual number of trading days",
}
COMPARISONS = (
    "Groups are compared by least squares with an effect for each country and year, or for each year where countries "
    "are compared. Owners are those at the start of the year, and years from a bank's first intervention on are left "
    "out. Confidence intervals are by the jackknife over banks of Hansen (2025), and adjusted p-values follow "
    "Holm (1979)."
)


def _model(settings: Record, counts: Record) -> list[str]:
    debt = "total deposits" if settings["debt_basis"] == "deposits" else "total liabilities less acceptances"
    paying = f"deducted from the assets in the {counted(counts['n_paying'], 'bank-year')} with any"
    return [
        "We value each bank's deposit guarantee as a put option on its assets, struck at its debt, following "
        f"Merton (1977), over a horizon of {settings['horizon']:g} {'year' if settings['horizon'] == 1 else 'years'}.",
        f"Debt is {debt}, and the premium is in basis points of it.",
        f"Equity is a call on the assets, struck at {100 * settings['forbearance']:.4g}% of the debt.",
        f"Dividends are {paying if counts['n_paying'] else 'taken as zero'}.",
    ]


def _corrections(is_corrected: bool, counts: Record) -> list[str]:
    cases = {
        "n_limited": ("with signs of a daily price limit", "returns are taken across the days at the limit"),
        "n_smoothed": (
            "whose variance ratio, as in Lo and MacKinlay (1988), shows smoothed prices",
            "returns are unsmoothed as in Geltner (1993)",
        ),
    }
    return [
        f"In {counted(counts[name], 'bank-year')} {sign}, {cure if is_corrected else 'no correction is made'}."
        for name, (sign, cure) in cases.items()
        if counts[name]
    ]


def _estimation(method: str, settings: Record, counts: Record) -> list[str]:
    how = "the two equations of Ronn and Verma (1986)"
    if method == "duan":
        how = "the maximum likelihood of Duan (1994, 2000)"
    if not counts["n_quoted"]:
        return [f"Asset values and volatilities are inferred by {how}, from given values and volatilities of equity."]
    days, year = settings["return_days"], settings["trading_days"]
    also_dropped = ", as are those of the day of an intervention and the next"
    return [
        f"Asset values and volatilities are inferred by {how}, from "
        f"{'each quote' if days == 1 else f'one quote in {days}'} of market capitalisation in the last "
        f"{settings['volatility_window_months']} months of each fiscal year, with at least "
        f"{settings['min_returns']} returns.",
        f"A year has {TRADING_YEARS.get(year) or f'{year:g} trading days'}.",
        "Returns across share issues are dropped where the share price reveals them"
        f"{also_dropped if settings['exclude_intervention_days'] else ''}.",
        "The debt at each quote is that of the latest balance sheet."
        if settings["debt_path"] == "reported"
        else "The debt of the year's last balance sheet stands for the whole year.",
        "Standard errors are the sandwich of White (1982) with the weights of Newey and West (1987)."
        if settings["standard_errors"] == "robust"
        else "Standard errors assume normal returns.",
        *_corrections(settings.get("correct_prices", False), counts),
    ]


def _sample(counts: Record, is_simulated: bool) -> str:
    first, last = counts["first"], counts["last"]
    unpriced = f"; {counts['n_unpriced']:,} more could not be priced" if counts["n_unpriced"] else ""
    return (
        f"The {'simulated ' if is_simulated else ''}sample has {counted(counts['n'], 'bank-year')} of "
        f"{counted(counts['n_banks'], 'bank')} in {counted(counts['n_countries'], 'country', 'countries')} "
        f"{f'from {first} to {last}' if last > first else f'in {first}'}{unpriced}."
    )


def method_paragraphs(run: Run) -> list[str]:
    """Empty if no bank is priced from its shares."""
    if (method := headline_method(run.warehouse)) is None:
        return []
    settings, (counts,) = run.info["assumptions"], run.rows(COUNTS, method)
    paragraph = " ".join(
        [
            *_model(settings, counts),
            *_estimation(method, settings, counts),
            _sample(counts, run.info["is_simulated"]),
            COMPARISONS,
            f"The computations were made with fairpremium {run.info['version']}.",
        ]
    )
    references = [entry for cited, entry in REFERENCES.items() if cited in paragraph]
    return [f"Method. {paragraph}", "References.", *references]
