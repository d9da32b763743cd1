with scaled as (
    select
        bank_id,
        fiscal_year,
        method,
        unnest(['bps', 'log']) as scale,
        unnest([premium_bps, ln(1 + premium_bps)]) as value,
        premium_bps
    from {{ ref('int_priced') }}
),

-- Ranks come from the premium itself, since ln(1 + bp) rounds tiny premiums to the same zero.
pairs as (
    select
        one.method,
        other.method as other_method,
        one.scale,
        one.value,
        other.value as other_value,
        {{ midrank('one.premium_bps', 'one.method, other.method, one.scale') }} as own_rank,
        {{ midrank('other.premium_bps', 'one.method, other.method, one.scale') }} as other_rank
    from scaled as one
    inner join scaled as other using (bank_id, fiscal_year, scale)
    where one.method != other.method
)

select
    method,
    other_method,
    scale,
    count(*) as n_bank_years,
    avg(value) as mean_value,
    median(value) as median_value,
    stddev_samp(value) as sd_value,
    min(value) as min_value,
    max(value) as max_value,
    {{ finite('skewness(value)') }} as skewness,
    {{ finite('kurtosis(value)') }} as excess_kurtosis,
    {{ finite('corr(value, other_value)') }} as pearson_correlation,
    {{ finite('corr(own_rank, other_rank)') }} as spearman_correlation
from pairs
group by all
