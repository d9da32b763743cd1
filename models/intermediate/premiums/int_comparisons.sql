{{ room('premiums') }}

-- One row per method, measure, period and group that has peers: its difference from them.
with members as not materialized (
    select * from {{ ref('int_group_rows') }}
    inner join {{ ref('int_worst_years') }} using (method)
    inner join {{ comparison_periods() }} on fiscal_year between first_year and last_year
    where is_compared
),

compared as (
    {{ compared_groups('members', 'method, period, "grouping"', 'list_contains(worst_years, fiscal_year)') }}
),

adjusted as (
    {{ holm_adjusted('compared', 'method, measure, period') }}
)

select * from adjusted
