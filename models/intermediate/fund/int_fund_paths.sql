{{ room('fund') }}

-- One row per country and policy: its terms, and its simulated years. A country's policies share their draws.
with requests as (
    select
        country,
        opening_fund / insured_amount as opening_ratio,
        list(policy order by policy) as names,
        list({{ policy_terms('given_rate') }} order by policy) as terms
    from {{ ref('int_policy_terms') }}
    where insured_amount > 0
    group by all
),

views as (
    select * from {{ ref('int_fund_views') }}
    where scenario = 'all_members'
),

simulated as materialized (
    select
        requests.country,
        names,
        policy_paths(
            today.members,
            today.correlations,
            today.persistence,
            long_run.members,
            long_run.correlations,
            long_run.persistence,
            today.dispersion,
            {{ assumption('simulation_seed') }},
            {{ fund_economy('opening_ratio') }},
            terms
        ) as paths
    from requests
    inner join views as today on requests.country = today.country and today.view = 'today'
    inner join views as long_run on requests.country = long_run.country and long_run.view = 'long_run'
),

projected as (
    select
        policies.*,
        paths.policies[list_position(names, policy)] as outcome
    from {{ ref('int_policy_terms') }} as policies
    left join simulated using (country)
),

-- A scorecard with no total of its own is billed at the first of these that has a rate, so it is projected at that one.
leaders as (
    select * from projected
    where
        policy in ('hold_target', 'fair_rate')
        and (given_rate is not null or outcome.needed_rate <= {{ assumption('max_rate_bps') }} / 10000)
        and country in (
            select followers.country from projected as followers
            where followers.policy = 'scorecard' and followers.rate_source = 'scorecard' and followers.is_holding
        )
    qualify row_number() over (partition by country order by policy != 'hold_target') = 1
)

select * from projected
where policy != 'scorecard' or country not in (select leaders.country from leaders)
union all
select * replace ('scorecard' as policy, 'scorecard' as rate_source) from leaders
