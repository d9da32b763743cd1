{{ room('studies') }}

-- Sample year 0 stands for all years.
with samples as not materialized (
    select
        lead_years,
        unnest([fiscal_year, 0]) as sample_year,
        predictor,
        bank_id,
        score,
        is_intervened_within as is_positive
    from {{ ref('int_warning_scores') }}
),

measured as (
    {{ ranking_power('samples', 'lead_years, sample_year, predictor') }}
)

select
    lead_years,
    nullif(sample_year, 0) as fiscal_year,
    sample_year = 0 as is_pooled,
    predictor,
    n_rows as n_bank_years,
    n_positive as n_intervened,
    auc,
    auc_se,
    auc_low,
    auc_high,
    rank() over (partition by lead_years, sample_year order by auc desc) as auc_rank
from measured
where auc is not null
order by lead_years, fiscal_year, auc_rank, predictor
