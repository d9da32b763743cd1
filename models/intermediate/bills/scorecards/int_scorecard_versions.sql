{{ room('scorecards') }}

-- One row per version of a scorecard that is worked out.
with scorecards as (
    select distinct
        scorecard,
        scorecard_no
    from {{ ref('int_scorecard_indicators') }}
),

versions as (
    select
        scorecard,
        scorecard_no,
        generate_subscripts(versions, 1) as position,
        unnest(versions, max_depth := 2)
    from {{ ref('stg_scorecards') }}
    inner join scorecards using (scorecard)
)

select
    *,
    cast(row_number() over (order by scorecard, position) as smallint) as version_no
from versions
