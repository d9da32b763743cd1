{{ room('monitor') }}

-- One row per bank and reading date: its window, the sheet then public, and whether they can be priced.
with newest_public as (
    -- An old sheet published late never displaces a newer one.
    select * from {{ ref('int_balance_sheets') }}
    qualify sheet_date = max(sheet_date) over (partition by bank_id order by public_on)
),

with_debt as (
    select
        totals.*,
        sheet_date,
        currency,
        if({{ is_recent_sheet() }}, debt, null) as debt,
        book_equity,
        dividends
    from {{ ref('int_monitor_totals') }} as totals
    asof left join newest_public on totals.bank_id = newest_public.bank_id and totals.as_of_date >= newest_public.public_on
)

select
    bank_id,
    fiscal_year,
    as_of_date,
    valuation_date,
    first_quote,
    last_quote,
    quotes_digest,
    is_sparse,
    n_returns,
    equity_value,
    equity_volatility,
    sheet_date,
    currency,
    debt,
    dividends,
    {{ window_status() }} as window_status,
    {{ window_warnings() }} as window_warnings
from with_debt
