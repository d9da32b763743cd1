{# dbt looks in the root project first, where a model of the same name would stand in for ours. #}
{% macro ref(first, second=none, v=none) -%}
    {{ return(builtins.ref('fairpremium', second or first)) }}
{%- endmacro %}
