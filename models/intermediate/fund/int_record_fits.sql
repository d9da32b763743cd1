{{ room('fund') }}

-- One row per stretch of a record that some view needs: its mean closure rate, and how its closures cluster.
with spans as (
    select
        unnest([country, '']) as country,
        from_year,
        fiscal_year as to_year,
        unnest([is_own_long, true]) as is_long
    from {{ ref('int_record_spans') }}
    union
    select
        '' as country,
        0 as from_year,
        9999 as to_year,
        true as is_long
),

stretches as (
    select
        spans.*,
        min(year) as first_year,
        max(year) as last_year,
        cast(sum(n_closures) as bigint) as n_closures,
        cast(sum(opening_members) as bigint) as n_bank_years,
        list_avg(list(closure_rate order by year)) as closure_rate,
        list([year, opening_members, least(n_closures, opening_members)] order by year) as counts
    from spans
    inner join {{ ref('int_records') }} as record
        on spans.country = record.country and year between from_year and to_year and closure_rate is not null
    group by all
),

wanted as (
    select
        *,
        hash(stretches) as digest
    from stretches
),

{{ reuse(['country', 'from_year', 'to_year', 'is_long']) }},

-- Fewer years or closures than this say nothing of a cycle.
fittable as (
    select distinct counts from unbuilt
    where is_long and len(counts) >= 10 and n_closures >= 30
),

fitted as materialized (
    select
        counts,
        closure_cycle(counts) as fit
    from fittable
)

select
    unbuilt.* exclude (counts, digest),
    -- A record without a crisis cannot tell its weight from zero, which would promise a fund that there will be none.
    if(fit.likelihood_gain > 3, fit, null) as cycle
from unbuilt
left join fitted using (counts)
