{{ room('premiums') }}

select
    bank_id,
    fiscal_year,
    marcus_shaked(equity_value, equity_volatility, debt, {{ assumption('horizon') }}, dividends) as fit
from {{ ref('int_bank_years') }}
where window_status = 'ok'
