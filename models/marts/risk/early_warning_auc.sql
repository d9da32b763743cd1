{% set contest = 'lead_years, sample_year, predictor' %}

with samples as (
    select
        *,
        unnest([fiscal_year, null]) as sample_year
    from {{ ref('int_warning_scores') }}
),

-- DeLong, DeLong and Clarke-Pearson (1988): each row's share of the other class that it is ordered rightly against.
counted as (
    select
        *,
        count(*) over (partition by {{ contest }}, is_intervened_within) as n_own,
        count(*) over (partition by {{ contest }}) - n_own as n_other,
        {{ midrank('score', contest) }} - {{ midrank('score', contest ~ ', is_intervened_within') }} as n_other_below
    from samples
),

placed as (
    select
        *,
        if(is_intervened_within, n_other_below, n_other - n_other_below) / n_other as placement,
        avg(placement) over (partition by {{ contest }}) as auc
    from counted
    where n_other > 0
),

-- Adding a bank's years before squaring lets the pooled interval allow for their dependence.
by_bank as (
    select
        {{ contest }},
        count(*) as n_rows,
        count(*) filter (where is_intervened_within) as n_positive,
        sum(placement) as placements,
        min(n_own) as smaller_class,
        sum((placement - auc) / sqrt(n_own * greatest(n_own - 1, 1))) as influence
    from placed
    group by {{ contest }}, bank_id
),

measured as (
    select
        lead_years,
        sample_year as fiscal_year,
        sample_year is null as is_pooled,
        predictor,
        cast(sum(n_rows) as bigint) as n_bank_years,
        cast(sum(n_positive) as bigint) as n_intervened,
        round(sum(placements) / sum(n_rows), 12) as auc,
        if(min(smaller_class) > 1, nullif(round(sqrt(sum(influence * influence)), 12), 0), null) as auc_se
    from by_bank
    group by {{ contest }}
)

select
    *,
    auc - if(auc_se is null, null, least(1.96 * auc_se, auc)) as auc_low,
    auc + if(auc_se is null, null, least(1.96 * auc_se, 1 - auc)) as auc_high,
    rank() over (partition by lead_years, fiscal_year order by auc desc) as auc_rank
from measured
order by lead_years, fiscal_year, auc_rank, predictor
