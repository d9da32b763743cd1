{{ room('premiums') }}

with priced as (
    select * from {{ ref('int_priced') }}
    where method = 'ronn_verma'
),

fits as (
    select
        now.bank_id,
        now.fiscal_year,
        now.method,
        now.country,
        now.premium_bps,
        before.premium_bps as previous_premium_bps,
        before.debt,
        before.dividends,
        {{ ronn_verma_fit('now.equity_value', 'before.equity_volatility', 'before.debt') }} as new_price,
        {{ ronn_verma_fit('now.equity_value', 'now.equity_volatility', 'before.debt') }} as new_volatility
    from priced as now
    inner join priced as before
        on now.bank_id = before.bank_id and now.fiscal_year = before.fiscal_year + 1 and now.money_unit = before.money_unit
),

steps as (
    select
        *,
        {{ premium_bps('new_price.asset_value', 'new_price.asset_volatility') }} as after_price_bps,
        {{ premium_bps('new_volatility.asset_value', 'new_volatility.asset_volatility') }} as after_volatility_bps
    from fits
)

select
    bank_id,
    fiscal_year,
    method,
    country,
    previous_premium_bps,
    premium_bps,
    premium_bps - previous_premium_bps as change_bps,
    after_price_bps - previous_premium_bps as from_price_bps,
    after_volatility_bps - after_price_bps as from_volatility_bps,
    premium_bps - after_volatility_bps as from_debt_bps
from steps
