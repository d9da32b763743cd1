{{ room('core') }}

-- One row per bank: the dates on which it joined, was first supported, was closed, left, or stopped reporting.
-- The macro standing_on turns them into its standing on any day.
select
    bank_id,
    closed_on,
    closure_cost,
    supported_on,
    joined_on,
    left_on,
    is_registered,
    late.bank_id is not null as is_late,
    -- The register says more than a missing sheet.
    if(silent_on <= sheets_until and not is_late and not is_registered, silent_on, null) as gone_on,
    present_date,
    outcomes_until,
    {{ standing_on('greatest(present_date, closed_on, wound_up_on)') }} as present_standing
from {{ ref('int_exits') }}
left join {{ ref('int_country_dates') }} using (country)
left join {{ ref('int_late_filers') }} as late using (bank_id)
