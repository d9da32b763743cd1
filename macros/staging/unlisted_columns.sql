{# An input whose columns are the user's own, as a row per key and column. Their names stay text. #}
{% macro unlisted_columns(name, prefixes, keys=none, kind='double', but=()) -%}
    {%- set keys = keys or [('bank_id', 'varchar', 'bank_id'), ('date', 'date', 'period_end')] -%}
    {%- set present = input_columns(name) -%}
    select
        {% for key, type, alias in keys %}cast(null as {{ type }}) as "{{ alias }}", {% endfor %}
        cast(null as varchar) as measure,
        cast(null as {{ kind }}) as amount
    where false
    {% for column in present if column.lower().startswith(prefixes) and column.lower() not in keys | map('first') | list + but | list %}
        union all
        select
            {% for key, type, alias in keys -%}
                cast({{ key | tojson if key in present | map('lower') else 'null' }} as {{ type }}) as "{{ alias }}",
            {% endfor -%}
            '{{ column | lower | replace("'", "''") }}' as measure,
            try_cast("{{ column | replace('"', '""') }}" as {{ kind }}) as amount
        from {{ input_relation(name) }}
    {% endfor %}
{%- endmacro %}
