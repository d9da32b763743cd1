"""A small simulated panel in which each bank is awkward in its own way."""

import numpy as np
import pandas as pd

MARKUP_NAME = "</script><img src=x onerror=alert(1)> {{ 1 + 1 }} '; drop table banks; --"
ASSUMPTIONS = (
    "--preset",
    "oda",
    "--set",
    "horizon=2",
    "--set",
    "monitor_frequency=weekly",
    "--set",
    "trading_days=252",
    "--set",
    "outlook_error=0.2",
)
FORMULA_ID = "=1+1"
DAYS = pd.bdate_range("2018-01-01", "2020-12-31")


def tables():
    random = np.random.default_rng(7)

    def quotes(bank, days, volatility=0.5, shock=0.0):
        returns = random.normal(0, volatility, len(days)) * np.sqrt(
            np.append(1, np.diff(days).astype("timedelta64[D]").astype(int)) / 365
        )
        returns[-12:] += shock / 12
        return pd.DataFrame({"bank_id": bank, "date": days, "market_cap": 80 * np.exp(returns.cumsum())})

    stale = quotes("stale", DAYS).assign(market_cap=lambda q: q.market_cap.where(q.index % 3 == 0).ffill())
    market = pd.concat(
        [
            quotes(FORMULA_ID, DAYS),
            quotes("march", DAYS),
            quotes("weekly", DAYS[::5]),
            quotes("monthly", DAYS[::21]),
            quotes("thin", DAYS[(random.random(len(DAYS)) < 0.45) & (DAYS.month != 6)]),
            quotes("half_sparse", pd.Timestamp("2019-01-01") + pd.to_timedelta(np.cumsum([0] + [3, 7] * 60), "D")),
            quotes("collapsing", DAYS[DAYS < "2020-09-16"], 1.2, shock=-5),
            quotes("no_sheet", DAYS),
            quotes("foreign", DAYS).assign(currency="EUR"),
            stale,
        ]
    )
    market["price"] = market.market_cap / 4
    market.loc[(market.bank_id == "march") & (market.date > "2019-07-01"), "market_cap"] *= 1.5

    ids = [*market.bank_id.unique(), "unlisted"]
    banks = pd.DataFrame({"bank_id": ids, "country": "Simulated O'Land", "currency": "USD", "bank_name": ids})
    banks.loc[banks.bank_id == "collapsing", "bank_name"] = MARKUP_NAME
    sheets = pd.DataFrame(
        [
            {
                "bank_id": bank,
                "date": f"{year}-{'03' if bank == 'march' else '12'}-31",
                "total_liabilities": random.uniform(900, 1100),
            }
            for bank in ids
            for year in range(2014, 2021)
            if bank != "no_sheet"
        ]
    ).assign(book_equity=60.0, total_deposits=850.0, dividends=0.02, operating_profit=9.0, total_capital_ratio=0.1)
    return {
        "banks": banks,
        "balance_sheets": sheets,
        "market_data": market,
        "interventions": pd.DataFrame({"bank_id": ["collapsing"], "date": ["2020-09-16"]}),
        "ratings": pd.DataFrame(
            {
                "bank_id": ["thin", "march"],
                "date": "2018-01-01",
                "rating": ["BBB+", "Ba1"],
                "supervisory_grade": "B",
            }
        ),
        "schemes": pd.DataFrame(
            {"country": ["Simulated O'Land"], "year": 2000, "official_premium_bps": 5, "fund_balance": 40.0}
        ),
        "stress_scenarios": pd.DataFrame({"scenario": ["it's {{ bad }}"], "equity_fall_pct": 40}),
        "rate_schedules": pd.DataFrame({"schedule": ["own"], "category": 1, "rate_bps": 12}),
        "regression_specs": pd.DataFrame(
            {"spec_id": ["own"], "model": "ols", "outcome": "log_premium", "predictors": "equity_volatility"}
        ),
    }


def write(folder, money_unit=1, shuffled=False):
    folder.mkdir()
    money = [
        "market_cap",
        "total_liabilities",
        "book_equity",
        "total_deposits",
        "dividends",
        "operating_profit",
        "fund_balance",
    ]
    for name, table in tables().items():
        table = table.assign(**{column: table[column] * money_unit for column in money if column in table})
        (table.sample(frac=1, random_state=1) if shuffled else table).to_csv(folder / f"{name}.csv", index=False)
    return folder
