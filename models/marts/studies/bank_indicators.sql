{{ room('studies') }}

with sheets as (
    select
        bank_id,
        fiscal_year,
        sheet_date,
        money_unit,
        total_assets
    from {{ ref('int_year_sheets') }}
    where total_assets > 0
)

select
    priced.bank_id,
    priced.fiscal_year,
    method,
    priced.country,
    priced.book_equity / sheets.total_assets as capital_to_assets,
    equity_value / sheets.total_assets as market_cap_to_assets,
    (equity_value - guarantee_value) / sheets.total_assets as adjusted_market_cap_to_assets,
    if(
        date_diff('month', last_year.sheet_date, sheets.sheet_date) between 9 and 15
        and last_year.money_unit = sheets.money_unit,
        sheets.total_assets / last_year.total_assets - 1,
        null
    ) as asset_growth,
    equity_volatility,
    -- Deposits rank with the other debt, so the guarantee on them is the same share of them.
    if(priced.total_deposits > 0, premium_bps, null) as guarantee_to_deposits_bps,
    premium_bps,
    notch as rating_notch,
    supervisory_grade,
    capital_class
from {{ ref('int_priced') }} as priced
left join sheets on priced.bank_id = sheets.bank_id and priced.fiscal_year = sheets.fiscal_year
left join sheets as last_year on priced.bank_id = last_year.bank_id and priced.fiscal_year = last_year.fiscal_year + 1
left join {{ ref('int_ratings') }} as ratings on priced.bank_id = ratings.bank_id and priced.fiscal_year = ratings.fiscal_year
left join {{ ref('int_capital_classes') }} as classes
    on priced.bank_id = classes.bank_id and priced.fiscal_year = classes.fiscal_year and schedule = 'fdic_1996'
