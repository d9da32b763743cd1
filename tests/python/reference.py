"""The methods written plainly with SciPy and pandas, sharing no code with the product."""

import numpy as np
import pandas as pd
from scipy import stats
from scipy.optimize import brentq, minimize_scalar
from scipy.special import log_ndtr, ndtr


def call(assets, volatility, strike, horizon=1.0):
    total = volatility * np.sqrt(horizon)
    d = np.log(assets / strike) / total + total / 2
    return assets * ndtr(d) - strike * ndtr(d - total), d


def implied_assets(equity, volatility, strike, horizon=1.0):
    """Newton from above, where the convex call converges without overshooting."""
    assets = np.asarray(equity + strike, dtype=float)
    for _ in range(500):
        value, d = call(assets, volatility, strike, horizon)
        step = (value - equity) / ndtr(d)
        assets = assets - step
        if np.all(np.abs(step) < 1e-14 * assets):
            break
    return assets


def put(assets, volatility, debt, horizon=1.0, dividends=0.0):
    cover, total = (1 - dividends / assets) ** horizon * assets / debt, volatility * np.sqrt(horizon)
    h = np.log(cover) / total + total / 2
    return ndtr(total - h) - cover * ndtr(-h)


def ronn_verma(equity, equity_volatility, debt, horizon=1.0, forbearance=1.0):
    strike = forbearance * debt

    def miss(volatility):
        assets = implied_assets(equity, volatility, strike, horizon)
        return volatility * assets * ndtr(call(assets, volatility, strike, horizon)[1]) - equity_volatility * equity

    volatility = brentq(miss, 0.5 * equity_volatility * equity / (equity + strike), 2 * equity_volatility, xtol=1e-15)
    return float(implied_assets(equity, volatility, strike, horizon)), volatility


def likelihood_terms(volatility, equity, steps, strike, horizon=1.0):
    """One for each kept return. The strike may be one for each quote."""
    assets = implied_assets(equity, volatility, strike, horizon)
    kept = ~np.isnan(steps[1:])
    moves, years = np.diff(np.log(assets))[kept], steps[1:][kept]
    residuals = moves - moves.sum() / years.sum() * years
    jacobian = np.log(assets / strike) + log_ndtr(call(assets, volatility, strike, horizon)[1])
    density = np.log(2 * np.pi * volatility**2 * years) + residuals**2 / (volatility**2 * years)
    return -density / 2 - jacobian[1:][kept]


def log_likelihood(*arguments):
    return likelihood_terms(*arguments).sum()


def sandwich(scores, normal_error):
    scores, lags = scores - scores.mean(), int(np.sqrt(len(scores)))
    lagged = sum((1 - lag / (lags + 1)) * scores[lag:] @ scores[:-lag] for lag in range(1, lags + 1))
    return max(normal_error, normal_error**2 * np.sqrt(scores @ scores + max(2 * lagged, 0)))


def duan_robust_error(equity, steps, debt, horizon=1.0, forbearance=1.0):
    _, volatility, error = duan(equity, steps, debt, horizon, forbearance)
    below, above = (
        likelihood_terms(volatility * (1 + h), equity, steps, forbearance * debt, horizon) for h in (-1e-4, 1e-4)
    )
    return sandwich((above - below) / (2e-4 * volatility), error)


def duan(equity, steps, debt, horizon=1.0, forbearance=1.0):
    """Asset value, volatility and its standard error."""
    strike = forbearance * debt

    def at(log_volatility):
        return log_likelihood(np.exp(log_volatility), equity, steps, strike, horizon)

    best = minimize_scalar(lambda u: -at(u), bounds=(-14, 3.5), method="bounded", options={"xatol": 1e-4}).x
    # A flat maximum is found more exactly as the root of a five-point derivative.
    for _ in range(2):
        far_left, left, middle, right, far_right = (at(best + 0.01 * k) for k in range(-2, 3))
        curvature = (16 * (left + right) - 30 * middle - far_left - far_right) / 12e-4
        best -= (8 * (right - left) - far_right + far_left) / 0.12 / curvature
    volatility = np.exp(best)
    return (
        float(implied_assets(equity, volatility, strike, horizon)[-1]),
        volatility,
        volatility / np.sqrt(-curvature),
    )


def open_quotes(quotes):
    """One country's quotes on open dates, with each date's place among them."""
    quotes = quotes[quotes.market_cap > 0].sort_values(["bank_id", "date"])
    repeats = (quotes.groupby("bank_id").market_cap.diff() == 0).groupby(quotes.date).agg(["size", "sum"])
    dates = repeats.index[(repeats["size"] < 3) | (5 * repeats["sum"] < 4 * repeats["size"])]
    quotes = quotes[quotes.date.isin(dates)]
    return quotes.assign(open_number=dates.get_indexer(quotes.date))


def window(quotes, first, last):
    """Market caps, steps and equity volatility of one bank's open quotes between two dates."""
    quotes = quotes[quotes.date.between(pd.Timestamp(first), pd.Timestamp(last))]
    gaps, returns = quotes.date.diff().dt.days, np.log(quotes.market_cap).diff()
    steps = (gaps / 365.25).where((gaps > 14) | (gaps.median() > 4), quotes.open_number.diff() / 252)
    steps = steps.mask((returns - np.log(quotes.price).diff()).abs() > 0.02)
    kept, years = returns[steps.notna()], steps.dropna()
    variance = ((kept - kept.sum() / years.sum() * years) ** 2 / years).sum() / (len(kept) - 1)
    return quotes.market_cap.to_numpy(), steps.to_numpy(), np.sqrt(variance)


def simulate_window(random, volatility, capital, n_returns=252):
    """Equity of a bank with debt 1 whose assets follow the model."""
    moves = random.normal(0, volatility / np.sqrt(252), n_returns)
    return call((1 + capital) * np.exp(np.append(0, moves.cumsum())), volatility, 1.0)[0]


def jackknife(design, outcome, clusters, term=0):
    """Hansen (2025) as he writes it: a pseudo-inverse per cluster. The estimate, its error, p-value and interval."""
    weights = np.linalg.pinv(design)[term]
    left_out = [np.linalg.pinv(design * (clusters != each)[:, None], rcond=1e-10)[term] for each in np.unique(clusters)]
    moves = np.array(left_out) - weights
    gram, estimate, se = moves @ moves.T, weights @ outcome, np.linalg.norm(moves @ outcome)
    spread = se / np.sqrt(np.trace(gram) / (weights @ weights))
    student = stats.t(np.trace(gram) ** 2 / np.sum(gram**2))
    return estimate, se, 2 * student.sf(abs(estimate) / spread), *(estimate + spread * student.ppf([0.025, 0.975]))
