{{ room('studies') }}

with explicit as (
    select
        subsidies.*,
        coalesce(official_low_bps, subsidies.official_premium_bps) as lowest_bps,
        coalesce(official_high_bps, subsidies.official_premium_bps) as highest_bps,
        subsidy_bps - avg(subsidy_bps) over (partition by country, method) as deviation
    from {{ ref('bank_subsidies') }} as subsidies
    inner join {{ ref('int_country_years') }} using (country, fiscal_year)
    where subsidies.is_explicit is not false
),

clusters as (
    select
        country,
        method,
        count(*) as n_banks,
        sum(bank_total * bank_total) as cluster_squares
    from (
        select
            country,
            method,
            sum(deviation) as bank_total
        from explicit
        group by country, method, bank_id
    ) as by_bank
    group by all
),

means as (
    select
        country,
        method,
        count(*) as n_bank_years,
        n_banks,
        avg(annual_premium_bps) as mean_premium_bps,
        stddev_samp(annual_premium_bps) as sd_premium_bps,
        avg(official_premium_bps) as official_premium_bps,
        avg(subsidy_bps) as subsidy_bps,
        stddev_samp(subsidy_bps) / sqrt(count(*)) as subsidy_se_bps,
        sqrt(cluster_squares * n_banks / nullif(n_banks - 1, 0)) / count(*) as subsidy_clustered_se_bps,
        min(lowest_bps) as official_low_bps,
        max(highest_bps) as official_high_bps
    from explicit
    inner join clusters using (country, method)
    group by country, method, n_banks, cluster_squares
)

select
    *,
    2 * student_t_cdf(-abs(subsidy_bps / nullif(subsidy_se_bps, 0)), n_bank_years - 1) as p_value,
    2 * student_t_cdf(-abs(subsidy_bps / nullif(subsidy_clustered_se_bps, 0)), n_banks - 1) as clustered_p_value
from means
