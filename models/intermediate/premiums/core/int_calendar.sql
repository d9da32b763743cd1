{{ room('core') }}

-- One row per country and quoted date. It is closed when most shares that still trade repeat their last quote.
with quoted as (
    select
        country,
        quote_date,
        count(*) as n_quoted,
        count(*) filter (where is_repeat) as n_repeats
    from {{ ref('int_quotes') }}
    group by all
),

stopped as (
    select
        country,
        quote_date,
        count(*) as n_stopped
    from {{ ref('int_repeats') }}
    where has_stopped
    group by all
),

dates as (
    select
        country,
        quote_date,
        n_quoted - coalesce(n_stopped, 0) as n_trading,
        n_trading < {{ assumption('closed_day_min_banks') }}
        or n_repeats - coalesce(n_stopped, 0) < {{ assumption('closed_day_share') }} * n_trading as is_open
    from quoted
    left join stopped using (country, quote_date)
)

select
    country,
    quote_date,
    is_open,
    count(*) filter (where is_open) over (partition by country order by quote_date) as n_open_dates
from dates
