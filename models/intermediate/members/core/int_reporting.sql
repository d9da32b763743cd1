{{ room('core') }}

-- One row per bank with any data: when it was first and last heard of, and how often it files.
with sheets as (
    select
        bank_id,
        min(sheet_date) as first_sheet_date,
        max(sheet_date) as last_sheet_date,
        nullif(date_diff('month', max(sheet_date, 2)[2], max(sheet_date)), 0) as months_between_sheets
    from {{ ref('stg_balance_sheets') }}
    where {{ is_filed() }}
    group by bank_id
),

listings as (
    select
        bank_id,
        min(first_date) as first_date,
        max(last_date) as last_date
    from {{ ref('int_quotes') }}
    group by bank_id
),

trades as (
    select
        listings.*,
        coalesce(traded_on, last_date) as last_trade_date
    from listings
    left join {{ ref('int_repeats') }} as repeats on listings.bank_id = repeats.bank_id and last_date = quote_date
    union all
    select
        bank_id,
        valuation_date as first_date,
        valuation_date as last_date,
        valuation_date as last_trade_date
    from {{ ref('stg_equity_summaries') }}
    where market_cap > 0
),

quotes as (
    select
        bank_id,
        min(first_date) as first_quote_date,
        max(last_date) as last_quote_date,
        max(last_trade_date) as last_trade_date
    from trades
    group by bank_id
)

select
    bank_id,
    country,
    fiscal_year_end_month,
    least(first_sheet_date, first_quote_date) as first_date,
    first_sheet_date,
    last_sheet_date,
    months_between_sheets,
    last_quote_date,
    last_trade_date
from sheets
full join quotes using (bank_id)
inner join {{ ref('int_banks') }} using (bank_id)
