{{ room('studies') }}

with scores as (
    select
        fiscal_year,
        frontier.status as frontier_status,
        len(bank_ids) as n_banks,
        unnest(bank_ids) as bank_id,
        unnest(frontier.ccr) as ccr,
        unnest(frontier.bcc) as bcc
    from {{ ref('int_frontiers') }}
)

select
    bank_id,
    fiscal_year,
    country,
    coalesce(frontier_status, status) as status,
    n_banks,
    ccr,
    bcc,
    ccr / nullif(bcc, 0) as scale_efficiency
from {{ ref('int_production') }}
left join scores using (bank_id, fiscal_year)
