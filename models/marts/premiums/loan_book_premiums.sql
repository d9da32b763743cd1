{{ room('premiums') }}

-- Whoever selects this model gets the checks of its input.
-- depends_on: {{ ref('input_checks') }}
with fitted as materialized (
    select
        bank_id,
        fiscal_year,
        window_status,
        window_warnings,
        valuation_date,
        equity_value,
        equity_volatility,
        debt,
        {{ loan_book_fit() }} as found
    from {{ ref('int_bank_years') }}
),

priced as (
    select
        *,
        if(window_status = 'ok', found, null) as fit
    from fitted
)

select
    bank_id,
    fiscal_year,
    coalesce(fit.status, window_status) as status,
    concat_ws(',', nullif(window_warnings, ''), if(fit.is_on_bound, 'volatility_beyond_model', null)) as warnings,
    country,
    currency,
    standing,
    valuation_date,
    equity_value,
    priced.debt,
    equity_volatility,
    fit.annual_premium_bps,
    fit.default_probability_5y,
    fit.past_shock,
    fit.assets_to_debt
from priced
inner join {{ ref('int_year_sheets') }} using (bank_id, fiscal_year)
order by bank_id, fiscal_year
