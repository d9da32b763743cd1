{{ room('scorecards') }}

with marks as not materialized (
    select
        member_no,
        scorecard_no,
        unnest(marks, recursive := true)
    from {{ ref('int_scorecard_scores') }}
    where version is not null
),

latest as (
    select
        member_no,
        cast(to_json(this_year) as map (varchar, double)) as this_year,
        cast(to_json(last_year) as map (varchar, double)) as last_year
    from {{ ref('int_scorecard_figures') }}
    where is_latest
),

-- What a statement needs besides, for the latest year alone.
workings as (
    select
        member_no,
        scorecard_no,
        position,
        {{ nearest_bound('coalesce(rank_pct, value)') }} as nearest,
        list_transform(formulas[formula_no]['top'] || formulas[formula_no]['bottom'], lambda slot: rtrim(slot, '?')) as slots,
        array_to_string(
            [
                printf('%s %.15g', slot, coalesce(if(slot like 'last_year.%', last_year[slot[11:]], this_year[slot]), 0))
                for slot in list_sort(list_distinct(slots)) if slot != '1'
            ],
            '; '
        ) as figures_used
    from marks
    inner join latest using (member_no)
    inner join {{ ref('int_scorecard_indicators') }} using (scorecard_no, position)
),

-- The texts are made once, and not for every row.
labels as materialized (
    select
        scorecard,
        scorecard_no,
        position,
        name as indicator,
        if(unit = 'percent', ', in percent', '') || if(is_averaged, ', mean of two year-ends', '') as remark,
        [formula['text'] || remark for formula in formulas] as texts,
        [trim(split_part(formula['text'], '/', 2), ' ()') for formula in formulas] as divisors,
        grid['row_name'] || ' by ' || grid['column_name'] as grid_text
    from {{ ref('int_scorecard_indicators') }}
)

select
    bank_id,
    fiscal_year,
    scorecard,
    indicator,
    value,
    points,
    weight,
    rank_pct,
    is_assumed,
    is_empty,
    position,
    coalesce(texts[formula_no], grid_text) as formula,
    figures_used,
    if(is_empty, null, nearest['bound']) as nearest_threshold,
    if(is_empty, null, nearest['beyond']) as points_beyond,
    year_end_value,
    divisors[zero_formula_no] as zero_divisor
from marks
inner join {{ ref('int_scorecard_members') }} using (member_no)
inner join labels using (scorecard_no, position)
left join workings using (member_no, scorecard_no, position)
