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
where method = 'ronn_verma' and status = 'ok' and spread_bps is not null
