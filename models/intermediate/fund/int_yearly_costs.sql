{{ room('fund') }}

-- One row per country and year with a cost to the insurer: that of the loss history, or else of its interventions.
with rates as (
    select
        bank_id,
        any_value(country) as country,
        arg_max(local_per_unit, fiscal_year) as local_per_unit
    from {{ ref('int_member_years') }}
    group by bank_id
),

events as (
    select
        country,
        year(intervention_date) as year,
        list_sum(list_sort(list(cost * local_per_unit))) as cost,
        count(*) filter (where is_closure and cost * local_per_unit is null) as n_uncosted
    from {{ ref('int_events') }}
    inner join rates using (bank_id)
    group by all
)

select
    country,
    year,
    coalesce(loss, cost) as cost,
    if(loss is null, n_uncosted, 0) as n_uncosted
from events
full join {{ ref('stg_loss_history') }} using (country, year)
