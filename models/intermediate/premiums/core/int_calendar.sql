{{ room('core') }}

-- One row per country and quoted date. It is closed when most shares that still trade repeat their last quote.
with stopped as (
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
    from {{ ref('int_quoted_dates') }}
    left join stopped using (country, quote_date)
),

-- A long closure is measured in calendar time, so it is no part of the trading year.
gaps as (
    select
        *,
        quote_date - lag(quote_date) over (partition by country, is_open order by quote_date) as gap_days,
        coalesce(is_open and gap_days <= {{ assumption('long_gap_days') }}, false) as is_step
    from dates
),

counted as (
    select
        country,
        quote_date,
        count(*) filter (where is_open) over so_far as n_open_dates,
        {% for span in ['so_far', 'last_year'] -%}
            count(*) filter (where is_step) over {{ span }} as steps_{{ span }},
            cast(sum(if(is_step, gap_days, 0)) over {{ span }} as bigint) as days_{{ span }},
            cast(sum(if(is_step, n_trading, 0)) over {{ span }} as bigint) as quotes_{{ span }},
        {% endfor -%}
        is_open
    from gaps
    window
        so_far as (partition by country order by quote_date),
        last_year as (partition by country order by quote_date range interval 364 days preceding)
)

select
    * exclude (steps_last_year, days_last_year, quotes_last_year),
    -- For the monitor, which may use nothing later than the date.
    {{ trading_year('steps_last_year', 'days_last_year', 'quotes_last_year') }} as trading_days
from counted
