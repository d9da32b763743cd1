-- One row per member-year: the chance that it is closed in each of the next five years, and within them.
with fits as (
    select
        ratio_set,
        years_ahead,
        list(term) as terms,
        list(coefficient) as coefficients,
        any_value(origin) as origin,
        max(last_year) + years_ahead as last_outcome_year
    from {{ ref('failure_coefficients') }}
    group by ratio_set, years_ahead
),

sets as (
    select
        ratio_set,
        {% for k in years_ahead() -%}
            any_value({{ coefficient_list() }}) filter (where years_ahead = {{ k }}) as coefficients_{{ k }},
        {% endfor -%}
        if(count(distinct origin) = 1, any_value(origin), 'mixed') as origin,
        max(last_outcome_year) as last_outcome_year
    from fits
    group by ratio_set
),

schemes as (
    select
        country,
        year,
        failure_rate
    from {{ ref('stg_schemes') }}
    where failure_rate is not null
),

indices as materialized (
    select
        bank_id,
        fiscal_year,
        members.country,
        ratio_set,
        origin,
        last_outcome_year,
        failure_rate,
        {{ each_year_ahead('list_dot_product(' ~ term_list() ~ ', coefficients_#) as index_#') }}
    from {{ ref('int_member_ratios') }} as members
    left join sets using (ratio_set)
    asof left join schemes on members.country = schemes.country and members.fiscal_year >= schemes.year
),

shifts as (
    select
        country,
        failure_rate,
        {{ each_year_ahead('logit_shift(list(index_# order by index_#), failure_rate) as shift_#') }}
    from indices
    where failure_rate is not null and ratio_set is not null
    group by country, failure_rate
),

-- A hazard is the chance of closure in that year for a bank not closed before it.
hazards as (
    select
        indices.*,
        {{ each_year_ahead(logistic('index_# + coalesce(shift_#, 0)') ~ ' as own_hazard_#') }}
    from indices
    left join shifts using (country, failure_rate)
),

chances as (
    select
        {% for k in years_ahead() -%}
            own_hazard_{{ k }} {{ for_each(range(1, k), '* (1 - own_hazard_#)', ' ') }} as own_chance_{{ k }},
        {% endfor -%}
        *
    from hazards
),

-- Whole numbers of 1e-15 add exactly, so the simulations that start from a mean do not depend on row order.
country_means as (
    select
        country,
        fiscal_year,
        count(ratio_set) as n_scored,
        {{ each_year_ahead('sum(cast(own_chance_# * 1e15 as bigint)) / 1e15 / n_scored as mean_chance_#') }}
    from chances
    group by country, fiscal_year
),

long_run as (
    select list(mean_probability order by years_ahead) as shipped_chances from {{ ref('shipped_cycle') }}
)

select
    bank_id,
    fiscal_year,
    country,
    ratio_set,
    case when ratio_set is not null then 'ok' when n_scored > 0 then 'country_mean' else 'long_run_mean' end as status,
    if(ratio_set is null and n_scored = 0 and failure_rate is null, 'shipped', origin) as origin,
    coalesce(fiscal_year < last_outcome_year and (origin != 'shipped' or country = 'US'), false) as is_hindsight,
    failure_rate is not null as has_own_level,
    {% for k in years_ahead() -%}
        coalesce(
            own_chance_{{ k }}, mean_chance_{{ k }}, failure_rate * pow(1 - failure_rate, {{ k - 1 }}), shipped_chances[{{ k }}]
        ) as chance_{{ k }},
    {% endfor -%}
    chance_1 + chance_2 + chance_3 as chance_within_3,
    least(chance_within_3 + chance_4 + chance_5, 1) as chance_within_5
from chances
inner join country_means using (country, fiscal_year)
cross join long_run
