{{ room('validation') }}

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

-- Pairs from one country and year only, since a closure rate that differs between them flatters the pooled AUC.
cells as materialized (
    select
        horizon_years,
        predictor,
        country,
        fiscal_year,
        is_in_pool,
        cast(row_number() over () as integer) as cell_no,
        count(*) filter (where is_positive) as n_closed,
        n_closed * (count(*) - n_closed) as n_pairs
    from {{ ref('int_backtest_scores') }}
    group by horizon_years, predictor, country, fiscal_year, is_in_pool
    having n_pairs > 0
),

closed as (
    select
        cell_no,
        {{ midrank('score', 'cell_no') }} as place
    from {{ ref('int_backtest_scores') }}
    inner join cells using (horizon_years, predictor, country, fiscal_year)
    qualify is_positive and place > 0
),

-- Mann and Whitney's count of the pairs in order.
pairs as (
    select
        horizon_years,
        predictor,
        fiscal_year,
        is_in_pool,
        n_pairs,
        sum(place) - n_closed * (n_closed + 1) / 2 as n_in_order
    from closed
    inner join cells using (cell_no)
    group by cell_no, horizon_years, predictor, fiscal_year, is_in_pool, n_pairs, n_closed
),

within_years as (
    select
        horizon_years,
        predictor,
        sample_year,
        sum(n_in_order) / sum(n_pairs) as auc_within_years
    from pairs, unnest(if(is_in_pool, [fiscal_year, 0], [fiscal_year])) as years (sample_year)
    group by all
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
    top_share as share_caught_in_top_5pct,
    auc_within_years
from measured
inner join levels using (horizon_years, sample_year, predictor)
left join within_years using (horizon_years, sample_year, predictor)
order by horizon_years, fiscal_year, predictor
