{{ room('scorecards') }}

-- One row per member-year and indicator: its value, from the first formula that can be worked out.
with indicators as (
    select * from {{ ref('int_scorecard_indicators') }}
    where grid is null
),

members as materialized (
    select
        member_no,
        money_size * local_per_unit as whole_money
    from {{ ref('int_scorecard_members') }}
    inner join {{ ref('int_money_units') }} using (country)
),

worked as (
    select
        member_no,
        indicator_no,
        assumed,
        case unit when 'percent' then 100 when 'whole_money' then whole_money else 1 end as factor,
        list_transform(
            sums,
            lambda parts: list_dot_product(list_select(figures, parts['top']), parts['top_weights'])
            / list_dot_product(list_select(figures, parts['bottom']), parts['bottom_weights'])
        ) as results,
        list_position(list_transform(results, lambda result: isfinite(result)), true) as formula_no
    from {{ ref('int_scorecard_sources') }}
    left join members using (member_no)
    cross join indicators
)

select
    member_no,
    indicator_no,
    cast(formula_no as tinyint) as formula_no,
    formula_no is null and assumed is not null as is_assumed,
    coalesce({{ as_on_paper('factor * results[formula_no]') }}, assumed) as value
from worked
