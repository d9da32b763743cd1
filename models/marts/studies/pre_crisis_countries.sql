{{ room('studies') }}

-- Laeven's comparison of countries one and two years before the crisis, and Kaplan-Appio's over six.
with windows (period, first_lag, last_lag) as (
    values ('year_before', 1, 1), ('two_years_before', 2, 2), ('six_years', 6, 1)
),

banks as (
    select
        country,
        method,
        period,
        crisis_year,
        bank_id,
        avg(premium_bps) as premium_bps,
        {{ is_hit_in_crisis() }} as is_hit
    from {{ ref('int_priced') }}
    inner join {{ ref('int_crisis_years') }} using (method)
    inner join windows on fiscal_year between crisis_year - first_lag and crisis_year - last_lag
    where intervention_status in ('never', 'before')
    group by country, method, period, crisis_year, bank_id
),

means as (
    select
        country,
        method,
        period,
        crisis_year,
        count(*) as n_banks,
        count(*) filter (where is_hit) as n_intervened,
        avg(premium_bps) as mean_premium_bps,
        stddev_samp(premium_bps) / sqrt(count(*)) as mean_premium_se_bps
    from banks
    group by all
)

select
    *,
    student_t_cdf(-mean_premium_bps / nullif(mean_premium_se_bps, 0), n_banks - 1) as above_zero_p_value,
    rank() over (partition by method, period order by mean_premium_bps desc) as risk_rank
from means
order by method, period, risk_rank, country
