{{ room('studies') }}

select
    country,
    method,
    count(*) as n_bank_years,
    avg(premium_bps) as mean_premium_bps,
    avg(guarantee_to_deposits_bps) as guarantee_to_deposits_bps,
    avg(capital_to_assets) as capital_to_assets,
    avg(asset_growth) as asset_growth,
    avg(market_cap_to_assets) as market_cap_to_assets,
    avg(adjusted_market_cap_to_assets) as adjusted_market_cap_to_assets
from {{ ref('bank_indicators') }}
group by all
