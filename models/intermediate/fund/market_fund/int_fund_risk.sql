{{ room('market_fund') }}

-- One row per fund, as it stands and under each stress scenario: its simulated losses and reserves.
with members as (
    select * from {{ ref('int_fund_members') }}
),

banks as (
    select
        country,
        fiscal_year,
        method,
        bank_id,
        distance_to_default,
        asset_volatility,
        local_insured,
        null as scenario
    from members
    union all
    select
        members.country,
        fiscal_year,
        method,
        bank_id,
        stressed.distance_to_default,
        stressed.asset_volatility,
        local_insured,
        scenario
    from members
    inner join {{ ref('stress_premiums') }} as stressed using (bank_id, fiscal_year, method)
),

portfolios as (
    select
        country,
        fiscal_year,
        method,
        scenario,
        {{ portfolio_lists() }}
    from banks
    group by country, fiscal_year, method, scenario
),

run as (
    select list(coverage_ratio order by coverage_ratio) as coverage_ratios from {{ ref('coverage_ratios') }}
),

-- Spare work takes a small fund well below the allowed error. The first year's funds share the most, which serves a study of
-- one year, and which no later year can change.
funds as (
    select
        *,
        if(fiscal_year = min(fiscal_year) over (), greatest(2.5e7 / count(*) over (partition by fiscal_year), 2e5), 2e5)
            as spare_work
    from {{ ref('int_funds') }}
),

correlated as (
    select
        country,
        fiscal_year,
        method,
        digest as correlations_digest
    from {{ ref('int_correlations') }}
),

wanted as (
    select
        portfolios.*,
        coverage_ratios,
        n_quotes,
        coalesce(correlation_rise_pct, 0) as rise_pct,
        [reference_fund, coalesce(target_fund, 0)] as fund_sizes,
        if(scenario is null, spare_work, 0) as own_work,
        hash(correlations_digest, distances, volatilities, insured, rise_pct, coverage_ratios, fund_sizes, own_work) as digest
    from portfolios
    inner join funds using (country, fiscal_year, method)
    inner join correlated using (country, fiscal_year, method)
    left join {{ ref('int_scenarios') }} using (scenario)
    cross join run
),

{{ reuse(['fiscal_year', 'country', 'method', 'scenario'], batch_by=['fiscal_year', 'country']) }}

select
    country,
    fiscal_year,
    method,
    scenario,
    coverage_ratios,
    fund_risk(
        distances,
        volatilities,
        insured,
        [rho + (1 - rho) * rise_pct / 100 for rho in correlations.pairs],
        {{ assumption('horizon') }},
        coverage_ratios,
        fund_sizes,
        {{ assumption('fund_error') }},
        own_work
    ) as risk
from unbuilt
inner join {{ ref('int_correlations') }} using (country, fiscal_year, method)
