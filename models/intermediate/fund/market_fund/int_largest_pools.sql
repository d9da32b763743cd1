{{ room('market_fund') }}

-- Ho, Lai and Lee (2014), tables 4 and 6: the largest banks insured together, against each insured alone.
-- One row per fund, number of banks and coverage ratio, among all banks and among each type. The type is empty for all.
with members as (
    select
        members.*,
        bank_type,
        list_position(bank_ids, bank_id) as place,
        count(distinct bank_type) over (partition by members.country, fiscal_year, method) as n_types
    from {{ ref('int_fund_members') }} as members
    inner join {{ ref('int_funds') }} using (country, fiscal_year, method)
    inner join {{ ref('int_banks') }} using (bank_id)
    where is_stressed and method = 'ronn_verma'
),

pools as (
    select
        * exclude (bank_type),
        unnest(if(n_types > 1 and bank_type != '', ['', bank_type], [''])) as bank_type
    from members
),

largest as (
    select
        country,
        fiscal_year,
        method,
        bank_id,
        distance_to_default,
        asset_volatility,
        local_insured,
        bank_type,
        place,
        row_number() over (partition by country, fiscal_year, method, bank_type order by local_assets desc, bank_id asc)
            as size_rank
    from pools
    qualify size_rank <= 4
),

sizes as (
    select
        country,
        fiscal_year,
        method,
        bank_type,
        size_rank as n_largest
    from largest
),

funds as (
    select * exclude (insured_amount, target_fund) from {{ ref('int_funds') }}
),

portfolios as (
    select
        country,
        fiscal_year,
        method,
        bank_type,
        n_largest,
        {{ portfolio_lists() }},
        list(place order by bank_id) as places,
        arg_max(bank_id, size_rank) as added_bank_id
    from sizes
    inner join largest using (country, fiscal_year, method, bank_type)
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
        bank_type,
        n_largest,
        coverage_ratios,
        list_sum(insured) as insured_amount,
        added_bank_id,
        fund_balance,
        target_ratio * list_sum(insured) as target_fund,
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
            [0, greatest(fund_balance, 0), coalesce(target_ratio * list_sum(insured), 0)],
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
        if(fund_balance is null, null, risk.coverages[2]) as fund_coverage,
        if(target_fund is null, null, risk.coverages[3]) as target_coverage,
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
inner join largest using (country, fiscal_year, method, bank_type)
where size_rank <= n_largest
group by all
