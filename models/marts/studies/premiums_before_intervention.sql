{{ room('studies') }}

with peers as (
    select
        country,
        fiscal_year,
        method,
        median(premium_bps) as peer_median_bps
    from {{ ref('int_priced') }}
    where intervention_status = 'never'
    group by all
)

select
    bank_id,
    fiscal_year,
    method,
    country,
    intervention_year - fiscal_year as years_before,
    premium_bps,
    peer_median_bps
from {{ ref('int_priced') }}
left join peers using (country, fiscal_year, method)
where years_before between 0 and 5
