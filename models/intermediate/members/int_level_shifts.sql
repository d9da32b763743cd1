{{ room('members') }}

-- One row per country-year with members: how far the scheme's failure rate moves the shipped constant.
with rates as (
    select
        country,
        year,
        failure_rate
    from {{ ref('stg_schemes') }}
    where failure_rate is not null
),

shipped as (
    select mean_probability from {{ ref('shipped_cycle') }}
    where years_ahead = 1
)

select
    years.country,
    fiscal_year,
    ratio_set,
    failure_rate,
    coalesce({{ logit('failure_rate') }} - {{ logit('mean_probability') }}, 0) as level_shift
from {{ ref('int_reported_sets') }} as years
cross join shipped
asof left join rates on years.country = rates.country and years.fiscal_year >= rates.year
