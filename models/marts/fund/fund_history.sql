{{ room('market_fund') }}

-- Ho, Lai and Lee (2014), table 1 and figure 1.
with members as (
    select
        country,
        fiscal_year,
        sum(insured_amount * local_per_unit order by bank_id) as by_sheets
    from {{ ref('int_member_years') }}
    where is_member
    group by country, fiscal_year
),

years as (
    select
        * exclude (year),
        year as fiscal_year,
        last(target_ratio ignore nulls) over (partition by country order by year) as target_in_force
    from {{ ref('stg_schemes') }}
)

select
    country,
    fiscal_year,
    fund_balance,
    coalesce(insured_amount, by_sheets) as insured_amount,
    years.insured_amount is null as is_from_sheets,
    fund_balance / nullif(coalesce(years.insured_amount, by_sheets), 0) as fund_ratio,
    target_in_force as target_ratio
from years
left join members using (country, fiscal_year)
semi join {{ ref('int_countries') }} using (country)
where fund_balance is not null
order by country, fiscal_year
