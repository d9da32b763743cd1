{{ room('premiums') }}

-- One row per method: the two fiscal years in which the banks that are compared have the highest mean ln(1 + bp).
with years as (
    select
        method,
        fiscal_year,
        round(avg(ln(1 + premium_bps)), 12) as mean_log_premium
    from {{ ref('int_group_rows') }}
    where is_compared and "grouping" = 'country'
    group by method, fiscal_year
)

select
    method,
    list_sort(list(fiscal_year order by mean_log_premium desc, fiscal_year asc)[:2]) as worst_years
from years
group by method
