{{ room('market_fund') }}

-- One row per bank-year and method that a fund insures at the year's end, with its insured amount in local money.
select
    bank_id,
    fiscal_year,
    method,
    country,
    warnings,
    debt,
    premium_bps,
    distance_to_default,
    asset_volatility,
    insured_basis,
    insured_amount * local_per_unit as local_insured,
    coalesce(total_assets, asset_value) * local_per_unit as local_assets
from {{ ref('int_priced') }}
where method in ('ronn_verma', 'duan') and local_insured > 0 and {{ is_in_business() }}
