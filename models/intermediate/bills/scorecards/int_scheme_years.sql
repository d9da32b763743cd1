{{ room('scorecards') }}

-- One row per country-year with members: the scorecard, official rate and fund that then held.
-- The latest year also takes a row for the year after it, since that is the year which it bills.
select
    systems.country,
    fiscal_year,
    arg_max(scorecard, year) as scorecard_in_force,
    arg_max(official_premium_bps, year) as official_premium_bps,
    coalesce(arg_max(fund_balance, year) / nullif(any_value(systems.insured_amount), 0), 0) as fund_ratio
from {{ ref('int_systems') }} as systems
left join {{ ref('stg_schemes') }} as schemes on systems.country = schemes.country and year <= fiscal_year + if(is_latest, 1, 0)
group by systems.country, fiscal_year
