{{ room('fund') }}

-- One row per country and policy: its rate, if one is given, and its target.
with worst_years as (
    select
        country,
        fiscal_year,
        worst_year_need_ratio
    from {{ ref('fund_outlook') }}
    where horizon_years = 5
),

-- A scorecard that shares out the leading rate raises what that policy does.
revenues as (
    select
        country,
        list_sum(list(if(is_in_pool, stated_total_bps * base / 10000 + extra_charge, fixed_bill) order by bank_id)) as revenue,
        bool_or(is_in_pool and stated_total_bps is null) as follows_the_lead
    from {{ ref('int_scorecard_dues') }}
    where is_in_force and is_latest
    group by country
),

policies as (
    select * from {{ ref('stg_fund_policies') }}
    union all by name
    select
        'scorecard' as policy,
        'scorecard' as rate_basis
    where 'scorecard' not in (select own.policy from {{ ref('stg_fund_policies') }} as own)
)

select
    funds.*,
    policy,
    case
        when rate_basis = 'official' then official_premium_bps / 10000
        when rate_basis = 'fair' then fair_rate
        when rate_basis = 'scorecard' and not follows_the_lead then coalesce(revenue, 0) / nullif(insured_amount, 0)
        when rate_basis is null then rate_bps / 10000
    end as given_rate,
    coalesce(rate_basis, if(rate_bps is null, 'solved', 'fixed')) as rate_source,
    case
        when target_basis = 'worst_year' then 'worst_year'
        when policies.target_ratio is not null then 'policy'
        when scheme_target_ratio is not null then 'scheme'
        else 'default'
    end as target_source,
    if(
        target_basis = 'worst_year',
        worst_year_need_ratio,
        coalesce(policies.target_ratio, scheme_target_ratio, {{ assumption('default_target_ratio') }})
    ) as target_ratio,
    coalesce(years_to_target, 10) as years_to_target,
    coalesce(confidence, {{ assumption('target_confidence') }}) as confidence,
    rate_source = 'hold' or (rate_source = 'scorecard' and follows_the_lead) as is_holding,
    floor_ratio,
    rate_below_floor_bps / 10000 as rate_below_floor,
    rate_above_target_bps / 10000 as rate_above_target
from {{ ref('int_opening_funds') }} as funds
inner join worst_years using (country, fiscal_year)
left join revenues using (country)
cross join policies
where
    case rate_basis
        when 'official' then official_premium_bps is not null
        when 'scorecard' then follows_the_lead is not null
        else true
    end
