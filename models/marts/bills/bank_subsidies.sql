{{ room('studies') }}

with charged as (
    -- An implicit scheme charges nothing.
    select
        * exclude (official_premium_bps),
        coalesce(official_premium_bps, if(not is_explicit, 0, null)) as official_premium_bps
    from {{ ref('int_chargeable') }}
    inner join {{ ref('int_country_years') }} using (country, fiscal_year)
),

intervals as (
    select
        bank_id,
        fiscal_year,
        method,
        {{ per_year('premium_low_bps') }} as low_bps,
        {{ per_year('premium_high_bps') }} as high_bps
    from {{ ref('bank_year_premiums') }}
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
    annual_premium_bps,
    (low_bps - official_premium_bps) / 10000 * insured_amount as subsidy_low,
    (high_bps - official_premium_bps) / 10000 * insured_amount as subsidy_high
from charged
left join intervals using (bank_id, fiscal_year, method)
where official_premium_bps is not null
