{{ room('fund') }}

-- Its data test reads this.
-- depends_on: {{ ref('member_risk') }}
{% set levels = ['p50', 'p90', 'p95', 'p99', 'p999'] %}

with horizons as (
    select
        systems.*,
        leads.* exclude (country, fiscal_year),
        losses.horizons[horizon_years] as loss,
        losses.n_draws,
        coalesce(losses.status, 'no_members') as status,
        if(n_members = 0, 0, null) as without_members
    from {{ ref('int_systems') }} as systems
    left join {{ ref('int_fund_losses') }} using (country, fiscal_year)
    inner join {{ ref('int_system_horizons') }} as leads using (country, fiscal_year)
),

-- Years are compared on deposits, because the insured part is often unknown in the early ones.
compared as (
    select
        *,
        loss.p99 / nullif(deposit_base, 0) as loss_p99_to_deposits,
        max({ 'need': loss_p99_to_deposits, 'in_year': fiscal_year }) filter (where loss_p99_to_deposits is not null) over (
            partition by country, horizon_years order by fiscal_year
        ) as worst
    from horizons
)

select
    country,
    fiscal_year,
    horizon_years,
    status,
    is_hindsight,
    n_members,
    n_members_left_out,
    n_unscored,
    insured_amount,
    insured_basis,
    expected_failures,
    expected_loss,
    expected_loss / nullif(insured_amount, 0) as expected_loss_ratio,
    10000 * expected_loss_ratio / horizon_years as fair_rate_bps,
    coalesce(loss.mean, without_members) as simulated_mean_loss,
    loss.mean_se as simulated_mean_loss_se,
    {% for level in levels -%}
        coalesce(loss.{{ level }}, without_members) as loss_{{ level }},
        loss.{{ level }}_se as loss_{{ level }}_se,
        loss.{{ level }} / nullif(insured_amount, 0) as loss_{{ level }}_ratio,
    {% endfor -%}
    loss_p99_to_deposits,
    loss.tail_mean as mean_loss_beyond_p99,
    worst.in_year as worst_year,
    worst.need * deposit_base as worst_year_need,
    worst_year_need / nullif(insured_amount, 0) as worst_year_need_ratio,
    n_failures,
    realised_loss,
    realised_loss / nullif(insured_amount, 0) as realised_loss_ratio,
    loss.percentile as realised_percentile,
    n_draws
from compared
order by country, fiscal_year, horizon_years
