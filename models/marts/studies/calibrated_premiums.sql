{{ room('studies') }}

with fits as (
    select
        bank_id,
        fiscal_year,
        country,
        forbearance,
        debt,
        dividends,
        premium_bps as base_premium_bps,
        unnest({{ ronn_verma_fit(forbearance='forbearance') }})
    from {{ ref('int_priced') }}
    inner join {{ ref('forbearance_calibration') }} using (country, fiscal_year)
    where method = 'ronn_verma'
),

priced as (
    select
        *,
        {{ premium_bps() }} as premium_bps
    from fits
)

select
    bank_id,
    fiscal_year,
    country,
    forbearance,
    asset_value,
    asset_volatility,
    premium_bps,
    base_premium_bps,
    spread_bps,
    {{ per_year() }} as annual_premium_bps
from priced
left join {{ ref('int_ratings') }} using (bank_id, fiscal_year)
