{{ room('scorecards') }}

-- One row per member-year that a scorecard may bill, with numbers for it and its country's year that are quick to join on.
select
    cast(row_number() over (order by country, fiscal_year, bank_id) as integer) as member_no,
    cast(dense_rank() over (order by country, fiscal_year) as integer) as period_no,
    bank_id,
    fiscal_year,
    country,
    sheet_date,
    lower(member_class) as member_class,
    is_latest,
    members.is_late,
    if({{ is_in_business('billed_standing') }}, null, billed_standing) as left_as,
    members.local_per_unit,
    members.insured_amount * members.local_per_unit as insured_amount,
    members.exposure * members.local_per_unit as exposure,
    expected_loss * members.local_per_unit as expected_loss,
    chance_within_5,
    is_hindsight
from {{ ref('int_members') }} as members
inner join {{ ref('int_scheme_years') }} using (country, fiscal_year)
inner join {{ ref('int_banks') }} using (bank_id, country)
where is_converted
