-- One row per country and policy: its terms, and its simulated years. A country's policies share their draws.
with worst_years as (
    select
        country,
        fiscal_year,
        worst_year_need_ratio
    from {{ ref('fund_outlook') }}
    where horizon_years = 5
),

policies as (
    select
        funds.*,
        policy,
        case rate_basis when 'official' then official_premium_bps / 10000 when 'fair' then fair_rate else rate_bps / 10000 end
            as given_rate,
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
        coalesce(confidence, {{ assumption('target_confidence') }}) as confidence
    from {{ ref('int_opening_funds') }} as funds
    inner join worst_years using (country, fiscal_year)
    cross join {{ ref('stg_fund_policies') }} as policies
    where rate_basis is distinct from 'official' or official_premium_bps is not null
),

requests as (
    select
        country,
        fiscal_year,
        opening_fund / insured_amount as opening_ratio,
        list(policy order by policy) as names,
        list([given_rate, target_ratio, years_to_target, confidence] order by policy) as terms
    from policies
    where insured_amount > 0
    group by all
),

systems as (
    {{ member_lists('is_latest') }}
),

simulated as materialized (
    select
        country,
        names,
        fund_paths(
            {{ cycle_arguments() }},
            [
                opening_ratio,
                {{ assumption('deposit_growth') }},
                {{ assumption('fund_yield') }},
                {{ assumption('running_costs_bps') }} / 10000,
                {{ assumption('max_rate_bps') }} / 10000,
                {{ assumption('crisis_odds_years') }}
            ],
            terms
        ) as paths
    from requests
    inner join systems using (country, fiscal_year)
)

select
    policies.*,
    paths.policies[list_position(names, policy)] as outcome
from policies
left join simulated using (country)
