-- One row per member-year and scorecard that is in force, or for which the country's year has half of the figures.
-- It has the version that covers the member, if any, and the member's bases.
with indicators as (
    select * from {{ ref('int_scorecard_indicators') }}
    where grid is null
),

reported as (
    select
        country,
        fiscal_year,
        indicator_no,
        count(formula_no) > 0 as is_reported
    from {{ ref('int_scorecard_values') }}
    inner join {{ ref('int_scorecard_members') }} using (member_no)
    group by country, fiscal_year, indicator_no
),

usable as (
    select
        country,
        fiscal_year,
        scorecard_no
    from reported
    inner join indicators using (indicator_no)
    inner join {{ ref('int_scheme_years') }} using (country, fiscal_year)
    where role = 'indicator'
    group by country, fiscal_year, scorecard_no
    having
        bool_or(scorecard = scorecard_in_force)
        or (avg(if(is_reported, 1, 0)) >= 0.5 and bool_and(is_reported or coalesce(assumed, if_empty) is not null or is_shared))
),

conditions as (
    select
        scorecard,
        version_no,
        unnest(conditions, max_depth := 2)
    from {{ ref('int_scorecard_versions') }}
),

-- A condition on an empty value is neither met nor missed, and the return is then incomplete.
tested as (
    select
        member_no,
        version_no,
        bool_and(coalesce(low <= value and value < high, true)) as is_met,
        bool_or(value is null) as is_unsure
    from conditions
    inner join indicators using (scorecard, name)
    inner join {{ ref('int_scorecard_values') }} using (indicator_no)
    group by member_no, version_no
),

covered as (
    select
        member_no,
        scorecard_no,
        arg_max(version_no, (highest, version_no)) as version_no,
        bool_or(is_unsure) as is_unsure
    from {{ ref('int_scorecard_members') }}
    cross join {{ ref('int_scorecard_versions') }}
    left join tested using (member_no, version_no)
    where coalesce(is_met, true) and (classes is null or list_contains(classes, member_class))
    group by member_no, scorecard_no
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
from {{ ref('int_scorecard_members') }}
inner join usable using (country, fiscal_year)
inner join amounts using (member_no, scorecard_no)
left join covered using (member_no, scorecard_no)
