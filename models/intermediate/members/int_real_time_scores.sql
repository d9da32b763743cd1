{{ room('members') }}

-- One row per member-year that has a logit made only from outcomes known by the date of that year's sheets.
with members as (
    select
        bank_id,
        fiscal_year,
        origin != 'shipped' as has_learnt,
        {{ hazards() }} as hazards
    from {{ ref('int_member_ratios') }}
    inner join {{ ref('int_failure_logits') }} using (country, fiscal_year)
    where is_real_time
)

select
    bank_id,
    fiscal_year,
    has_learnt,
    hazards[1] as real_time_probability_1y,
    hazards[1] + (1 - hazards[1]) * (hazards[2] + (1 - hazards[2]) * hazards[3]) as real_time_probability_3y
from members
