{# A var's value, refused by name unless it meets its rule in dbt_project.yml. Only numbers and listed words pass. #}
{% macro assumption(name) -%}
    {%- set rule = var('assumption_rules')[name] -%}
    {%- set value = 'off' if var(name) is sameas false else var(name) -%}
    {%- if 'choices' in rule -%}
        {%- if value not in rule['choices'] -%}
            {{ exceptions.raise_compiler_error(name ~ ' is ' ~ value ~ ', but must be one of ' ~ rule['choices'] | join(', ')) }}
        {%- endif -%}
        {{ return(value) }}
    {%- endif -%}
    {%- set number = value | float(-1) -%}
    {%- if not rule['min'] <= number <= rule['max'] or (rule.get('whole') and number != number | int) -%}
        {{ exceptions.raise_compiler_error(
            name ~ ' is ' ~ value ~ ', but must be a ' ~ ('whole ' if rule.get('whole') else '')
            ~ 'number from ' ~ rule['min'] ~ ' to ' ~ rule['max']
        ) }}
    {%- endif -%}
    {{ return(number | int if rule.get('whole') else number) }}
{%- endmacro %}
