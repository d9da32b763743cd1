{{ room('core') }}
{{ config(meta={'batches': 'int_banks'}) }}

-- One row per bank and date with a positive market cap, marked where it repeats the one before with no sign of a trade.
with banks as materialized (
    select * from {{ ref('int_banks') }}
    where {{ in_batch() }}
),

given as (
    select * from {{ ref('stg_market_data') }}
    where {{ among_batched_banks() }}
),

mended as (
    select
        given.bank_id,
        quote_date,
        market_cap * coalesce(factor, 1) as market_cap,
        price,
        volume,
        currency
    from given
    left join {{ ref('int_quote_faults') }} as repairs
        on given.bank_id = repairs.bank_id and kind = 'repair' and quote_date between first_date and last_date
),

-- A vendor that pads a quote may copy its volume too, unless the volume is always the same and so only marks a trade.
flagged as (
    select bank_id from given
    where volume > 0
    group by bank_id
    having min(volume) = max(volume)
),

quotes as (
    select
        *,
        lag(volume) over history as previous_volume,
        lag(market_cap) over history as previous_cap,
        lag(quote_date) over history as previous_date
    from mended
    where market_cap > 0 and isfinite(market_cap)
    window history as (partition by bank_id order by quote_date)
)

select
    banks.batch,
    bank_id,
    banks.country,
    quote_date,
    {{ fiscal_year_of('quote_date') }} as fiscal_year,
    market_cap,
    price,
    coalesce(quotes.currency, banks.currency) as currency,
    coalesce(market_cap = previous_cap, false)
    and not coalesce(volume > 0 and (volume is distinct from previous_volume or bank_id in (from flagged)), false) as is_repeat,
    if(market_cap / previous_cap not between 0.2 and 5, market_cap / previous_cap, null) as leap,
    previous_date
from quotes
inner join banks using (bank_id)
