with dates as (
    select
        country,
        quote_date,
        count(*) < {{ assumption('closed_day_min_banks') }}
        or count(*) filter (where is_repeat) < {{ assumption('closed_day_share') }} * count(*) as is_open
    from {{ ref('int_quotes') }}
    group by all
)

select
    *,
    count(*) filter (where is_open) over (partition by country order by quote_date) as n_open_dates
from dates
