{{ room('fund') }}

-- One row per country: the simulated years of all its policies, which share their draws.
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

wanted as (
    select
        requests.*,
        today,
        long_run,
        hash(today.fingerprint, long_run.fingerprint, opening_ratio, names, terms) as digest
    from requests
    inner join views as today on requests.country = today.country and today.view = 'today'
    inner join views as long_run on requests.country = long_run.country and long_run.view = 'long_run'
),

{{ reuse(['country']) }}

select
    country,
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
from unbuilt
