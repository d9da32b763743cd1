{{ room('market_fund') }}

with ratios as (
    select
        bank_id,
        fiscal_year,
        method,
        coverage_ratio,
        country,
        currency,
        insured_amount,
        insured_basis,
        premium_bps,
        reserve_ratio(distance_to_default, asset_volatility, {{ assumption('horizon') }}, coverage_ratio) as reserve_ratio
    from {{ ref('int_priced') }}
    cross join {{ ref('coverage_ratios') }}
    where is_reported and {{ is_in_business() }}
)

select
    bank_id,
    fiscal_year,
    method,
    coverage_ratio,
    country,
    currency,
    insured_amount,
    insured_basis,
    premium_bps / 10000 * insured_amount as expected_loss,
    reserve_ratio * insured_amount as implied_reserve,
    reserve_ratio,
    (1 - coverage_ratio) * expected_loss as reinsurance_cost
from ratios
