{{ room('studies') }}

with charged as (
    -- An implicit scheme charges nothing.
    select
        * exclude (official_premium_bps),
        coalesce(official_premium_bps, if(not is_explicit, 0, null)) as official_premium_bps
    from {{ ref('int_chargeable') }}
    inner join {{ ref('int_country_years') }} using (country, fiscal_year)
)

select
    bank_id,
    fiscal_year,
    method,
    country,
    currency,
    is_explicit,
    premium_bps,
    official_premium_bps,
    annual_premium_bps - official_premium_bps as subsidy_bps,
    insured_amount,
    insured_basis,
    subsidy_bps / 10000 * insured_amount as subsidy,
    annual_premium_bps
from charged
where official_premium_bps is not null
