{{ room('fund') }}

{% set levels = ['p50', 'p90', 'p95', 'p99'] %}

with systems as (
    select
        country,
        fiscal_year,
        'long_run' as view,
        any_value(dispersion) as dispersion,
        fsum(long_run_chance * loss_if_closed * local_per_unit) as yearly_loss,
        list({{ simulated_member('repeat([long_run_chance], 5)') }} order by bank_id) as members
    from {{ ref('int_members') }}
    inner join {{ ref('int_long_run_members') }} using (bank_id, fiscal_year)
    where span = 'chosen'
    group by country, fiscal_year
),

horizons as (
    select
        systems.country,
        fiscal_year,
        cast(horizon_years as integer) as horizon_years,
        if(count(loss) = horizon_years, sum(loss order by year), null) as realised_loss,
        if(count(n_closures) = horizon_years, cast(sum(n_closures) as bigint), null) as n_failures
    from systems
    cross join range(1, 11) as leads (horizon_years)
    left join {{ ref('loss_record') }} as record
        on systems.country = record.country and year between fiscal_year + 1 and fiscal_year + horizon_years
    group by systems.country, fiscal_year, leads.horizon_years
),

realised as (
    select
        country,
        fiscal_year,
        list(realised_loss order by horizon_years) as recorded_losses
    from horizons
    group by country, fiscal_year
),

views as (
    select
        *,
        repeat([factor_weight], 5) as correlations
    from {{ ref('int_long_run_views') }}
    where span = 'chosen'
),

-- Past years are there to be set against what followed, which needs fewer draws.
simulated as materialized (
    select
        country,
        fiscal_year,
        view_losses({{ view_arguments() }}, recorded_losses, {{ assumption('outlook_error') }} * if(is_latest, 1, 5))
            as losses
    from systems
    inner join views using (country, fiscal_year)
    inner join realised using (country, fiscal_year)
    inner join {{ ref('int_systems') }} using (country, fiscal_year)
)

select
    country,
    fiscal_year,
    horizon_years,
    closure_rate,
    rate_basis,
    factor_weight,
    persistence,
    cycle_record,
    first_record_year,
    last_record_year,
    is_record_hindsight,
    n_members,
    insured_amount,
    horizon_years * closure_rate * n_members as expected_failures,
    horizon_years * yearly_loss as expected_loss,
    10000 * yearly_loss / nullif(insured_amount, 0) as fair_rate_bps,
    {% for level in levels -%}
        losses.horizons[horizon_years].{{ level }} as loss_{{ level }},
    {% endfor -%}
    losses.horizons[horizon_years].p99_se as loss_p99_se,
    loss_p99 / nullif(insured_amount, 0) as loss_p99_ratio,
    n_failures,
    realised_loss,
    losses.horizons[horizon_years].percentile as realised_percentile
from horizons
inner join systems using (country, fiscal_year)
inner join views using (country, fiscal_year)
inner join simulated using (country, fiscal_year)
inner join {{ ref('int_systems') }} using (country, fiscal_year)
order by country, fiscal_year, horizon_years
