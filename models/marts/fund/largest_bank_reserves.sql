{{ room('market_fund') }}

-- Ho, Lai and Lee (2014), table 4: the largest banks insured together, against each insured alone.
with largest as (
    select
        country,
        fiscal_year,
        method,
        bank_id,
        distance_to_default,
        asset_volatility,
        local_insured,
        list_position(bank_ids, bank_id) as place,
        row_number() over (partition by country, fiscal_year, method order by local_assets desc, bank_id asc) as size_rank
    from {{ ref('int_fund_members') }}
    inner join {{ ref('int_funds') }} using (country, fiscal_year, method)
    where is_stressed and method = 'ronn_verma'
    qualify size_rank <= 4
),

sizes as (
    select
        country,
        fiscal_year,
        method,
        size_rank as n_largest
    from largest
),

funds as (
    select * exclude (insured_amount) from {{ ref('int_funds') }}
),

portfolios as (
    select
        country,
        fiscal_year,
        method,
        n_largest,
        {{ portfolio_lists() }},
        list(place order by bank_id) as places
    from sizes
    inner join largest using (country, fiscal_year, method)
    where size_rank <= n_largest
    group by all
),

ratios as (
    select list(coverage_ratio order by coverage_ratio) as coverage_ratios
    from {{ ref('coverage_ratios') }}
    where is_reported
),

joint as materialized (
    select
        country,
        fiscal_year,
        method,
        n_largest,
        coverage_ratios,
        list_sum(insured) as insured_amount,
        fund_risk(
            distances,
            volatilities,
            insured,
            flatten([
                [correlations.pairs[{{ pair_place('one', 'other', 'n_banks') }}] for other in places if other > one]
                for one in places
            ]),
            {{ assumption('horizon') }},
            coverage_ratios,
            [0],
            {{ assumption('fund_error') }},
            0
        ) as risk
    from portfolios
    inner join {{ ref('int_correlations') }} using (country, fiscal_year, method)
    inner join funds using (country, fiscal_year, method)
    cross join ratios
),

points as (
    select
        * exclude (coverage_ratios, risk),
        unnest(coverage_ratios) as coverage_ratio,
        unnest(risk.reserves) as implied_reserve,
        unnest(risk.reserve_ses) as implied_reserve_se
    from joint
)

select
    points.*,
    sum(
        local_insured * reserve_ratio(distance_to_default, asset_volatility, {{ assumption('horizon') }}, coverage_ratio)
    ) as sum_of_single_reserves
from points
inner join largest using (country, fiscal_year, method)
where size_rank <= n_largest
group by all
order by all
