{{ room('fund') }}

{% set levels = ['p50', 'p90', 'p95', 'p99'] %}

with leads as (
    select cast(unnest(range(1, 11)) as integer) as horizon_years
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
    recorded_failures[horizon_years] as n_failures,
    recorded_losses[horizon_years] as realised_loss,
    losses.horizons[horizon_years].percentile as realised_percentile
from {{ ref('int_long_run_systems') }}
inner join {{ ref('int_view_losses') }} using (fiscal_year, fingerprint)
cross join leads
order by country, fiscal_year, horizon_years
