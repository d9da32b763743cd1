-- One row per country and policy: its rate, if one is given, and its target.
with worst_years as (
    select
        country,
        fiscal_year,
        worst_year_need_ratio
    from {{ ref('fund_outlook') }}
    where horizon_years = 5
)

select
    funds.*,
    policy,
    case
        when rate_basis = 'official' then official_premium_bps / 10000
        when rate_basis = 'fair' then fair_rate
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
    floor_ratio,
    rate_below_floor_bps / 10000 as rate_below_floor,
    rate_above_target_bps / 10000 as rate_above_target
from {{ ref('int_opening_funds') }} as funds
inner join worst_years using (country, fiscal_year)
cross join {{ ref('stg_fund_policies') }} as policies
where rate_basis is distinct from 'official' or official_premium_bps is not null
