{{ room('monitor') }}
{{ config(meta={'batches': 'int_returns'}) }}

{% set period_ends = {
    'monthly': 'last_day(quote_date)',
    'weekly': 'quote_date + cast((12 - isodow(quote_date)) % 7 as integer)',
} %}

-- One row per bank and reading date, with the first and last quote of its window.
with quotes as (
    select * from {{ ref('int_returns') }}
    where {{ in_batch() }} and {{ monitor_is_on() }}
),

-- A bank gets a reading for each period in which it is quoted. Weeks end on Friday.
readings as (
    select
        batch,
        bank_id,
        {{ period_ends.get(assumption('monitor_frequency'), 'quote_date') }} as as_of_date,
        {{ last_quote() }}
    from quotes
    group by all
),

starts as (
    select
        *,
        cast(as_of_date + 1 - to_months({{ assumption('volatility_window_months') }}) as date) as window_start
    from readings
),

firsts as (
    select * exclude (traded_on, n_padding) from quotes
)

select
    starts.batch,
    starts.bank_id,
    as_of_date,
    equity_value,
    quote_currency,
    quotes.quote_date as first_date,
    quotes.quote_number as first_quote,
    {{ window_end('quotes.quote_number') }}
from starts
asof inner join firsts as quotes
    on starts.bank_id = quotes.bank_id and starts.window_start <= quotes.quote_date
