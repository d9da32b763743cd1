{{ room('scorecards') }}

-- One row per member-year and indicator of a scorecard that covers it: its points and their weight.
with indicators as (
    select * from {{ ref('int_scorecard_indicators') }}
    where role = 'indicator'
),

-- The key is one number, or DuckDB would pair the cases with the indicators first.
found as not materialized (
    select
        given.*,
        version_no,
        is_averaged,
        is_ranked
    from {{ ref('int_scorecard_values') }} as given
    inner join indicators using (indicator_no)
    inner join {{ ref('int_scorecard_cases') }} as cases
        on
            (cast(given.member_no as bigint) << 16) + indicators.scorecard_no
            = (cast(cases.member_no as bigint) << 16) + cases.scorecard_no
    where version_no is not null
),

averaged as (
    select
        found.* exclude (value),
        period_no,
        -- With no year before, this year's value stands alone.
        if(is_averaged and value is not null, {{ as_on_paper('avg(value) over two_years') }}, value) as value
    from found
    inner join {{ ref('int_scorecard_members') }} using (member_no)
    where is_averaged or is_ranked
    window two_years as (partition by indicator_no, bank_id order by fiscal_year range 1 preceding)
),

-- A ranked indicator is scored on the member's place from 0 to 100, which tied members share.
placed as (
    select
        * exclude (period_no),
        if(
            is_ranked and value is not null,
            {{ as_on_paper(
                '100 * (' ~ midrank('value', 'indicator_no, period_no')
                ~ ' - 0.5) / count(value) over (partition by indicator_no, period_no)'
            ) }},
            null
        ) as rank_pct
    from averaged
    union all by name
    select * from found
    where not (is_averaged or is_ranked)
),

scaled as not materialized (
    select
        member_no,
        indicator_no,
        version_no,
        formula_no,
        is_assumed,
        value,
        rank_pct,
        coalesce(rank_pct, value) as scored,
        if(segments is null, scored, {{ on_segments('scored') }}) as points
    from placed
    inner join indicators using (indicator_no)
),

sides as (
    select
        grids.indicator_no as grid_no,
        sides.indicator_no,
        sides.name = grids.grid['row_name'] as is_row,
        sides.name = grids.grid['column_name'] as is_column,
        sides.if_empty
    from indicators as grids
    inner join indicators as sides
        on grids.scorecard = sides.scorecard and sides.name in (grids.grid['row_name'], grids.grid['column_name'])
),

cells as (
    select
        member_no,
        grid_no as indicator_no,
        version_no,
        bool_or(is_assumed) as is_assumed,
        any_value(coalesce(points, if_empty)) filter (where is_row) as row_no,
        any_value(coalesce(points, if_empty)) filter (where is_column) as column_no
    from scaled
    inner join sides using (indicator_no)
    group by member_no, grid_no, version_no
),

marks as not materialized (
    select * exclude (scored) from scaled
    union all by name
    select
        member_no,
        indicator_no,
        version_no,
        is_assumed,
        case
            when least(row_no, column_no) >= 1 and row_no % 1 + column_no % 1 = 0
                then grid['points'][try_cast(row_no as integer)][try_cast(column_no as integer)]
        end as points
    from cells
    inner join indicators using (indicator_no)
),

listed_weights as (
    select
        scorecard,
        version_no,
        unnest(weights, max_depth := 2)
    from {{ ref('int_scorecard_versions') }}
),

weights as (
    select
        version_no,
        indicator_no,
        coalesce(weight, 0) as weight,
        if_empty,
        is_shared,
        family,
        bool_or(is_shared) over (partition by version_no, family) as has_sharing
    from indicators
    inner join {{ ref('int_scorecard_versions') }} using (scorecard)
    left join listed_weights using (scorecard, version_no, name)
),

weighted as not materialized (
    select
        marks.* exclude (points),
        points is null as is_empty,
        coalesce(points, if_empty) as points,
        weights.* exclude (version_no, indicator_no, if_empty)
    from marks
    inner join weights using (version_no, indicator_no)
),

-- An empty indicator that shares its weight hands it to the rest of its group, in proportion to theirs.
shares as (
    select
        member_no,
        version_no,
        family,
        sum(weight order by indicator_no)
        / nullif(sum(weight order by indicator_no) filter (where not (is_shared and is_empty)), 0) as stretch
    from weighted
    where has_sharing
    group by member_no, version_no, family
)

select
    weighted.* exclude (weight, is_shared, has_sharing, family),
    if(is_shared and is_empty and stretch is not null, 0, weight * coalesce(stretch, 1)) as weight
from weighted
left join shares using (member_no, version_no, family)
