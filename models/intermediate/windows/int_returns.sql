{{ config(meta={'batches': 'int_quotes'}) }}

with open_quotes as (
    select
        quotes.*,
        calendar.n_open_dates
    from {{ ref('int_quotes') }} as quotes
    inner join {{ ref('int_calendar') }} as calendar using (country, quote_date)
    where {{ in_batch() }} and calendar.is_open
),

changes as (
    select
        *,
        row_number() over history as quote_number,
        quote_date - lag(quote_date) over history as gap_days,
        n_open_dates - lag(n_open_dates) over history as open_steps,
        ln(market_cap) - ln(lag(market_cap) over history) as log_return,
        ln(price) - ln(lag(price) over history) as price_return,
        coalesce(currency != lag(currency) over history, false) as is_currency_change
    from open_quotes
    window history as (partition by bank_id order by quote_date)
),

excluded_days as (
    select distinct
        bank_id,
        quote_date,
        true as is_listed
    from {{ ref('stg_excluded_days') }}
),

dropped as (
    select
        changes.*,
        coalesce(is_listed, false) as is_excluded,
        coalesce(abs(log_return - price_return) > {{ assumption('share_change_tolerance') }}, false) as is_share_change,
        log_return is not null and not is_excluded and not is_share_change as is_kept
    from changes
    left join excluded_days using (bank_id, quote_date)
)

select
    batch,
    bank_id,
    quote_number,
    quote_date,
    fiscal_year,
    market_cap,
    currency,
    gap_days,
    log_return,
    gap_days / 365.25 as calendar_step,
    if(gap_days > {{ assumption('long_gap_days') }}, calendar_step, open_steps / 252) as trading_step,
    is_kept,
    is_excluded,
    is_share_change,
    is_currency_change,
    is_kept and price_return is null and gap_days <= {{ assumption('sparse_gap_days') }}
    and log_return > ln(1 + {{ assumption('share_issue_rise') }}) as is_unexplained_rise
from dropped
