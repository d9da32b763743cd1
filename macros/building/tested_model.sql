{# The relation that dbt passes to a generic test is the host project's, if that has a model of the same name. #}
{% macro tested_model() -%}
    {{ builtins.ref('fairpremium', context['model']['file_key_name'].split('.')[1]) }}
{%- endmacro %}
