{{ room('scorecards') }}

-- One row per formula that this input has the columns for, in the scorecards that are worth working out.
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

formulas as (
    select
        scorecard,
        name,
        generate_subscripts(formulas, 1) as preference,
        unnest(formulas, max_depth := 2)
    from indicators
),

workable as (
    select formulas.* from formulas
    cross join known
    where list_bool_and(
        list_transform(top || bottom, lambda slot: slot like '%?' or list_contains(names, replace(slot, 'last_year.', '')))
    )
),

hopeless as (
    select scorecard from indicators
    anti join workable using (scorecard, name)
    where role != 'context' and coalesce(assumed, if_empty) is null and is_shared is not true and grid is null
    except
    select scorecard from {{ ref('stg_schemes') }}
)

select * from workable
anti join hopeless using (scorecard)
