-- Sample year 0 stands for all years.
with samples as not materialized (
    select
        * exclude (is_in_pool),
        unnest(if(is_in_pool, [fiscal_year, 0], [fiscal_year])) as sample_year
    from {{ ref('int_backtest_scores') }}
),

measured as (
    {{ ranking_power('samples', 'horizon_years, sample_year, predictor') }}
),

levels as (
    select
        horizon_years,
        sample_year,
        predictor,
        min(fiscal_year) as first_year,
        max(fiscal_year) as last_year,
        bool_or(is_in_sample) as is_in_sample,
        sum(probability) as expected_failures
    from samples
    group by all
)

select
    nullif(sample_year, 0) as fiscal_year,
    horizon_years,
    predictor,
    first_year,
    last_year,
    is_in_sample,
    n_rows as n_banks,
    n_positive as n_failures,
    expected_failures,
    auc,
    auc_low,
    auc_high,
    top_share as share_caught_in_top_5pct
from measured
inner join levels using (horizon_years, sample_year, predictor)
order by horizon_years, fiscal_year, predictor
