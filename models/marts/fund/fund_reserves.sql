{{ room('market_fund') }}

with singles as (
    select
        members.country,
        fiscal_year,
        method,
        coverage_ratio,
        sum(reserve_ratio * local_insured) as sum_of_single_reserves
    from {{ ref('bank_reserves') }}
    inner join {{ ref('int_fund_members') }} as members using (bank_id, fiscal_year, method)
    group by all
)

select
    country,
    fiscal_year,
    method,
    coverage_ratio,
    status,
    n_banks,
    insured_amount,
    insured_basis,
    expected_loss,
    implied_reserve,
    implied_reserve_se,
    reserve_ratio,
    (1 - coverage_ratio) * expected_loss as reinsurance_cost,
    sum_of_single_reserves,
    sum_of_single_reserves / insured_amount as sum_of_single_reserves_ratio
from singles
inner join {{ ref('fund_coverage_curve') }} using (country, fiscal_year, method, coverage_ratio)
inner join {{ ref('int_fund_measures') }} using (country, fiscal_year, method)
where scenario is null
order by country, fiscal_year, method, coverage_ratio
