{# The run's own choices, and then each of them turned the other way. #}
{% macro window_choices() %}
    {%- set own = {
        'debt_path': assumption('debt_path'),
        'exclude_intervention_days': assumption('exclude_intervention_days'),
        'return_days': assumption('return_days'),
        'correct_prices': assumption('correct_prices'),
    } -%}
    {%- set other = {
        'debt_path': 'reported' if own['debt_path'] == 'year_end' else 'year_end',
        'exclude_intervention_days': not own['exclude_intervention_days'],
        'return_days': 5 if own['return_days'] == 1 else 1,
        'correct_prices': not own['correct_prices'],
    } -%}
    {%- set choices = {'none': own} -%}
    {%- for name, value in other.items() -%}
        {%- do choices.update({name: dict(own, **{name: value})}) -%}
    {%- endfor -%}
    {{ return(choices) }}
{% endmacro %}


{# The two arguments of `fit_corrected_choices` and `chosen_series`. Weekly or monthly quotes are not thinned further. #}
{% macro daily_window() -%}
    (equity, steps, day_numbers, sheet_days, sheet_debts, event_days)
{%- endmacro %}


{% macro choice_terms(choice, with_correction=false) -%}
    {
        'debt': {{ choice['debt_path'] }}_debt,
        'follows_debt': {{ choice['debt_path'] == 'reported' }},
        'drops_events': {{ choice['exclude_intervention_days'] }},
        'return_days': if(is_sparse, 1, {{ choice['return_days'] }})
        {%- if with_correction %}, 'corrects_prices': {{ choice['correct_prices'] }}{% endif %}
    }
{%- endmacro %}


{# int_year_series as the run's own choices leave it, before any correction of its prices. `wanted` lists the bank-years. #}
{% macro own_series(wanted) -%}
    {%- set own, series, terms = window_choices()['none'], ref('int_year_series'), ref('int_window_terms') -%}
    {%- set windows = ref('int_year_windows') -%}
    {%- if (own.values() | list)[:3] == ['year_end', false, 1] -%}
        {{ series }}
    {%- else -%}
        (
            select bank_id, fiscal_year, chosen.equity, chosen.steps, chosen.days as day_numbers
            from (
                select bank_id, fiscal_year, chosen_series({{ daily_window() }}, {{ choice_terms(own) }}) as chosen
                from {{ series }}
                inner join {{ terms }} using (bank_id, fiscal_year)
                inner join {{ windows }} using (bank_id, fiscal_year)
                semi join {{ wanted }} using (bank_id, fiscal_year)
            )
        )
    {%- endif -%}
{%- endmacro %}


{# A hash of all that `own_series` makes each window from. #}
{% macro window_hashes() -%}
    (select bank_id, fiscal_year, digest as window_hash from {{ ref('int_duan_fits') }} where choice = 'none')
{%- endmacro %}


{% macro is_robust() -%}
    {{ return(assumption('standard_errors') == 'robust') }}
{%- endmacro %}
