{{ room('fund') }}

-- The long run is drawn for ten years where it must equal long_run_outlook. A variation needs fewer draws.
with simulated as materialized (
    select
        * exclude (members),
        if(scenario = 'cash', 1, 5) as horizon_years,
        view_losses(
            {{ view_arguments() }},
            list_resize([], if(view = 'long_run' and scenario = 'all_members', 10, horizon_years)),
            {{ assumption('outlook_error') }} * if(scenario = 'all_members', 1, 2)
        ) as losses
    from {{ ref('int_fund_views') }}
)

select
    country,
    view,
    scenario,
    simulated.fiscal_year,
    horizon_years,
    first_record_year,
    closure_rate,
    n_members_affected,
    {% for level in ['p90', 'p95', 'p99'] -%}
        losses.horizons[horizon_years].{{ level }} as need_{{ level }},
    {% endfor -%}
    losses.horizons[horizon_years].p99_se as need_p99_se,
    need_p99 / nullif(insured_amount, 0) as need_p99_ratio,
    if(fund_balance_year is null, null, opening_fund + if(scenario = 'cash', coalesce(credit_line, 0), 0)) as available
from simulated
inner join {{ ref('int_opening_funds') }} using (country)
order by country, view, scenario
