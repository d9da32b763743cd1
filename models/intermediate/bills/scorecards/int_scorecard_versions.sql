{{ room('scorecards') }}

-- One row per version of a scorecard that is worked out.
with versions as (
    select
        scorecard,
        scorecard_no,
        cast(generate_subscripts(versions, 1) as integer) as version,
        unnest(versions, max_depth := 2)
    from {{ ref('stg_scorecards') }}
    inner join {{ ref('int_scorecard_queries') }} using (scorecard)
)

-- The least that a scale gives is a floor too, as the most is a cap.
select
    * replace (
        least(greatest(lowest, list_min(curve), list_min([part['start'] for part in segments])), highest) as lowest
    )
from versions
