{# The template once per item, with the item in place of `#`. #}
{% macro for_each(items, template, separator=', ') -%}
    {%- for item in items -%}{{ template | replace('#', item) }}{{ separator if not loop.last }}{%- endfor -%}
{%- endmacro %}
