with thresholds as (
    select
        lead_years,
        predictor,
        score,
        count(*) filter (where is_intervened_within) as n_hits,
        count(*) filter (where not is_intervened_within) as n_misses
    from {{ ref('int_warning_scores') }}
    group by all
),

points as (
    select
        lead_years,
        predictor,
        row_number() over stricter as point_number,
        sum(n_misses) over stricter / nullif(sum(n_misses) over whole, 0) as false_positive_rate,
        sum(n_hits) over stricter / nullif(sum(n_hits) over whole, 0) as true_positive_rate,
        n_hits > 0 or coalesce(lead(n_hits) over stricter, 1) > 0 as is_corner
    from thresholds
    window
        whole as (partition by lead_years, predictor),
        stricter as (partition by lead_years, predictor order by score desc)
),

corners as (
    select * exclude (is_corner) from points
    where is_corner and false_positive_rate is not null and true_positive_rate is not null
)

select * from corners
union all
select distinct
    lead_years,
    predictor,
    0 as point_number,
    0 as false_positive_rate,
    0 as true_positive_rate
from corners
