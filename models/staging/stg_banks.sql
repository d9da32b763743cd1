{{ room('staging') }}

-- depends_on: {{ input_relation('balance_sheets') }}
with listed as (
    {{ input_table('banks') }}
)

select * from listed
{% if not input_columns('banks') %}
    union all by name
    select distinct
        cast(bank_id as varchar) as bank_id,
        'Unnamed country' as country
    from {{ input_relation('balance_sheets') }}
{% endif %}
