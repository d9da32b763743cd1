{{ room('quality') }}

-- One row per country whose loss history skips years that its list of closures does not cover either.
-- The latest year may not be in yet.
with given as (
    select
        country,
        year
    from {{ ref('stg_loss_history') }}
    where coalesce(n_closures, loss, n_members) is not null
),

wanted as (
    select
        country,
        closures_from,
        closures_until,
        unnest(range(min(year), greatest(max(year), latest_year))) as year
    from given
    inner join {{ ref('int_country_dates') }} using (country)
    group by country, latest_year, closures_from, closures_until
),

missing as (
    select
        country,
        year,
        year - row_number() over (partition by country order by year) as stretch
    from wanted
    anti join given using (country, year)
    where not coalesce(year between year(closures_from) and year(closures_until), false)
),

stretches as (
    select
        country,
        min(year) as first_year,
        -- A stretch that reaches the latest year includes it.
        if(max(year) = latest_year - 1 and (country, latest_year) not in (from given), latest_year, max(year)) as last_year
    from missing
    inner join {{ ref('int_country_dates') }} using (country)
    group by country, stretch, latest_year
)

select
    'record_gap' as check_name,
    'loss_history' as table_name,
    country,
    cast(null as varchar) as bank_id,
    make_date(min(first_year), 12, 31) as found_on,
    'loss_history lacks '
    || string_agg(first_year || if(last_year > first_year, ' to ' || last_year, ''), ' and ' order by first_year)
    || '. If those years were calm, the long-run rate of closures and the needed rate are too high' as finding,
    'Give every year a row. A calm year needs a row with 0 closures' as remedy,
    true as touches_answer,
    false as is_grave
from stretches
group by country
