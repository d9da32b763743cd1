{{ room('fund') }}

-- One row per country-year and horizon: the closures and losses expected within it, and those that came.
with horizons as (
    select unnest({{ years_ahead() }}) as horizon_years
),

totals as (
    select
        country,
        fiscal_year,
        horizon_years,
        fsum(chances[horizon_years]) as closures_in_year,
        fsum(chances[horizon_years] * loss_if_closed * local_per_unit) as loss_in_year,
        count(*) filter (where closed_in <= horizon_years) as n_closures,
        count(closure_cost) filter (where closed_in <= horizon_years) as n_costs,
        fsum(closure_cost * local_per_unit) filter (where closed_in <= horizon_years) as cost,
        bool_and({{ is_covered('horizon_years') }}) as is_covered
    from {{ ref('int_members') }}
    cross join horizons
    where is_counted
    group by country, fiscal_year, horizon_years
)

select
    country,
    fiscal_year,
    horizon_years,
    list_sum(list(coalesce(closures_in_year, 0)) over so_far) as expected_failures,
    list_sum(list(coalesce(loss_in_year, 0)) over so_far) as expected_loss,
    if(is_covered, n_closures, null) as n_failures,
    -- A loss is known once the years have passed and nine closures in ten have a cost.
    if(is_covered and n_costs >= 0.9 * n_closures, coalesce(cost, 0), null) as realised_loss
from {{ ref('int_systems') }}
cross join horizons
left join totals using (country, fiscal_year, horizon_years)
window so_far as (partition by country, fiscal_year order by horizon_years)
