{{ room('studies') }}

{% set contest = 'country, sample_year, measure, benchmark' %}

with measures as (
    select
        bank_id,
        fiscal_year,
        country,
        method as measure,
        annual_premium_bps
    from {{ ref('int_chargeable') }}
    union all
    select
        bank_id,
        fiscal_year,
        country,
        'loan_book' as measure,
        annual_premium_bps
    from {{ ref('loan_book_premiums') }}
    where status = 'ok' and {{ is_in_business() }}
),

-- A rating's level is its spread in Oda's table, and its rank is its notch.
benchmarks as (
    select
        bank_id,
        fiscal_year,
        unnest(['spread', 'rating']) as benchmark,
        unnest([supplied_spread_bps, rating_spread_bps]) as spread_bps,
        unnest([supplied_spread_bps, notch]) as riskiness
    from {{ ref('int_ratings') }}
),

-- Sample year 0 stands for all years.
pairs as not materialized (
    select
        *,
        unnest([fiscal_year, 0]) as sample_year
    from measures
    inner join benchmarks using (bank_id, fiscal_year)
    where riskiness is not null
),

contests as materialized (
    {{ numbered_groups('pairs', contest) }}
),

ranked as (
    select
        group_no,
        annual_premium_bps,
        spread_bps,
        {{ midrank('annual_premium_bps', 'group_no') }} as own_rank,
        {{ midrank('riskiness', 'group_no') }} as benchmark_rank
    from pairs
    inner join contests using ({{ contest }})
),

measured as (
    select
        group_no,
        median(annual_premium_bps) as median_annual_premium_bps,
        median(spread_bps) as median_spread_bps,
        avg(cast(annual_premium_bps between spread_bps / 3 and spread_bps * 3 as integer)) as share_within_factor_3,
        avg(cast(annual_premium_bps < 0.01 as integer)) as share_near_zero,
        {{ finite('corr(annual_premium_bps, spread_bps)') }} as pearson_correlation,
        {{ finite('corr(own_rank, benchmark_rank)') }} as spearman_correlation
    from ranked
    group by group_no
)

select
    country,
    nullif(sample_year, 0) as fiscal_year,
    measure,
    benchmark,
    n_rows as n_bank_years,
    measured.* exclude (group_no)
from contests
inner join measured using (group_no)
order by country, fiscal_year, measure, benchmark
