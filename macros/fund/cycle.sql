{# A country-year's members as the simulations take them, with their ids in the same order. #}
{% macro member_lists(condition='true') -%}
    select
        country,
        fiscal_year,
        any_value(dispersion) as dispersion,
        list(bank_id order by bank_id) as bank_ids,
        list(
            [{{ each_year_ahead('chance_#') }}, exposure * local_per_unit, insured_amount * local_per_unit, loss_rate]
            order by bank_id
        ) as members
    from {{ ref('int_members') }}
    semi join (select * from {{ ref('int_systems') }} where {{ condition }}) using (country, fiscal_year)
    where insured_amount * local_per_unit is not null
    group by country, fiscal_year
{%- endmacro %}


{% macro cycle_arguments() -%}
    members,
    (select list(failure_correlation order by years_ahead) from {{ ref('failure_cycle') }}),
    {{ assumption('cycle_persistence') }},
    dispersion,
    {{ assumption('simulation_seed') }}
{%- endmacro %}


{# The yearly rows of one scenario of int_fund_paths. #}
{% macro projected_years(scenario) -%}
    with years as (
        select
            country,
            policy,
            fiscal_year,
            insured_amount,
            target_ratio,
            fund_balance_year,
            10000 * outcome.rate as rate_bps,
            unnest(outcome.{{ scenario }}) as year,
            cast(unnest(range(1, len(outcome.{{ scenario }}) + 1)) as integer) as years_ahead
        from {{ ref('int_fund_paths') }}
    )

    select
        country,
        policy,
        years_ahead,
        fiscal_year + years_ahead as fiscal_year,
        rate_bps,
        target_ratio,
        fund_balance_year,
        insured_amount * pow(1 + {{ assumption('deposit_growth') }}, years_ahead) as insured_amount,
        {% for level in ['mean', 'p01', 'p05', 'p25', 'p50', 'p75', 'p95'] -%}
            year.{{ level }} as fund_ratio_{{ level }},
        {% endfor -%}
        year.exhaustion as exhaustion_probability,
        year.reached as target_probability,
        year.at_target as at_target_probability
    from years
    order by country, policy, years_ahead
{%- endmacro %}
