{# For a group of one bank's years: whether its first intervention came in the crisis year or the two after. #}
{% macro is_hit_in_crisis() -%}
    coalesce(any_value(intervention_year) between crisis_year and crisis_year + 2, false)
{%- endmacro %}
