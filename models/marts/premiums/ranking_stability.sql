{% set ranking = 'country, fiscal_year, method, forbearance, horizon' %}

with ranked as (
    select
        {{ ranking }},
        premium_bps,
        {{ midrank('-premium_bps', ranking) }} as own_rank,
        {{ midrank('-base_premium_bps', ranking) }} as base_rank
    from {{ ref('premium_sensitivity') }}
    where premium_bps is not null and base_premium_bps is not null
)

select
    {{ ranking }},
    count(*) as n_banks,
    avg(premium_bps) as mean_premium_bps,
    {{ finite('corr(own_rank, base_rank)') }} as spearman_correlation,
    max(abs(own_rank - base_rank)) as largest_rank_change
from ranked
group by all
