{{ room('premiums') }}

{% set others = (risk_measures() | list)[1:] %}

with years as (
    select
        bank_no,
        method,
        {{ risk_columns() }},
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

compared as materialized (
    {{ compared_groups('members', 'method, event_year') }}
),

peers as (
    select
        method,
        cell_no,
        {% for measure in others -%}
            median({{ measure }}) as peer_{{ measure }},
        {% endfor -%}
        median(premium_bps) as peer_premium_bps
    from years
    where event_year is null
    group by method, cell_no
),

-- Each intervened bank is matched with the median of its own peers, so that both medians weigh the years alike.
medians as (
    select
        method,
        event_year,
        {% for measure in others -%}
            median({{ measure }}) as median_{{ measure }},
            median(peer_{{ measure }}) as peer_median_{{ measure }},
        {% endfor -%}
        count(*) as n_banks,
        median(premium_bps) as median_premium_bps,
        median(peer_premium_bps) as peer_median_premium_bps
    from intervened
    left join peers using (method, cell_no)
    group by method, event_year
),

counts as (
    select
        method,
        event_year,
        count(distinct bank_no) filter (where group_no = 0) as n_peers
    from members
    group by method, event_year
),

risks as (
    select
        {% for measure in others -%}
            any_value(
                { 'estimate': estimate, 'low': low, 'high': high, 'p_value': p_value, 'verdict': {{ risk_verdict() }} }
            ) filter (where measure = '{{ measure }}') as {{ measure }},
        {% endfor -%}
        method,
        event_year
    from compared
    group by method, event_year
),

premiums as (
    select * from compared
    where measure = 'premium'
)

select
    method,
    event_year,
    n_banks,
    median_premium_bps,
    peer_median_premium_bps,
    n_peers,
    {{ ratio_and_interval() }},
    {{ verdict() }} as verdict,
    {{ path_columns(others) }}
from medians
inner join counts using (method, event_year)
left join premiums using (method, event_year)
left join risks using (method, event_year)
order by method, event_year
