{# The cells of a sheet that the terms are made from, besides its assets. #}
{% macro scored_cells() %}
    {{ return([
        'book_equity', 'net_income', 'nonperforming_loans', 'intangible_assets', 'foreclosed_assets', 'brokered_deposits',
        'core_deposits', 'construction_loans', 'cash', 'securities',
    ]) }}
{% endmacro %}


{# A ratio as it enters the logit, for a row of int_failure_terms. An unknown ratio stays null. #}
{% macro term_value(term, ratio) -%}
    {%- set held -%}
        (case when {{ ratio }} < {{ term }}['low'] then {{ term }}['low'] when {{ ratio }} > {{ term }}['high'] then {{ term }}['high'] else {{ ratio }} end + {{ term }}['shift'])
    {%- endset -%}
    case {{ term }}['transform'] when 'log' then ln({{ held }}) when 'root' then sqrt({{ held }}) else {{ held }} end
{%- endmacro %}


{% macro logistic(index) -%}
    1 / (1 + exp(-({{ index }})))
{%- endmacro %}


{% macro logit(probability) -%}
    ln({{ probability }} / (1 - {{ probability }}))
{%- endmacro %}


{# From a list of logits and a member's terms, the chance of closure in each year, if not closed before it. #}
{% macro hazards() -%}
    list_transform(logits, lambda weights: {{ logistic('list_dot_product(weights, design)') }})
{%- endmacro %}


{# The last day whose outcomes the user's own fit may see. #}
{% macro fit_end() -%}
    make_date({{ assumption('fit_through_year') }}, 12, 31)
{%- endmacro %}


{# Whether the list of closures covers each of the years after a sheet, up to the horizon. #}
{% macro is_covered(horizon) -%}
    (first_year_seen = 1 and n_years_seen >= {{ horizon }})
{%- endmacro %}


{# Whether `n` of a country's members are most of them, and whether one more would make them so. #}
{% macro is_most(n) -%}
    2 * {{ n }} > n_members
{%- endmacro %}


{% macro is_one_short(n) -%}
    ({{ n }} > 0 and 2 * ({{ n }} + 1) > n_members)
{%- endmacro %}
