{{ room('studies') }}

-- One row per bank-year that calibrates forbearance. With no equity left, or closed, a bank's spread says nothing of it.
select
    bank_id,
    fiscal_year,
    country,
    equity_value,
    equity_volatility,
    debt,
    dividends,
    spread_bps
from {{ ref('bank_year_premiums') }}
inner join {{ ref('int_ratings') }} using (bank_id, fiscal_year)
where
    method = 'ronn_verma' and status = 'ok' and spread_bps is not null
    and {{ is_in_business() }} and not contains(warnings, 'equity_near_zero')
