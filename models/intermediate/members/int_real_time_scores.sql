-- One row per member-year that has a fit made only on outcomes known by the date of that year's sheets.
with fits as (
    select
        ratio_set,
        real_time_year as fiscal_year,
        {{ for_each([1, 2, 3], 'any_value(' ~ coefficient_list() ~ ') filter (where years_ahead = #) as coefficients_#') }}
    from {{ ref('int_failure_fits') }}
    where real_time_year is not null
    group by ratio_set, real_time_year
),

hazards as (
    select
        bank_id,
        fiscal_year,
        {{ for_each([1, 2, 3], logistic('list_dot_product(' ~ term_list() ~ ', coefficients_#)') ~ ' as hazard_#') }}
    from {{ ref('int_member_ratios') }}
    inner join fits using (ratio_set, fiscal_year)
    where not is_carried
)

select
    bank_id,
    fiscal_year,
    hazard_1 as real_time_probability_1y,
    hazard_1 + (1 - hazard_1) * (hazard_2 + (1 - hazard_2) * hazard_3) as real_time_probability_3y
from hazards
