{{ room('monitor') }}

-- One row per priced reading of an open bank, and method: its place among its country's banks on that date.
-- The readings are priced in batches of banks, which cannot see each other.
with priced as materialized (
    select
        bank_id,
        as_of_date,
        method,
        country,
        {{ premium_bps() }} as premium_bps,
        {{ distance_to_default() }} as distance_to_default
    from {{ ref('int_monitor_fits') }}
    inner join {{ ref('int_monitor_windows') }} using (bank_id, as_of_date)
    inner join {{ ref('int_banks') }} using (bank_id)
    inner join {{ ref('int_fates') }} using (bank_id)
    where {{ standing_on('as_of_date') }} != 'closed'
)

select
    bank_id,
    as_of_date,
    method,
    rank() over (partition by country, as_of_date, method order by premium_bps desc, distance_to_default asc) as risk_rank,
    count(*) over (partition by country, as_of_date, method) as n_ranked
from priced
where premium_bps is not null
