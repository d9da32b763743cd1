{{ room('premiums') }}

with years as (
    select
        bank_no,
        method,
        premium_bps,
        cast(fiscal_year - intervention_year as integer) as event_year,
        cast(dense_rank() over (order by priced.country, fiscal_year) as integer) as cell_no
    from {{ ref('int_priced') }} as priced
    inner join {{ ref('int_banks') }} using (bank_id)
),

intervened as (
    select * from years
    where event_year between -3 and 3
),

cells as (
    select distinct
        method,
        event_year,
        cell_no
    from intervened
),

members as (
    select
        *,
        1 as group_no
    from intervened
    union all by name
    select
        peers.* exclude (event_year),
        cells.event_year,
        0 as group_no
    from years as peers
    inner join cells using (method, cell_no)
    where peers.event_year is null
),

compared as (
    {{ compared_groups('members', 'method, event_year') }}
),

medians as (
    select
        method,
        event_year,
        count(*) filter (where group_no = 1) as n_banks,
        median(premium_bps) filter (where group_no = 1) as median_premium_bps,
        median(premium_bps) filter (where group_no = 0) as peer_median_premium_bps,
        count(distinct bank_no) filter (where group_no = 0) as n_peers
    from members
    group by method, event_year
)

select
    medians.*,
    {{ ratio_and_interval() }},
    {{ verdict() }} as verdict
from medians
left join compared using (method, event_year)
order by method, event_year
