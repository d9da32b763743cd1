{# An input whose columns are the user's own, as a row per bank, date and column. Their names stay text. #}
{% macro unlisted_columns(name, prefixes) -%}
    select
        cast(null as varchar) as bank_id,
        cast(null as date) as period_end,
        cast(null as varchar) as measure,
        cast(null as double) as amount
    where false
    {% for column in input_columns(name) if column.lower().startswith(prefixes) and column.lower() not in ('bank_id', 'date') %}
        union all
        select
            cast(bank_id as varchar) as bank_id,
            cast(date as date) as period_end,
            '{{ column | lower | replace("'", "''") }}' as measure,
            try_cast("{{ column | replace('"', '""') }}" as double) as amount
        from {{ source('fairpremium', name) }}
    {% endfor %}
{%- endmacro %}
