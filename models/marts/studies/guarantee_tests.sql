{{ room('studies') }}

with scores as (
    select
        bank_id,
        fiscal_year,
        method,
        country,
        premium_bps,
        premium_se_bps,
        official_premium_bps,
        premium_bps / nullif(premium_se_bps, 0) as z_above_zero,
        (annual_premium_bps - official_premium_bps) / nullif({{ per_year('premium_se_bps') }}, 0) as z_above_official
    from {{ ref('int_priced') }}
    inner join {{ ref('int_country_years') }} using (country, fiscal_year)
    where method = 'duan'
)

select
    * exclude (z_above_zero, z_above_official),
    normal_cdf(-z_above_zero) as above_zero_p_value,
    normal_cdf(-z_above_official) as above_official_p_value
from scores
