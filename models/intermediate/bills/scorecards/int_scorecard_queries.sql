{{ room('scorecards') }}

-- One row per scorecard that is worth working out: its rule as SQL.
-- Those are the ones in force, and any other of which no indicator lacks a figure that it cannot do without.
with known as (
    select {{ sheet_columns() + ['1'] }} || {{ figure_names() }} || list(name) as names
    from {{ ref('scorecard_columns') }}
    where origin = 'fairpremium'
),

indicators as (
    select
        scorecard,
        unnest(indicators, max_depth := 2)
    from {{ ref('stg_scorecards') }}
),

hopeless as (
    select scorecard from indicators
    cross join known
    where
        role != 'context' and coalesce(assumed, if_empty) is null and is_shared is not true and grid is null
        and not list_bool_or([
            list_has_all(names, [
                replace(slot, 'last_year.', '') for slot in formula['top'] || formula['bottom'] if slot not like '%?'
            ])
            for formula in formulas
        ])
    except
    select scorecard from {{ ref('stg_schemes') }}
)

select
    scorecard,
    cast(row_number() over (order by scorecard) as smallint) as scorecard_no,
    unnest(scorecard_query(scorecard, definition))
from {{ ref('stg_scorecards') }}
anti join hopeless using (scorecard)
