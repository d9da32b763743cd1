{{ room('market_fund') }}

-- One row per country, year and method: the priced members together, and the fund that stands against them.
with members as (
    select
        country,
        fiscal_year,
        method,
        list(bank_id order by bank_id) as bank_ids,
        count(*) as n_banks,
        sum(local_insured order by bank_id) as insured_amount,
        list_sum(max(premium_bps * local_insured, 2)) / nullif(sum(premium_bps * local_insured), 0) as share_of_top_two,
        count(*) filter (where contains(warnings, 'equity_near_zero')) as n_banks_without_equity,
        string_agg(distinct insured_basis, ',' order by insured_basis) as insured_basis
    from {{ ref('int_fund_members') }}
    group by country, fiscal_year, method
)

select
    members.*,
    fund_balance,
    fund_balance_year,
    target_ratio,
    target_ratio * insured_amount as target_fund,
    greatest(coalesce(fund_balance, target_fund, 0), 0) as reference_fund,
    asset_correlation,
    dense_rank() over (partition by country order by fiscal_year desc) <= {{ assumption('stress_years') }} as is_stressed,
    -- For batches: a bank brings about 250 quotes and a correlation with each other bank, in lists that take less than rows do.
    n_banks * (250 + n_banks) // 4 as n_quotes
from members
inner join {{ ref('int_country_years') }} using (country, fiscal_year)
