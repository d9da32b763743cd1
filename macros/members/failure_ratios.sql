{# The failure model's terms. Each is a ratio to assets held within `low` and `high`, and its sign is fixed beforehand. #}
{% macro failure_terms() %}
    {{ return([
        {'name': 'equity', 'sign': -1, 'low': -0.02, 'high': 0.15, 'words': 'equity'},
        {'name': 'nonperforming', 'sign': 1, 'low': 0, 'high': 0.2, 'is_root': true, 'words': 'non-performing loans'},
        {'name': 'tangible_equity', 'sign': -1, 'low': -0.02, 'high': 0.15, 'words': 'equity less intangibles'},
        {'name': 'problem_assets', 'sign': 1, 'low': 0, 'high': 0.25, 'is_root': true, 'words': 'bad loans and foreclosures'},
        {'name': 'income', 'sign': -1, 'low': -0.05, 'high': 0.02, 'words': 'net income'},
        {'name': 'brokered', 'sign': 1, 'low': 0, 'high': 0.4, 'words': 'brokered deposits'},
        {'name': 'noncore', 'sign': 1, 'low': 0, 'high': 0.7, 'words': 'funding other than core deposits'},
        {'name': 'construction', 'sign': 1, 'low': 0, 'high': 0.4, 'words': 'construction loans'},
        {'name': 'liquid', 'sign': -1, 'low': 0, 'high': 0.6, 'words': 'cash and securities'},
        {'name': 'growth', 'sign': 1, 'low': 0, 'high': 0.4, 'words': 'asset growth', 'unit': 'a year'},
    ]) }}
{% endmacro %}


{# Largest first. `no_growth` serves a bank with under a year of history. #}
{% macro ratio_sets() %}
    {%- set from_one_sheet = ['tangible_equity', 'problem_assets', 'income', 'brokered', 'noncore', 'construction', 'liquid'] -%}
    {{ return({
        'full': from_one_sheet + ['growth'],
        'no_growth': from_one_sheet,
        'core': ['equity', 'nonperforming', 'income'],
    }) }}
{% endmacro %}


{% macro signs_of(names) %}
    {%- set signs = [] -%}
    {%- for name in names -%}
        {%- do signs.append((failure_terms() | selectattr('name', 'eq', name) | first).sign) -%}
    {%- endfor -%}
    {{ return(signs) }}
{% endmacro %}


{% macro years_ahead() %}{{ return([1, 2, 3, 4, 5]) }}{% endmacro %}


{# Each term as it enters the logit. An unknown ratio stays null. #}
{% macro term_value(term, ratio) -%}
    {{ 'sqrt' if term.is_root }}(case when {{ ratio }} < {{ term.low }} then {{ term.low }} when {{ ratio }} > {{ term.high }} then {{ term.high }} else {{ ratio }} end)
{%- endmacro %}


{# A fit's coefficients as one list in the order of `term_list`, with zero for those outside its set. #}
{% macro coefficient_list() -%}
    list_transform(
        {{ ['constant'] + failure_terms() | map(attribute='name') | list }},
        lambda name: coalesce(coefficients[list_position(terms, name)], 0)
    )
{%- endmacro %}


{% macro term_list() -%}
    [1{% for term in failure_terms() %}, coalesce({{ term.name }}, 0){% endfor %}]
{%- endmacro %}


{% macro logistic(index) -%}
    1 / (1 + exp(-({{ index }})))
{%- endmacro %}


{# The last day whose outcomes the user's own fit may see. #}
{% macro fit_end() -%}
    make_date({{ assumption('fit_through_year') }}, 12, 31)
{%- endmacro %}


{# Whether a fit may learn from a row of int_member_ratios. #}
{% macro is_in_failure_sample() -%}
    ratio_set is not null and not is_carried and n_years_seen > 0
{%- endmacro %}
