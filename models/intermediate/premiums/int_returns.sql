{{ room('premiums') }}
{{ config(meta={'batches': 'int_quotes'}) }}

-- One row per quote on an open date, with the return that ends there and whether it is kept.
with open_quotes as (
    select
        batch,
        bank_id,
        quote_date,
        fiscal_year,
        market_cap,
        price,
        currency,
        calendar.n_open_dates,
        calendar.trading_days
    from {{ ref('int_quotes') }}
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
        lag(price) over history as previous_price,
        lag(price, 2) over history as earlier_price,
        coalesce(currency != lag(currency) over history, false) as is_currency_change
    from open_quotes
    window history as (partition by bank_id order by quote_date)
),

padding as (
    select
        bank_id,
        quote_date,
        traded_on,
        row_number() over (partition by bank_id, traded_on order by quote_date) as n_padding
    from {{ ref('int_repeats') }}
    inner join {{ ref('int_calendar') }} using (country, quote_date)
    where is_open
    qualify n_padding >= {{ assumption('padding_repeats') }}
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
        case
            when abs(log_return - price_return) > {{ assumption('share_change_tolerance') }}
                then abs(log_return - price_return) > {{ price_rounding() }}
            else false
        end as is_share_change,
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
    if(gap_days > {{ assumption('long_gap_days') }}, calendar_step, open_steps / trading_days) as trading_step,
    n_open_dates,
    open_steps,
    is_kept,
    is_excluded,
    is_share_change,
    is_currency_change,
    traded_on,
    n_padding,
    is_kept and price_return is null and gap_days <= {{ assumption('sparse_gap_days') }}
    and log_return > ln(1 + {{ assumption('share_issue_rise') }}) as is_unexplained_rise
from dropped
left join padding using (bank_id, quote_date)
