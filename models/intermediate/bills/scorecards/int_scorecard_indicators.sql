{{ room('scorecards') }}

-- One row per indicator, base or condition of a scorecard that is worked out.
select
    scorecard,
    scorecard_no,
    cast(generate_subscripts(indicators, 1) as integer) as position,
    unnest(indicators, max_depth := 2)
from {{ ref('stg_scorecards') }}
inner join {{ ref('int_scorecard_queries') }} using (scorecard)
