{{ room('fund') }}

-- One row per member that was closed, with its cost in the country's currency.
select
    bank_id,
    years.country,
    closed_on,
    any_value(years.closure_cost) * arg_max(local_per_unit, fiscal_year) as cost
from {{ ref('int_member_years') }} as years
where closed_on is not null
group by bank_id, years.country, closed_on
having bool_or(total_deposits is distinct from 0 or is_member)
