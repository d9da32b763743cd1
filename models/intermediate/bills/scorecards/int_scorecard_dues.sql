{{ room('scorecards') }}
{{ config(materialized='own_view') }}

-- One row per member-year and scorecard: what it owes, unless that waits on the year's target.
with scorecards as (
    select distinct
        scorecard,
        scorecard_no,
        is_scaled
    from {{ ref('int_scorecard_versions') }}
),

members as (
    select
        rates.*,
        period_no,
        bank_id,
        fiscal_year,
        country,
        scorecard,
        is_latest,
        smallest_unit,
        coalesce(scorecard = scorecard_in_force, false) as is_in_force,
        left_as is null as is_billed,
        is_scaled and version is not null and is_billed as is_in_pool,
        coalesce(total_rate_bps, official_premium_bps) as stated_total_bps,
        case
            when not is_billed then null
            when version is not null then 'scorecard'
            when supplied_rate_bps is not null then 'supplied'
            when official_premium_bps is not null then 'official'
            when other_rate_bps is not null then 'stated'
        end as rate_basis,
        case
            when not is_billed then 0
            when version is null then coalesce(supplied_rate_bps, official_premium_bps, other_rate_bps)
            when not is_scaled then outcome
        end as fixed_rate_bps,
        if(rate_basis = 'scorecard', coalesce(extra_rate_bps, 0) * extra_base / 10000, 0) as extra_charge,
        if(is_billed, coalesce(minimum_bill, 0) / money_size, 0) as least_bill
    from {{ ref('int_scorecard_rates') }} as rates
    inner join scorecards using (scorecard_no)
    inner join {{ ref('stg_scorecards') }} using (scorecard)
    inner join {{ ref('int_scorecard_members') }} using (member_no)
    inner join {{ ref('int_scheme_years') }} using (country, fiscal_year)
    inner join {{ ref('int_money_units') }} using (country)
)

select
    *,
    if(fixed_rate_bps is null, null, greatest(fixed_rate_bps * base / 10000 + extra_charge, least_bill)) as fixed_bill
from members
