{{ room('premiums') }}

with members as not materialized (
    select * from {{ ref('int_group_rows') }}
    where is_compared
),

banks as (
    select
        method,
        group_no,
        bank_id,
        sum(premium_bps) as total_bps
    from members
    where group_no > 0
    group by all
),

largest as (
    select
        method,
        group_no,
        count(*) as n_banks,
        arg_max(bank_id, (total_bps, bank_id)) as largest_bank_id,
        max(total_bps) / nullif(sum(total_bps), 0) as largest_bank_share
    from banks
    group by method, group_no
),

sizes as (
    select
        method,
        "grouping",
        group_name,
        group_no,
        count(*) as n_bank_years,
        median(premium_bps) as median_premium_bps
    from members
    where group_no > 0
    group by all
),

tests as (
    select * exclude ("grouping") from {{ ref('int_comparisons') }}
    where measure = 'premium' and period = 'all'
)

select
    method,
    sizes."grouping",
    group_name,
    n_banks,
    n_bank_years,
    {{ ratio_and_interval() }},
    largest_bank_share,
    {{ verdict() }} as verdict,
    largest_bank_id,
    median_premium_bps,
    coalesce(max(n_comparisons) over (partition by method), 0) as n_comparisons,
    adjusted_p_value
from sizes
inner join largest using (method, group_no)
left join tests using (method, group_no)
order by method, sizes."grouping", group_name
