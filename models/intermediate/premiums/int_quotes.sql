{{ config(meta={'batches': 'int_banks'}) }}

-- One row per bank and date with a positive market cap, marked where it repeats the one before.
select
    banks.batch,
    bank_id,
    banks.country,
    quote_date,
    {{ fiscal_year_of('quote_date') }} as fiscal_year,
    market_cap,
    price,
    coalesce(quotes.currency, banks.currency) as currency,
    coalesce(market_cap = lag(market_cap) over history, false) as is_repeat,
    if(market_cap / lag(market_cap) over history not between 0.2 and 5, market_cap / lag(market_cap) over history, null) as leap,
    lag(quote_date) over history as previous_date
from {{ ref('stg_market_data') }} as quotes
inner join {{ ref('int_banks') }} as banks using (bank_id)
where {{ in_batch() }} and market_cap > 0 and isfinite(market_cap)
window history as (partition by bank_id order by quote_date)
