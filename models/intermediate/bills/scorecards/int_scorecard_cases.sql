{{ room('scorecards') }}

-- One row per member-year and scorecard that is in force, or for which the country's year has half of the figures.
-- It has the version that covers the member, if any, and the member's bases.
with indicators as (
    select * from {{ ref('int_scorecard_indicators') }}
    where grid is null
),

members as not materialized (
    select * from {{ ref('int_scorecard_members') }}
),

reported as (
    select distinct
        period_no,
        indicator_no,
        true as is_reported
    from {{ ref('int_scorecard_values') }}
    left join members using (member_no)
    where formula_no is not null
),

periods as (
    select distinct
        period_no,
        scorecard_in_force
    from members
    inner join {{ ref('int_scheme_years') }} using (country, fiscal_year)
),

usable as (
    select
        period_no,
        scorecard_no
    from periods
    cross join indicators
    left join reported using (period_no, indicator_no)
    where role = 'indicator'
    group by period_no, scorecard_no
    having
        bool_or(scorecard = scorecard_in_force) or (
            avg(if(is_reported, 1, 0)) >= 0.5
            and bool_and(is_reported is not null or coalesce(assumed, if_empty) is not null or is_shared)
        )
),

conditions as (
    select
        scorecard,
        version_no,
        unnest(conditions, max_depth := 2)
    from {{ ref('int_scorecard_versions') }}
),

bounds as materialized (
    select
        indicator_no,
        list_distinct(list(low) || list(high)) as bounds
    from conditions
    inner join indicators using (scorecard, name)
    group by indicator_no
),

-- Members that lie between the same bounds of every condition get the same versions, so one of each kind is tested.
situations as (
    select
        member_no,
        sum(hash(1e6 * indicator_no + if(value is null, -1, len(list_filter(bounds, lambda bound: bound <= value)))))
            as situation
    from {{ ref('int_scorecard_values') }}
    inner join bounds using (indicator_no)
    group by member_no
),

kinds as materialized (
    select
        member_no,
        member_class,
        min(member_no) over (partition by situation, member_class) as exemplar_no
    from members
    left join situations using (member_no)
),

exemplars as (
    select * from kinds
    where member_no = exemplar_no
),

-- A condition on an empty value is neither met nor missed, and the return is then incomplete.
tested as (
    select
        member_no,
        version_no,
        bool_and(coalesce(low <= value and value < high, true)) as is_met,
        bool_or(value is null) as is_unsure
    from {{ ref('int_scorecard_values') }}
    semi join exemplars using (member_no)
    inner join indicators using (indicator_no)
    inner join conditions using (scorecard, name)
    group by member_no, version_no
),

covered as (
    select
        exemplar_no,
        scorecard_no,
        arg_max(version_no, (highest, version_no)) as version_no,
        bool_or(is_unsure) as is_unsure
    from exemplars
    cross join {{ ref('int_scorecard_versions') }}
    left join tested using (member_no, version_no)
    where coalesce(is_met, true) and (classes is null or list_contains(classes, member_class))
    group by exemplar_no, scorecard_no
),

amounts as (
    select
        member_no,
        scorecard_no,
        any_value(value) filter (where name = 'base') as base,
        any_value(value) filter (where name = 'extra_base') as extra_base,
        count(*) filter (where role = 'base' and value is null) > 0 as lacks_base,
        any_value(value) filter (where name = 'supplied_rate') as supplied_rate_bps
    from {{ ref('int_scorecard_values') }}
    inner join indicators using (indicator_no)
    where role = 'base' or name = 'supplied_rate'
    group by member_no, scorecard_no
)

select
    member_no,
    scorecard_no,
    version_no,
    coalesce(is_unsure, false) or lacks_base as is_unsure,
    greatest(coalesce(base * local_per_unit, insured_amount), 0) as base,
    greatest(extra_base * local_per_unit, 0) as extra_base,
    if(supplied_rate_bps >= 0, supplied_rate_bps, null) as supplied_rate_bps
from amounts
inner join members using (member_no)
semi join usable using (period_no, scorecard_no)
left join kinds using (member_no)
left join covered using (exemplar_no, scorecard_no)
