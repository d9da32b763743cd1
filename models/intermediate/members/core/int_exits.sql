{{ room('core') }}

-- One row per bank: what the interventions, the register and its own filings say of its coming and going.
with events as (
    -- Long before its first sheet, an event was that of an earlier bank with the same id.
    select
        bank_id,
        min(intervention_date) filter (where is_closure) as closed_on,
        min(intervention_date) filter (where not is_closure and not is_voluntary) as supported_on,
        min(intervention_date) filter (where is_voluntary) as wound_up_on,
        sum(cost) filter (where is_closure) as closure_cost,
        max(assets) filter (where is_closure and assets > 0) as assets_at_closure
    from {{ ref('int_events') }}
    left join {{ ref('int_reporting') }} using (bank_id)
    where coalesce(intervention_date > first_date - to_years(1), true)
    group by bank_id
)

select
    bank_id,
    banks.country,
    closed_on,
    closure_cost,
    assets_at_closure,
    supported_on,
    wound_up_on,
    -- One that joined after its newest sheet is judged on that sheet.
    if(member_from <= present_date, least(member_from, last_sheet_date), member_from) as joined_on,
    -- One that winds itself up is a member for as long as it files.
    least(member_until + 1, if(wound_up_on is null, null, greatest(wound_up_on, last_sheet_date + 1))) as left_on,
    coalesce(member_from, member_until) is not null as is_registered,
    count(member_until) over home > 0 and count(member_from) over home = 0 as is_beside_leavers,
    last_sheet_date,
    -- A gap that is no usual period, such as nine months, shows a missed return and not how often the bank files.
    cast(last_sheet_date + to_months(
        if(12 % months_between_sheets = 0 or months_between_sheets > 12, least(months_between_sheets, 12), usual_months)
    ) as date) as sheet_due_on,
    greatest(sheet_due_on, last_trade_date + 31) as silent_on
from {{ ref('int_banks') }} as banks
left join {{ ref('int_reporting') }} using (bank_id)
left join {{ ref('int_country_dates') }} as dates on banks.country = dates.country
left join events using (bank_id)
window home as (partition by banks.country)
