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

estimates as (
    select
        bank_id,
        arg_max(loss_if_closed * local_per_unit, fiscal_year) as estimate
    from {{ ref('int_members') }}
    group by bank_id
),

events as (
    select
        country,
        year(intervention_date) as year,
        list_sum(list_sort(list(cost * local_per_unit))) as cost
    from {{ ref('int_events') }}
    inner join rates using (bank_id)
    group by all
),

-- A closure with no cost given is taken to cost what the model expects of that member.
uncosted as (
    select
        country,
        year(closed_on) as year,
        count(*) as n_uncosted,
        list_sum(list_sort(list(estimate))) as estimated_cost
    from {{ ref('int_closures') }}
    left join estimates using (bank_id)
    where cost is null
    group by all
)

select
    country,
    year,
    coalesce(loss, cost) as cost,
    if(loss is null, coalesce(n_uncosted, 0), 0) as n_uncosted,
    if(loss is null, estimated_cost, null) as estimated_cost
from events
left join uncosted using (country, year)
full join {{ ref('stg_loss_history') }} using (country, year)
