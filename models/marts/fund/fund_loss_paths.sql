{{ room('fund') }}

with simulated as materialized (
    select
        country,
        view,
        loss_paths({{ view_arguments() }}) as ratios
    from {{ ref('int_fund_views') }}
    where scenario = 'all_members'
),

draws as (
    select
        country,
        view,
        generate_subscripts(ratios, 1) - 1 as place,
        unnest(ratios) as loss_ratio
    from simulated
)

select
    country,
    view,
    cast(place // 10 + 1 as integer) as path,
    cast(place % 10 + 1 as integer) as years_ahead,
    loss_ratio
from draws
order by country, view, path, years_ahead
