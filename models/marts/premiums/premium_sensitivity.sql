{{ room('premiums') }}

with fitted as (
    select distinct
        bank_id,
        fiscal_year,
        method,
        digest
    from {{ ref('int_sensitivity_fits') }}
),

wanted as (
    select
        bank_id,
        fiscal_year,
        method,
        country,
        premium_bps as base_premium_bps,
        hash(digest, country, premium_bps) as digest
    from fitted
    inner join {{ ref('bank_year_premiums') }} using (bank_id, fiscal_year, method)
),

{{ reuse(['bank_id', 'fiscal_year', 'method']) }}

select
    bank_id,
    fiscal_year,
    method,
    forbearance,
    horizon,
    country,
    status,
    asset_volatility,
    premium_bps,
    base_premium_bps
from {{ ref('int_sensitivity_fits') }}
inner join unbuilt using (bank_id, fiscal_year, method)
