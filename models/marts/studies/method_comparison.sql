{{ room('studies') }}

with pairs as not materialized (
    select
        one.method,
        other.method as other_method,
        one.premium_bps,
        other.premium_bps as other_premium_bps
    from {{ ref('int_priced') }} as one
    inner join {{ ref('int_priced') }} as other using (bank_id, fiscal_year)
    where one.method != other.method
),

contests as materialized (
    {{ numbered_groups('pairs', 'method, other_method') }}
),

-- Ranks come from the premium itself, since ln(1 + bp) rounds tiny premiums to the same zero.
ranked as (
    select
        group_no,
        premium_bps,
        other_premium_bps,
        {{ midrank('premium_bps', 'group_no') }} as own_rank,
        {{ midrank('other_premium_bps', 'group_no') }} as other_rank
    from pairs
    inner join contests using (method, other_method)
),

scaled as (
    select
        method,
        other_method,
        own_rank,
        other_rank,
        unnest(['bps', 'log']) as scale,
        unnest([premium_bps, ln(1 + premium_bps)]) as value,
        unnest([other_premium_bps, ln(1 + other_premium_bps)]) as other_value
    from ranked
    inner join contests using (group_no)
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
from scaled
group by all
