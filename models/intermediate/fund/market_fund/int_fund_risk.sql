{{ room('market_fund') }}
{{ config(meta={'batches': 'int_funds'}) }}

-- One row per fund, as it stands and under each stress scenario: its simulated losses and reserves.
with funds as (
    select * from {{ ref('int_funds') }}
    where {{ in_batch() }}
),

members as (
    select * from {{ ref('int_fund_members') }}
    semi join funds using (country, fiscal_year, method)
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
    select
        (select list(coverage_ratio order by coverage_ratio) from {{ ref('coverage_ratios') }}) as coverage_ratios,
        -- The funds share some spare work, so that a few of them get well below the allowed error.
        (select 2.5e7 / count(*) from {{ ref('int_funds') }}) as spare_work
),

correlated as (
    select
        country,
        fiscal_year,
        method,
        fingerprint as correlations_hash
    from {{ ref('int_correlations') }}
),

wanted as materialized (
    select
        portfolios.*,
        coverage_ratios,
        coalesce(correlation_rise_pct, 0) as rise_pct,
        [reference_fund, coalesce(target_fund, 0)] as fund_sizes,
        if(scenario is null, spare_work, 0) as own_work,
        hash(
            scenario, correlations_hash, distances, volatilities, insured, rise_pct, coverage_ratios, fund_sizes, own_work
        ) as fingerprint
    from portfolios
    inner join funds using (country, fiscal_year, method)
    inner join correlated using (country, fiscal_year, method)
    left join {{ ref('int_scenarios') }} using (scenario)
    cross join run
),

unfitted as (
    select * from wanted
    where {{ is_unfitted() }}
)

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
    ) as risk,
    unfitted.fingerprint
from unfitted
inner join {{ ref('int_correlations') }} using (country, fiscal_year, method)
{{ and_kept_fits('wanted', 'fiscal_year') }}
