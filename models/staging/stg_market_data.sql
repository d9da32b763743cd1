{{ room('staging') }}

-- Its data test reads this.
-- depends_on: {{ ref('stg_banks') }}
with source as (
    {{ input_table('market_data') }}
)

select
    bank_id,
    date as quote_date,
    coalesce(market_cap, if(price > 0, price * shares_outstanding, null)) as market_cap,
    if(price > 0 and isfinite(price), price, null) as price,
    currency,
    shares_date,
    split_ratio,
    split_factor,
    volume
from source
