{{ room('premiums') }}

select
    bank_id,
    fiscal_year,
    method,
    forbearance,
    horizon,
    country,
    fits.status,
    fits.asset_volatility,
    fits.premium_bps,
    base.premium_bps as base_premium_bps
from {{ ref('int_sensitivity_fits') }} as fits
inner join {{ ref('bank_year_premiums') }} as base using (bank_id, fiscal_year, method)
