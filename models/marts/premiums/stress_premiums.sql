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
        equity_value * (1 - coalesce(named.equity_fall_pct, everyone.equity_fall_pct) / 100) as equity_value,
        asset_volatility * (1 + coalesce(named.volatility_rise_pct, everyone.volatility_rise_pct) / 100) as asset_volatility,
        coalesce(named.new_capital, everyone.new_capital) as new_capital,
        everyone.is_own
    from {{ ref('int_priced') }}
    inner join {{ ref('int_funds') }} using (country, fiscal_year, method)
    cross join {{ ref('int_scenarios') }} as everyone
    left join {{ ref('stg_stress_scenarios') }} as named using (scenario, bank_id)
    where is_stressed and {{ is_in_business() }}
),

revalued as (
    select
        *,
        implied_assets(
            equity_value, asset_volatility, debt, {{ assumption('horizon') }}, {{ assumption('forbearance') }}
        ) + new_capital as asset_value
    from shocked
)

select
    * exclude (debt, dividends, new_capital, is_own),
    {{ premium_bps() }} as premium_bps,
    {{ distance_to_default() }} as distance_to_default,
    new_capital,
    is_own
from revalued
