{{ room('studies') }}

select
    country,
    fiscal_year,
    list(bank_id order by bank_id) as bank_ids,
    dea_efficiency(list(inputs order by bank_id), list(outputs order by bank_id)) as frontier
from {{ ref('int_production') }}
where status = 'ok'
group by country, fiscal_year
