{{ room('fund') }}

select
    country,
    view,
    scenario,
    views.fiscal_year,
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
from {{ ref('int_fund_views') }} as views
inner join {{ ref('int_view_losses') }} using (fiscal_year, fingerprint)
inner join {{ ref('int_opening_funds') }} using (country)
order by country, view, scenario
