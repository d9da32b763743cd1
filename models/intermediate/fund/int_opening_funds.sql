-- One row per country: its latest year, and the newest fund balance, rate and target known by the year after it.
with schemes as (
    select
        systems.country,
        arg_max(fund_balance, year) as fund_balance,
        max(year) filter (where fund_balance is not null) as fund_balance_year,
        arg_max(official_premium_bps, year) as official_premium_bps,
        arg_max(target_ratio, year) as scheme_target_ratio
    from {{ ref('int_systems') }} as systems
    inner join {{ ref('stg_schemes') }} as schemes on systems.country = schemes.country and year <= fiscal_year + 1
    where is_latest
    group by systems.country
)

select
    country,
    fiscal_year,
    n_members,
    insured_amount,
    insured_basis,
    list_sum(expected_losses) / 5 / nullif(insured_amount, 0) as fair_rate,
    coalesce(fund_balance, 0) as opening_fund,
    fund_balance_year,
    case
        when fund_balance is null then 'none_given'
        when fund_balance_year < fiscal_year then 'older_year'
        else 'current'
    end as opening_fund_basis,
    official_premium_bps,
    scheme_target_ratio
from {{ ref('int_systems') }}
left join schemes using (country)
where is_latest
