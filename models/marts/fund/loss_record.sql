{{ room('fund') }}

with stocks as (
    select
        country,
        fiscal_year as year,
        count(*) as n_members,
        list_sum(list_sort(list(insured_amount * local_per_unit))) as insured_amount
    from {{ ref('int_member_years') }}
    where is_member and fiscal_year <= latest_year
    group by country, fiscal_year
),

closures as (
    select
        country,
        year(closed_on) as year,
        count(*) as n_closures,
        count(cost) as n_costs,
        list_sum(list_sort(list(cost))) as loss
    from {{ ref('int_closures') }}
    group by all
),

-- Whole years that the list covers. A loss is known once nine closures in ten have a cost.
flows as (
    select
        country,
        year,
        coalesce(n_closures, 0) as n_closures,
        if(n_costs < 0.9 * n_closures, null, coalesce(loss, 0)) as loss
    from (
        select
            country,
            unnest(range(year(closures_from), year(closures_until + 8))) as year
        from {{ ref('int_country_dates') }}
    )
    left join closures using (country, year)
),

history as (
    select
        country,
        year,
        coalesce(given.n_members, stocks.n_members) as n_members,
        coalesce(given.insured_amount, stocks.insured_amount) as insured_amount,
        coalesce(given.n_closures, flows.n_closures) as n_closures,
        coalesce(given.loss, flows.loss) as loss,
        if(coalesce(given.n_closures, given.loss) is null, 'interventions', 'loss_history') as source
    from stocks
    full join flows using (country, year)
    full join {{ ref('stg_loss_history') }} as given using (country, year)
),

years as (
    {{ yearly_record('history') }}
)

select
    years.* replace (cast(year as integer) as year),
    source,
    year >= {{ assumption('record_from_year') }} as is_used
from years
inner join history using (country, year)
semi join {{ ref('int_countries') }} using (country)
where coalesce(closure_rate, loss_ratio) is not null
order by country, year
