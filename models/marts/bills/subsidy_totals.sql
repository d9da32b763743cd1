{{ room('studies') }}

with subsidies as (
    select
        banks.*,
        coalesce(currency, local_currency, 'money of ' || country) as money_unit
    from {{ ref('bank_subsidies') }} as banks
    inner join {{ ref('int_countries') }} using (country)
    where subsidy is not null
),

labelled as (
    select
        subsidies.*,
        unnest(['country', 'ownership_class']) as "grouping",
        unnest([country, coalesce(opening_ownership_class, 'unknown')]) as group_name
    from subsidies
    left join {{ ref('int_ownership') }} using (bank_id, fiscal_year)
    union all by name
    select * from subsidies
    inner join {{ ref('int_own_groups') }} using (bank_id, fiscal_year)
)

select
    method,
    country,
    fiscal_year,
    "grouping",
    group_name,
    money_unit as debt_unit,
    count(*) as n_banks,
    sum(insured_amount order by bank_id) as insured_amount,
    sum(subsidy order by bank_id) as subsidy,
    if(count(subsidy_low) = count(*), sum(subsidy_low order by bank_id), null) as subsidy_low,
    if(count(subsidy_high) = count(*), sum(subsidy_high order by bank_id), null) as subsidy_high,
    sum(greatest(subsidy, 0) order by bank_id) as gross_subsidy
from labelled
group by method, country, fiscal_year, "grouping", group_name, money_unit
order by method, country, fiscal_year, "grouping", group_name, debt_unit
