{{ config(meta={'batches': 'int_returns'}) }}

{% set period_ends = {
    'monthly': 'last_day(quote_date)',
    'weekly': 'quote_date + cast((12 - isodow(quote_date)) % 7 as integer)',
} %}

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
)

select
    starts.* exclude (window_start),
    quotes.quote_date as first_date,
    quotes.quote_number as first_quote
from starts
asof inner join quotes on starts.bank_id = quotes.bank_id and starts.window_start <= quotes.quote_date
