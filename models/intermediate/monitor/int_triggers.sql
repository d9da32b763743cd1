{{ room('monitor') }}

{% set triggers = watch_triggers() %}

-- One row per bank with a balance sheet: those of the insurer's own triggers that its newest figures set off.
with sheets as (
    select * from {{ ref('stg_balance_sheets') }}
    where {{ is_filed() }} and {{ triggers | length }} > 0
    qualify sheet_date = max(sheet_date) over (partition by bank_id)
),

figures as (
    select
        {% for name in triggers | map(attribute='figures') | sum(start=[]) | unique -%}
            arg_max(try_cast(given."{{ name }}" as double), cast(given."date" as date)) as "{{ name }}",
        {% endfor -%}
        bank_id
    from {{ figure_rows() }} as given
    inner join sheets using (bank_id)
    where cast(given."date" as date) > sheets.sheet_date - interval 1 year
    group by bank_id
)

select
    bank_id,
    nullif(concat_ws(
        ', ',
        {% for trigger in triggers -%}
            if({{ trigger['test'] }}, '{{ trigger['words'] }}', null),
        {% endfor -%}
        null
    ), '') as triggers
from sheets
left join figures using (bank_id)
