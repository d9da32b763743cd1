"""How often a comparison finds what is not there, and what is."""

import numpy as np
import pandas as pd

from fairpremium_udfs.numerics.group_comparison import compare_group
from harness import SHARED

BEFORE_ANY_INTERVENTION = """
    select * from bank_year_premiums join (select bank_id, bank_type from dim_banks) using (bank_id)
    left join (select bank_id, year(min(date)) as first from '{}' group by all) using (bank_id)
    where method = 'duan' and status = 'ok' and fiscal_year < coalesce(first, 9999)
""".format(SHARED / "data" / "us" / "interventions.csv")


def _is_found(premiums, banks, cells, group):
    found = compare_group(np.log1p(premiums), 1.0 * np.isin(banks, group), banks, cells)
    return found is not None and found[1].p_value < 0.05


def false_alarms(priced, size, n_trials):
    """`priced` has bank_id, fiscal_year and premium_bps, for one country."""
    random, (banks, cells) = (
        np.random.default_rng(size),
        (pd.factorize(priced[c])[0] for c in ("bank_id", "fiscal_year")),
    )
    groups = (random.choice(banks.max() + 1, size, replace=False) for _ in range(n_trials))
    return np.mean([_is_found(priced.premium_bps.to_numpy(), banks, cells, group) for group in groups])


def doublings_found(n_trials, bank_spread=0.5, own_spread=0.7):
    """Simulated: 15 of 60 banks pay twice the premium, whose log varies by bank, by year and by bank-year."""
    random, (banks, years) = np.random.default_rng(0), np.divmod(np.arange(600), 10)

    def trial():
        logs = random.normal(2, bank_spread, 60)[banks] + random.normal(0, 0.5, 10)[years]
        premiums = np.exp(logs + random.normal(0, own_spread, 600)) * np.where(banks < 15, 2, 1)
        return _is_found(premiums, banks, years, range(15))

    return np.mean([trial() for _ in range(n_trials)])


def planted_risk_found(udfs, windows, rise, n_trials):
    """How often each measure finds 7 of the US firms, when their asset volatility in 2003 to 2006 is raised.

    `windows` has those years' fits. The assets are implied again from the same equity.
    """
    random, (banks, cells) = np.random.default_rng(0), (pd.factorize(windows[c])[0] for c in ("bank_id", "fiscal_year"))
    plain, raised = (
        udfs.from_df(windows[["equity_value", "asset_volatility", "debt"]])
        .select(f"asset_volatility * {factor} as s, implied_assets(equity_value, s, debt, 1, 1) as v, debt")
        .select(
            "ln(1 + 1e4 * deposit_put(v, s, debt, 1, 0)) as premium, distance_to_default(v, s, debt, 1, 0) as distance"
        )
        .df()
        for factor in (1, 1 + rise)
    )
    found = []
    for _ in range(n_trials):
        in_group = np.isin(banks, random.choice(banks.max() + 1, 7, replace=False))
        outcomes = plain.mask(np.c_[in_group, in_group], raised)
        found.append(
            [compare_group(outcomes[c].to_numpy(), 1.0 * in_group, banks, cells)[1].p_value < 0.05 for c in plain]
        )
    return dict(zip(plain, np.mean(found, axis=0), strict=True))
