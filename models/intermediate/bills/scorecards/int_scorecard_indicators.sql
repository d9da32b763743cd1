{{ room('scorecards') }}

-- One row per indicator, base or condition of a scorecard that is worked out, with its formulas as places in a list.
with slots as (
    select list(slot order by slot_no) as slots from {{ ref('int_scorecard_slots') }}
),

formulas as (
    select
        scorecard,
        name,
        list(text order by preference) as texts,
        list(
            {
                'top': list_transform(top, lambda slot: list_position(slots, slot)),
                'top_weights': top_weights,
                'bottom': list_transform(bottom, lambda slot: list_position(slots, slot)),
                'bottom_weights': bottom_weights
            }
            order by preference
        ) as sums
    from {{ ref('int_scorecard_formulas') }}
    cross join slots
    group by scorecard, name
),

indicators as (
    select
        scorecard,
        generate_subscripts(indicators, 1) as position,
        unnest(indicators, max_depth := 2)
    from {{ ref('stg_scorecards') }}
    semi join formulas using (scorecard)
)

select
    indicators.* exclude (formulas),
    cast(dense_rank() over (order by scorecard) as smallint) as scorecard_no,
    cast(row_number() over (order by scorecard, position) as smallint) as indicator_no,
    texts,
    sums
from indicators
left join formulas using (scorecard, name)
