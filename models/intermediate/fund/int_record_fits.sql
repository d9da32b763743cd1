{{ room('fund') }}

-- One row per stretch of a record that some view needs: its mean closure rate, and how its closures cluster.
with wanted as (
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
        wanted.*,
        min(year) as first_year,
        max(year) as last_year,
        sum(n_closures) as n_closures,
        sum(opening_members) as n_bank_years,
        list_avg(list(closure_rate order by year)) as closure_rate,
        list([year, opening_members, least(n_closures, opening_members)] order by year) as counts
    from wanted
    inner join {{ ref('int_records') }} as record
        on wanted.country = record.country and year between from_year and to_year and closure_rate is not null
    group by all
),

-- Fewer years or closures than this say nothing of a cycle.
fittable as (
    select distinct counts from stretches
    where is_long and len(counts) >= 10 and n_closures >= 30
),

fitted as materialized (
    select
        counts,
        closure_cycle(counts) as fit
    from fittable
)

select
    stretches.* exclude (counts),
    -- A record without a crisis cannot tell its weight from zero, which would promise a fund that there will be none.
    if(fit.likelihood_gain > 3, fit, null) as cycle
from stretches
left join fitted using (counts)
