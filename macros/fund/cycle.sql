{# A member of int_members as the simulations take it. #}
{% macro simulated_member(chances='chances', assets='exposure', loss_rate='loss_rate') -%}
    {{ chances }} || [{{ assets }} * local_per_unit, insured_amount * local_per_unit, {{ loss_rate }}]
{%- endmacro %}


{% macro todays_correlations() -%}
    (select list(failure_correlation order by years_ahead) from {{ ref('failure_cycle') }})
{%- endmacro %}


{# For a row of int_fund_views or its like. #}
{% macro view_arguments() -%}
    members, correlations, persistence, dispersion, {{ assumption('simulation_seed') }}, view = 'long_run'
{%- endmacro %}


{# Finds such a row's losses in int_view_losses. #}
{% macro view_fingerprint() -%}
    hash(country, fiscal_year, view, members, correlations, persistence, dispersion, recorded_losses, error_multiple)
{%- endmacro %}


{# Each year's closures and loss over the members and insured amount of a year before. #}
{% macro yearly_record(history) -%}
    select
        this.country,
        this.year,
        earlier.n_members as opening_members,
        nullif(earlier.insured_amount, 0) as opening_insured_amount,
        this.n_closures,
        this.loss,
        least(this.n_closures, opening_members) / if(this.n_closures >= 0, nullif(opening_members, 0), null) as closure_rate,
        this.loss / opening_insured_amount as loss_ratio
    from {{ history }} as this
    inner join {{ history }} as earlier on this.country = earlier.country and this.year = earlier.year + 1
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
            unnest(outcome.{{ scenario }}) as year,
            cast(unnest(range(1, len(outcome.{{ scenario }}) + 1)) as integer) as years_ahead
        from {{ ref('int_fund_paths') }}
    )

    select
        country,
        policy,
        years_ahead,
        fiscal_year + years_ahead as fiscal_year,
        10000 * year.rate as rate_bps,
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


{# The two lists that `policy_paths` and `replayed_fund` take. The second is for a row of int_policy_terms. #}
{% macro fund_economy(opening_ratio) -%}
    [
        {{ opening_ratio }},
        {{ assumption('deposit_growth') }},
        {{ assumption('fund_yield') }},
        {{ assumption('running_costs_bps') }} / 10000,
        {{ assumption('max_rate_bps') }} / 10000,
        {{ assumption('crisis_odds_years') }}
    ]
{%- endmacro %}


{% macro policy_terms(rate) -%}
    [{{ rate }}, target_ratio, years_to_target, confidence, if(is_holding, 1, 0), floor_ratio, rate_below_floor, rate_above_target]
{%- endmacro %}
