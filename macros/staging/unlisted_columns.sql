{# An input whose columns are the user's own, as a row per key and column. Their names stay text. #}
{% macro unlisted_columns(name, prefixes, keys=none, kind='double', but=()) -%}
    {%- set keys = keys or [('bank_id', 'varchar', 'bank_id'), ('date', 'date', 'period_end')] -%}
    {%- set present, own = input_columns(name), [] -%}
    {%- for column in present if column.lower().startswith(prefixes) and column.lower() not in keys | map('first') | list + but | list -%}
        {%- do own.append(column) -%}
    {%- endfor -%}
    select
        {% for key, type, alias in keys -%}
            cast({{ key | tojson if own and key in present | map('lower') else 'null' }} as {{ type }}) as "{{ alias }}",
        {% endfor -%}
        unnest(cast([{% for column in own %}'{{ column | lower | replace("'", "''") }}', {% endfor %}] as varchar[])) as measure,
        unnest(cast([{% for column in own %}try_cast("{{ column | replace('"', '""') }}" as {{ kind }}), {% endfor %}] as {{ kind }}[])) as amount
    {{ 'from ' ~ input_relation(name) if own }}
{%- endmacro %}
