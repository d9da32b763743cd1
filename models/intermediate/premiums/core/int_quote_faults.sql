{{ room('core') }}

{% set parts = ['dates', 'market_caps', 'prices', 'shares_dates', 'split_ratios', 'split_factors'] %}

-- One row per bad quote or split, and one of the kind `repair` per stretch of market caps that its factor mends.
with wanted as (
    select
        bank_id,
        country,
        sum(n_quotes) as n_quotes,
        hash(country, sum(digest)) as digest
    from {{ ref('int_given_quotes') }}
    inner join {{ ref('int_banks') }} using (bank_id)
    group by bank_id, country
),

{{ reuse(['bank_id'], batch_by=['bank_id']) }},

histories as (
    select
        bank_id,
        list(({{ parts | join(', ') }})) as years
    from {{ ref('int_given_quotes') }}
    semi join unbuilt using (bank_id)
    group by bank_id
),

faults as materialized (
    select
        bank_id,
        unnest(history_faults(years, {{ assumption('repair_quotes') }}, {{ assumption('repair_splits') }})) as fault
    from histories
)

select
    bank_id,
    country,
    fault.kind,
    date '1970-01-01' + cast(fault.day as integer) as first_date,
    date '1970-01-01' + cast(fault.last_day as integer) as last_date,
    fault.factor
from faults
inner join unbuilt using (bank_id)
