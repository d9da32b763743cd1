{{ room('premiums') }}

{% set ranking = 'country, fiscal_year, method, forbearance, horizon' %}

with premiums as not materialized (
    select * from {{ ref('premium_sensitivity') }}
    where premium_bps is not null and base_premium_bps is not null
),

rankings as materialized (
    {{ numbered_groups('premiums', ranking) }}
),

ranked as (
    select
        group_no,
        premium_bps,
        {{ midrank('-premium_bps', 'group_no') }} as own_rank,
        {{ midrank('-base_premium_bps', 'group_no') }} as base_rank
    from premiums
    inner join rankings using ({{ ranking }})
),

measured as (
    select
        group_no,
        avg(premium_bps) as mean_premium_bps,
        {{ finite('corr(own_rank, base_rank)') }} as spearman_correlation,
        max(abs(own_rank - base_rank)) as largest_rank_change
    from ranked
    group by group_no
)

select
    {{ ranking }},
    n_rows as n_banks,
    measured.* exclude (group_no)
from rankings
inner join measured using (group_no)
