{%- set measures = [] -%}
{%- for name in input_columns('production') if name.lower().startswith(('input_', 'output_')) -%}
    {%- do measures.append(name) -%}
{%- endfor %}

select
    cast(null as varchar) as bank_id,
    cast(null as date) as period_end,
    cast(null as varchar) as measure,
    cast(null as double) as amount
where false
{% for name in measures %}
    union all
    select
        cast(bank_id as varchar) as bank_id,
        cast(date as date) as period_end,
        '{{ name | lower | replace("'", "''") }}' as measure,
        cast("{{ name | replace('"', '""') }}" as double) as amount
    from {{ source('fairpremium', 'production') }}
{% endfor %}
