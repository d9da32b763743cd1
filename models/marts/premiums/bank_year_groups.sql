{{ room('premiums') }}

select
    bank_id,
    fiscal_year,
    "grouping",
    group_name
from {{ ref('int_own_groups') }}
order by bank_id, fiscal_year, "grouping"
