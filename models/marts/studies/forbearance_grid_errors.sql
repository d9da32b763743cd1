{{ room('studies') }}

with fits as (
    select
        *,
        unnest({{ ronn_verma_fit(forbearance='forbearance') }})
    from {{ ref('int_rated_banks') }}
    cross join {{ ref('forbearance_grid') }}
),

errors as (
    select
        *,
        pow(({{ per_year(premium_bps()) }} - spread_bps) / 100, 2) as squared_error
    from fits
)

select
    country,
    fiscal_year,
    forbearance,
    count(*) as n_banks,
    {{ complete_sum('squared_error') }} as sum_of_squares
from errors
group by all
