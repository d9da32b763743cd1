{{ room('scorecards') }}

-- One row per member-year and scorecard that is in force, or for which the country's year has the figures.
-- Each rule is its own SELECT, which dim_scorecards publishes.
with member_figures as not materialized ( -- noqa: ST03
    select * from {{ ref('int_scorecard_figures') }}
),

scores as (
    {{ compiled_rules() }}
)

select * from scores
