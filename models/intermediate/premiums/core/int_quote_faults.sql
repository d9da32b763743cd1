{{ room('core') }}
{{ config(meta={'batches': 'int_banks'}) }}

{% set day_zero = "date '1970-01-01'" %}

-- One row per bad quote or split, and one of the kind `repair` per stretch of market caps that its factor mends.
with banks as materialized (
    select * from {{ ref('int_banks') }}
    where {{ in_batch() }}
),

histories as (
    select
        bank_id,
        list({
            'day': cast(quote_date - {{ day_zero }} as double),
            'cap': market_cap,
            'price': price,
            'shares_day': cast(shares_date - {{ day_zero }} as double),
            'split_ratio': split_ratio,
            'split_factor': split_factor
        }) as quotes
    from {{ ref('stg_market_data') }}
    where {{ among_batched_banks() }}
    group by bank_id
),

faults as materialized (
    select
        bank_id,
        unnest(quote_faults(quotes, {{ assumption('repair_quotes') }}, {{ assumption('repair_splits') }})) as fault
    from histories
)

select
    bank_id,
    country,
    fault.kind,
    {{ day_zero }} + cast(fault.day as integer) as first_date,
    {{ day_zero }} + cast(fault.last_day as integer) as last_date,
    fault.factor
from faults
inner join banks using (bank_id)
