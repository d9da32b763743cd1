-- One row per bank: the dates on which it was closed, was first supported, and stopped reporting.
-- The macro standing_on turns them into its standing on any day.
with events as (
    -- Long before its first sheet, an event was that of an earlier bank with the same id.
    select
        bank_id,
        min(intervention_date) filter (where is_closure) as closed_on,
        min(intervention_date) filter (where not is_closure) as supported_on,
        sum(cost) filter (where is_closure) as closure_cost
    from {{ ref('int_events') }}
    left join {{ ref('int_reporting') }} using (bank_id)
    where coalesce(intervention_date > first_date - to_years(1), true)
    group by bank_id
),

due as (
    select
        bank_id,
        banks.country,
        cast(last_sheet_date + to_months(least(coalesce(months_between_sheets, usual_months), 12)) as date) as sheet_due_on,
        greatest(sheet_due_on, last_trade_date + 31) as silent_on
    from {{ ref('int_banks') }} as banks
    left join {{ ref('int_reporting') }} using (bank_id)
    left join {{ ref('int_country_dates') }} as dates on banks.country = dates.country
)

select
    bank_id,
    closed_on,
    closure_cost,
    supported_on,
    if(silent_on <= sheets_until, silent_on, null) as gone_on,
    present_date,
    outcomes_until,
    {{ standing_on('present_date') }} as present_standing
from due
left join {{ ref('int_country_dates') }} using (country)
left join events using (bank_id)
