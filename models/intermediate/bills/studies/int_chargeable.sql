{{ room('studies') }}

-- One row per bank-year that is in business and measure on which it could be charged: each method's premium,
-- Ronn-Verma's at the year's calibrated forbearance, and the fair rate from accounts.
with priced as (
    select
        bank_id,
        fiscal_year,
        method,
        country,
        currency,
        premium_bps,
        annual_premium_bps,
        insured_amount,
        insured_basis,
        local_per_unit,
        operating_profit
    from {{ ref('int_priced') }}
    where {{ is_in_business() }}
)

select * from priced
union all by name
select
    priced.* exclude (method, premium_bps, annual_premium_bps),
    'calibrated' as method,
    calibrated.premium_bps,
    calibrated.annual_premium_bps
from priced
inner join {{ ref('calibrated_premiums') }} as calibrated using (bank_id, fiscal_year)
where method = 'ronn_verma' and calibrated.premium_bps is not null
union all by name
select
    bank_id,
    fiscal_year,
    'accounts' as method,
    country,
    currency,
    fair_rate_bps as premium_bps,
    fair_rate_bps as annual_premium_bps,
    insured_amount,
    insured_basis,
    local_per_unit,
    operating_profit
from {{ ref('int_members') }}
where fair_rate_bps is not null and status != 'long_run_mean'
