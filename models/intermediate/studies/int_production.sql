{{ room('studies') }}

with reports as (
    select
        production.*,
        country,
        {{ fiscal_year_of('period_end') }} as fiscal_year,
        starts_with(measure, 'input_') as is_input
    from {{ ref('stg_production') }} as production
    inner join {{ ref('int_banks') }} using (bank_id)
    qualify period_end = max(period_end) over (partition by bank_id, fiscal_year)
),

-- A measure that no bank of the country reports that year is not part of its model.
measures as (
    select * from reports
    qualify count(amount) over (partition by country, fiscal_year, measure) > 0
),

vectors as (
    select
        bank_id,
        fiscal_year,
        country,
        list(amount order by measure) filter (where is_input) as inputs,
        list(amount order by measure) filter (where not is_input) as outputs,
        bool_and(coalesce(amount >= 0 and isfinite(amount), false)) as is_complete
    from measures
    group by bank_id, fiscal_year, country
),

currencies as (
    select
        bank_id,
        coalesce(currency != local_currency, false) as is_foreign_currency
    from {{ ref('int_banks') }}
    inner join {{ ref('int_countries') }} using (country)
)

select
    vectors.* exclude (is_complete),
    case
        when not is_complete or inputs is null or outputs is null then 'missing_input'
        when list_max(inputs) = 0 or list_max(outputs) = 0 then 'no_production'
        when is_foreign_currency then 'currency_mismatch'
        else 'ok'
    end as status
from vectors
inner join currencies using (bank_id)
