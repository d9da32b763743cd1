{{ room('fund') }}

-- One row per member-year and span of the record: its chance in any year of the long run, tilted by size alone.
with size_term as (
    select * from {{ ref('int_failure_terms') }}
    where term = 'size'
),

tilts as (
    select
        country,
        fiscal_year,
        size_coefficient
    from {{ ref('int_failure_logits') }}
    where not is_real_time
),

members as (
    select
        bank_id,
        fiscal_year,
        country,
        span,
        closure_rate,
        coalesce(size_coefficient, 0) * {{ term_value('size_term', 'log_size') }} as tilt
    from {{ ref('int_members') }}
    inner join {{ ref('int_long_run_views') }} using (country, fiscal_year)
    left join tilts using (country, fiscal_year)
    cross join size_term
    where is_counted
),

levels as materialized (
    select
        country,
        fiscal_year,
        span,
        logit_shift(list_sort(list(tilt)), closure_rate) as level
    from members
    group by country, fiscal_year, span, closure_rate
)

select
    bank_id,
    fiscal_year,
    span,
    {{ logistic('level + tilt') }} as long_run_chance
from members
inner join levels using (country, fiscal_year, span)
