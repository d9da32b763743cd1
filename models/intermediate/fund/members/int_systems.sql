{{ room('members') }}

-- One row per country and year up to its latest: the members together, in the country's currency.
with years as (
    select
        country,
        fiscal_year,
        fiscal_year = max(fiscal_year) over (partition by country) as is_latest,
        count(*) filter (where is_member and insured_amount * local_per_unit is null) as n_members_left_out
    from {{ ref('int_member_years') }}
    where fiscal_year <= latest_year
    group by country, fiscal_year
),

-- Sums of ordered lists, so that the simulations that start from them do not depend on threads.
listed as (
    select
        country,
        fiscal_year,
        list(insured_amount * local_per_unit order by bank_id) as insured_amounts,
        list(deposit_base * local_per_unit order by bank_id) as deposit_bases,
        count(*) filter (where ratio_set is null) as n_unscored,
        string_agg(distinct insured_basis, ',' order by insured_basis) as insured_basis,
        bool_or(is_hindsight) as is_hindsight
    from {{ ref('int_members') }}
    where is_counted
    group by country, fiscal_year
)

select
    country,
    fiscal_year,
    is_latest,
    coalesce(len(insured_amounts), 0) as n_members,
    n_members_left_out,
    coalesce(n_unscored, 0) as n_unscored,
    coalesce(list_sum(insured_amounts), 0) as insured_amount,
    coalesce(list_sum(deposit_bases), 0) as deposit_base,
    insured_basis,
    coalesce(is_hindsight, false) as is_hindsight
from years
left join listed using (country, fiscal_year)
