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
        bool_or(is_hindsight) as is_hindsight,
        {% for k in years_ahead() -%}
            fsum(chances[{{ k }}] * loss_if_closed * local_per_unit) as expected_loss_{{ k }},
            fsum(chances[{{ k }}]) as expected_closures_{{ k }},
            count(*) filter (where closed_in <= {{ k }}) as n_closures_{{ k }},
            count(closure_cost) filter (where closed_in <= {{ k }}) as n_costs_{{ k }},
            fsum(closure_cost * local_per_unit) filter (where closed_in <= {{ k }}) as cost_{{ k }},
        {% endfor -%}
        max(first_year_seen) as first_year_seen,
        min(n_years_seen) as n_years_seen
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
    coalesce(is_hindsight, false) as is_hindsight,
    [{{ each_year_ahead('coalesce(expected_loss_#, 0)') }}] as expected_losses,
    [{{ each_year_ahead('coalesce(expected_closures_#, 0)') }}] as expected_closures,
    [{{ each_year_ahead('if(' ~ is_covered('#') ~ ', n_closures_#, null)') }}] as realised_closures,
    -- A loss is known once the years have passed and nine closures in ten have a cost.
    [
        {{ each_year_ahead('if(' ~ is_covered('#') ~ ' and n_costs_# >= 0.9 * n_closures_#, coalesce(cost_#, 0), null)') }}
    ] as realised_losses
from years
left join listed using (country, fiscal_year)
