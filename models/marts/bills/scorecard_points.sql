{{ room('scorecards') }}

with slots as (
    select list(slot order by slot_no) as slots from {{ ref('int_scorecard_slots') }}
),

latest as (
    select member_no from {{ ref('int_scorecard_members') }}
    where is_latest
),

-- What a statement needs besides, for the latest year alone.
workings as (
    select
        member_no,
        indicator_no,
        {{ nearest_bound('coalesce(rank_pct, value)') }} as nearest,
        list_filter(sums[formula_no]['top'] || sums[formula_no]['bottom'], lambda place: slots[place] != '1') as places,
        array_to_string(
            list_transform(
                list_sort(list_distinct(places)), lambda place: printf('%s %.12g', rtrim(slots[place], '?'), figures[place])
            ),
            '; '
        ) as figures_used
    from {{ ref('int_scorecard_marks') }}
    semi join latest using (member_no)
    inner join {{ ref('int_scorecard_sources') }} using (member_no)
    inner join {{ ref('int_scorecard_indicators') }} using (indicator_no)
    cross join slots
)

select
    bank_id,
    fiscal_year,
    scorecard,
    name as indicator,
    value,
    points,
    weight,
    rank_pct,
    is_assumed,
    is_empty,
    cast(position as integer) as position,
    coalesce(texts[formula_no], grid['row_name'] || ' by ' || grid['column_name'])
    || if(unit = 'percent', ', in percent', '') || if(is_averaged, ', mean of two year-ends', '') as formula,
    figures_used,
    if(is_empty, null, nearest['bound']) as nearest_threshold,
    if(is_empty, null, nearest['beyond']) as points_beyond
from {{ ref('int_scorecard_marks') }}
inner join {{ ref('int_scorecard_members') }} using (member_no)
inner join {{ ref('int_scorecard_indicators') }} using (indicator_no)
left join workings using (member_no, indicator_no)
