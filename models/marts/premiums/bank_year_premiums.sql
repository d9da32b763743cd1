{{ room('premiums') }}

-- Whoever selects this model gets the checks of its input.
-- depends_on: {{ ref('input_checks') }}
with priced as materialized (
    select
        *,
        {{ premium_bps() }} as premium_bps,
        {{ distance_to_default() }} as distance_to_default,
        fit_interval(
            method, equity_value, estimate, estimate_se, debt,
            {{ assumption('horizon') }}, {{ assumption('forbearance') }}, dividends
        ) as uncertainty
    from {{ ref('int_fits') }}
),

disagreements as (
    select
        bank_id,
        fiscal_year,
        'methods_disagree' as disagreement
    from priced
    where method in ('duan', 'ronn_verma')
    group by bank_id, fiscal_year
    having max(premium_bps) > 3 * min(premium_bps) and max(premium_bps) > min(premium_bps) + 10
)

select
    bank_id,
    fiscal_year,
    method,
    {{ priced_status() }} as status,
    concat_ws(',', nullif({{ priced_warnings() }}, ''), if(method = 'book_merton', null, disagreement)) as warnings,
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
    uncertainty.asset_volatility_se,
    premium_bps,
    10000 * uncertainty.se as premium_se_bps,
    10000 * uncertainty.low as premium_low_bps,
    10000 * uncertainty.high as premium_high_bps,
    distance_to_default,
    normal_cdf(-distance_to_default) as default_probability,
    premium_bps / 10000 * priced.debt as guarantee_value,
    {{ per_year() }} as annual_premium_bps,
    standing,
    uncertainty.asset_value_se,
    uncertainty.asset_value_low,
    uncertainty.asset_value_high,
    asset_drift,
    asset_drift_se,
    dominant_date
from priced
inner join {{ ref('int_year_sheets') }} using (bank_id, fiscal_year)
left join disagreements using (bank_id, fiscal_year)
order by bank_id, fiscal_year, method
