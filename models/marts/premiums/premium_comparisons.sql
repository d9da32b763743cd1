{{ room('premiums') }}

with members as not materialized (
    select * from {{ ref('int_group_rows') }}
),

compared as (
    {{ compared_groups('members', 'method, "grouping"') }}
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

-- Holm's (1979) step down, over all of a method's comparisons.
tests as (
    select
        *,
        count(*) over (partition by method) as n_comparisons,
        p_value * (n_comparisons + 1 - row_number() over (partition by method order by p_value, group_no)) as stepped
    from compared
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
    if(p_value is null, null, least(max(stepped) over (partition by method order by p_value), 1)) as adjusted_p_value
from sizes
inner join largest using (method, group_no)
left join tests using (method, group_no)
order by method, sizes."grouping", group_name
