{{ room('scorecards') }}

-- One row per figure that a formula reads, with what it is if empty. Not-a-number spoils any sum that it enters.
with used as (
    select distinct unnest(top || bottom) as slot from {{ ref('int_scorecard_formulas') }}
)

select
    slot,
    cast(row_number() over (order by slot) as integer) as slot_no,
    rtrim(replace(slot, 'last_year.', ''), '?') as name,
    starts_with(slot, 'last_year.') as is_last_year,
    case when slot = '1' then 1 when slot like '%?' then 0 else cast('nan' as double) end as if_empty
from used
