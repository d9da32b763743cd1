{{ room('market_fund') }}

with shocked as (
    select
        bank_id,
        fiscal_year,
        method,
        scenario,
        country,
        debt,
        dividends,
        premium_bps as base_premium_bps,
        equity_value * (1 - coalesce(equity_fall_pct, 0) / 100) as equity_value,
        asset_volatility * (1 + coalesce(volatility_rise_pct, 0) / 100) as asset_volatility
    from {{ ref('int_priced') }}
    inner join {{ ref('int_funds') }} using (country, fiscal_year, method)
    cross join {{ ref('stg_stress_scenarios') }}
    where is_stressed and {{ is_in_business() }}
),

revalued as (
    select
        *,
        implied_assets(
            equity_value, asset_volatility, debt, {{ assumption('horizon') }}, {{ assumption('forbearance') }}
        ) as asset_value
    from shocked
)

select
    * exclude (debt, dividends),
    {{ premium_bps() }} as premium_bps,
    {{ distance_to_default() }} as distance_to_default
from revalued
