{{ room('studies') }}

with contests as materialized (
    select
        lead_years,
        predictor,
        cast(row_number() over () as integer) as group_no,
        count(*) filter (where is_intervened_within) as all_hits,
        count(*) filter (where not is_intervened_within) as all_misses
    from {{ ref('int_warning_scores') }}
    group by lead_years, predictor
    having all_hits > 0 and all_misses > 0
),

thresholds as (
    select
        group_no,
        score,
        count(*) filter (where is_intervened_within) as n_hits,
        count(*) filter (where not is_intervened_within) as n_misses
    from {{ ref('int_warning_scores') }}
    inner join contests using (lead_years, predictor)
    group by all
),

points as (
    select
        group_no,
        row_number() over stricter as point_number,
        sum(n_misses) over stricter as misses_so_far,
        sum(n_hits) over stricter as hits_so_far
    from thresholds
    window stricter as (partition by group_no order by score desc rows unbounded preceding)
    qualify n_hits > 0 or coalesce(lead(n_hits) over stricter, 1) > 0
)

select
    lead_years,
    predictor,
    point_number,
    misses_so_far / all_misses as false_positive_rate,
    hits_so_far / all_hits as true_positive_rate
from points
inner join contests using (group_no)
union all
select
    lead_years,
    predictor,
    0 as point_number,
    0 as false_positive_rate,
    0 as true_positive_rate
from contests
