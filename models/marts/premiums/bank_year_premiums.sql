{{ room('premiums') }}

-- Whoever selects this model gets the checks of its input.
-- depends_on: {{ ref('input_checks') }}
with priced as (
    select
        *,
        {{ premium_bps() }} as premium_bps,
        {{ distance_to_default() }} as distance_to_default,
        premium_interval(
            equity_value, if(method = 'duan', asset_volatility, null), asset_volatility_se, debt,
            {{ assumption('horizon') }}, {{ assumption('forbearance') }}, dividends
        ) as uncertainty
    from {{ ref('int_fits') }}
)

select
    bank_id,
    fiscal_year,
    method,
    {{ priced_status() }} as status,
    {{ priced_warnings() }} as warnings,
    country,
    currency,
    valuation_date,
    n_returns,
    equity_value,
    priced.debt,
    priced.dividends,
    equity_volatility,
    asset_value,
    asset_volatility,
    asset_volatility_se,
    premium_bps,
    10000 * uncertainty.se as premium_se_bps,
    10000 * uncertainty.low as premium_low_bps,
    10000 * uncertainty.high as premium_high_bps,
    distance_to_default,
    normal_cdf(-distance_to_default) as default_probability,
    premium_bps / 10000 * priced.debt as guarantee_value,
    {{ per_year() }} as annual_premium_bps,
    standing
from priced
inner join {{ ref('int_year_sheets') }} using (bank_id, fiscal_year)
order by bank_id, fiscal_year, method
