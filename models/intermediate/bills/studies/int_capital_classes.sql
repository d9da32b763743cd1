{{ room('studies') }}

{% set ratios = ['tier1_ratio', 'total_capital_ratio', 'leverage_ratio'] %}

with trials as (
    -- Null where a ratio that the class needs is missing and the others do not already rule it out.
    select
        bank_id,
        fiscal_year,
        schedule,
        capital_class,
        (
            {% for ratio in ratios %}
                {{ 'and' if not loop.first }} (min_{{ ratio }} is null or round({{ ratio }} - min_{{ ratio }}, 12) >= 0)
            {% endfor %}
        ) as is_met
    from {{ ref('int_year_sheets') }}
    cross join {{ ref('stg_capital_classes') }}
)

select
    bank_id,
    fiscal_year,
    schedule,
    first(if(is_met, capital_class, null) order by capital_class) as capital_class
from trials
where is_met is not false
group by bank_id, fiscal_year, schedule
