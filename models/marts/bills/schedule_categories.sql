{{ room('studies') }}

select
    country,
    fiscal_year,
    method,
    schedule,
    category,
    count(*) as n_banks,
    count(*) / sum(count(*)) over (partition by country, fiscal_year, method, schedule) as share_of_banks
from {{ ref('schedule_charges') }}
where category is not null
group by country, fiscal_year, method, schedule, category
