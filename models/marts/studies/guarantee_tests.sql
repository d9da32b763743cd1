{{ room('studies') }}

{% set horizon, forbearance = assumption('horizon'), assumption('forbearance') %}

-- Each test turns the premium's own interval round, so the two cannot disagree.
with fits as (
    select
        *,
        (equity_value, asset_volatility, asset_volatility_se, debt, {{ horizon }}, {{ forbearance }}, dividends) as fit
    from {{ ref('int_priced') }}
    where method = 'duan'
)

select
    bank_id,
    fiscal_year,
    method,
    country,
    premium_bps,
    premium_se_bps,
    official_premium_bps,
    excess_p_value(fit, 0) as above_zero_p_value,
    excess_p_value(fit, official_premium_bps / 10000 * {{ horizon }}) as above_official_p_value,
    -- The two-sided interval's z is 1.96, and the one-sided one's 1.645.
    10000 * premium_interval(
        equity_value, asset_volatility, asset_volatility_se * 1.6448536269514722 / 1.96, debt,
        {{ horizon }}, {{ forbearance }}, dividends
    )['low'] / {{ horizon }} as at_least_bps
from fits
inner join {{ ref('int_country_years') }} using (country, fiscal_year)
